package org.backmix.dynamics.equipment;

import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.model.Measure;
import org.backmix.model.Unit;

/**
 * Passes heat between two streams, by effectiveness and NTU. Each side's heat capacity is the mean
 * from its inlet to its outlet, so where cp varies the duty depends on itself.
 */
public final class HeatExchange {
  /** Over a smaller relative change of temperature, ΔH/ΔT is less exact than cp at the middle. */
  private static final double NARROW = 1e-4;

  /** Below this, a series replaces a ratio of two small numbers. */
  private static final double SMALL = 1e-3;

  private HeatExchange() {}

  public static void exchanger(Unit.Exchanger exchanger, UnitScope unit) {
    MaterialStream hot = unit.inlets.get(0);
    MaterialStream cold = unit.inlets.get(1);
    Scalar ua = unit.number("ua", exchanger.ua());
    // The heat that the cold side takes in. Its error counts beside what a kelvin would drive.
    Scalar duty =
        unit.graph.single().unknown(unit.graph.constant(0), unit.numbers.parameters.openLoop(ua));
    MaterialStream cooled = hot.heated(duty.negated());
    MaterialStream warmed = cold.heated(duty);
    Scalar hotCapacity = meanHeatCapacity(hot, cooled);
    Scalar coldCapacity = meanHeatCapacity(cold, warmed);
    // The inlets' difference of temperature, over the mean difference across the wall.
    Scalar units = ua.over(hotCapacity).plus(ua.over(coldCapacity)).times(0.5);
    Scalar ratio =
        units.plus(
            timesCoth(exchanger.countercurrent() ? units.minus(ua.over(coldCapacity)) : units));
    Scalar heat = hot.temperature().minus(cold.temperature()).times(ua).over(ratio);
    duty.define(hotCapacity.min(coldCapacity).select(heat.orElse(0), 0));
    unit.outlet(cooled);
    unit.outlet(warmed);
    unit.measure(Measure.Kind.DUTY, duty);
  }

  /** z coth z, in terms of which one formula serves whichever side has the smaller capacity. */
  private static Scalar timesCoth(Scalar z) {
    return z.abs().minus(SMALL).select(z.over(z.tanh()), z.times(z).over(3).plus(1));
  }

  private static Scalar meanHeatCapacity(MaterialStream in, MaterialStream out) {
    if (in.thermo().hasConstantHeatCapacities()) {
      return in.heatCapacity();
    }
    Scalar change = out.temperature().minus(in.temperature());
    return change
        .abs()
        .minus(in.temperature().times(NARROW))
        .select(
            in.heatToReach(out.temperature()).over(change),
            in.atTemperature(in.temperature().plus(change.times(0.5))).heatCapacity());
  }
}
