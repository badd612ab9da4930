package org.backmix.dynamics.unit;

import java.util.List;
import org.backmix.model.Unit;
import org.backmix.solver.linear.Partials;

/** Where streams leave the plant. */
public final class ProductModel extends UnitModel {
  public ProductModel(String name, FluidModel fluid) {
    super(name, List.of(name), List.of(), fluid);
  }

  @Override
  public void load(Unit unit) {}

  @Override
  public void evaluate(double[] y, double[] f) {}

  @Override
  public void partials(double[] y, Partials partials) {}
}
