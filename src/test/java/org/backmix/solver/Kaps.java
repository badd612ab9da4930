package org.backmix.solver;

import java.util.Arrays;
import org.backmix.solver.SwitchingIntegrator.Method;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/** Kaps's problem, whose solution from (1, 1) is (e^−2t, e^−t) however stiff it is. */
record Kaps(double stiffness, double tolerance) implements StiffSystem {
  @Override
  public void derivatives(double[] y, double[] f) {
    f[0] = -(stiffness + 2) * y[0] + stiffness * y[1] * y[1];
    f[1] = y[0] - y[1] - y[1] * y[1];
  }

  @Override
  public void partials(double[] y, Partials p) {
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

  SwitchingIntegrator integrator(Method method) {
    return new SwitchingIntegrator(this, new Linearisation(this, new double[] {1, 1}), method);
  }

  ODEStateAndDerivative integrate(SwitchingIntegrator integrator, double end) {
    return integrator.integrate(this, new ODEState(0, new double[] {1, 1}), end);
  }
}
