package org.backmix.tube;

/**
 * The fifth-order WENO-Z value at the downstream face of each cell (Borges, Carmona, Costa and Don,
 * 2008, with the power 2). Three parabolas are blended: to fifth order where the data are smooth,
 * and away from any parabola that crosses a front.
 *
 * <p>Cell i is {@code u[i + 2]}, between two ghost cells at each end. Values are about 1 at most.
 */
final class Weno {
  /** Ripples smaller than about 3e-6 of the local value are not treated as fronts. */
  static final double RELATIVE_RIPPLE = 1e-11;

  /** Weighs the contrast more than the paper does; a front then leaves no undershoot. */
  static final double WARINESS = 3;

  static final double CURVATURE = 13.0 / 3;

  /** For each cell: the parabolas' six weights on differences, then their three ideal weights. */
  private final double[] table;

  private final int stride;

  Weno(Grid grid) {
    stride = grid.isUniform() ? 0 : 9;
    table = new double[grid.isUniform() ? 9 : 9 * grid.cells()];
    for (int at = 0; at < table.length; at += 9) {
      int cell = at / 9;
      Stencil.Reading face = new Stencil.Reading(cell + 1, 1, 0);
      double[] whole = Stencil.of(grid, cell - 2, cell + 3, face).weights();
      double[] upstream = Stencil.of(grid, cell - 2, cell + 1, face).weights();
      double[] central = Stencil.of(grid, cell - 1, cell + 2, face).weights();
      double[] downstream = Stencil.of(grid, cell, cell + 3, face).weights();
      table[at] = -upstream[0];
      table[at + 1] = -upstream[0] - upstream[1];
      table[at + 2] = -central[0];
      table[at + 3] = central[2];
      table[at + 4] = downstream[1] + downstream[2];
      table[at + 5] = downstream[2];
      table[at + 6] = whole[0] / upstream[0];
      table[at + 8] = whole[4] / downstream[2];
      table[at + 7] = 1 - table[at + 6] - table[at + 8];
    }
  }

  /** How much rougher one side of cell i is than the other: the τ of WENO-Z. */
  static double contrast(double[] u, int i) {
    double d0 = u[i + 1] - u[i];
    double d1 = u[i + 2] - u[i + 1];
    double d2 = u[i + 3] - u[i + 2];
    double d3 = u[i + 4] - u[i + 3];
    return Math.abs(
        CURVATURE * (square(d1 - d0) - square(d3 - d2))
            + square(3 * d1 - d0)
            - square(3 * d2 - d3));
  }

  /**
   * Writes {@code scale} times the face after each cell i in a range, to {@code faces[i + 1]}.
   *
   * @param ripple the roughness that is passed over everywhere
   * @param standing what is passed over in each cell besides, before scaling
   */
  void faces(
      double[] u,
      int from,
      int to,
      double ripple,
      double[] standing,
      double scale,
      double[] faces) {
    double perSquare = 1 / (scale * scale);
    double[] w = table;
    double d1 = u[from + 1] - u[from];
    double d2 = u[from + 2] - u[from + 1];
    double d3 = u[from + 3] - u[from + 2];
    double bend1 = CURVATURE * square(d2 - d1);
    double bend2 = CURVATURE * square(d3 - d2);
    for (int i = from, at = from * stride; i < to; i++, at += stride) {
      double d0 = d1;
      d1 = d2;
      d2 = d3;
      d3 = u[i + 4] - u[i + 3];
      double bend0 = bend1;
      bend1 = bend2;
      bend2 = CURVATURE * square(d3 - d2);
      double here = u[i + 2];
      double floor = ripple + perSquare * standing[i] + RELATIVE_RIPPLE * here * here;
      double rough0 = bend0 + square(3 * d1 - d0);
      double rough2 = bend2 + square(3 * d2 - d3);
      double contrast = square(WARINESS * (rough0 - rough2));
      double b0 = square(rough0 + floor);
      double b1 = square(bend1 + square(d1 + d2) + floor);
      double b2 = square(rough2 + floor);
      // Each weight is ideal × (1 + contrast / b), over a common denominator to save divisions.
      double a0 = w[at + 6] * (b0 + contrast) * (b1 * b2);
      double a1 = w[at + 7] * (b1 + contrast) * (b0 * b2);
      double a2 = w[at + 8] * (b2 + contrast) * (b0 * b1);
      double sum =
          a0 * (w[at] * d0 + w[at + 1] * d1)
              + a1 * (w[at + 2] * d1 + w[at + 3] * d2)
              + a2 * (w[at + 4] * d2 + w[at + 5] * d3);
      faces[i + 1] = scale * (here + sum / (a0 + a1 + a2));
    }
  }

  /** Writes the derivatives of the face after cell i by {@code u[i]} to {@code u[i + 4]}. */
  void gradient(double[] u, int i, double ripple, double[] out) {
    double[] w = table;
    int at = i * stride;
    double d0 = u[i + 1] - u[i];
    double d1 = u[i + 2] - u[i + 1];
    double d2 = u[i + 3] - u[i + 2];
    double d3 = u[i + 4] - u[i + 3];
    double floor = ripple + RELATIVE_RIPPLE * square(u[i + 2]);
    double rough0 = CURVATURE * square(d1 - d0) + square(3 * d1 - d0);
    double rough2 = CURVATURE * square(d3 - d2) + square(3 * d2 - d3);
    double inverse0 = 1 / (rough0 + floor);
    double inverse1 = 1 / (CURVATURE * square(d2 - d1) + square(d1 + d2) + floor);
    double inverse2 = 1 / (rough2 + floor);
    double gap = WARINESS * (rough0 - rough2);
    double ratio0 = gap * inverse0;
    double ratio1 = gap * inverse1;
    double ratio2 = gap * inverse2;
    double a0 = w[at + 6] * (1 + square(ratio0));
    double a1 = w[at + 7] * (1 + square(ratio1));
    double a2 = w[at + 8] * (1 + square(ratio2));
    double share = 1 / (a0 + a1 + a2);
    double q0 = w[at] * d0 + w[at + 1] * d1;
    double q1 = w[at + 2] * d1 + w[at + 3] * d2;
    double q2 = w[at + 4] * d2 + w[at + 5] * d3;
    double blend = share * (a0 * q0 + a1 * q1 + a2 * q2);

    // Backwards through the weights, to the three indicators and then to the differences.
    double e0 = 2 * share * (q0 - blend) * w[at + 6] * ratio0 * inverse0;
    double e1 = 2 * share * (q1 - blend) * w[at + 7] * ratio1 * inverse1;
    double e2 = 2 * share * (q2 - blend) * w[at + 8] * ratio2 * inverse2;
    double byGap = WARINESS * (e0 + e1 + e2);
    double byFloor = -(e0 * ratio0 + e1 * ratio1 + e2 * ratio2);
    double by0 = 2 * (byGap - e0 * ratio0);
    double by1 = -2 * e1 * ratio1;
    double by2 = -2 * (byGap + e2 * ratio2);
    double bend0 = by0 * CURVATURE * (d1 - d0);
    double bend1 = by1 * CURVATURE * (d2 - d1);
    double bend2 = by2 * CURVATURE * (d3 - d2);
    double slope0 = by0 * (3 * d1 - d0);
    double slope1 = by1 * (d1 + d2);
    double slope2 = by2 * (3 * d2 - d3);
    double g0 = share * a0 * w[at] - bend0 - slope0;
    double g1 = share * (a0 * w[at + 1] + a1 * w[at + 2]) + bend0 + 3 * slope0 - bend1 + slope1;
    double g2 = share * (a1 * w[at + 3] + a2 * w[at + 4]) + bend1 + slope1 - bend2 + 3 * slope2;
    double g3 = share * a2 * w[at + 5] + bend2 - slope2;
    out[0] = -g0;
    out[1] = g0 - g1;
    out[2] = 1 + g1 - g2 + byFloor * 2 * RELATIVE_RIPPLE * u[i + 2];
    out[3] = g2 - g3;
    out[4] = g3;
  }

  private static double square(double x) {
    return x * x;
  }
}
