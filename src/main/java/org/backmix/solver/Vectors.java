package org.backmix.solver;

/** Loops over the first n entries of arrays, simple enough for the JIT to vectorise. */
final class Vectors {
  private Vectors() {}

  /** y += a x. */
  static void add(double a, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a * x[i];
    }
  }

  /** out = base + scale Σ weights[j] terms[j], two terms to a pass. */
  static void combine(
      double[] base, double scale, double[] weights, double[][] terms, double[] out, int n) {
    double[] from = base;
    for (int j = 0; j < weights.length; j += 2) {
      int second = Math.min(j + 1, weights.length - 1);
      addTwo(
          from,
          scale * weights[j],
          terms[j],
          second > j ? scale * weights[second] : 0,
          terms[second],
          out,
          n);
      from = out;
    }
  }

  private static void addTwo(
      double[] base, double a, double[] x, double b, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = base[i] + (a * x[i] + b * y[i]);
    }
  }

  static double dot(double[] x, double[] y, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** The index of the largest |x / allowed|; a value that is not a number counts as the largest. */
  static int worst(double[] x, double[] allowed, int n) {
    int worst = 0;
    double most = 0;
    for (int i = 0; i < n; i++) {
      if (!(Math.abs(x[i]) <= most * allowed[i])) {
        most = Math.abs(x[i]) / allowed[i];
        worst = i;
        if (Double.isNaN(most)) {
          break;
        }
      }
    }
    return worst;
  }
}
