package org.backmix.tube;

/**
 * {@link Weno#faces} for a whole uniform grid, in the form that the JIT vectorises: short loops in
 * which every array has the same index. One thread may use it.
 */
final class UniformWeno {
  private final int n;

  // The stencil about each cell, as shifted copies; the padded field itself is the first.
  private final double[] upstream;
  private final double[] here;
  private final double[] downstream;
  private final double[] farther;

  // Each parabola's roughness, and then its weight.
  private final double[] first;
  private final double[] second;
  private final double[] third;

  UniformWeno(int cells) {
    n = cells;
    upstream = new double[n];
    here = new double[n];
    downstream = new double[n];
    farther = new double[n];
    first = new double[n];
    second = new double[n];
    third = new double[n];
  }

  /** Writes the face after cell i to {@code out[i]}. */
  void faces(double[] u, double ripple, double[] standing, double scale, double[] out) {
    System.arraycopy(u, 1, upstream, 0, n);
    System.arraycopy(u, 2, here, 0, n);
    System.arraycopy(u, 3, downstream, 0, n);
    System.arraycopy(u, 4, farther, 0, n);
    floor(here, standing, 1 / (scale * scale), ripple, out, n);
    roughness(u, upstream, here, -1, 3, out, first, n);
    roughness(upstream, here, downstream, 1, 1, out, second, n);
    roughness(here, downstream, farther, 3, -1, out, third, n);
    weigh(first, second, third, n);
    blend(u, upstream, here, downstream, farther, first, third, out, n);
    finish(upstream, here, downstream, second, scale, out, n);
  }

  private static void floor(
      double[] c, double[] standing, double perSquare, double ripple, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = ripple + perSquare * standing[i] + Weno.RELATIVE_RIPPLE * c[i] * c[i];
    }
  }

  /** Of the parabola through three cells, whose slope weighs the two differences as given. */
  private static void roughness(
      double[] a,
      double[] b,
      double[] c,
      double early,
      double late,
      double[] floor,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      double before = b[i] - a[i];
      double after = c[i] - b[i];
      double bend = after - before;
      double slope = early * before + late * after;
      out[i] = Weno.CURVATURE * bend * bend + slope * slope + floor[i];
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
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double[] e,
      double[] a0,
      double[] a2,
      double[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      double d1 = c[i] - b[i];
      double d2 = d[i] - c[i];
      double bend = d2 - d1;
      out[i] = 2 * a0[i] * (d1 - (b[i] - a[i]) - bend) + a2[i] * (bend - (e[i] - d[i] - d2));
    }
  }

  private static void finish(
      double[] b, double[] c, double[] d, double[] sum, double scale, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double central = (c[i] - b[i]) + 2 * (d[i] - c[i]);
      out[i] = scale * (c[i] + (central + out[i] / sum[i]) * (1.0 / 6));
    }
  }
}
