package org.backmix.study.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.util.MathArrays;

/** Follows a kink, where slopes mislead, with Nelder and Mead's simplex. */
final class NelderMead {
  private static final int EVALUATIONS_PER_COORDINATE = 150;
  private static final int MOST_ROUNDS = 3;
  private static final double OUT_OF_BOUNDS = 1e6;

  /** The side of the first simplex; later ones start close to the answer, and are smaller. */
  private static final double FIRST_SIZE = 0.2;

  /** A slight penalty on the distance from the constraints, which keeps the simplex near them. */
  private static final double PULL = 0.01;

  private final SearchProblem problem;
  private final int[] moving;
  private SearchPoint best;

  private NelderMead(SearchProblem problem, SearchPoint start) {
    this.problem = problem;
    moving =
        IntStream.range(0, start.z().length).filter(i -> problem.space().moving()[i]).toArray();
    best = start;
  }

  /**
   * A point no worse than the start, which meets the constraints. A jump is left to {@link
   * DiscontinuitySearch}.
   */
  static SearchPoint from(SearchProblem problem, SearchPoint start) {
    NelderMead crawl = new NelderMead(problem, start);
    long equalities = problem.rows().stream().filter(SearchProblem.Constraint::equality).count();
    // With one way to go, the descent has already closed in on the edge.
    boolean gaining = crawl.moving.length - equalities > 1;
    SearchPoint slid = gaining ? DiscontinuitySearch.from(problem, start) : null;
    if (slid != null) {
      return slid;
    }
    for (int round = 0; gaining && round < MOST_ROUNDS && !problem.budget().spent(); round++) {
      double before = crawl.best.objective();
      crawl.round(round == 0 ? FIRST_SIZE : FIRST_SIZE / 4);
      gaining = before - crawl.best.objective() > 10 * problem.tolerance();
    }
    if (gaining) {
      problem.budget().runOut();
    }
    return crawl.best;
  }

  /** A simplex flattens against an edge, so each round starts with a new one. */
  private void round(double size) {
    SearchPoint origin = best;
    Gradients gradients = Gradients.byDifferences(problem, origin);
    double[] sides = new double[moving.length];
    Arrays.setAll(sides, k -> problem.space().side(origin.z(), moving[k]) > 0 ? -size : size);
    try {
      new SimplexOptimizer(new SimplePointChecker<>(0, 10 * problem.tolerance()))
          .optimize(
              new MaxEval(EVALUATIONS_PER_COORDINATE * moving.length),
              new ObjectiveFunction(offset -> value(origin, gradients, offset)),
              GoalType.MINIMIZE,
              new InitialGuess(new double[moving.length]),
              new NelderMeadSimplex(sides));
    } catch (MathIllegalStateException spent) {
      // The best point so far stands.
    }
  }

  private double value(SearchPoint origin, Gradients gradients, double[] offset) {
    if (problem.budget().spent()) {
      return OUT_OF_BOUNDS;
    }
    double[] z = origin.z().clone();
    for (int k = 0; k < moving.length; k++) {
      z[moving[k]] += offset[k];
    }
    SearchPoint point =
        StepSubproblem.correct(
            problem, problem.at(problem.space().clamp(z)), gradients, Sqp.FIRST_RADIUS);
    if (!problem.met(point)) {
      return OUT_OF_BOUNDS + MathArrays.distance(z, origin.z());
    }
    if (point.objective() < best.objective()) {
      best = point;
    }
    return point.objective() + MathArrays.distance(z, point.z()) * PULL;
  }
}
