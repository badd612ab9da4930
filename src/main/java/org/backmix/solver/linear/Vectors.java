package org.backmix.solver.linear;

/** Loops over the first n entries of arrays, simple enough for the JIT to vectorise. */
public final class Vectors {
  /** So few entries are done sooner than a vectorised loop is set up. */
  private static final int FEW = 8;

  private Vectors() {}

  /** y += a x. */
  public static void add(double a, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a * x[i];
    }
  }

  /** out = base + scale Σ weights[j] terms[j], up to four terms to a pass. */
  public static void combine(
      double[] base, double scale, double[] weights, double[][] terms, double[] out, int n) {
    if (n <= FEW) {
      combineFew(base, scale, weights, terms, out, n);
      return;
    }
    double[] from = base;
    int last = weights.length - 1;
    int first = 0;
    while (first < last && weights[first] == 0) {
      first++;
    }
    for (int j = first; j <= last; j += 4) {
      double a = scale * weights[j];
      double b = j < last ? scale * weights[j + 1] : 0;
      if (j + 1 >= last) {
        addTwo(from, a, terms[j], b, terms[last], out, n);
      } else {
        double c = scale * weights[j + 2];
        double d = j + 2 < last ? scale * weights[j + 3] : 0;
        double[] fourth = terms[Math.min(j + 3, last)];
        addFour(from, a, terms[j], b, terms[j + 1], c, terms[j + 2], d, fourth, out, n);
      }
      from = out;
    }
  }

  private static void combineFew(
      double[] base, double scale, double[] weights, double[][] terms, double[] out, int n) {
    for (int i = 0; i < n; i += 4) {
      int second = Math.min(i + 1, n - 1);
      int third = Math.min(i + 2, n - 1);
      int fourth = Math.min(i + 3, n - 1);
      double a = base[i];
      double b = base[second];
      double c = base[third];
      double d = base[fourth];
      for (int j = 0; j < weights.length; j++) {
        double weight = scale * weights[j];
        double[] term = terms[j];
        a += weight * term[i];
        b += weight * term[second];
        c += weight * term[third];
        d += weight * term[fourth];
      }
      out[i] = a;
      out[second] = b;
      out[third] = c;
      out[fourth] = d;
    }
  }

  private static void addTwo(
      double[] base, double a, double[] x, double b, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = base[i] + (a * x[i] + b * y[i]);
    }
  }

  private static void addFour(
      double[] base,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = base[i] + ((a * w[i] + b * x[i]) + (c * y[i] + d * z[i]));
    }
  }

  /** In four partial sums, so that the additions need not wait for each other. */
  public static double dot(double[] x, double[] y, int n) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < n; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** The largest |x / allowed|, or NaN if any is not a number. */
  public static double largest(double[] x, double[] allowed, int n) {
    int at = worst(x, allowed, n);
    return n == 0 || x[at] == 0 ? 0 : Math.abs(x[at]) / allowed[at];
  }

  /** The index of the largest |x / allowed|; a value that is not a number counts as the largest. */
  public static int worst(double[] x, double[] allowed, int n) {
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
