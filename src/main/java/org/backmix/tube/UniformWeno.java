package org.backmix.tube;

/**
 * {@link Weno#faces} for a whole uniform grid, in the form that the JIT vectorises: short loops in
 * which every array has the same index. One thread may use it.
 */
final class UniformWeno {
  private final int n;
  private final double[] here;

  // The four differences about each cell, as shifted copies of the first.
  private final double[] d0;
  private final double[] d1;
  private final double[] d2;
  private final double[] d3;

  // Each parabola's roughness, and then its weight.
  private final double[] first;
  private final double[] second;
  private final double[] third;

  UniformWeno(int cells) {
    n = cells;
    here = new double[n];
    d0 = new double[n + 3];
    d1 = new double[n];
    d2 = new double[n];
    d3 = new double[n];
    first = new double[n];
    second = new double[n];
    third = new double[n];
  }

  /** Writes the face after cell i to {@code out[i]}. */
  void faces(double[] u, double ripple, double[] standing, double scale, double[] out) {
    System.arraycopy(u, 2, here, 0, n);
    System.arraycopy(u, 1, d0, 0, n + 3);
    subtract(u, d0, n + 3);
    System.arraycopy(d0, 1, d1, 0, n);
    System.arraycopy(d0, 2, d2, 0, n);
    System.arraycopy(d0, 3, d3, 0, n);
    floor(here, standing, 1 / (scale * scale), ripple, out, n);
    roughness(d0, d1, -1, 3, out, first, n);
    roughness(d1, d2, 1, 1, out, second, n);
    roughness(d2, d3, 3, -1, out, third, n);
    weigh(first, second, third, n);
    blend(d0, d1, d2, d3, first, third, out, n);
    finish(here, d1, d2, second, scale, out, n);
  }

  private static void subtract(double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] -= x[i];
    }
  }

  private static void floor(
      double[] c, double[] standing, double perSquare, double ripple, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = ripple + perSquare * standing[i] + Weno.RELATIVE_RIPPLE * c[i] * c[i];
    }
  }

  /** Of the parabola with these two differences, whose slope weighs them as given. */
  private static void roughness(
      double[] before,
      double[] after,
      double early,
      double late,
      double[] floor,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      double bend = after[i] - before[i];
      double slope = early * before[i] + late * after[i];
      out[i] = bend * bend * Weno.CURVATURE + (slope * slope + floor[i]);
    }
  }

  /** Leaves the outer parabolas' weights, and in the middle the sum of all three. */
  private static void weigh(double[] r0, double[] r1, double[] r2, int n) {
    for (int i = 0; i < n; i++) {
      double gap = Weno.WARINESS * (r0[i] - r2[i]);
      double contrast = gap * gap;
      double b0 = r0[i] * r0[i];
      double b1 = r1[i] * r1[i];
      double b2 = r2[i] * r2[i];
      double a0 = (b0 + contrast) * (b1 * b2);
      double a2 = 3 * (b2 + contrast) * (b0 * b1);
      r0[i] = a0;
      r1[i] = a0 + a2 + 6 * (b1 + contrast) * (b0 * b2);
      r2[i] = a2;
    }
  }

  /** Six times the weighted departures of the outer parabolas from the central one. */
  private static void blend(
      double[] d0,
      double[] d1,
      double[] d2,
      double[] d3,
      double[] a0,
      double[] a2,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      double bend = d2[i] - d1[i];
      out[i] = 2 * a0[i] * (d1[i] - d0[i] - bend) + a2[i] * (bend - (d3[i] - d2[i]));
    }
  }

  private static void finish(
      double[] c, double[] d1, double[] d2, double[] sum, double scale, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = scale * (c[i] + (d1[i] + 2 * d2[i] + out[i] / sum[i]) * (1.0 / 6));
    }
  }
}
