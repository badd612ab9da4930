package org.backmix.study.common;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.simulation.Uniqueness;

/** How what lies downstream in a plant can act on what lies upstream. */
public final class Backmixing {
  private Backmixing() {}

  /** Whether the plant provably has one steady state. */
  public static boolean singleValued(Plant plant) {
    return Uniqueness.holds(plant) || absent(plant);
  }

  /** Plug flow with no loop is an initial-value problem along each tube. */
  public static boolean absent(Plant plant) {
    return plant.reactors().stream().allMatch(tube -> plug(tube) && !inLoop(plant, tube.name()));
  }

  /** Whether a loop holds a plug-flow tube, which is a pure delay. */
  public static boolean delayed(Plant plant) {
    return plant.reactors().stream().anyMatch(tube -> plug(tube) && inLoop(plant, tube.name()));
  }

  private static boolean plug(Unit.Reactor reactor) {
    return reactor instanceof Unit.Pfr tube && !tube.dispersed();
  }

  private static boolean inLoop(Plant plant, String name) {
    Set<String> reached = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(name));
    while (!open.isEmpty()) {
      String unit = open.remove();
      for (Link link : plant.links()) {
        boolean leaves = link.from().equals(unit) || link.from().startsWith(unit + ".");
        if (leaves && reached.add(link.to())) {
          open.add(link.to());
        }
      }
    }
    return reached.contains(name);
  }
}
