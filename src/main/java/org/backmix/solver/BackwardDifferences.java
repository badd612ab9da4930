package org.backmix.solver;

import java.util.Arrays;
import org.backmix.solver.linear.Vectors;

/** The history of a multistep method: the latest state, and its differences at equal steps. */
final class BackwardDifferences {
  static final int HIGHEST_ORDER = 5;

  /** The most steps that one dense output covers. */
  static final int LONGEST_SPAN = 3;

  /** The degree of a {@link Stepper}'s dense output. */
  private static final int DENSE_DEGREE = 4;

  /**
   * The weight of each difference in the q's of the dense output. The fifth has a term in θ³, for
   * which the nearest quadratic stands; that errs by 1e-5 of the fifth difference.
   */
  private static final double[][] DENSE = {
    {0, 0, 1.0 / 2, 1.0 / 6, 2.0 / 24, 6.075 / 120},
    {0, 0, 0, 1.0 / 6, 3.0 / 24, 10.35 / 120},
    {0, 0, 0, 0, 1.0 / 24, 7.5 / 120}
  };

  /** The same, for each number of steps that it covers. */
  private static final double[][][] DENSE_OVER = new double[LONGEST_SPAN + 1][3][HIGHEST_ORDER + 1];

  static {
    double[][] rescaling = new double[HIGHEST_ORDER + 1][HIGHEST_ORDER + 1];
    for (int span = 1; span <= LONGEST_SPAN; span++) {
      findRescaling(HIGHEST_ORDER, span, rescaling);
      for (int k = 0; k < DENSE.length; k++) {
        for (int i = 1; i <= HIGHEST_ORDER; i++) {
          Vectors.add(DENSE[k][i], rescaling[i], DENSE_OVER[span][k], HIGHEST_ORDER + 1);
        }
      }
    }
  }

  private final int size;
  private final double[][] differences;
  private final double[] zero;
  private final double[][] rescaling = new double[HIGHEST_ORDER + 1][HIGHEST_ORDER + 1];

  /** Work space: an array of each length. */
  private final double[][] weights = new double[HIGHEST_ORDER + 1][];

  BackwardDifferences(int size) {
    this.size = size;
    differences = new double[HIGHEST_ORDER + 2][size];
    zero = new double[size];
    for (int order = 0; order <= HIGHEST_ORDER; order++) {
      weights[order] = new double[order + 1];
    }
  }

  double[] state() {
    return differences[0];
  }

  double[] difference(int order) {
    return differences[order];
  }

  /** Cuts a step's dense output into equal steps, and returns their number. */
  int sample(double[] y, double[] next, double[][] q) {
    for (int k = 0; k <= DENSE_DEGREE; k++) {
      double theta = 1 - (double) k / DENSE_DEGREE;
      double[] fromEnd = differences[k];
      for (int i = 0; i < size; i++) {
        double bulge = q[0][i] + theta * (q[1][i] + theta * q[2][i]);
        fromEnd[i] = (1 - theta) * (y[i] - next[i] + theta * bulge);
      }
    }
    for (int order = 1; order <= DENSE_DEGREE; order++) {
      for (int k = DENSE_DEGREE; k >= order; k--) {
        subtractFrom(differences[k - 1], differences[k]);
      }
    }
    System.arraycopy(next, 0, differences[0], 0, size);
    Arrays.fill(differences[DENSE_DEGREE + 1], 0);
    return DENSE_DEGREE;
  }

  /** y = x − y. */
  private void subtractFrom(double[] x, double[] y) {
    for (int i = 0; i < size; i++) {
      y[i] = x[i] - y[i];
    }
  }

  /** out = base + scale Σ weights[j] × the j-th difference. */
  void combine(double[] base, double scale, double[] weights, double[] out) {
    Vectors.combine(base, scale, weights, differences, out, size);
  }

  void combine(double scale, double[] weights, double[] out) {
    combine(zero, scale, weights, out);
  }

  /** Describes the same polynomial by steps that are {@code ratio} times as long. */
  void rescale(int order, double ratio) {
    findRescaling(order, ratio, rescaling);
    for (int i = 1; i <= order; i++) {
      System.arraycopy(rescaling[i], 0, weights[order], 0, order + 1);
      combine(1, weights[order], differences[i]);
    }
  }

  /** Row i gets the weights of the old differences in the new i-th. None below the i-th has any. */
  private static void findRescaling(int order, double ratio, double[][] rows) {
    // Row k starts as Newton's basis k new steps back, and is then differenced k times.
    for (int k = 0; k <= order; k++) {
      rows[k][0] = 1;
      for (int j = 1; j <= order; j++) {
        rows[k][j] = rows[k][j - 1] * (j - 1 - k * ratio) / j;
      }
    }
    for (int i = 1; i <= order; i++) {
      for (int k = order; k >= i; k--) {
        rows[k][i - 1] = 0;
        for (int j = i; j <= order; j++) {
          rows[k][j] = rows[k - 1][j] - rows[k][j];
        }
      }
    }
  }

  /** Adds a step that ended at {@code next}, which is the prediction plus the correction. */
  void advance(int order, double[] correction, double[] next) {
    if (order < HIGHEST_ORDER) {
      System.arraycopy(differences[order + 1], 0, differences[order + 2], 0, size);
      subtractFrom(correction, differences[order + 2]);
    }
    System.arraycopy(correction, 0, differences[order + 1], 0, size);
    for (int j = order; j >= 1; j--) {
      Vectors.add(1, differences[j + 1], differences[j], size);
    }
    System.arraycopy(next, 0, differences[0], 0, size);
  }

  /** Writes the dense output of the last {@code span} steps, as {@link Stepper} defines it. */
  void denseCoefficients(int order, int span, double[][] q) {
    for (int j = 0; j < q.length; j++) {
      System.arraycopy(DENSE_OVER[span][j], 0, weights[order], 0, order + 1);
      combine(-1, weights[order], q[j]);
    }
  }
}
