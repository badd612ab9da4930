package org.backmix.dynamics.cells;

import java.util.List;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;

/**
 * One concentration, or the thermal field, along a row of cells.
 *
 * @param before its value where each cell begins
 * @param after where each cell ends
 * @param gradient by the fraction of the volume, there; zero at the outlet, as Danckwerts has it
 * @param outlet the last of {@code after}, found without what enters
 * @param spread half the difference between a cell's two Gauss points
 */
record CellField(
    Scalar mean, Scalar before, Scalar after, Scalar gradient, Scalar outlet, Scalar spread) {
  static final double GAUSS = 0.5 / Math.sqrt(3);

  /** A point lies at most this share of the mean away from it, so that it stays positive. */
  private static final double REACH = 0.9;

  static CellField reconstructed(String tube, int index, Scalar mean, Scalar entering) {
    Graph graph = mean.graph();
    Row row = mean.row();
    Vector faces =
        graph.stencil(
            binding -> TubeFaces.of(binding, tube).faces(index),
            List.of(mean, entering),
            List.of(row, row, row));
    Vector outlet =
        graph.stencil(
            binding -> TubeFaces.of(binding, tube).outlet(index),
            List.of(mean),
            List.of(graph.single()));
    Scalar reach = mean.max(0).times(REACH);
    Scalar spread = faces.get(1).minus(faces.get(0)).times(GAUSS).min(reach).max(reach.negated());
    return new CellField(mean, faces.get(0), faces.get(1), faces.get(2), outlet.get(0), spread);
  }

  /** At the first Gauss point, −1, in the middle, 0, or at the second, 1. */
  Scalar atPoint(int side) {
    return side < 0 ? mean.minus(spread) : mean.plus(spread.times(side));
  }

  /**
   * The highest value of sign × the field in each cell. It lies on the parabola that has the cell's
   * mean and its two faces, unless the neighbours show that the cell is at a front and not a peak.
   */
  Scalar top(int sign) {
    Row row = mean.row();
    Scalar left = before.times(sign);
    Scalar rise = after.minus(before).times(sign);
    Scalar edge = left.plus(rise.max(0));
    // The coefficient of x (1 − x).
    Scalar bulge = mean.times(6).minus(before.plus(after).times(3)).times(sign);
    Scalar x = rise.over(bulge.times(2)).plus(0.5);
    Scalar peak = left.plus(x.times(rise.plus(bulge.times(x.from(1)))));
    Scalar beyond = mean.graph().constant(Double.MAX_VALUE);
    Scalar allowed = row.previous(bulge, beyond).min(row.next(bulge, beyond)).max(0);
    return bulge.minus(rise.abs()).select(peak.min(edge.max(mean.times(sign)).plus(allowed)), edge);
  }
}
