package org.backmix.solver;

import java.util.Arrays;

/** The state over one step, (1 − θ) start + θ end + θ (1 − θ) (q0 + θ q1 + θ² q2). */
final class DenseOutput {
  double[] start;
  double[] end;
  final double[][] q;
  double length;
  private double from;

  DenseOutput(int size) {
    start = new double[size];
    end = new double[size];
    q = new double[3][size];
  }

  /** Begins the next step, at the end of this one. */
  void begin(double time) {
    double[] spare = start;
    start = end;
    end = spare;
    from = time;
  }

  /** Makes this a straight step to its end from another start. */
  void jumpFrom(double[] otherStart, double otherLength) {
    System.arraycopy(otherStart, 0, start, 0, start.length);
    length = otherLength;
    for (double[] coefficients : q) {
      Arrays.fill(coefficients, 0);
    }
  }

  /** The θ of a time. */
  double fraction(double time) {
    return (time - from) / length;
  }

  void state(double theta, double[] out) {
    for (int i = 0; i < start.length; i++) {
      double bulge = q[0][i] + theta * (q[1][i] + theta * q[2][i]);
      out[i] = start[i] + theta * (end[i] - start[i] + (1 - theta) * bulge);
    }
  }

  void slope(double theta, double[] out) {
    for (int i = 0; i < start.length; i++) {
      double bulge = q[0][i] + theta * (q[1][i] + theta * q[2][i]);
      double turn = q[1][i] + 2 * theta * q[2][i];
      out[i] = (end[i] - start[i] + (1 - 2 * theta) * bulge + theta * (1 - theta) * turn) / length;
    }
  }
}
