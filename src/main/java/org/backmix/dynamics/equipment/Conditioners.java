package org.backmix.dynamics.equipment;

import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.model.Measure;
import org.backmix.model.Unit;

/** Units that set one property of a stream. */
public final class Conditioners {
  private Conditioners() {}

  public static void heater(Unit.Heater heater, UnitScope unit) {
    Scalar kelvin = unit.number("temperature", heater.temperature());
    unit.outlet(unit.inlet().atTemperature(kelvin));
    unit.measure(Measure.Kind.DUTY, unit.inlet().dutyToReach(kelvin));
  }

  public static void compressor(Unit.Compressor compressor, UnitScope unit) {
    unit.outlet(unit.inlet().atPressure(unit.number("pressure", compressor.pressure())));
  }
}
