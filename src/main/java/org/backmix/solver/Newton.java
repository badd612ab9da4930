package org.backmix.solver;

import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;

/**
 * Newton's method for f(y) = 0. The Jacobian is shifted by the inverse of a long time, the horizon,
 * which makes each step an implicit Euler step of that length. Conserved totals, which make the
 * Jacobian singular, then keep their values.
 */
public final class Newton {
  private final Linearisation jacobian;
  private final StiffSystem system;
  private final int states;
  private final double[] step;
  private int worst;

  public Newton(StiffSystem system, Linearisation jacobian) {
    this.jacobian = jacobian;
    this.system = system;
    states = system.states();
    step = new double[jacobian.unknowns()];
  }

  /** Finds the step from y, and returns its largest size in units of {@code scale}, or NaN. */
  public double measure(double[] y, double horizon, double[] scale) {
    jacobian.evaluate(y);
    jacobian.factor(1 / horizon);
    return remeasure(y, scale);
  }

  private double remeasure(double[] y, double[] scale) {
    system.derivatives(y, step);
    jacobian.solve(step);
    worst = Vectors.worst(step, scale, states);
    return states == 0 ? 0 : Math.abs(step[worst]) / scale[worst];
  }

  /** The step last found; not a copy. */
  public double[] step() {
    return step;
  }

  /** The state in which that step was largest. */
  public int worst() {
    return worst;
  }

  /**
   * Iterates in place, and says whether a step fell below {@code share} of the system's tolerances.
   * A factorisation is kept for as long as it converges fast.
   */
  public boolean converge(double[] y, double horizon, double share, int iterations) {
    double[] allowed = new double[system.getDimension()];
    double last = Double.NaN;
    for (int i = 0; i < iterations; i++) {
      system.tolerances(y, y, allowed);
      double size = i == 0 ? Double.NaN : remeasure(y, allowed);
      if (!(size < 0.03 * last)) {
        size = measure(y, horizon, allowed);
      }
      if (!Double.isFinite(size)) {
        return false;
      }
      Vectors.add(1, step, y, states);
      if (size <= share) {
        return true;
      }
      last = size;
    }
    return false;
  }
}
