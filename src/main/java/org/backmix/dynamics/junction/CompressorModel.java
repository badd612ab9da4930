package org.backmix.dynamics.junction;

import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InlineModel;
import org.backmix.dynamics.unit.OutletPressure;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** Sets a stream's pressure, at constant temperature. */
public final class CompressorModel extends InlineModel {
  private final OutletPressure delivered;
  private double pascals;

  public CompressorModel(Unit.Compressor unit, FluidModel fluid) {
    super(unit, fluid);
    pascals = unit.pressure();
    delivered = new OutletPressure(pascals);
  }

  @Override
  public void load(Unit unit) {
    pascals = ((Unit.Compressor) unit).pressure();
  }

  @Override
  protected void pass(@Nullable Partials p) {
    outlets[0].copy(inlet);
    delivered.pascals = pascals;
  }

  @Override
  public OutletPressure outletPressure() {
    return delivered;
  }
}
