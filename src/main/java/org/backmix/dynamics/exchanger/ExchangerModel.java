package org.backmix.dynamics.exchanger;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.InlineModel;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Passes heat between two streams, by effectiveness and NTU. Each side's heat capacity is the mean
 * from its inlet to its outlet, so where cp varies the duty is found by iteration.
 */
public final class ExchangerModel extends InlineModel {
  private static final int HOT = 0;
  private static final int COLD = 1;

  /**
   * Each pass gains a digit or more, since a mean heat capacity depends only weakly on the duty.
   */
  private static final int MOST_PASSES = 60;

  private static final double CONVERGED = 1e-14;

  /** Over a smaller relative change of temperature, ΔH/ΔT is less exact than cp at the middle. */
  private static final double NARROW = 1e-4;

  /** Below this, a series replaces a ratio of two small numbers. */
  private static final double SMALL = 1e-3;

  private Unit.Exchanger unit;
  private int dutyAt = Partials.NONE;

  /** The heat that the cold side takes in, W. */
  private double duty;

  public ExchangerModel(Unit.Exchanger unit, FluidModel fluid) {
    super(unit, fluid);
    this.unit = unit;
  }

  @Override
  public void load(Unit now) {
    unit = (Unit.Exchanger) now;
  }

  @Override
  public Inlet inletOf(int outlet) {
    return inlets[outlet];
  }

  @Override
  public boolean passesHeat() {
    return true;
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    super.numberAlgebraics(numbering);
    dutyAt = numbering.take(1);
  }

  @Override
  protected void pass(@Nullable Partials p) {
    Dual hot = inlets[HOT].temperature(p);
    Dual cold = inlets[COLD].temperature(p);
    if (p != null) {
      transfer(new Dual(duty, dutyAt, p), p);
      dutyFrom(hot, cold, p).into(dutyAt);
      return;
    }
    duty = 0;
    transfer(Dual.ZERO, null);
    for (int passes = 0; passes < MOST_PASSES; passes++) {
      double last = duty;
      duty = dutyFrom(hot, cold, null).value();
      transfer(Dual.constant(duty), null);
      if (fluid.thermo().constantHeatCapacities()
          || Math.abs(duty - last) <= CONVERGED * inlets[HOT].flux[fluid.enthalpyIndex]) {
        return;
      }
    }
  }

  private void transfer(Dual heat, @Nullable Partials p) {
    outlets[HOT].copy(inlets[HOT]);
    outlets[COLD].copy(inlets[COLD]);
    outlets[HOT].set(fluid.enthalpyIndex, inlets[HOT].enthalpy(p).minus(heat));
    outlets[COLD].set(fluid.enthalpyIndex, inlets[COLD].enthalpy(p).plus(heat));
  }

  /** ε Cmin (T hot − T cold), with the outlets as they now stand; zero unless both sides flow. */
  private Dual dutyFrom(Dual hot, Dual cold, @Nullable Partials p) {
    Dual ua = Dual.constant(unit.ua());
    Dual hotUnits = ua.over(meanHeatCapacity(HOT, hot, p));
    Dual coldUnits = ua.over(meanHeatCapacity(COLD, cold, p));
    // The inlets' difference of temperature over the mean difference across the wall.
    Dual ratio = hotUnits.plus(coldUnits).times(0.5);
    ratio = ratio.plus(timesCoth(unit.countercurrent() ? ratio.minus(coldUnits) : ratio));
    Dual heat = hot.minus(cold).times(unit.ua()).over(ratio).orElse(0);
    return Dual.either(hotUnits.value() > 0 && coldUnits.value() > 0, heat, Dual.ZERO);
  }

  /** z coth z, in terms of which one formula serves whichever side has the smaller capacity. */
  private static Dual timesCoth(Dual argument) {
    double z = argument.value();
    if (Math.abs(z) < SMALL) {
      return argument.map(1 + z * z / 3, 2 * z / 3);
    }
    double coth = 1 / Math.tanh(z);
    return argument.map(z * coth, coth + z * (1 - coth * coth));
  }

  private Dual meanHeatCapacity(int side, Dual entering, @Nullable Partials p) {
    if (fluid.thermo().constantHeatCapacities()) {
      return inlets[side].heatCapacityAt(entering, p);
    }
    Dual leaving = outlets[side].temperature(p);
    Dual change = leaving.minus(entering);
    return Dual.either(
        Math.abs(change.value()) > NARROW * entering.value(),
        outlets[side].enthalpy(p).minus(inlets[side].enthalpy(p)).over(change),
        inlets[side].heatCapacityAt(leaving.plus(entering).times(0.5), p));
  }

  /** Its only measure is its duty. */
  @Override
  public Dual measure(Measure measure, double[] y, @Nullable Partials p) {
    return new Dual(duty, dutyAt, p);
  }
}
