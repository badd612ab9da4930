package org.backmix.tube;

import org.backmix.solver.linear.Partials;
import org.backmix.tube.Stencil.Reading;

/**
 * Face values for a dispersed tube, whose profiles are smooth and need no limiter. A value comes
 * from five cells upstream and four downstream, and a gradient from four on each side. Near the
 * inlet both come from the first eight; near the outlet from fewer, and its zero gradient.
 */
final class LinearScheme implements FaceScheme {
  private static final int UPSTREAM = 5;
  private static final int DOWNSTREAM = 4;
  private static final int WIDTH = UPSTREAM + DOWNSTREAM;

  /** One-sided stencils are stable where dispersion outweighs flow across an end cell. */
  private static final double MOST_END_PECLET = 2;

  /** The eighth difference over 256, which is the height of a ripple from cell to cell. */
  private static final double[] RIPPLE = {70 / 256., -56 / 256., 28 / 256., -8 / 256., 1 / 256.};

  /** The allowance for a ripple falls by this factor with each cell away from it. */
  private static final double REACH = 0.6;

  /**
   * It is well below the ripple itself, so that an unstable step cannot raise its own allowance.
   */
  private static final double OF_RIPPLE = 0.1;

  private final int n;
  private final Stencil[] values;
  private final Stencil[] slopes;

  /** The same weights for the inner faces, side by side: WIDTH for the value, then the slope's. */
  private final double[] table;

  private final double[] flushed;
  private final double[] ripple;

  static boolean suits(Grid grid, double peclet) {
    int n = grid.cells();
    return n > WIDTH && peclet * Math.max(grid.width(0), grid.width(n - 1)) <= MOST_END_PECLET;
  }

  LinearScheme(Grid grid) {
    n = grid.cells();
    values = new Stencil[n + 1];
    slopes = new Stencil[n + 1];
    table = new double[2 * WIDTH * (n + 1)];
    for (int face = 0; face <= n; face++) {
      values[face] = stencil(grid, UPSTREAM, new Reading(face, 1, 0));
      slopes[face] = stencil(grid, DOWNSTREAM, new Reading(face, 0, 1));
      if (face >= UPSTREAM && face <= n - DOWNSTREAM) {
        System.arraycopy(values[face].weights(), 0, table, 2 * WIDTH * face, WIDTH);
        System.arraycopy(slopes[face].weights(), 0, table, (2 * face + 1) * WIDTH + 1, WIDTH - 1);
      }
    }
    flushed = new double[n];
    ripple = new double[n];
  }

  private Stencil stencil(Grid grid, int upstream, Reading wanted) {
    int first = wanted.face() - upstream;
    int end = wanted.face() + DOWNSTREAM;
    if (first < 0) {
      return Stencil.of(grid, 0, Math.max(end, WIDTH - 1), wanted);
    }
    if (end > n) {
      return Stencil.of(grid, Math.min(first, n - UPSTREAM), n, wanted, new Reading(n, 0, 1));
    }
    return Stencil.of(grid, first, end, wanted);
  }

  @Override
  public void faces(
      int field,
      double entering,
      double[] means,
      double level,
      double[] faces,
      double[] gradients) {
    double flush = FLUSH * level;
    double[] u = flushed;
    for (int i = 0; i < n; i++) {
      u[i] = (means[i] + flush) - flush;
    }
    for (int face = 0; face < UPSTREAM; face++) {
      atEnd(face, faces, gradients);
    }
    // Departures from one cell keep a flat profile exactly flat.
    double[] w = table;
    for (int face = UPSTREAM; face <= n - DOWNSTREAM; face++) {
      int at = 2 * WIDTH * face;
      int first = face - UPSTREAM;
      double here = u[face - 1];
      double value = 0;
      double slope = 0;
      for (int k = 0; k < WIDTH; k++) {
        double departure = u[first + k] - here;
        value += w[at + k] * departure;
        slope += w[at + WIDTH + k] * departure;
      }
      faces[face] = here + value;
      gradients[face] = slope;
    }
    for (int face = n - DOWNSTREAM + 1; face <= n; face++) {
      atEnd(face, faces, gradients);
    }
  }

  private void atEnd(int face, double[] faces, double[] gradients) {
    double here = flushed[Math.max(0, face - 1)];
    faces[face] = here + departure(values[face], flushed, 0, here);
    gradients[face] = departure(slopes[face], flushed, 0, here);
  }

  private static double departure(Stencil stencil, double[] u, int offset, double here) {
    double[] weights = stencil.weights();
    double sum = 0;
    for (int k = 0, at = offset + stencil.first(); k < weights.length; k++) {
      sum += weights[k] * (u[at + k] - here);
    }
    return sum;
  }

  @Override
  public double outlet(int field, double[] y, int offset, double level) {
    double here = y[offset + n - 1];
    double flush = FLUSH * level;
    return (here + departure(values[n], y, offset, here) + flush) - flush;
  }

  @Override
  public void partials(
      int field,
      double entering,
      int enteringId,
      double[] means,
      int offset,
      double level,
      Partials partials,
      int[] faceIds,
      int[] gradientIds) {
    for (int face = 0; face <= n; face++) {
      faceIds[face] = combine(values[face], offset, partials);
      if (face > 0 && face < n) {
        gradientIds[face] = combine(slopes[face], offset, partials);
      }
    }
  }

  private static int combine(Stencil stencil, int offset, Partials partials) {
    int sum = partials.temporary();
    double[] weights = stencil.weights();
    for (int k = 0; offset != Partials.NONE && k < weights.length; k++) {
      partials.add(sum, offset + stencil.first() + k, weights[k]);
    }
    return sum;
  }

  @Override
  public void allowForGridError(double[] y, int offset, double tolerance, double[] allowed) {
    int half = RIPPLE.length - 1;
    double reach = 0;
    for (int i = 0; i < n; i++) {
      int at = offset + Math.max(half, Math.min(n - 1 - half, i));
      double sum = RIPPLE[0] * y[at];
      for (int k = 1; k <= half; k++) {
        sum += RIPPLE[k] * (y[at - k] + y[at + k]);
      }
      reach = REACH * reach + Math.abs(sum);
      ripple[i] = reach;
    }
    reach = 0;
    for (int i = n - 1; i >= 0; i--) {
      reach = REACH * reach + (1 - REACH) * ripple[i];
      allowed[offset + i] += OF_RIPPLE * reach;
    }
  }
}
