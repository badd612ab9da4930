package org.backmix.tube;

import java.util.Arrays;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Face values that make no ripples at a jump, for plug flow on a fixed grid, and for a dispersed
 * tube whose grid is too coarse to see the dispersion.
 */
final class WenoScheme implements FaceScheme {
  /** The allowance for a front falls by this factor with each cell away from it. */
  private static final double FRONT_REACH = 0.5;

  /** The first cells get less of it: a long step there, as a front enters, would overshoot. */
  private static final double INLET_SHARE = 0.003;

  /** The most of a front's fourth difference that one time step may err by. */
  private static final double MOST_ALLOWANCE = 0.04;

  /** Ripples smaller than about 1e-8 of a field's level are not treated as fronts. */
  private static final double RIPPLE = 1e-16;

  /** So large that nothing is treated as a front. */
  private static final double NO_FRONTS = 1e30;

  /** A cell that is slightly negative lets this share of that out, so that it clears in the end. */
  private static final double LEAK = 0.03;

  private static final int FEWEST_VECTORISED = 40;

  private final Grid grid;
  private final int n;
  private final StandingRoughness[] standing;
  private final Weno weno;
  private final @Nullable UniformWeno uniform;
  private final TubeEnd inlet;
  private final TubeEnd outlet;

  /** The weights of four cells in the gradient at each inner face; empty for plug flow. */
  private final double[][] differences;

  private final double[] padded;
  private final double[] work;
  private final double[] lastFace;
  private final int[] paddedIds;
  private final double[] data = new double[TubeEnd.DATA];
  private final int[] dataIds = new int[TubeEnd.DATA];
  private final double[] results = new double[TubeEnd.RESULTS];
  private final double[][] slopes = new double[TubeEnd.RESULTS][TubeEnd.DATA];
  private double ripple = RIPPLE;

  WenoScheme(Grid grid, double peclet, int fields) {
    this.grid = grid;
    n = grid.cells();
    standing = new StandingRoughness[fields];
    for (int field = 0; field < fields; field++) {
      standing[field] = new StandingRoughness(n);
    }
    weno = grid.weno();
    uniform = grid.isUniform() && n >= FEWEST_VECTORISED ? new UniformWeno(n) : null;
    inlet = TubeEnd.inlet(grid, peclet);
    outlet = TubeEnd.outlet(grid, Double.isFinite(peclet));
    padded = new double[n + 4];
    paddedIds = new int[n + 4];
    work = new double[n];
    lastFace = new double[n + 1];
    differences = new double[Double.isFinite(peclet) ? n : 0][];
    for (int face = 1; face < differences.length; face++) {
      differences[face] =
          Stencil.of(grid, face - 2, face + 2, new Stencil.Reading(face, 0, 1)).weights();
    }
  }

  boolean follow(int field, double share, double entering, double[] means, double level) {
    if (!standing[field].flush(grid, share)) {
      return false;
    }
    pad(field, entering, means, level);
    return standing[field].look(padded, level, RIPPLE);
  }

  /** The roughness that is passed over in one cell of a field, once scaled. */
  private double ripple(int field, int cell, double level) {
    return ripple + standing[field].threshold[cell] / (level * level);
  }

  void setLinear(boolean linear) {
    ripple = linear ? NO_FRONTS : RIPPLE;
  }

  @Override
  public void faces(
      int field,
      double entering,
      double[] means,
      double level,
      double[] faces,
      double[] gradients) {
    faces[0] = level * pad(field, entering, means, level);
    if (uniform == null) {
      weno.faces(padded, 0, n, ripple, standing[field].threshold, level, faces);
    } else {
      uniform.faces(padded, ripple, standing[field].threshold, level, work);
      System.arraycopy(work, 0, faces, 1, n);
    }
    faces[n] = Math.max(faces[n], leastOutlet(means[n - 1]));
    for (int face = 1; face < differences.length; face++) {
      double[] w = differences[face];
      double here = padded[face + 2];
      gradients[face] =
          level
              * (w[0] * (padded[face] - here)
                  + w[1] * (padded[face + 1] - here)
                  + w[3] * (padded[face + 3] - here));
    }
  }

  @Override
  public double outlet(int field, double[] y, int offset, double level) {
    for (int i = n - TubeEnd.DATA; i < n; i++) {
      padded[i + 2] = (y[offset + i] / level + FLUSH) - FLUSH;
    }
    padOutlet(field, level);
    weno.faces(padded, n - 1, n, ripple, standing[field].threshold, level, lastFace);
    return Math.max(lastFace[n], leastOutlet(y[offset + n - 1]));
  }

  /** The toe of a front, continued past the last cell, must not leave as a negative flow. */
  private double leastOutlet(double mean) {
    return ripple == NO_FRONTS ? Double.NEGATIVE_INFINITY : LEAK * Math.min(0, mean);
  }

  /** Scales the means and adds the ghost cells; returns the scaled value at the inlet. */
  private double pad(int field, double entering, double[] means, double level) {
    double inverse = 1 / level;
    scale(means, inverse, work, n);
    System.arraycopy(work, 0, padded, 2, n);
    padOutlet(field, level);
    data[0] = entering * inverse;
    System.arraycopy(padded, 2, data, 1, TubeEnd.DATA - 1);
    inlet.extend(data, ripple(field, 0, level), results);
    padded[1] = results[1];
    padded[0] = results[2];
    return results[0];
  }

  private static void scale(double[] means, double factor, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (means[i] * factor + FLUSH) - FLUSH;
    }
  }

  private void padOutlet(int field, double level) {
    for (int i = 0; i < TubeEnd.DATA; i++) {
      data[i] = padded[n + 1 - i];
    }
    outlet.extend(data, ripple(field, n - 1, level), results);
    padded[n + 2] = results[1];
    padded[n + 3] = results[2];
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
    pad(field, entering, means, level);
    for (int i = 0; i < n; i++) {
      paddedIds[i + 2] = offset == Partials.NONE ? offset : offset + i;
    }
    inlet.gradient(data, ripple(field, 0, level), slopes);
    dataIds[0] = enteringId;
    System.arraycopy(paddedIds, 2, dataIds, 1, TubeEnd.DATA - 1);
    faceIds[0] = combine(partials, dataIds, 0, slopes[0]);
    paddedIds[1] = combine(partials, dataIds, 0, slopes[1]);
    paddedIds[0] = combine(partials, dataIds, 0, slopes[2]);

    padOutlet(field, level);
    outlet.gradient(data, ripple(field, n - 1, level), slopes);
    for (int i = 0; i < TubeEnd.DATA; i++) {
      dataIds[i] = paddedIds[n + 1 - i];
    }
    paddedIds[n + 2] = combine(partials, dataIds, 0, slopes[1]);
    paddedIds[n + 3] = combine(partials, dataIds, 0, slopes[2]);

    for (int i = 0; i < n; i++) {
      weno.gradient(padded, i, ripple(field, i, level), slopes[0]);
      if (i == n - 1) {
        weno.faces(padded, i, n, ripple, standing[field].threshold, level, lastFace);
        if (lastFace[n] < leastOutlet(means[i])) {
          Arrays.fill(slopes[0], 0);
          slopes[0][2] = means[i] < 0 ? LEAK : 0;
        }
      }
      faceIds[i + 1] = combine(partials, paddedIds, i, slopes[0]);
    }
    for (int face = 1; face < differences.length; face++) {
      gradientIds[face] = combine(partials, paddedIds, face, differences[face]);
    }
  }

  /** The fourth difference measures what the grid cannot follow. */
  @Override
  public void allowForGridError(double[] y, int from, double tolerance, double[] allowed) {
    double share = Math.min(MOST_ALLOWANCE, 10 * Math.sqrt(tolerance));
    int to = from + n;
    double reach = 0;
    for (int i = from + 2; i < to - 2; i++) {
      reach = FRONT_REACH * reach + share * fourthDifference(y, i);
      allowed[i] += reach;
    }
    double atInlet = INLET_SHARE * share * fourthDifference(y, from + 2);
    allowed[from] += atInlet;
    allowed[from + 1] += atInlet;
    allowed[to - 2] += FRONT_REACH * reach;
    allowed[to - 1] += FRONT_REACH * FRONT_REACH * reach;
  }

  private static double fourthDifference(double[] y, int i) {
    return Math.abs(y[i - 2] + y[i + 2] - 4 * (y[i - 1] + y[i + 1]) + 6 * y[i]);
  }

  private static int combine(Partials partials, int[] ids, int from, double[] weights) {
    int sum = partials.temporary();
    for (int i = 0; i < weights.length; i++) {
      partials.add(sum, ids[from + i], weights[i]);
    }
    return sum;
  }
}
