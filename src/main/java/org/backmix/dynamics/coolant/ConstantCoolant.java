package org.backmix.dynamics.coolant;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** A coolant whose temperature does not depend on the heat that it takes. */
final class ConstantCoolant extends CoolantModel {
  ConstantCoolant(Heat.Exchange wall, double[] shares, Numbering numbering) {
    super(wall, shares, numbering, 0);
  }

  @Override
  public double exchange(double[] y, double[] means, double[] spreads, double[] heats, double[] f) {
    double ua = wall.ua();
    double kelvin = wall.coolant();
    double total = 0;
    for (int i = 0; i < shares.length; i++) {
      heats[i] = ua * shares[i] * (kelvin - means[i]);
      total += heats[i];
    }
    return total;
  }

  @Override
  public void partials(Partials p, int[] meanIds, int[] spreadIds, int[] heatIds, int suppliedAt) {
    for (int i = 0; i < shares.length; i++) {
      heatIds[i] = p.of(meanIds[i], -wall.ua() * shares[i]);
      p.add(suppliedAt, heatIds[i], 1);
    }
  }

  @Override
  public Dual leaving(@Nullable Partials p) {
    return Dual.constant(wall.coolant());
  }
}
