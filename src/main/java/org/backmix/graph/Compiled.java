package org.backmix.graph;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What has been compiled from one graph so far. Threads may share it. */
public final class Compiled {
  private final Graph graph;
  private final Map<Object, Object> made = new ConcurrentHashMap<>();

  public Compiled(Graph graph) {
    this.graph = graph;
  }

  /** The first to ask for a key makes it, and may add to the graph meanwhile. */
  public <T> T get(Object key, Class<T> type, Supplier<T> maker) {
    Object known = made.get(key);
    if (known == null) {
      synchronized (graph) {
        known = made.get(key);
        if (known == null) {
          known = maker.get();
          made.put(key, known);
        }
      }
    }
    return type.cast(known);
  }

  public Program program(Object key, List<Scalar> states, Supplier<List<Scalar>> values) {
    return get(key, Program.class, () -> new Program(graph, states, values.get()));
  }

  public Jacobian jacobian(Object key, List<Scalar> states, Supplier<List<Scalar>> values) {
    return get(key, Jacobian.class, () -> new Jacobian(graph, states, values.get()));
  }
}
