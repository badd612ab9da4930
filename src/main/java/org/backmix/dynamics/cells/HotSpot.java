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

  /**
   * A height in one cell: the weighted sum of its two faces, and of the bulges of two cells.
   *
   * @param right the weight of the right face; the left one has the rest
   * @param own the weight of the cell's own bulge
   * @param neighbour the cell whose whole bulge is added, or −1
   */
  private record Height(double value, int cell, double right, double own, int neighbour) {}

  /** From the thermal field's means and faces as they stand. */
  Dual find(@Nullable Partials p) {
    Height highest = inCell(0);
    for (int i = 1; i < cells.count; i++) {
      Height here = inCell(i);
      highest = here.value > highest.value ? here : highest;
    }
    int id = p == null ? Partials.NONE : p.temporary();
    for (int i = 0; p != null && i < cells.count; i++) {
      double on = i == highest.cell ? 1 : 0;
      double bulged = on * highest.own + (i == highest.neighbour ? 1 : 0);
      int left = cells.tube ? cells.faceId[field][i] : Partials.NONE;
      p.add(id, cells.state(field, i), 6 * bulged);
      p.add(id, left, on * (1 - highest.right) - 3 * bulged);
      p.add(id, cells.faceId[field][i + 1], on * highest.right - 3 * bulged);
    }
    double value = sign * highest.value;
    return new Dual(value, id, p).map(phase.temperature(value), phase.temperatureSlope(value));
  }

  private Height inCell(int i) {
    double mean = sign * cells.mean[field][i];
    if (!cells.tube) {
      return new Height(mean, i, 1, 0, -1);
    }
    double left = sign * cells.face[field][i];
    double rise = sign * cells.face[field][i + 1] - left;
    Height edge = new Height(left + Math.max(0, rise), i, rise < 0 ? 0 : 1, 0, -1);
    double bulge = bulge(i);
    if (!(Math.abs(rise) < bulge)) {
      return edge;
    }
    double x = 0.5 + rise / (2 * bulge);
    double peak = left + x * (rise + bulge * (1 - x));
    // The mean is halfway between the faces, plus a sixth of the bulge.
    Height base = mean > edge.value ? new Height(mean, i, 0.5, 1.0 / 6, -1) : edge;
    int flatter = bulge(i - 1) < bulge(i + 1) ? i - 1 : i + 1;
    double allowed = Math.max(0, bulge(flatter));
    return peak <= base.value + allowed
        ? new Height(peak, i, x, x * (1 - x), -1)
        : new Height(base.value + allowed, i, base.right, base.own, allowed > 0 ? flatter : -1);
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
