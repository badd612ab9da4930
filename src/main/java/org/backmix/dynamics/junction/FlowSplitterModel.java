package org.backmix.dynamics.junction;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InlineModel;
import org.backmix.model.Display;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Units;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** Draws fixed volumetric flows from a stream, and sends on the rest. */
public final class FlowSplitterModel extends InlineModel {
  /** A shortfall below this share of what is drawn is only the error of the inflow. */
  private static final double NEGLIGIBLE = 1e-7;

  private Unit.FlowSplitter unit;

  public FlowSplitterModel(Unit.FlowSplitter unit, FluidModel fluid) {
    super(unit, fluid);
    this.unit = unit;
  }

  @Override
  public void load(Unit now) {
    unit = (Unit.FlowSplitter) now;
  }

  private double drawn() {
    double sum = 0;
    for (double flow : unit.flows()) {
      sum += flow;
    }
    return sum;
  }

  /** With too little inflow each draw falls short in proportion, and {@link #limit} says so. */
  @Override
  protected void pass(@Nullable Partials p) {
    double drawn = drawn();
    Dual inflow = inlet.flow(p).within(drawn, Double.POSITIVE_INFINITY);
    for (int i = 0; i < outlets.length; i++) {
      Dual flow = i == unit.rest() ? inflow.plus(-drawn) : Dual.constant(unit.flows()[i]);
      Dual share = flow.over(inflow).orElse(flowShare(i));
      for (int k = 0; k < inlet.flux.length; k++) {
        outlets[i].set(k, inlet.get(k, p).times(share));
      }
    }
  }

  @Override
  public boolean hasLimit() {
    return true;
  }

  @Override
  public @Nullable String limit(Display display) {
    double inflow = inlet.flow();
    if (!(inflow < (1 - NEGLIGIBLE) * drawn())) {
      return null;
    }
    return name
        + " is asked for "
        + Units.show(drawn(), display.unit(Dimension.FLOW))
        + ", but only "
        + Units.show(Math.max(0, inflow), display.unit(Dimension.FLOW))
        + " flows into it; lower its flows, or give it fractions";
  }

  @Override
  public double flowShare(int outlet) {
    return outlet == unit.rest() ? 1 : 0;
  }

  @Override
  public double flowOffset(int outlet) {
    return outlet == unit.rest() ? -drawn() : unit.flows()[outlet];
  }

  @Override
  public boolean keepsMixture() {
    return true;
  }

  @Override
  public boolean readsTemperature() {
    return fluid.gas;
  }

  @Override
  public boolean readsPressure() {
    return fluid.gas;
  }
}
