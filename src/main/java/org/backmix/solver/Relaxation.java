package org.backmix.solver;

import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;

/**
 * Settles the fast modes of a state found by an implicit step. Such a state is within its
 * tolerance, but f multiplies that error by the fastest rate, so whatever is read from f would be
 * noise.
 *
 * <p>With y′ the slope of the dense output, it solves y − y₀ = γh (f(y) − y′) on the step's own
 * factorisation. That leaves slow modes and linear invariants as they were.
 */
final class Relaxation {
  private static final int MOST_ITERATIONS = 12;

  /** After this many iterations the Jacobian is found anew, at every second one. */
  private static final int REFRESH = 4;

  /** The defect that may remain, as a share of the error allowed in a step. */
  private static final double SETTLED = 0.01;

  /** A defect of this many times the least so far will not come down again. */
  private static final double DIVERGED = 100;

  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final Derivatives system;
  private final int states;
  private final Linearisation jacobian;
  private final double[] given;
  private final double[] best;
  private final double[] change;

  Relaxation(StiffSystem system, Linearisation jacobian) {
    this.system = system;
    states = system.states();
    this.jacobian = jacobian;
    given = new double[system.getDimension()];
    best = new double[given.length];
    change = new double[jacobian.unknowns()];
  }

  /**
   * Corrects y, and f, which comes as the derivative there. The system is left evaluated at y.
   *
   * @param reach the γh for which the Jacobian is factorised
   * @return whether f is now as accurate as the step
   */
  boolean settle(double[] y, double[] f, double[] slope, double reach, double[] allowed) {
    int size = given.length;
    System.arraycopy(y, 0, given, 0, size);
    System.arraycopy(y, 0, best, 0, size);
    double defect = defect(y, f, slope, reach, allowed);
    double least = defect;
    // The Jacobian is that of the step's start, so the defect need not fall every time.
    for (int i = 0; i < MOST_ITERATIONS && defect > SETTLED && defect < DIVERGED * least; i++) {
      if (i >= REFRESH && i % 2 == 0) {
        jacobian.evaluate(y);
        jacobian.factor(1 / reach);
      }
      jacobian.solve(change);
      Vectors.add(1, change, y, size);
      system.derivatives(y, f);
      defect = defect(y, f, slope, reach, allowed);
      if (defect < least) {
        least = defect;
        System.arraycopy(y, 0, best, 0, size);
      }
    }
    if (defect != least) {
      System.arraycopy(best, 0, y, 0, size);
      system.derivatives(y, f);
    }
    return least <= 1;
  }

  /** Leaves the residual in {@code change}, and gives its size in tolerances. */
  private double defect(double[] y, double[] f, double[] slope, double reach, double[] allowed) {
    for (int i = 0; i < given.length; i++) {
      change[i] = f[i] - slope[i] - (y[i] - given[i]) / reach;
    }
    double worst = 0;
    for (int i = 0; i < states; i++) {
      // A fast state cannot be set more finely than its last digit, so that much defect must stay.
      double excess = Math.abs(change[i]) - ROUNDING * jacobian.rate(i) * Math.abs(y[i]);
      worst = Math.max(worst, excess <= 0 ? 0 : reach * excess / allowed[i]);
    }
    return worst;
  }
}
