package org.backmix.verification.startup;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;

/** The plants that a run has passed through, each from the time at which it came into force. */
final class InputTimeline {
  private final NavigableMap<Double, Plant> plants = new TreeMap<>();

  void add(double from, Plant plant) {
    plants.put(from, plant);
  }

  Plant at(double time) {
    Map.Entry<Double, Plant> found = plants.floorEntry(time);
    return (found != null ? found : plants.firstEntry()).getValue();
  }

  /** Infinite after the last. */
  double nextChange(double time) {
    Double next = plants.higherKey(time);
    return next == null ? Double.POSITIVE_INFINITY : next;
  }

  /** The paths of the numbers that the fluid in a unit feels. */
  static Stream<String> feltIn(Unit unit) {
    return Stream.of("fluid/", "species/", "reaction/", "unit/" + unit.name() + "/");
  }

  /** How fast the held temperature of a unit's gas rises with the clock, relative to itself. */
  static double heating(Plant plant, int unit, double time, double[] outputs) {
    if (!plant.fluid().gas()
        || !plant.followsClock()
        || !plant.moves("unit/" + plant.units().get(unit).name() + "/")) {
      return 0;
    }
    double step = 1e-5 * Math.abs(time) + 1e-7;
    double before = heldTemperature(plant.at(time - step, outputs), unit);
    double after = heldTemperature(plant.at(time + step, outputs), unit);
    return (after - before) / (step * (after + before));
  }

  /** 1 for a unit with an energy balance. */
  static double heldTemperature(Plant plant, int unit) {
    return ((Unit.Reactor) plant.units().get(unit)).heat() instanceof Heat.Isothermal held
        ? held.temperature()
        : 1;
  }
}
