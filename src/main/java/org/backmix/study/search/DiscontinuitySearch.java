package org.backmix.study.search;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows a jump, such as ignition, that stands in the way of a descent. Each move goes sideways at
 * the same objective, which is possible only away from the jump, and then downhill to it again.
 */
final class DiscontinuitySearch {
  private static final double FIRST_STRIDE = 0.3;
  private static final double LEAST_STRIDE = 3e-3;
  private static final int MOST_MOVES = 60;

  /** A step downhill of this length, that changes the values by this much, has met a jump. */
  private static final double PROBE = 1e-3;

  private static final double JUMP = 0.02;

  /**
   * A stride s along a curved edge gains about s squared; the edge is found to this share of it.
   */
  private static final double PRECISION = 0.02;

  /** A vector adds a direction if this share of it lies outside the others. */
  private static final double INDEPENDENT = 1e-3;

  private final SearchProblem problem;
  private SearchPoint best;

  private DiscontinuitySearch(SearchProblem problem, SearchPoint start) {
    this.problem = problem;
    best = start;
  }

  /**
   * A point no worse than the start, which meets the constraints; null if no jump is in the way.
   */
  static @Nullable SearchPoint from(SearchProblem problem, SearchPoint start) {
    DiscontinuitySearch slide = new DiscontinuitySearch(problem, start);
    if (!slide.isBlocked()) {
      return null;
    }
    double stride = FIRST_STRIDE;
    for (int move = 0;
        move < MOST_MOVES && stride > LEAST_STRIDE && !problem.budget().spent();
        move++) {
      stride = slide.gains(stride) ? Math.min(1, 1.5 * stride) : stride / 3;
    }
    if (stride > LEAST_STRIDE) {
      problem.budget().runOut();
    }
    return Sqp.toEdge(problem, slide.best, 10 * LEAST_STRIDE, 0);
  }

  private boolean isBlocked() {
    Gradients gradients = Gradients.byDifferences(problem, best);
    SearchPoint beyond =
        problem.at(problem.space().plus(best.z(), Sqp.steepest(problem, best, gradients, PROBE)));
    return !beyond.defined() || problem.gap(beyond, best) > JUMP;
  }

  private boolean gains(double stride) {
    Gradients gradients = Gradients.byDifferences(problem, best);
    for (double[] direction : sideways(gradients)) {
      for (int sign = -1; sign <= 1; sign += 2) {
        SearchPoint aside =
            problem.at(problem.space().plus(best.z(), MathArrays.scale(sign * stride, direction)));
        if (aside.defined()
            && aside.distance(best) > 0
            && problem.miss(aside) < JUMP + stride * stride) {
          aside = StepSubproblem.correct(problem, aside, gradients, stride);
          if (problem.met(aside) && aside.objective() < best.objective() + JUMP + stride * stride) {
            SearchPoint floor = Sqp.toEdge(problem, aside, stride / 3, PRECISION * stride * stride);
            if (floor.objective() < best.objective() - problem.tolerance()) {
              best = floor;
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Unit steps that change neither the objective nor an equality, by Gram and Schmidt. */
  private List<double[]> sideways(Gradients gradients) {
    List<double[]> basis = new ArrayList<>();
    extend(basis, gradients.gradient());
    for (int r = 0; r < problem.rows().size(); r++) {
      if (problem.rows().get(r).equality()) {
        extend(basis, gradients.jacobian()[r]);
      }
    }
    int barred = basis.size();
    for (int i = 0; i < problem.space().size(); i++) {
      double[] axis = new double[problem.space().size()];
      axis[i] = problem.space().moving()[i] ? 1 : 0;
      extend(basis, axis);
    }
    return basis.subList(barred, basis.size());
  }

  private static void extend(List<double[]> basis, double[] vector) {
    double[] rest = vector;
    for (double[] unit : basis) {
      rest = MathArrays.ebeSubtract(rest, MathArrays.scale(StepSubproblem.dot(rest, unit), unit));
    }
    double length = MathArrays.safeNorm(rest);
    if (length > INDEPENDENT * MathArrays.safeNorm(vector)) {
      basis.add(MathArrays.scale(1 / length, rest));
    }
  }
}
