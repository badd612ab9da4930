package org.backmix.dynamics.heater;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InlineModel;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** Brings a stream to a temperature, whatever the duty. */
public final class HeaterModel extends InlineModel {
  private double kelvin;

  public HeaterModel(Unit.Heater unit, FluidModel fluid) {
    super(unit, fluid);
    kelvin = unit.temperature();
  }

  @Override
  public void load(Unit unit) {
    kelvin = ((Unit.Heater) unit).temperature();
  }

  @Override
  protected void pass(@Nullable Partials p) {
    outlets[0].copy(inlet);
    outlets[0].set(fluid.enthalpyIndex, inlet.enthalpyAt(Dual.constant(kelvin), p));
  }

  /** Its only measure is its duty. */
  @Override
  public Dual measure(Measure duty, double[] y, @Nullable Partials p) {
    return inlet.heatToReach(kelvin, p);
  }

  @Override
  public boolean passesHeat() {
    return true;
  }
}
