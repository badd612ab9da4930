package org.backmix.study.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * Finds where a constraint changes sign on the line between two points. It needs no slope, so it
 * crosses a plateau, and closes in on a jump.
 */
final class BracketedRoot {
  private static final int MOST_EVALUATIONS = 80;

  private final SearchProblem problem;
  private final SearchPoint from;
  private final SearchPoint to;
  private final int row;
  private SearchPoint closest;

  private BracketedRoot(SearchProblem problem, SearchPoint from, SearchPoint to, int row) {
    this.problem = problem;
    this.from = from;
    this.to = to;
    this.row = row;
    closest = from;
  }

  /** The best point on the way to the nearest sample on the other side of the worst constraint. */
  static SearchPoint from(SearchProblem problem, SearchPoint start, List<SearchPoint> samples) {
    if (!start.defined()) {
      return start;
    }
    int row =
        IntStream.range(0, start.rows().length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    r -> Math.abs(problem.rows().get(r).miss(start.rows()[r]))))
            .orElseThrow();
    return samples.stream()
        .filter(other -> other.defined() && other.rows()[row] * start.rows()[row] < 0)
        .filter(other -> reachable(problem.space(), start, other))
        .min(Comparator.comparingDouble(start::distance))
        .map(other -> new BracketedRoot(problem, start, problem.at(other.z()), row).closeIn())
        .orElse(start);
  }

  private static boolean reachable(SearchSpace space, SearchPoint start, SearchPoint other) {
    return IntStream.range(0, space.size())
        .allMatch(i -> space.moving()[i] || start.z()[i] == other.z()[i]);
  }

  private SearchPoint closeIn() {
    try {
      new BrentSolver(1e-14, Math.min(1e-6, problem.tolerance()), problem.tolerance())
          .solve(MOST_EVALUATIONS, this::value, 0, 1);
      return closest;
    } catch (MathRuntimeException unfinished) {
      return closest;
    }
  }

  /** Zero, which ends the search, once the constraint is met or where there is no result. */
  private double value(double share) {
    double[] z = new double[from.z().length];
    Arrays.setAll(z, i -> from.z()[i] + share * (to.z()[i] - from.z()[i]));
    SearchPoint point = share == 0 ? from : share == 1 ? to : problem.at(problem.space().clamp(z));
    if (problem.miss(point) <= problem.miss(closest)) {
      closest = point;
    }
    return point.defined() && Math.abs(point.rows()[row]) > problem.tolerance()
        ? point.rows()[row]
        : 0;
  }
}
