package org.backmix.solver;

import java.util.Arrays;
import org.backmix.solver.AdaptiveStepper.Method;
import org.backmix.solver.linear.Partials;

/** Kaps's problem, whose solution from (1, 1) is (e^−2t, e^−t) however stiff it is. */
final class Kaps implements StiffSystem {
  private final double stiffness;
  private final double tolerance;
  int evaluations;
  int jacobians;

  Kaps(double stiffness, double tolerance) {
    this.stiffness = stiffness;
    this.tolerance = tolerance;
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    evaluations++;
    f[0] = -(stiffness + 2) * y[0] + stiffness * y[1] * y[1];
    f[1] = y[0] - y[1] - y[1] * y[1];
  }

  @Override
  public void partials(double[] y, Partials p) {
    jacobians++;
    // The square is an algebraic unknown, as a mixing point is.
    p.add(2, 1, 2 * y[1]);
    p.add(0, 0, -(stiffness + 2));
    p.add(0, 2, stiffness);
    p.add(1, 0, 1);
    p.add(1, 1, -1);
    p.add(1, p.of(2, 1), -1);
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    Arrays.setAll(allowed, i -> tolerance * Math.abs(before[i]));
  }

  @Override
  public int getDimension() {
    return 2;
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return 1;
  }

  AdaptiveStepper started(Method method) {
    AdaptiveStepper stepper = new AdaptiveStepper(this, method);
    stepper.start(0, new double[] {1, 1});
    return stepper;
  }

  /** The distance from the solution. */
  static double error(double time, double[] y) {
    return Math.hypot(y[0] - Math.exp(-2 * time), y[1] - Math.exp(-time));
  }
}
