package org.backmix.study.fit;

import org.backmix.study.search.GaussNewton;
import org.backmix.study.search.Gradients;
import org.backmix.study.search.IntegerSearch;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;
import org.backmix.study.search.StartingPoints;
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
 * Finds the least sum of squares. Short steps from several starts find the valley without leaping
 * onto a plateau, and Levenberg-Marquardt finds its floor on more accurate values.
 */
final class LeastSquaresFit implements ValueAndJacobianFunction {
  private static final int STARTS = 3;
  private static final int MOST_EVALUATIONS = 200;

  /** The residual given to a point with no result, so that the step there is refused. */
  private static final double NO_RESULT = 1e50;

  private final SearchProblem problem;
  private SearchPoint best;

  private LeastSquaresFit(SearchProblem problem, SearchPoint start) {
    this.problem = problem;
    best = start;
  }

  /** The best point, of the accurate problem; undefined if every point was. */
  static SearchPoint of(SearchProblem fine, double scanTolerance) {
    SearchProblem rough = fine.within(scanTolerance);
    SearchPoint valley =
        StartingPoints.among(rough, rough.at(rough.space().samples(1)), STARTS).stream()
            .map(z -> GaussNewton.of(rough, rough.at(z)))
            .min(rough.bestFirst())
            .orElseThrow();
    valley = IntegerSearch.best(rough, valley, start -> GaussNewton.of(rough, start));
    fine.budget().reserve();
    LeastSquaresFit polish = new LeastSquaresFit(fine, fine.at(valley.z()));
    return polish.best.defined() ? polish.descend() : valley;
  }

  /** A parameter that has no effect goes back to the file's value, wherever noise has led it. */
  private SearchPoint tidy() {
    SearchSpace space = problem.space();
    for (int i = 0; i < space.size(); i++) {
      SearchPoint back = problem.at(space.with(best.z(), i, space.guess()[i]));
      if (back.defined()
          && MathArrays.distanceInf(back.rows(), best.rows()) < problem.tolerance()) {
        best = back;
      }
    }
    return best;
  }

  private SearchPoint descend() {
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(1e-12)
          .withParameterRelativeTolerance(problem.tolerance())
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .lazyEvaluation(true)
                  .start(best.z())
                  .target(new double[best.rows().length])
                  .parameterValidator(
                      z -> MatrixUtils.createRealVector(problem.space().clamp(z.toArray())))
                  .checker((iteration, before, now) -> problem.budget().spent())
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException stopped) {
      // It also stops so when noise allows no more progress; the best point so far stands.
      if (stopped.getSpecifier() == LocalizedCoreFormats.MAX_COUNT_EXCEEDED) {
        problem.budget().runOut();
      }
    }
    return tidy();
  }

  @Override
  public RealVector computeValue(double[] z) {
    SearchPoint point = problem.at(z);
    if (problem.miss(point) < problem.miss(best)) {
      best = point;
    }
    return point.defined()
        ? MatrixUtils.createRealVector(point.rows())
        : MatrixUtils.createRealVector(best.rows().length).mapAdd(NO_RESULT);
  }

  /** A parameter that presses against its bound gets no slope, which holds it there. */
  @Override
  public RealMatrix computeJacobian(double[] z) {
    SearchPoint point = problem.at(z);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(Gradients.at(problem, point).jacobian());
    double[] gradient = jacobian.preMultiply(point.rows());
    for (int i = 0; i < z.length; i++) {
      if (problem.space().side(z, i) * gradient[i] < 0) {
        jacobian.setColumn(i, new double[point.rows().length]);
      }
    }
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector z) {
    return new Pair<>(computeValue(z.toArray()), computeJacobian(z.toArray()));
  }
}
