package org.backmix.verification.numerics;

import java.util.Arrays;

/**
 * A stiff integrator: each step is taken as 1, 2, 3, ... linearly implicit Euler steps, and the
 * results are extrapolated to a step of zero (Deuflhard's method).
 */
public final class ExtrapolationIntegrator {
  private static final int COLUMNS = 7;

  private final ReferenceOde ode;
  private final ReferenceJacobian jacobian;
  private final double[][] table;
  private final double[] floors;
  private final double[] start;
  private final double[] point;
  private final double[] change;

  public ExtrapolationIntegrator(ReferenceOde ode, int size, CheckBudget budget) {
    this.ode = ode;
    jacobian = new ReferenceJacobian(size, budget);
    table = new double[COLUMNS][size];
    floors = new double[size];
    start = new double[size];
    point = new double[size];
    change = new double[size];
  }

  /** The state after this time, with each step's relative error within {@code accuracy}. */
  public double[] advance(double[] initial, double duration, double accuracy) {
    double[] y = initial.clone();
    for (int i = 0; i < y.length; i++) {
      // A seed, however small, decides when an autocatalytic mixture ignites.
      double floor = ode.floor(i);
      floors[i] = y[i] > 1e-30 * floor ? Math.min(floor, y[i]) : floor;
    }
    double h = 1e-4 * duration;
    double elapsed = 0;
    while (elapsed < duration) {
      ode.derivative(y, start);
      jacobian.update(ode, y);
      while (true) {
        boolean last = h >= duration - elapsed;
        h = last ? duration - elapsed : h;
        int column = 0;
        double error = Double.POSITIVE_INFINITY;
        fillRow(y, h, 0);
        while (column < COLUMNS - 1 && (column < 2 || error > 1)) {
          fillRow(y, h, ++column);
          error = error(y) / accuracy;
        }
        if (error <= 1 && heldBack(y, h)) {
          error = Double.POSITIVE_INFINITY;
        }
        double factor = 0.8 * Math.pow(error, -1.0 / (column + 1));
        if (error <= 1) {
          for (int i = 0; i < y.length; i++) {
            y[i] = Math.max(0, y[i] + table[0][i]);
          }
          elapsed = last ? duration : elapsed + h;
          h *= Math.min(10, column < COLUMNS - 1 ? Math.max(1.5, factor) : factor);
          break;
        }
        h *= factor > 0.1 ? Math.min(0.5, factor) : 0.1;
        if (h < 1e-60 * duration) {
          throw new CannotCheck("its rates are not finite along the way");
        }
      }
    }
    return y;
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
    for (int k = row - 1; k >= 0; k--) {
      double weight = (k + 1.0) / (row - k);
      for (int i = 0; i < y.length; i++) {
        table[k][i] = table[k + 1][i] + weight * (table[k + 1][i] - table[k][i]);
      }
    }
  }

  /**
   * Whether a used-up reactant came back during the step, but was held down by the steep Jacobian
   * of the step's start. The columns agree on that wrong answer, so the error estimate cannot see
   * it.
   */
  private boolean heldBack(double[] y, double h) {
    for (int i = 0; i < y.length; i++) {
      point[i] = Math.max(0, y[i] + table[0][i]);
    }
    boolean evaluated = false;
    for (int i = 0; i < y.length; i++) {
      if (point[i] > y[i] && ode.usedUp(y, i) && !ode.usedUp(point, i)) {
        if (!evaluated) {
          ode.derivative(point, change);
          evaluated = true;
        }
        if (h * change[i] > 100 * point[i]) {
          return true;
        }
      }
    }
    return false;
  }

  /** An undershoot counts as an error too, or a step could jump over a reactant's end. */
  private double error(double[] y) {
    double worst = 0;
    for (int i = 0; i < y.length; i++) {
      double next = y[i] + table[0][i];
      double error = Math.max(Math.abs(table[0][i] - table[1][i]), -next);
      worst = Math.max(worst, error / (floors[i] + Math.max(y[i], next)));
    }
    return worst;
  }
}
