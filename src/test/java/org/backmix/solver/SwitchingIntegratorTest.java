package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.backmix.solver.SwitchingIntegrator.Method;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwitchingIntegratorTest {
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

  /** Fires when the second state falls to one half. */
  private record Half(ODEEventHandler handler) implements ODEEventDetector {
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
      return handler;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
      return state.getPrimaryState()[1] - 0.5;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTOMATIC", "MULTISTEP"})
  void stopsAtAHipparchusEventEachTimeItRuns(Method method) {
    Kaps problem = new Kaps(1e6, 1e-9);
    SwitchingIntegrator integrator = problem.integrator(method);
    integrator.addEventDetector(new Half((state, detector, increasing) -> Action.STOP));
    for (int run = 0; run < 2; run++) {
      assertThat(problem.integrate(integrator, 3).getTime()).isCloseTo(Math.log(2), within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTOMATIC", "MULTISTEP"})
  void goesOnFromAStateThatAnEventResets(Method method) {
    List<Double> times = new ArrayList<>();
    ODEEventHandler refill =
        new ODEEventHandler() {
          @Override
          public Action eventOccurred(ODEStateAndDerivative at, ODEEventDetector by, boolean up) {
            times.add(at.getTime());
            return Action.RESET_STATE;
          }

          @Override
          public ODEState resetState(ODEEventDetector by, ODEStateAndDerivative old) {
            return new ODEState(old.getTime(), new double[] {0.04, 0.2});
          }
        };
    Kaps problem = new Kaps(1e6, 1e-9);
    SwitchingIntegrator integrator = problem.integrator(method);
    integrator.addEventDetector(new Half(refill));
    double[] end = problem.integrate(integrator, 3).getPrimaryState();
    assertThat(times).hasSize(1);
    assertThat(end[1]).isCloseTo(0.2 * Math.exp(Math.log(2) - 3), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void aSecondRunRepeatsTheFirst(Method method) {
    Kaps problem = new Kaps(100, 1e-8);
    SwitchingIntegrator integrator = problem.integrator(method);
    ODEStateAndDerivative first = problem.integrate(integrator, 3);
    int evaluations = integrator.getEvaluations();
    ODEStateAndDerivative second = problem.integrate(integrator, 3);
    assertThat(second.getTime()).isEqualTo(3);
    assertThat(error(second)).isLessThan(1e-8);
    assertThat(second.getPrimaryState()).isEqualTo(first.getPrimaryState());
    assertThat(integrator.getEvaluations()).isEqualTo(evaluations).isGreaterThan(50);
  }

  @ParameterizedTest
  @EnumSource
  void keepsToItsLimitOnEvaluations(Method method) {
    Kaps problem = new Kaps(100, 1e-8);
    SwitchingIntegrator integrator = problem.integrator(method);
    problem.integrate(integrator, 3);
    int needed = integrator.getEvaluations();
    integrator.setMaxEvaluations(needed);
    assertThat(problem.integrate(integrator, 3).getTime()).isEqualTo(3);
    integrator.setMaxEvaluations(needed - 1);
    assertThatThrownBy(() -> problem.integrate(integrator, 3))
        .isInstanceOf(MathIllegalStateException.class);
  }

  @ParameterizedTest
  @EnumSource
  void itsStepsMayBeKept(Method method) {
    Kaps problem = new Kaps(100, 1e-8);
    SwitchingIntegrator integrator = problem.integrator(method);
    DenseOutputModel whole = new DenseOutputModel();
    integrator.addStepHandler(whole);
    problem.integrate(integrator, 3);
    for (int k = 0; k <= 300; k++) {
      assertThat(error(whole.getInterpolatedState(k / 100.0))).isLessThan(1e-8);
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    Kaps problem = new Kaps(1, 1e-6);
    SwitchingIntegrator integrator = problem.integrator(Method.AUTOMATIC);
    assertThatThrownBy(() -> problem.integrate(integrator, -1))
        .isInstanceOf(MathIllegalArgumentException.class);
    assertThatThrownBy(() -> new Kaps(2, 1e-6).integrate(integrator, 1))
        .isInstanceOf(MathIllegalArgumentException.class);
  }
}
