package org.backmix.study.search;

import java.util.Arrays;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.Pair;

/**
 * Moves a point until it meets the constraints, or misses them least, by Levenberg and Marquardt's
 * method. In a fit, each residual is a constraint.
 */
public final class LeastSquaresSearch implements ValueAndJacobianFunction {
  private static final int MOST_EVALUATIONS = 200;

  /** No step is longer in any coordinate, so that none leaps over a valley onto a plateau. */
  private static final double LONGEST_STEP = 2;

  /** The miss given to a point with no result, so that the step there is refused. */
  private static final double NO_RESULT = 1e50;

  private final SearchProblem problem;
  private SearchPoint best;

  private LeastSquaresSearch(SearchProblem problem, SearchPoint start) {
    this.problem = problem;
    best = start;
  }

  /** The point reached, which is never worse than the start. */
  public static SearchPoint from(SearchProblem problem, SearchPoint start) {
    LeastSquaresSearch search = new LeastSquaresSearch(problem, start);
    if (start.defined() && !search.done()) {
      search.run();
    }
    return search.best;
  }

  private boolean done() {
    return problem.met(best) || problem.budget().spent();
  }

  private void run() {
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(problem.tolerance() / 100)
          .withParameterRelativeTolerance(problem.tolerance() / 100)
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .lazyEvaluation(true)
                  .start(best.z())
                  .target(new double[best.rows().length])
                  .parameterValidator(this::withinReach)
                  .checker((iteration, before, now) -> done())
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException stopped) {
      // It also stops so when noise allows no more progress; the best point so far stands.
      if (stopped.getSpecifier() == LocalizedCoreFormats.MAX_COUNT_EXCEEDED) {
        problem.budget().runOut();
      }
    }
  }

  private RealVector withinReach(RealVector z) {
    double[] step = MathArrays.ebeSubtract(z.toArray(), best.z());
    Arrays.setAll(step, i -> Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step[i])));
    return MatrixUtils.createRealVector(problem.space().plus(best.z(), step));
  }

  @Override
  public RealVector computeValue(double[] z) {
    SearchPoint point = problem.at(z);
    if (problem.miss(point) < problem.miss(best)) {
      best = point;
    }
    double[] misses = new double[best.rows().length];
    Arrays.setAll(
        misses, r -> point.defined() ? problem.rows().get(r).miss(point.rows()[r]) : NO_RESULT);
    return MatrixUtils.createRealVector(misses);
  }

  /**
   * An inequality that holds has no slope. Nor has a parameter that presses against its bound,
   * which keeps it there.
   */
  @Override
  public RealMatrix computeJacobian(double[] z) {
    RealVector misses = computeValue(z);
    RealMatrix jacobian =
        MatrixUtils.createRealMatrix(Gradients.at(problem, problem.at(z)).jacobian());
    for (int r = 0; r < misses.getDimension(); r++) {
      if (!problem.rows().get(r).equality() && misses.getEntry(r) == 0) {
        jacobian.setRow(r, new double[z.length]);
      }
    }
    RealVector gradient = jacobian.preMultiply(misses);
    for (int i = 0; i < z.length; i++) {
      if (problem.space().side(z, i) * gradient.getEntry(i) < 0) {
        jacobian.setColumn(i, new double[misses.getDimension()]);
      }
    }
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector z) {
    return new Pair<>(computeValue(z.toArray()), computeJacobian(z.toArray()));
  }
}
