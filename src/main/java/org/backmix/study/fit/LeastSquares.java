package org.backmix.study.fit;

import org.backmix.study.search.Counts;
import org.backmix.study.search.Landscape;
import org.backmix.study.search.Point;
import org.backmix.study.search.Restoration;
import org.backmix.study.search.Slopes;
import org.backmix.study.search.Space;
import org.backmix.study.search.Starts;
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
final class LeastSquares implements ValueAndJacobianFunction {
  private static final int STARTS = 3;
  private static final int MOST_EVALUATIONS = 200;

  /** The residual given to a point with no result, so that the step there is refused. */
  private static final double NO_RESULT = 1e50;

  private final Landscape land;
  private Point best;

  private LeastSquares(Landscape land, Point start) {
    this.land = land;
    best = start;
  }

  /** The best point, on the fine landscape; undefined if every point was. */
  static Point of(Landscape fine, double scanTolerance) {
    Landscape rough = fine.within(scanTolerance);
    Point valley =
        Starts.among(rough, rough.at(rough.space().samples(1)), STARTS).parallelStream()
            .map(z -> Restoration.of(rough, rough.at(z)))
            .min(rough.bestFirst())
            .orElseThrow();
    valley = Counts.best(rough, valley, start -> Restoration.of(rough, start));
    LeastSquares polish = new LeastSquares(fine, fine.at(valley.z()));
    return polish.best.defined() ? polish.descend() : valley;
  }

  /** A parameter that has no effect goes back to the file's value, wherever noise has led it. */
  private Point tidy() {
    Space space = land.space();
    for (int i = 0; i < space.size(); i++) {
      Point back = land.at(space.with(best.z(), i, space.guess()[i]));
      if (back.defined() && MathArrays.distanceInf(back.rows(), best.rows()) < land.tolerance()) {
        best = back;
      }
    }
    return best;
  }

  private Point descend() {
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(1e-12)
          .withParameterRelativeTolerance(land.tolerance())
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .lazyEvaluation(true)
                  .start(best.z())
                  .target(new double[best.rows().length])
                  .parameterValidator(
                      z -> MatrixUtils.createRealVector(land.space().clamp(z.toArray())))
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException stopped) {
      // It also stops so when noise allows no more progress; the best point so far stands.
    }
    return tidy();
  }

  @Override
  public RealVector computeValue(double[] z) {
    Point point = land.at(z);
    if (land.miss(point) < land.miss(best)) {
      best = point;
    }
    return point.defined()
        ? MatrixUtils.createRealVector(point.rows())
        : MatrixUtils.createRealVector(best.rows().length).mapAdd(NO_RESULT);
  }

  /** A parameter that presses against its bound gets no slope, which holds it there. */
  @Override
  public RealMatrix computeJacobian(double[] z) {
    Point point = land.at(z);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(Slopes.at(land, point).jacobian());
    double[] gradient = jacobian.preMultiply(point.rows());
    for (int i = 0; i < z.length; i++) {
      if (land.space().side(z, i) * gradient[i] < 0) {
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
