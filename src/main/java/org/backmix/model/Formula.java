package org.backmix.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.quantity.Dimension;

/**
 * An expression of parameters and measures, as in {@code expect} or an objective.
 *
 * @param measures those among the variables; the rest are parameters
 */
public record Formula(String text, Expr expr, Dimension dimension, Map<String, Measure> measures) {
  /** The measures that it rests on, with each named measure replaced by those in its formula. */
  public Set<Measure> primitives(Plant plant) {
    Set<Measure> found = new LinkedHashSet<>();
    Set<Measure> seen = new HashSet<>();
    Deque<Measure> waiting = new ArrayDeque<>(measures.values());
    while (!waiting.isEmpty()) {
      Measure next = waiting.pop();
      Formula named = next.kind() == Measure.Kind.NAMED ? plant.measures().get(next.name()) : null;
      if (named == null) {
        found.add(next);
      } else if (seen.add(next)) {
        waiting.addAll(named.measures().values());
      }
    }
    return found;
  }
}
