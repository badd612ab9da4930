package org.backmix.tube;

import org.backmix.solver.SmallMatrix;

/**
 * The polynomial through some linear data, such as cell means. A datum or a result is given by what
 * it makes of 1, x, x², and so on.
 */
final class Polynomial {
  private final double[][] inverse;

  /** Takes over its argument. */
  Polynomial(double[]... data) {
    inverse = data;
    SmallMatrix.invert(inverse);
  }

  /** The polynomial that has the means of {@code count} cells, from {@code first} on. */
  static Polynomial ofCells(double[] edges, int first, int count) {
    double[][] data = new double[count][];
    for (int i = 0; i < count; i++) {
      data[i] = mean(edges[first + i], edges[first + i + 1], count);
    }
    return new Polynomial(data);
  }

  static double[] mean(double from, double to, int terms) {
    double[] moments = new double[terms];
    double sum = 1;
    double power = 1;
    for (int k = 0; k < terms; k++) {
      moments[k] = sum / (k + 1);
      power *= to;
      sum = sum * from + power;
    }
    return moments;
  }

  /** The weight of each datum in a result. */
  double[] weights(double... result) {
    double[] weights = new double[inverse.length];
    for (int k = 0; k < result.length; k++) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] += result[k] * inverse[k][i];
      }
    }
    return weights;
  }
}
