package org.backmix.study.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/** The least |Ax - b| in a box that holds the origin, by an active set. A has full column rank. */
final class BoundedLeastSquares {
  private final double[][] a;
  private final double[] b;
  private final double[] low;
  private final double[] high;
  private final double[] x;
  private final boolean[] pinned;

  private BoundedLeastSquares(double[][] a, double[] b, double[] low, double[] high) {
    this.a = a;
    this.b = b;
    this.low = low;
    this.high = high;
    x = new double[low.length];
    pinned = new boolean[low.length];
    for (int i = 0; i < x.length; i++) {
      pinned[i] = low[i] == high[i];
    }
  }

  static double[] solve(double[][] a, double[] b, double[] low, double[] high) {
    BoundedLeastSquares problem = new BoundedLeastSquares(a, b, low, high);
    // Rounding can free and pin one unknown for ever; every iterate is feasible and no worse.
    for (int round = 0; round < 20 + 10 * low.length; round++) {
      if (problem.advance() && !problem.release()) {
        break;
      }
    }
    return problem.x;
  }

  /** Moves the free unknowns toward their best; false if a bound stopped one, which is pinned. */
  private boolean advance() {
    int[] free = IntStream.range(0, x.length).filter(i -> !pinned[i]).toArray();
    if (free.length == 0) {
      return true;
    }
    double[][] columns = new double[a.length][free.length];
    for (int r = 0; r < a.length; r++) {
      for (int k = 0; k < free.length; k++) {
        columns[r][k] = a[r][free[k]];
      }
    }
    double[] move =
        new QRDecomposition(new Array2DRowRealMatrix(columns, false))
            .getSolver()
            .solve(new ArrayRealVector(residuals(), false))
            .toArray();
    double share = 1;
    int stopped = -1;
    for (int k = 0; k < free.length; k++) {
      double room = (move[k] > 0 ? high : low)[free[k]] - x[free[k]];
      if (Math.abs(room) < share * Math.abs(move[k])) {
        share = Math.abs(room / move[k]);
        stopped = k;
      }
    }
    for (int k = 0; k < free.length; k++) {
      x[free[k]] += share * move[k];
    }
    if (stopped >= 0) {
      x[free[stopped]] = (move[stopped] > 0 ? high : low)[free[stopped]];
      pinned[free[stopped]] = true;
    }
    return stopped < 0;
  }

  /** Frees the pinned unknown that pulls hardest away from its bound; false if none does. */
  private boolean release() {
    double[] residuals = residuals();
    int chosen = -1;
    double hardest = 0;
    for (int i = 0; i < x.length; i++) {
      if (pinned[i] && low[i] < high[i]) {
        double pull = 0;
        for (int r = 0; r < a.length; r++) {
          pull += a[r][i] * residuals[r];
        }
        double inward = x[i] == low[i] ? pull : -pull;
        if (inward > hardest) {
          hardest = inward;
          chosen = i;
        }
      }
    }
    if (chosen >= 0) {
      pinned[chosen] = false;
    }
    return chosen >= 0;
  }

  private double[] residuals() {
    double[] residuals = new double[b.length];
    Arrays.setAll(residuals, r -> b[r] - StepSubproblem.dot(a[r], x));
    return residuals;
  }
}
