package org.backmix.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Which streams set the pressure where streams join. A fresh feed does not, nor does the stream
 * that closes a loop: each enters at the pressure of what it joins. The rest form no loop, and a
 * junction takes the lowest of their pressures.
 */
public final class PressurePaths {
  /** A stream between two inlets, of which the second may be a product. */
  private record Path(String from, String stream, String to, int reactors) {}

  private final List<Link> links;
  private final Set<String> followers = new HashSet<>();
  private final Map<String, List<Path>> leaving = new HashMap<>();
  private final Map<String, List<Path>> entering = new HashMap<>();

  public PressurePaths(Plant plant) {
    links = plant.links();
    Map<String, String> targets = new HashMap<>();
    links.forEach(link -> targets.put(link.from(), link.to()));
    Set<String> inlets = new LinkedHashSet<>();
    for (Unit unit : plant.units()) {
      for (String inlet : unit.inlets()) {
        inlets.add(inlet);
        for (String outlet : unit.outletsOf(inlet)) {
          int reactors = unit.is(Unit.Trait.NO_HOLDUP) ? 0 : 1;
          add(new Path(inlet, outlet, targets.getOrDefault(outlet, ""), reactors));
        }
      }
    }
    for (Feed feed : plant.feeds()) {
      followers.add(feed.name());
      add(new Path(feed.name(), feed.name(), targets.getOrDefault(feed.name(), ""), 0));
    }
    Map<String, Integer> fromFeeds =
        distances(plant.feeds().stream().map(Feed::name).toList(), true);
    Map<String, Integer> toProducts = distances(plant.products(), false);
    // A loop begins at its unit nearest the feeds; of two as near, at that further from its exit.
    Comparator<String> nearest =
        Comparator.<String>comparingInt(inlet -> fromFeeds.getOrDefault(inlet, 0))
            .thenComparingInt(inlet -> -toProducts.getOrDefault(inlet, 0));
    for (String inlet : inlets) {
      for (Set<String> loop = loopThrough(inlet); !loop.isEmpty(); loop = loopThrough(inlet)) {
        open(loop, inlets.stream().filter(loop::contains).sorted(nearest).toList());
      }
    }
  }

  /** Whether this feed or outlet enters at the pressure of what it joins. */
  public boolean follows(String stream) {
    return followers.contains(stream);
  }

  /** The streams whose lowest pressure an inlet has; with none, it has the fluid's. */
  public List<String> setting(String inlet) {
    return links.stream()
        .filter(link -> link.to().equals(inlet) && !follows(link.from()))
        .map(Link::from)
        .toList();
  }

  private void add(Path path) {
    leaving.computeIfAbsent(path.from(), name -> new ArrayList<>()).add(path);
    entering.computeIfAbsent(path.to(), name -> new ArrayList<>()).add(path);
  }

  private List<Path> paths(String inlet, boolean downstream) {
    return (downstream ? leaving : entering).getOrDefault(inlet, List.of());
  }

  /** Downstream it counts the reactors passed, and upstream all units. */
  private Map<String, Integer> distances(List<String> starts, boolean downstream) {
    Map<String, Integer> distances = new HashMap<>();
    starts.forEach(start -> distances.put(start, 0));
    for (Deque<String> waiting = new ArrayDeque<>(starts); !waiting.isEmpty(); ) {
      String at = waiting.pop();
      for (Path path : paths(at, downstream)) {
        String next = downstream ? path.to() : path.from();
        int distance = distances.getOrDefault(at, 0) + (downstream ? path.reactors() : 1);
        if (distance < distances.getOrDefault(next, Integer.MAX_VALUE)) {
          distances.put(next, distance);
          waiting.add(next);
        }
      }
    }
    return distances;
  }

  /** The inlets that share a loop with this one, which is not yet opened. */
  private Set<String> loopThrough(String inlet) {
    Set<String> loop = reached(inlet, true, Path::to);
    loop.retainAll(loop.contains(inlet) ? reached(inlet, false, Path::from) : Set.of());
    return loop;
  }

  private Set<String> reached(String start, boolean downstream, Function<Path, String> end) {
    Set<String> seen = new HashSet<>();
    for (Deque<String> waiting = new ArrayDeque<>(List.of(start)); !waiting.isEmpty(); ) {
      for (Path path : paths(waiting.pop(), downstream)) {
        if (!follows(path.stream()) && seen.add(end.apply(path))) {
          waiting.add(end.apply(path));
        }
      }
    }
    return seen;
  }

  /** Opens a loop at the first of its inlets by which fluid comes in from outside it. */
  private void open(Set<String> loop, List<String> nearestFirst) {
    String head =
        nearestFirst.stream()
            .filter(at -> paths(at, false).stream().anyMatch(path -> !loop.contains(path.from())))
            .findFirst()
            .orElse(nearestFirst.get(0));
    for (Path path : paths(head, false)) {
      if (loop.contains(path.from())) {
        followers.add(path.stream());
      }
    }
  }
}
