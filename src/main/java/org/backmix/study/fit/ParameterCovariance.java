package org.backmix.study.fit;

import org.backmix.study.search.Gradients;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** How well the data fix each parameter, from the singular values of the Jacobian at the answer. */
final class ParameterCovariance {
  /** Wide enough that noise stays well below {@link #SINGULAR}. */
  private static final double STEP = 1e-3;

  /** A parameter that moves the scaled residuals by less than this has no effect. */
  private static final double NO_EFFECT = 1e-6;

  /** With columns of unit length, a smaller singular value is a direction that the data miss. */
  private static final double SINGULAR = 3e-5;

  /** A parameter with this much of such a direction is caught up in it. */
  private static final double ENTANGLED = 0.02;

  private final SearchSpace space;
  private final double[] z;
  private final double variance;
  private final double[] lengths;
  private final double[][] covariance;
  private final boolean[] confounded;

  ParameterCovariance(SearchProblem problem, SearchPoint best) {
    space = problem.space();
    z = best.z();
    int p = z.length;
    int n = best.rows().length;
    variance = n > p ? Math.pow(problem.miss(best), 2) / (n - p) : Double.NaN;
    RealMatrix jacobian =
        MatrixUtils.createRealMatrix(Gradients.at(problem, best, STEP).jacobian());
    lengths = new double[p];
    for (int i = 0; i < p; i++) {
      lengths[i] = jacobian.getColumnVector(i).getNorm();
      jacobian.setColumnVector(
          i, jacobian.getColumnVector(i).mapMultiply(hasEffect(i) ? 1 / lengths[i] : 0));
    }
    SingularValueDecomposition svd = new SingularValueDecomposition(jacobian);
    covariance = new double[p][p];
    confounded = new boolean[p];
    for (int k = 0; k < p; k++) {
      double value = svd.getSingularValues()[k];
      double[] direction = svd.getV().getColumn(k);
      for (int i = 0; i < p; i++) {
        confounded[i] |= value < SINGULAR && hasEffect(i) && Math.abs(direction[i]) > ENTANGLED;
        for (int j = 0; j < p && value >= SINGULAR; j++) {
          covariance[i][j] += direction[i] * direction[j] / (value * value);
        }
      }
    }
  }

  boolean hasEffect(int i) {
    return lengths[i] > NO_EFFECT;
  }

  /** Whether other parameters can make up for any change in this one. */
  boolean confounded(int i) {
    return confounded[i];
  }

  /** In the SI units of the value searched; NaN if the data do not give it. */
  double standardError(int i) {
    return determined(i)
        ? Math.sqrt(variance * covariance[i][i]) / lengths[i] * space.scale(i).slope(z[i])
        : Double.NaN;
  }

  /** NaN unless the data fix both. */
  double correlation(int i, int j) {
    return determined(i) && determined(j)
        ? covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j])
        : Double.NaN;
  }

  private boolean determined(int i) {
    return hasEffect(i) && !confounded[i];
  }
}
