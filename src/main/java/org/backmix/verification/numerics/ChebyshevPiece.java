package org.backmix.verification.numerics;

/** A polynomial with several components, as Chebyshev series on an interval. */
public final class ChebyshevPiece {
  private final double middle;
  private final double radius;
  private final double[][] series;

  /**
   * The polynomial through these values at the {@link #node}s, whose count is one over the degree.
   */
  ChebyshevPiece(double from, double to, double[][] values) {
    middle = (from + to) / 2;
    radius = (to - from) / 2;
    int degree = values.length - 1;
    series = new double[values[0].length][degree + 1];
    for (int k = 0; k <= degree; k++) {
      for (int i = 1; i <= degree; i++) {
        double weight = Math.cos(Math.PI * k * (degree - i) / degree) * 2 / degree;
        weight *= (i == degree ? 0.5 : 1) * (k == 0 || k == degree ? 0.5 : 1);
        // Differences from the first value keep a constant exact.
        for (int c = 0; c < series.length; c++) {
          series[c][k] += weight * (values[i][c] - values[0][c]);
        }
      }
    }
    for (int c = 0; c < series.length; c++) {
      series[c][0] += values[0][c];
    }
  }

  /** The extrema of the Chebyshev polynomial, in rising order. */
  static double node(double from, double to, int i, int degree) {
    return from + (to - from) * (1 - Math.cos(Math.PI * i / degree)) / 2;
  }

  /** Σ a_k T_k(x), by Clenshaw's recurrence. */
  public static double sum(double[] a, double x) {
    double next = 0;
    double after = 0;
    for (int k = a.length - 1; k > 0; k--) {
      double here = a[k] + 2 * x * next - after;
      after = next;
      next = here;
    }
    return a[0] + x * next - after;
  }

  double[] value(double t) {
    double[] value = new double[series.length];
    for (int c = 0; c < value.length; c++) {
      value[c] = sum(series[c], (t - middle) / radius);
    }
    return value;
  }

  /** The size of the last two terms of a component, which stands for its error. */
  double tail(int component) {
    double[] a = series[component];
    return Math.abs(a[a.length - 1]) + Math.abs(a[a.length - 2]);
  }

  double integral(int component, double from, double to) {
    double[] a = series[component];
    double[] primitive = new double[a.length + 1];
    for (int k = 1; k < primitive.length; k++) {
      primitive[k] = ((k == 1 ? 2 : 1) * a[k - 1] - (k + 1 < a.length ? a[k + 1] : 0)) / (2 * k);
    }
    return radius
        * (sum(primitive, (to - middle) / radius) - sum(primitive, (from - middle) / radius));
  }
}
