package org.backmix.dynamics.junction;

import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.InlineModel;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** Fixed shares of one mixture: a splitter, a recycler, or with one outlet a mixer. */
public final class SplitterModel extends InlineModel {
  private double[] shares;

  public SplitterModel(Unit.Proportional unit, FluidModel fluid) {
    super(unit, fluid);
    shares = unit.fractions();
  }

  @Override
  public void load(Unit unit) {
    shares = ((Unit.Proportional) unit).fractions();
  }

  @Override
  public double flowShare(int outlet) {
    return shares[outlet];
  }

  @Override
  public boolean keepsMixture() {
    return true;
  }

  @Override
  protected void pass(@Nullable Partials p) {
    for (int i = 0; i < outlets.length; i++) {
      for (int k = 0; k < inlet.flux.length; k++) {
        outlets[i].flux[k] = shares[i] * inlet.flux[k];
      }
      for (int k = 0; p != null && k < inlet.ids.length; k++) {
        int id = inlet.ids[k];
        outlets[i].ids[k] = id == Partials.NONE ? id : p.of(id, shares[i]);
      }
    }
  }
}
