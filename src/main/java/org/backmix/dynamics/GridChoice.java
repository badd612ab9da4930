package org.backmix.dynamics;

import java.util.Set;
import org.backmix.dynamics.control.Sensors;
import org.backmix.dynamics.flowsheet.PressureOrigins;
import org.backmix.model.Controller;
import org.backmix.model.Drive;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/** Decides whether the parcels in a tube are independent batches, or act on one another. */
final class GridChoice {
  /** The measures that read a tube's inside, and not only its ends. */
  private static final Set<Measure.Kind> INSIDE =
      Set.of(Measure.Kind.HOT_SPOT, Measure.Kind.PEAK_TEMPERATURE, Measure.Kind.DUTY);

  private GridChoice() {}

  static boolean needsFixedGrid(Plant plant, Unit.Pfr tube) {
    return tube.dispersed()
        || tube.cells() > 0
        || couplesParcels(plant, tube)
        || isControlled(plant, tube);
  }

  /** Whether even at a steady state a parcel is more than a batch. */
  static boolean couplesParcels(Plant plant, Unit.Pfr tube) {
    return tube.heat().hasCoolantBalance()
        || (plant.fluid().gas() && pressureFollowsFlow(plant, tube));
  }

  private static boolean pressureFollowsFlow(Plant plant, Unit.Pfr tube) {
    return tube.pressureDrop() != null || !PressureOrigins.ofInlet(plant, tube.name()).isEmpty();
  }

  private static boolean isControlled(Plant plant, Unit.Pfr tube) {
    Drive drive = plant.drive();
    for (int c = 0; drive != null && c < plant.controllers().size(); c++) {
      Drive.Parts adjusted = drive.adjusted(c);
      if (adjusted.properties()
          || !adjusted.reactions().isEmpty()
          || adjusted.units().stream()
              .anyMatch(unit -> plant.units().get(unit).name().equals(tube.name()))) {
        return true;
      }
    }
    for (Controller controller : plant.controllers()) {
      for (Measure measure : Sensors.primitives(plant, controller.measure())) {
        if (measure.place().equals(tube.name()) && INSIDE.contains(measure.kind())) {
          return true;
        }
      }
    }
    return false;
  }
}
