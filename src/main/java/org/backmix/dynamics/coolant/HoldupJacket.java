package org.backmix.dynamics.coolant;

import java.util.Arrays;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Coolant in plug flow along a tube, with a mass of its own. In each cell its temperature is a
 * straight line, whose values at the two Gauss points are the states: the discontinuous Galerkin
 * method, which is of third order at the faces.
 */
final class HoldupJacket extends CoolantModel {
  /** How far a cell's end lies from its middle, over how far a Gauss point does. */
  private static final double REACH = Math.sqrt(3);

  /** +1 if the coolant runs with the fluid, and −1 if against it. */
  private final int direction;

  /** Its temperature at each face, in the fluid's direction. */
  private final double[] faces;

  private int leavingId = Partials.NONE;

  HoldupJacket(Heat.Exchange wall, double[] shares, Numbering numbering, boolean countercurrent) {
    super(wall, shares, numbering, 2 * shares.length);
    direction = countercurrent ? -1 : 1;
    faces = new double[shares.length + 1];
    Arrays.fill(faces, jacket().initial());
  }

  private Heat.TubeJacket jacket() {
    return (Heat.TubeJacket) wall.cooling();
  }

  private int cell(int step) {
    return direction < 0 ? shares.length - 1 - step : step;
  }

  @Override
  public void initialise(double[] y) {
    Arrays.fill(y, offset, offset + size, jacket().initial());
  }

  @Override
  public double exchange(double[] y, double[] means, double[] spreads, double[] heats, double[] f) {
    double flow = jacket().flow() * jacket().cp();
    double entering = wall.coolant();
    faces[direction < 0 ? shares.length : 0] = entering;
    for (int step = 0; step < shares.length; step++) {
      int i = cell(step);
      int at = offset + 2 * i;
      double mean = (y[at] + y[at + 1]) / 2;
      double spread = (y[at + 1] - y[at]) / 2;
      double leaving = mean + direction * REACH * spread;
      double ua = wall.ua() * shares[i];
      heats[i] = ua * (mean - means[i]);
      double gain = flow * (entering - leaving) - heats[i];
      double tilt =
          direction * REACH * flow * (2 * mean - entering - leaving) + ua * (spreads[i] - spread);
      f[at] = (gain - tilt) / capacity(i);
      f[at + 1] = (gain + tilt) / capacity(i);
      faces[direction < 0 ? i : i + 1] = leaving;
      entering = leaving;
    }
    return flow * (wall.coolant() - entering);
  }

  private double capacity(int cell) {
    return jacket().mass() * jacket().cp() * shares[cell];
  }

  @Override
  public void partials(Partials p, int[] meanIds, int[] spreadIds, int[] heatIds, int suppliedAt) {
    double flow = jacket().flow() * jacket().cp();
    // The balances are linear, so only the ids matter here, and not the values.
    Dual entering = Dual.ZERO;
    for (int step = 0; step < shares.length; step++) {
      int i = cell(step);
      int at = offset + 2 * i;
      Dual first = new Dual(0, at, p);
      Dual second = new Dual(0, at + 1, p);
      Dual mean = Dual.of(0, first, 0.5, second, 0.5);
      Dual spread = Dual.of(0, first, -0.5, second, 0.5);
      Dual leaving = Dual.of(0, mean, 1, spread, direction * REACH);
      double ua = wall.ua() * shares[i];
      Dual heat = Dual.of(0, mean, ua, new Dual(0, meanIds[i], p), -ua);
      Dual gain = Dual.of(0, entering.minus(leaving), flow, heat, -1);
      Dual bulge = mean.times(2).minus(entering).minus(leaving);
      Dual lag = new Dual(0, spreadIds[i], p).minus(spread);
      Dual tilt = Dual.of(0, bulge, direction * REACH * flow, lag, ua);
      gain.minus(tilt).times(1 / capacity(i)).into(at);
      gain.plus(tilt).times(1 / capacity(i)).into(at + 1);
      heatIds[i] = heat.id();
      entering = leaving;
    }
    leavingId = entering.id();
    p.add(suppliedAt, leavingId, -flow);
  }

  @Override
  public Dual leaving(@Nullable Partials p) {
    return new Dual(faces[direction < 0 ? 0 : shares.length], leavingId, p);
  }

  @Override
  public double atFace(int face) {
    return faces[face];
  }

  @Override
  public double held(double[] y) {
    double held = 0;
    for (int i = 0; i < shares.length; i++) {
      held += capacity(i) * (y[offset + 2 * i] + y[offset + 2 * i + 1]) / 2;
    }
    return held;
  }

  /** On other cells, the temperatures are read off the straight lines between the old faces. */
  @Override
  public void transfer(CoolantModel from, double[] y, double[] moved) {
    if (from.size == size && Arrays.equals(from.shares, shares)) {
      super.transfer(from, y, moved);
      return;
    }
    double edge = 0;
    double oldEdge = 0;
    for (int i = 0, old = 0; i < shares.length; edge += shares[i++]) {
      for (int point = 0; point < 2; point++) {
        double at = edge + shares[i] * (1 + (2 * point - 1) / REACH) / 2;
        while (old + 1 < from.shares.length && oldEdge + from.shares[old] < at) {
          oldEdge += from.shares[old++];
        }
        double within = (at - oldEdge) / from.shares[old];
        moved[offset + 2 * i + point] =
            (1 - within) * from.atFace(old) + within * from.atFace(old + 1);
      }
    }
  }
}
