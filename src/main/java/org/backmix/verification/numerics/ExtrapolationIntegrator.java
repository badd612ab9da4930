package org.backmix.verification.numerics;

import java.util.Arrays;

/**
 * A stiff integrator: each step is taken as 1, 2, 3, ... linearly implicit Euler steps, and the
 * results are extrapolated to a step of zero (Deuflhard's method).
 */
public final class ExtrapolationIntegrator {
  /** Of the whole span; the steps then grow tenfold while they can. */
  public static final double FIRST_STEP = 1e-4;

  private static final int COLUMNS = 7;

  /** A kink at random in the last part of a step costs about this share of slope times length. */
  private static final double KINK_SHARE = 0.1;

  /** A rise of this many floors in one step is far more than any species reaches. */
  private static final double LEAP = 1e9;

  private final ReferenceOde ode;
  private final ReferenceJacobian jacobian;
  private final double[][] table;
  private final double[][] slopes;
  private final double[] floors;
  private final boolean[] signed;
  private final double[] start;
  private final double[] point;
  private final double[] change;
  private double suggestion;

  public ExtrapolationIntegrator(ReferenceOde ode, int size, CheckBudget budget) {
    this.ode = ode;
    jacobian = new ReferenceJacobian(size, budget);
    table = new double[COLUMNS][size];
    slopes = new double[COLUMNS][size];
    floors = new double[size];
    signed = new boolean[size];
    start = new double[size];
    point = new double[size];
    change = new double[size];
  }

  /** The state after this time, with each step's relative error within {@code accuracy}. */
  public double[] advance(double[] initial, double duration, double accuracy) {
    double[] y = initial.clone();
    scaleTo(y);
    suggest(FIRST_STEP * duration);
    for (double left = duration; left > 0; ) {
      left -= step(y, left, accuracy);
    }
    return y;
  }

  /** Chooses the size below which each component needs only absolute accuracy. */
  public void scaleTo(double[] initial) {
    for (int i = 0; i < floors.length; i++) {
      // A seed, however small, decides when an autocatalytic mixture ignites.
      double floor = ode.floor(i);
      signed[i] = ode.signed(i);
      floors[i] = !signed[i] && initial[i] > 1e-30 * floor ? Math.min(floor, initial[i]) : floor;
    }
  }

  /** The length to try for the next step. */
  public void suggest(double length) {
    suggestion = length;
  }

  public double suggestion() {
    return suggestion;
  }

  /** Moves the state on by one step, and returns the length of that. */
  public double step(double[] y, double longest, double accuracy) {
    ode.derivative(y, start);
    jacobian.update(ode, y);
    suggestion = Math.min(suggestion, onset(y, Math.min(suggestion, longest)));
    double h = Math.min(suggestion, longest);
    for (boolean cutShort = h < suggestion; ; cutShort = false) {
      int column = 0;
      double error = Double.POSITIVE_INFINITY;
      fillRow(y, h, 0);
      while (column < COLUMNS - 1 && (column < 2 || error > 1)) {
        fillRow(y, h, ++column);
        error = error(y) / accuracy;
      }
      if (error <= 1) {
        double late = lateError(y, h, column + 1) / accuracy;
        error = late <= 1 ? error : late;
      }
      double factor = 0.8 * Math.pow(error, -1.0 / (column + 1));
      if (error <= 1) {
        System.arraycopy(point, 0, y, 0, y.length);
        double next = h * Math.min(10, column < COLUMNS - 1 ? Math.max(1.5, factor) : factor);
        suggestion = cutShort ? Math.max(suggestion, next) : next;
        return h;
      }
      h *= factor > 0.1 ? Math.min(0.5, factor) : 0.1;
      if (h < 1e-60 * longest) {
        throw new CannotCheck("its rates are not finite along the way");
      }
    }
  }

  /**
   * A rate that divides by an absent product starts enormous, and slows at once. Every column would
   * leap to completion alike, so the steps must begin within that onset. This is its length, or
   * infinity if a step of h would not leap.
   */
  private double onset(double[] y, double h) {
    double allowed = Double.POSITIVE_INFINITY;
    for (int i = 0; i < y.length; i++) {
      if (!signed[i] && y[i] <= floors[i] && h * start[i] > LEAP * ode.floor(i)) {
        allowed = Math.min(allowed, ode.floor(i) / start[i]);
      }
    }
    return allowed;
  }

  /** Neville's scheme on the changes in y; the best estimate ends in row 0, the next in row 1. */
  private void fillRow(double[] y, double h, int row) {
    int steps = row + 1;
    double[] total = table[row];
    Arrays.fill(total, 0);
    jacobian.factor(h / steps);
    System.arraycopy(start, 0, change, 0, y.length);
    for (int step = 0; step < steps; step++) {
      if (step > 0) {
        ode.derivative(point, change);
      }
      jacobian.solve(change);
      for (int i = 0; i < y.length; i++) {
        total[i] += h / steps * change[i];
        point[i] = y[i] + total[i];
      }
    }
    System.arraycopy(change, 0, slopes[row], 0, y.length);
    for (int k = row - 1; k >= 0; k--) {
      double weight = (k + 1.0) / (row - k);
      for (int i = 0; i < y.length; i++) {
        table[k][i] = table[k + 1][i] + weight * (table[k + 1][i] - table[k][i]);
        slopes[k][i] = slopes[k + 1][i] + weight * (slopes[k + 1][i] - slopes[k][i]);
      }
    }
  }

  /**
   * What the columns cannot see, since none looks at the step's end: a kink in its last part, or a
   * used-up reactant that came back but was held down by the steep Jacobian of the start. It leaves
   * the new state in {@code point}.
   */
  private double lateError(double[] y, double h, int parts) {
    for (int i = 0; i < y.length; i++) {
      point[i] = signed[i] ? y[i] + table[0][i] : Math.max(0, y[i] + table[0][i]);
    }
    ode.derivative(point, change);
    for (int i = 0; i < y.length; i++) {
      if (point[i] > y[i]
          && h * change[i] > 100 * point[i]
          && ode.usedUp(y, i)
          && !ode.usedUp(point, i)) {
        return Double.POSITIVE_INFINITY;
      }
      change[i] -= slopes[0][i];
    }
    jacobian.solve(change);
    double worst = 0;
    for (int i = 0; i < y.length; i++) {
      worst =
          Math.max(
              worst,
              Math.abs(change[i]) / (floors[i] + Math.max(Math.abs(y[i]), Math.abs(point[i]))));
    }
    return KINK_SHARE * worst * h / parts;
  }

  /** An undershoot counts as an error too, or a step could jump over a reactant's end. */
  private double error(double[] y) {
    double worst = 0;
    for (int i = 0; i < y.length; i++) {
      double next = y[i] + table[0][i];
      double error = Math.max(Math.abs(table[0][i] - table[1][i]), signed[i] ? 0 : -next);
      worst =
          Math.max(
              worst,
              error / (floors[i] + Math.max(Math.abs(y[i]), signed[i] ? Math.abs(next) : next)));
    }
    return worst;
  }
}
