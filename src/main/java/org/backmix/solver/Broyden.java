package org.backmix.solver;

import org.backmix.solver.linear.Vectors;

/** Broyden's method for a fixed point x = g(x) of a few unknowns, which are of one scale. */
public final class Broyden {
  private final int size;

  /** Stands for (I − g')⁻¹. */
  private final double[][] inverse;

  private final double[] step;
  private final double[] residual;
  private final double[] image;
  private final double[] row;
  private boolean started;

  public Broyden(int size) {
    this.size = size;
    inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      inverse[i][i] = 1;
    }
    step = new double[size];
    residual = new double[size];
    image = new double[size];
    row = new double[size];
  }

  /** Keeps what is known of the slope, but does not compare the next residual with the last. */
  public void mapChanged() {
    started = false;
  }

  /** Given g(x), moves x to the next guess, by a step so short that x stays positive. */
  public void improve(double[] x, double[] g) {
    for (int i = 0; i < size; i++) {
      row[i] = residual[i] - (g[i] - x[i]);
      residual[i] = g[i] - x[i];
    }
    if (started) {
      learn();
    }
    started = true;
    double share = 1;
    for (int i = 0; i < size; i++) {
      step[i] = Vectors.dot(inverse[i], residual, size);
      if (x[i] + share * step[i] < 0 && x[i] > 0) {
        share = Math.min(1 - 1e-3, -0.999 * x[i] / step[i]);
      }
    }
    for (int i = 0; i < size; i++) {
      step[i] = Math.max(share * step[i], -x[i]);
      x[i] += step[i];
    }
  }

  /** Corrects the inverse, so that it turns the residual's fall, in {@code row}, into the step. */
  private void learn() {
    for (int i = 0; i < size; i++) {
      image[i] = Vectors.dot(inverse[i], row, size);
    }
    double norm = Vectors.dot(step, image, size);
    if (norm == 0) {
      return;
    }
    for (int j = 0; j < size; j++) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        sum += step[i] * inverse[i][j];
      }
      row[j] = sum / norm;
    }
    for (int i = 0; i < size; i++) {
      Vectors.add(step[i] - image[i], row, inverse[i], size);
    }
  }
}
