package org.backmix.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Reaction;
import org.backmix.model.Unit;

/** Loops through a separator, round which an inert goes until it is purged. */
final class Purge {
  private Purge() {}

  /** How often the best-recovered inert of the feeds passes this unit; 1 if none returns to it. */
  static double passes(Plant plant, Unit unit) {
    double most = 1;
    for (Unit other : plant.units()) {
      if (other instanceof Unit.Separator separator) {
        double recovered = 0;
        for (int s = 0; s < separator.recover().length; s++) {
          recovered = Math.max(recovered, fedInert(plant, s) ? separator.recover()[s] : 0);
        }
        if (recovered > 0
            && leads(plant, unit.name(), separator.name())
            && leads(plant, separator.outlets().get(1), unit.name())) {
          most = Math.max(most, 1 / (1 - recovered));
        }
      }
    }
    return most;
  }

  private static boolean fedInert(Plant plant, int species) {
    boolean inert = false;
    for (Feed feed : plant.feeds()) {
      inert |= feed.concentrations()[species] > 0;
    }
    for (Reaction reaction : plant.reactions()) {
      inert &= reaction.coefficient(species) == 0;
    }
    return inert;
  }

  private static boolean leads(Plant plant, String outlet, String target) {
    Map<String, String> entered = new HashMap<>();
    for (Link link : plant.links()) {
      entered.put(link.from(), link.to());
    }
    Map<String, List<String>> outlets = new HashMap<>();
    for (Unit unit : plant.units()) {
      outlets.put(unit.name(), unit.outlets());
    }
    Set<String> reached = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(outlet));
    while (!open.isEmpty()) {
      String next = entered.get(open.pop());
      if (next != null && reached.add(next)) {
        open.addAll(outlets.getOrDefault(next, List.of()));
      }
    }
    return reached.contains(target);
  }
}
