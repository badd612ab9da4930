package org.backmix.solver;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;

/**
 * Carries slopes along a solution that is already known: s′ = J(t) s. A parameter is a state whose
 * rate is zero, and a running total takes its slope as a quadrature does.
 *
 * <p>Steps are those of the L-stable SDIRK method of order 4 (Hairer and Wanner, Solving ODEs II,
 * table IV.6.5). The equations are linear, so each stage is one solution, with no iteration.
 */
public final class Variational {
  private static final double GAMMA = 0.25;
  private static final double[] NODES = {0.25, 0.75, 11.0 / 20, 0.5, 1};
  private static final double[][] WEIGHTS = {
    {},
    {0.5},
    {17.0 / 50, -1.0 / 25},
    {371.0 / 1360, -137.0 / 2720, 15.0 / 544},
    {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12}
  };

  /** The last stage's weights, less those of the embedded method of order 3. */
  private static final double[] ERROR = {-3.0 / 16, -27.0 / 32, 25.0 / 32, 0, 0.25};

  /** Where J jumps, a step of this share of the stretch is taken whatever its error. */
  private static final double SHORTEST = 1e-9;

  /** That step grows by this factor at each attempt, so that noise cannot hold a stretch up. */
  private static final double IMPATIENCE = 1.15;

  private final Linearisation jacobian;
  private final int size;
  private final double[] x;
  private double[][][] rises = new double[0][][];
  private double[][] next = {};
  private double proposed = Double.POSITIVE_INFINITY;

  private long attempts;

  public Variational(Linearisation jacobian) {
    this.jacobian = jacobian;
    size = jacobian.system().getDimension();
    x = new double[jacobian.unknowns()];
  }

  /** The steps tried so far. */
  public long attempts() {
    return attempts;
  }

  /** Forgets the length of the last step. */
  public void restart() {
    proposed = Double.POSITIVE_INFINITY;
  }

  /**
   * Advances each column of slopes in place, over a stretch on which the solution is smooth.
   *
   * @param scales the sizes of the first states, whose errors are held beside each column's largest
   */
  public void advance(
      double[][] columns,
      double from,
      double to,
      DoubleFunction<double[]> state,
      double[] scales,
      double tolerance) {
    if (next.length != columns.length) {
      rises = new double[columns.length][NODES.length][size];
      next = new double[columns.length][size];
    }
    double shortest = SHORTEST * (to - from);
    for (double left = to - from; left > 0; shortest *= IMPATIENCE) {
      double h = 1.1 * proposed >= left ? left : proposed;
      double ratio = attempt(columns, to - left, h, state, scales) / tolerance;
      double wanted = h * (ratio > 1e-3 ? Math.max(0.1, 0.9 / Math.sqrt(Math.sqrt(ratio))) : 5);
      if (ratio > 1 && h > shortest) {
        proposed = wanted;
        continue;
      }
      proposed = h == left && ratio <= 1 ? Math.max(proposed, wanted) : Math.max(wanted, shortest);
      left -= h;
      for (int c = 0; c < columns.length; c++) {
        System.arraycopy(next[c], 0, columns[c], 0, size);
      }
    }
  }

  /** Returns the relative error of a step. */
  private double attempt(
      double[][] columns, double time, double h, DoubleFunction<double[]> state, double[] scales) {
    attempts++;
    double shift = 1 / (GAMMA * h);
    for (int stage = 0; stage < NODES.length; stage++) {
      jacobian.evaluate(state.apply(time + NODES[stage] * h));
      jacobian.factor(shift);
      for (int c = 0; c < columns.length; c++) {
        double[] base = rises[c][stage];
        System.arraycopy(columns[c], 0, base, 0, size);
        for (int earlier = 0; earlier < stage; earlier++) {
          Vectors.add(WEIGHTS[stage][earlier], rises[c][earlier], base, size);
        }
        solve(base, shift);
        for (int i = 0; i < size; i++) {
          next[c][i] = x[i];
          base[i] = (x[i] - base[i]) / GAMMA;
        }
      }
    }
    double worst = 0;
    for (int c = 0; c < columns.length; c++) {
      double[] error = rises[c][3];
      Arrays.fill(error, 0);
      for (int stage = 0; stage < NODES.length; stage++) {
        Vectors.add(ERROR[stage], rises[c][stage], error, size);
      }
      // The fast modes damp their part of the error at once.
      solve(error, shift);
      double largest =
          Math.max(
              Vectors.largest(next[c], scales, scales.length),
              Vectors.largest(columns[c], scales, scales.length));
      worst =
          largest > 0
              ? Math.max(worst, Vectors.largest(x, scales, scales.length) / largest)
              : worst;
    }
    return worst;
  }

  private void solve(double[] base, double shift) {
    for (int i = 0; i < size; i++) {
      x[i] = shift * base[i];
    }
    jacobian.solve(x);
  }
}
