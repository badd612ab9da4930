package org.backmix.dynamics.cells;

import org.backmix.dynamics.unit.Dual;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * The highest temperature in a row of cells. In a tube it lies on the parabola that has a cell's
 * mean and its two faces, unless the neighbours show that the cell is at a front and not a peak.
 */
final class HotSpot {
  private final Cells cells;
  private final PhaseModel phase;
  private final int field;

  /** +1 if the thermal field rises with temperature, and −1 if it falls, as a gas's does. */
  private final double sign;

  HotSpot(Cells cells, PhaseModel phase) {
    this.cells = cells;
    this.phase = phase;
    field = cells.fields - 1;
    sign = Math.signum(phase.temperatureSlope(1));
  }

  /** From the thermal field's means and faces as they stand. */
  Dual find(@Nullable Partials p) {
    double[] means = cells.mean[field];
    double[] faces = cells.face[field];
    double highest = Double.NEGATIVE_INFINITY;
    int hottest = 0;
    double where = 0;
    for (int i = 0; i < cells.count; i++) {
      double left = sign * faces[i];
      double right = sign * faces[i + 1];
      double value = cells.tube ? Math.max(left, right) : sign * means[i];
      double x = cells.tube && left > right ? 0 : 1;
      double bulge = cells.tube ? bulge(i) : 0;
      if (Math.abs(right - left) < bulge) {
        x = 0.5 + (right - left) / (2 * bulge);
        double allowed = Math.max(0, Math.min(bulge(i - 1), bulge(i + 1)));
        double peak = left + x * (right - left + bulge * (1 - x));
        value = Math.min(peak, Math.max(value, sign * means[i]) + allowed);
      }
      if (value > highest) {
        highest = value;
        hottest = i;
        where = x;
      }
    }
    int id = p == null ? Partials.NONE : p.temporary();
    double arch = 6 * where * (1 - where);
    for (int i = 0; p != null && i < cells.count; i++) {
      double on = i == hottest ? 1 : 0;
      p.add(id, cells.state(field, i), on * arch);
      p.add(id, cells.tube ? cells.faceId[field][i] : Partials.NONE, on * (1 - where - arch / 2));
      p.add(id, cells.faceId[field][i + 1], on * (where - arch / 2));
    }
    double value = sign * highest;
    return new Dual(value, id, p).map(phase.temperature(value), phase.temperatureSlope(value));
  }

  /** The coefficient of x (1 − x) in a cell's parabola; past the ends, infinite. */
  private double bulge(int i) {
    if (i < 0 || i >= cells.count) {
      return Double.POSITIVE_INFINITY;
    }
    double[] faces = cells.face[field];
    return sign * (6 * cells.mean[field][i] - 3 * (faces[i] + faces[i + 1]));
  }
}
