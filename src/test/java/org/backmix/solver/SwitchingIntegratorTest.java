package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.backmix.solver.SwitchingIntegrator.Method;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwitchingIntegratorTest {
  /** Kaps's problem, whose solution from (1, 1) is (e^−2t, e^−t) however stiff it is. */
  private record Kaps(double stiffness, double tolerance) implements StiffSystem {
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

  private static double error(ODEStateAndDerivative state) {
    double[] y = state.getPrimaryState();
    return Math.hypot(y[0] - Math.exp(-2 * state.getTime()), y[1] - Math.exp(-state.getTime()));
  }

  /** With steps of one size: the error at the end, and the worst in the middle of a step. */
  private static double[] errors(Method method, double h) {
    Kaps problem = new Kaps(1, 1e3);
    SwitchingIntegrator integrator = problem.integrator(method);
    integrator.setMaxStep(h);
    double[] errors = new double[2];
    integrator.addStepHandler(
        step ->
            errors[1] =
                Math.max(
                    errors[1],
                    error(step.getInterpolatedState(step.getPreviousState().getTime() + 0.4 * h))));
    errors[0] = error(problem.integrate(integrator, 1));
    return errors;
  }

  @ParameterizedTest
  @ValueSource(strings = {"EXPLICIT", "IMPLICIT"})
  void convergesAtFifthOrderAndSoDoesItsDenseOutput(Method method) {
    double[] coarse = errors(method, 1.0 / 32);
    double[] fine = errors(method, 1.0 / 64);
    for (int k = 0; k < 2; k++) {
      assertThat(Math.log(coarse[k] / fine[k]) / Math.log(2)).isBetween(4.7, 5.4);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e4, 1e10})
  void meetsItsToleranceInFewStepsAtAnyStiffness(double stiffness) {
    Kaps problem = new Kaps(stiffness, 1e-8);
    SwitchingIntegrator integrator = problem.integrator(Method.AUTOMATIC);
    assertThat(error(problem.integrate(integrator, 3))).isLessThan(1e-8);
    assertThat(integrator.attempts()).isLessThan(1000);
  }

  @Test
  void stopsAtAHipparchusEvent() {
    Kaps problem = new Kaps(1e6, 1e-9);
    SwitchingIntegrator integrator = problem.integrator(Method.AUTOMATIC);
    integrator.addEventDetector(
        new ODEEventDetector() {
          @Override
          public AdaptableInterval getMaxCheckInterval() {
            return (state, forward) -> 1;
          }

          @Override
          public int getMaxIterationCount() {
            return 100;
          }

          @Override
          public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
            return new BracketingNthOrderBrentSolver(0, 1e-12, 0, 5);
          }

          @Override
          public ODEEventHandler getHandler() {
            return (state, detector, increasing) -> Action.STOP;
          }

          @Override
          public double g(ODEStateAndDerivative state) {
            return state.getPrimaryState()[1] - 0.5;
          }
        });
    assertThat(problem.integrate(integrator, 3).getTime()).isCloseTo(Math.log(2), within(1e-8));
  }
}
