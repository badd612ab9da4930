package org.backmix.dynamics.unit;

import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** A unit that holds no fluid, so that its outlets follow from its inlets at once. */
public abstract class InlineModel extends UnitModel {
  protected InlineModel(Unit unit, FluidModel fluid) {
    super(unit, fluid);
  }

  /** Fills the outlets from the inlets; with their derivatives, unless p is null. */
  protected abstract void pass(@Nullable Partials p);

  @Override
  public final void evaluate(double[] y, double[] f) {
    pass(null);
  }

  @Override
  public final void partials(double[] y, Partials partials) {
    pass(partials);
  }
}
