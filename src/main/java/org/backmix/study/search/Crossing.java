package org.backmix.study.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * Finds where a row changes sign on the line between two points. It needs no slope, so it crosses a
 * plateau, and closes in on a jump.
 */
final class Crossing {
  private static final int MOST_EVALUATIONS = 80;

  private final Landscape land;
  private final Point from;
  private final Point to;
  private final int row;
  private Point closest;

  private Crossing(Landscape land, Point from, Point to, int row) {
    this.land = land;
    this.from = from;
    this.to = to;
    this.row = row;
    closest = from;
  }

  /** The best point on the way to the nearest sample on the other side of the worst row. */
  static Point from(Landscape land, Point start, List<Point> samples) {
    if (!start.defined()) {
      return start;
    }
    int row =
        IntStream.range(0, start.rows().length)
            .boxed()
            .max(
                Comparator.comparingDouble(r -> Math.abs(land.rows().get(r).miss(start.rows()[r]))))
            .orElseThrow();
    return samples.stream()
        .filter(other -> other.defined() && other.rows()[row] * start.rows()[row] < 0)
        .filter(other -> reachable(land.space(), start, other))
        .min(Comparator.comparingDouble(start::distance))
        .map(other -> new Crossing(land, start, land.at(other.z()), row).closeIn())
        .orElse(start);
  }

  private static boolean reachable(Space space, Point start, Point other) {
    return IntStream.range(0, space.size())
        .allMatch(i -> space.moving()[i] || start.z()[i] == other.z()[i]);
  }

  private Point closeIn() {
    try {
      new BrentSolver(1e-14, Math.min(1e-6, land.tolerance()), land.tolerance())
          .solve(MOST_EVALUATIONS, this::value, 0, 1);
      return closest;
    } catch (MathRuntimeException unfinished) {
      return closest;
    }
  }

  /** Zero, which ends the search, once the row is met or where there is no result. */
  private double value(double share) {
    double[] z = new double[from.z().length];
    Arrays.setAll(z, i -> from.z()[i] + share * (to.z()[i] - from.z()[i]));
    Point point = share == 0 ? from : share == 1 ? to : land.at(land.space().clamp(z));
    if (land.miss(point) <= land.miss(closest)) {
      closest = point;
    }
    return point.defined() && Math.abs(point.rows()[row]) > land.tolerance()
        ? point.rows()[row]
        : 0;
  }
}
