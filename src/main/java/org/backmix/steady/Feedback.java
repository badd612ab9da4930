package org.backmix.steady;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/** Whether what leaves a unit can act on what enters it. */
public final class Feedback {
  private Feedback() {}

  /** Through a recycle, through an exchanger's wall, or perhaps through a controller. */
  public static boolean reaches(Plant plant, Unit unit) {
    Set<String> reached = new HashSet<>();
    Deque<Unit> open = new ArrayDeque<>(List.of(unit));
    while (!open.isEmpty()) {
      List<String> outlets = open.remove().outlets();
      for (Link link : plant.links()) {
        Unit next = outlets.contains(link.from()) ? plant.unitAt(link.to()) : null;
        if (next != null && reached.add(next.name())) {
          open.add(next);
        }
      }
    }
    return reached.contains(unit.name()) || !plant.controllers().isEmpty();
  }

  /** Whether a loop holds a plug-flow tube, which is a pure delay. */
  public static boolean isDelayed(Plant plant) {
    for (Unit unit : plant.units()) {
      if (unit.is(Unit.Trait.PLUG_FLOW) && reaches(plant, unit)) {
        return true;
      }
    }
    return false;
  }
}
