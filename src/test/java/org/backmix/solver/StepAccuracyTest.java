package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.solver.AdaptiveStepper.Method;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The order and accuracy of each method, on Kaps's problem. */
class StepAccuracyTest {
  private static double[] finish(AdaptiveStepper stepper, double end) {
    double time;
    do {
      time = stepper.step(end);
    } while (time < end);
    assertThat(time).isEqualTo(end);
    return stepper.endState().clone();
  }

  private static double[] at(AdaptiveStepper stepper, double time) {
    double[] y = new double[2];
    stepper.interpolate(time, y);
    return y;
  }

  /** With steps of one size: the error at the end, and the worst in the middle of a step. */
  private static double[] errors(Method method, double h) {
    AdaptiveStepper stepper = new Kaps(1, 1e3).started(method);
    stepper.setMaxStep(h);
    double worst = 0;
    for (double time = 0; time < 1; ) {
      double middle = time + 0.4 * h;
      time = stepper.step(1);
      worst = Math.max(worst, Kaps.error(middle, at(stepper, middle)));
    }
    return new double[] {Kaps.error(1, stepper.endState()), worst};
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
    AdaptiveStepper stepper = new Kaps(stiffness, 1e-8).started(Method.AUTOMATIC);
    assertThat(Kaps.error(3, finish(stepper, 3))).isLessThan(1e-8);
    assertThat(stepper.attempts()).isLessThan(1000);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTOMATIC", "MULTISTEP"})
  void anEventIsFoundWithinAStepAndTheRunGoesOnFromAnotherState(Method method) {
    AdaptiveStepper stepper = new Kaps(1e6, 1e-9).started(method);
    double from = 0;
    double to = 0;
    while (stepper.endState()[1] > 0.5) {
      from = to;
      to = stepper.step(3);
    }
    UnivariateFunction overHalf = time -> at(stepper, time)[1] - 0.5;
    double event = new BrentSolver(1e-12).solve(100, overHalf, from, to);
    assertThat(event).isCloseTo(Math.log(2), within(1e-8));
    stepper.start(event, new double[] {0.04, 0.2});
    assertThat(finish(stepper, 3)[1]).isCloseTo(0.2 * Math.exp(Math.log(2) - 3), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void aSecondRunRepeatsTheFirst(Method method) {
    Kaps problem = new Kaps(100, 1e-8);
    AdaptiveStepper stepper = problem.started(method);
    double[] first = finish(stepper, 3);
    int evaluations = problem.evaluations;
    problem.evaluations = 0;
    stepper.start(0, new double[] {1, 1});
    assertThat(finish(stepper, 3)).isEqualTo(first);
    assertThat(Kaps.error(3, first)).isLessThan(1e-8);
    assertThat(problem.evaluations).isEqualTo(evaluations).isGreaterThan(50);
  }

  @ParameterizedTest
  @EnumSource
  void itsDenseOutputMeetsTheTolerance(Method method) {
    AdaptiveStepper stepper = new Kaps(100, 1e-8).started(method);
    double reached = stepper.step(3);
    for (int k = 0; k <= 300; k++) {
      double time = k / 100.0;
      while (reached < time) {
        reached = stepper.step(3);
      }
      assertThat(Kaps.error(time, at(stepper, time))).isLessThan(1e-8);
    }
  }
}
