package org.backmix.study.search;

import java.util.Arrays;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/**
 * Steps on the linear model of the constraints, within the box and a trust radius. Each is a
 * bounded least-squares problem, with a slack for each inequality, so it has an answer even where
 * the constraints contradict each other.
 */
final class StepSubproblem {
  /**
   * The weight of the constraints against the objective, which leaves them wrong by its inverse
   * square.
   */
  private static final double STIFFNESS = 1e5;

  /** The weight of the length of a step, which only chooses among equally good ones. */
  private static final double DAMPING = 1e-7;

  /** A constraint with less slope is weighted as if it had this much. */
  private static final double FLATTEST = 1e-3;

  /** A correction must leave no more than this share of the miss. */
  private static final double CONVERGING = 0.9;

  /** What rounding may leave between the two triangles of the Hessian. */
  private static final double ASYMMETRY = 1e-6;

  private static final int MOST_CORRECTIONS = 8;

  /** Stands for zero where a quotient must stay finite. */
  static final double TINY = 1e-100;

  /** A step, and the Lagrange multiplier of each constraint. */
  record Proposal(double[] step, double[] multipliers) {}

  private StepSubproblem() {}

  /**
   * Back onto the constraints in a few steps, from slopes that are known nearby. The caller tests
   * the result.
   */
  static SearchPoint correct(
      SearchProblem problem, SearchPoint start, Gradients nearby, double radius) {
    SearchPoint point = start;
    Gradients gradients = nearby;
    for (int k = 0; k < MOST_CORRECTIONS && point.defined() && !problem.met(point); k++) {
      double[] step = toward(problem, point, gradients, radius);
      SearchPoint trial = problem.at(problem.space().plus(point.z(), step));
      if (!(problem.miss(trial) < CONVERGING * problem.miss(point))) {
        break;
      }
      gradients = gradients.after(point, trial);
      point = trial;
    }
    return point;
  }

  /** The shortest step that misses the constraints least. */
  private static double[] toward(
      SearchProblem problem, SearchPoint point, Gradients gradients, double radius) {
    int n = point.z().length;
    double steepest = TINY;
    for (double[] row : gradients.jacobian()) {
      steepest = Math.max(steepest, largest(row));
    }
    double[] weights = new double[point.rows().length];
    Arrays.fill(weights, 1 / steepest);
    double[][] damping = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(DAMPING).getData();
    return Arrays.copyOf(
        solve(problem, point, gradients, radius, weights, damping, new double[n]), n);
  }

  /** The step that keeps the constraints and lowers the quadratic model of the objective most. */
  static Proposal downhill(
      SearchProblem problem,
      SearchPoint point,
      Gradients gradients,
      RealMatrix hessian,
      double radius) {
    int n = point.z().length;
    CholeskyDecomposition factors = new CholeskyDecomposition(hessian, ASYMMETRY, 0);
    RealVector target = MatrixUtils.createRealVector(gradients.gradient()).mapMultiply(-1);
    MatrixUtils.solveLowerTriangularSystem(factors.getL(), target);
    double size = Math.sqrt(Math.max(largest(gradients.gradient()), hessian.getNorm1()));
    double[] weights = new double[point.rows().length];
    Arrays.setAll(
        weights, r -> STIFFNESS * size / Math.max(FLATTEST, largest(gradients.jacobian()[r])));
    double[] unknowns =
        solve(
            problem,
            point,
            gradients,
            radius,
            weights,
            factors.getLT().getData(),
            target.toArray());
    double[] step = Arrays.copyOf(unknowns, n);
    double[] multipliers = gradients.predict(point.rows(), step);
    for (int r = 0; r < multipliers.length; r++) {
      multipliers[r] = weights[r] * weights[r] * problem.rows().get(r).miss(multipliers[r]);
    }
    return new Proposal(step, multipliers);
  }

  /**
   * The step and then the slacks, for the weighted constraints with {@code extra · step = wanted}.
   */
  private static double[] solve(
      SearchProblem problem,
      SearchPoint point,
      Gradients gradients,
      double radius,
      double[] weights,
      double[][] extra,
      double[] wanted) {
    int n = point.z().length;
    int m = weights.length;
    int width = n + (int) problem.rows().stream().filter(row -> !row.equality()).count();
    double[][] a = new double[m + n][width];
    double[] b = new double[m + n];
    double[] low = new double[width];
    double[] high = new double[width];
    int slack = n;
    for (int r = 0; r < m; r++) {
      System.arraycopy(MathArrays.scale(weights[r], gradients.jacobian()[r]), 0, a[r], 0, n);
      b[r] = -weights[r] * point.rows()[r];
      if (!problem.rows().get(r).equality()) {
        a[r][slack] = weights[r];
        high[slack++] = Double.POSITIVE_INFINITY;
      }
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(extra[i], 0, a[m + i], 0, n);
      b[m + i] = wanted[i];
      if (problem.space().moving()[i]) {
        low[i] = Math.max(-radius, -point.z()[i]);
        high[i] = Math.min(radius, problem.space().scale(i).length() - point.z()[i]);
      }
    }
    return BoundedLeastSquares.solve(a, b, low, high);
  }

  static double[] between(SearchPoint from, SearchPoint to) {
    return MathArrays.ebeSubtract(to.z(), from.z());
  }

  static double dot(double[] a, double[] b) {
    return a.length == 0 ? 0 : MathArrays.linearCombination(a, b);
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
