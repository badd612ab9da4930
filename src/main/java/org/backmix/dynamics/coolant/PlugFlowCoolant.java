package org.backmix.dynamics.coolant;

import java.util.Arrays;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Coolant in plug flow with no hold-up: a coil, or a tube's jacket. In each cell its temperature
 * approaches the fluid's exponentially, which is exact where the fluid's is linear.
 */
final class PlugFlowCoolant extends CoolantModel {
  /** The change of a linear profile across a cell, over its spread. */
  private static final double RISE_PER_SPREAD = 2 * Math.sqrt(3);

  /** Below this many transfer units, a series replaces a difference of nearly equal terms. */
  private static final double FEW_UNITS = 1e-3;

  private final boolean countercurrent;

  /** Its temperature at each face, in the fluid's direction. */
  private final double[] faces;

  // What a cell's mean and its spread contribute to the temperature that leaves it.
  private final double[] effectiveness;
  private final double[] bySpread;
  private double units = Double.NaN;
  private int leavingAt;

  PlugFlowCoolant(
      Heat.Exchange wall, double[] shares, Numbering numbering, boolean countercurrent) {
    super(wall, shares, numbering, 0);
    this.countercurrent = countercurrent;
    faces = new double[shares.length + 1];
    Arrays.fill(faces, wall.coolant());
    effectiveness = new double[shares.length];
    bySpread = new double[shares.length];
  }

  private double flowCapacity() {
    if (wall.cooling() instanceof Heat.Coil coil) {
      return coil.flow() * coil.cp();
    }
    Heat.TubeJacket jacket = (Heat.TubeJacket) wall.cooling();
    return jacket.flow() * jacket.cp();
  }

  /** The cell that the coolant passes at this step of its way. */
  private int cell(int step) {
    return countercurrent ? shares.length - 1 - step : step;
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    leavingAt = numbering.take(shares.length);
  }

  private void weigh(double transferUnits) {
    units = transferUnits;
    for (int i = 0; i < shares.length; i++) {
      double n = units * shares[i];
      effectiveness[i] = -Math.expm1(-n);
      double weight =
          n < FEW_UNITS ? n * n * (1 - n / 2) / 12 : 1 - effectiveness[i] * (0.5 + 1 / n);
      bySpread[i] = (countercurrent ? -weight : weight) * RISE_PER_SPREAD;
    }
  }

  @Override
  public double exchange(double[] y, double[] means, double[] spreads, double[] heats, double[] f) {
    double capacity = flowCapacity();
    double transferUnits = wall.ua() == 0 ? 0 : wall.ua() / Math.max(0, capacity);
    if (transferUnits != units) {
      weigh(transferUnits);
    }
    double kelvin = wall.coolant();
    double total = 0;
    faces[countercurrent ? shares.length : 0] = kelvin;
    for (int step = 0; step < shares.length; step++) {
      int i = cell(step);
      double rise = effectiveness[i] * (means[i] - kelvin) + bySpread[i] * spreads[i];
      kelvin += rise;
      faces[countercurrent ? i : i + 1] = kelvin;
      heats[i] = -capacity * rise;
      total += heats[i];
    }
    return total;
  }

  @Override
  public void partials(Partials p, int[] meanIds, int[] spreadIds, int[] heatIds, int suppliedAt) {
    int enteringId = Partials.NONE;
    for (int step = 0; step < shares.length; step++) {
      int i = cell(step);
      int riseId = p.of(meanIds[i], effectiveness[i]);
      p.add(riseId, enteringId, -effectiveness[i]);
      p.add(riseId, spreadIds[i], bySpread[i]);
      p.add(leavingAt + step, enteringId, 1);
      p.add(leavingAt + step, riseId, 1);
      heatIds[i] = p.of(riseId, -flowCapacity());
      enteringId = leavingAt + step;
    }
    p.add(suppliedAt, enteringId, -flowCapacity());
  }

  @Override
  public Dual leaving(@Nullable Partials p) {
    return new Dual(faces[countercurrent ? 0 : shares.length], leavingAt + shares.length - 1, p);
  }

  @Override
  public double atFace(int face) {
    return faces[face];
  }
}
