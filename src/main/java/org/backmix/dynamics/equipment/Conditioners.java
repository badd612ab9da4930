package org.backmix.dynamics.equipment;

import java.util.function.Function;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.model.Measure;
import org.backmix.model.Unit;

/** Units that set one property of a stream. */
public final class Conditioners {
  private Conditioners() {}

  public static void state(Unit.Conditioner conditioner, UnitScope unit) {
    Function<String, Scalar> setting = key -> unit.number(key, conditioner.setting(key));
    switch (conditioner.kind().word()) {
      case "heater" -> {
        Scalar kelvin = setting.apply("temperature");
        unit.outlet(unit.inlet().atTemperature(kelvin));
        unit.measure(Measure.Kind.DUTY, unit.inlet().dutyToReach(kelvin));
      }
      case "compressor" -> unit.outlet(unit.inlet().atPressure(setting.apply("pressure")));
      default -> throw new IllegalArgumentException("no equations for a " + conditioner.type());
    }
  }
}
