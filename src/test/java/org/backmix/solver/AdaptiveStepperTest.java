package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.backmix.solver.AdaptiveStepper.Method;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveStepperTest {
  private static final int TANKS = 40;

  /**
   * A pulse passes down a row of tanks, in each of which A and B trade places at this speed. An
   * autocatalyst X, which is absent, would grow on A. The last component sums what has left.
   */
  private static final class Cascade implements StiffSystem {
    private final double speed;
    private final double tolerance;
    boolean smooth;
    int jacobians;

    /** Whether it states a full Jacobian, whose factors are as dear as a big mechanism's. */
    boolean full;

    Cascade(double speed, double tolerance, boolean smooth) {
      this.speed = speed;
      this.tolerance = tolerance;
      this.smooth = smooth;
    }

    @Override
    public void derivatives(double[] y, double[] f) {
      for (int i = 0; i < 3 * TANKS; i++) {
        f[i] = (i < 3 ? 0 : y[i - 3]) - y[i];
      }
      for (int a = 0; a < 3 * TANKS; a += 3) {
        double trade = speed * (y[a] - y[a + 1]);
        double growth = 1e3 * y[a] * y[a + 2];
        f[a] -= trade + growth;
        f[a + 1] += trade;
        f[a + 2] += growth;
      }
      f[3 * TANKS] = y[3 * TANKS - 3] + y[3 * TANKS - 2];
    }

    @Override
    public void partials(double[] y, Partials p) {
      jacobians++;
      for (int i = 0; i < 3 * TANKS; i++) {
        p.add(i, i < 3 ? Partials.NONE : i - 3, 1);
        p.add(i, i, -1);
      }
      for (int a = 0; a < 3 * TANKS; a += 3) {
        int trade = p.of(a, speed);
        p.add(trade, a + 1, -speed);
        int growth = p.of(a, 1e3 * y[a + 2]);
        p.add(growth, a + 2, 1e3 * y[a]);
        p.add(a, trade, -1);
        p.add(a, growth, -1);
        p.add(a + 1, trade, 1);
        p.add(a + 2, growth, 1);
      }
      for (int k = 0; full && k < 9 * TANKS * TANKS; k++) {
        p.add(k / (3 * TANKS), k % (3 * TANKS), 0);
      }
      p.add(3 * TANKS, 3 * TANKS - 3, 1);
      p.add(3 * TANKS, 3 * TANKS - 2, 1);
    }

    @Override
    public void tolerances(double[] before, double[] after, double[] allowed) {
      Arrays.setAll(allowed, i -> tolerance * (Math.abs(after[i]) + 1e-3));
    }

    @Override
    public boolean smooth() {
      return smooth;
    }

    @Override
    public int getDimension() {
      return 3 * TANKS + 1;
    }

    @Override
    public int quadratures() {
      return 1;
    }

    @Override
    public int algebraics() {
      return 0;
    }

    AdaptiveStepper started(Method method) {
      double[] y = new double[getDimension()];
      y[0] = 1;
      AdaptiveStepper stepper = new AdaptiveStepper(this, new Linearisation(this, y), method);
      stepper.start(0, y);
      return stepper;
    }

    /** The steps that it takes to reach this time. */
    int run(Method method, double end) {
      AdaptiveStepper stepper = started(method);
      int steps = 1;
      while (stepper.step(end) < end) {
        steps++;
      }
      return steps;
    }
  }

  /** A + B in each tank follows Poisson's distribution. */
  private static double worstError(double time, double[] y) {
    double worst = 0;
    double exact = Math.exp(-time);
    for (int tank = 0; tank < TANKS; tank++) {
      worst = Math.max(worst, Math.abs(y[3 * tank] + y[3 * tank + 1] - exact));
      exact *= time / (tank + 1);
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"MULTISTEP,1e-3", "MULTISTEP,1e-6", "MULTISTEP,1e-10", "AUTOMATIC,1e-6"})
  void theMultistepMethodIsAccurateKeepsTotalsAndLeavesZerosExact(Method method, double tolerance) {
    AdaptiveStepper stepper = new Cascade(1e7, tolerance, true).started(method);
    double[] y = new double[3 * TANKS + 1];
    for (double time = 0; time < 60; ) {
      double within = 0.3 * time;
      time = stepper.step(60);
      within += 0.7 * time;
      stepper.interpolate(within, y);
      assertThat(worstError(within, y)).isLessThan(tolerance);
      assertThat(Arrays.stream(y).sum()).isCloseTo(1, within(1e-9));
      for (int x = 2; x < 3 * TANKS; x += 3) {
        assertThat(y[x]).isZero();
      }
    }
  }

  @Test
  void aSmoothSystemWithDearFactorsKeepsThemForManySteps() {
    Cascade system = new Cascade(1e7, 1e-7, true);
    system.full = true;
    int steps = system.run(Method.AUTOMATIC, 60);
    assertThat(system.jacobians).isLessThan(steps / 3);
  }

  @Test
  void aSystemThatMayHaveCornersGetsANewJacobianForEachStep() {
    Cascade system = new Cascade(1e7, 1e-7, false);
    system.full = true;
    int steps = system.run(Method.AUTOMATIC, 60);
    assertThat(system.jacobians).isGreaterThan(steps / 4);
  }

  @Test
  void aCornerThatAppearsDuringARunEndsTheMultistepMethod() {
    Cascade system = new Cascade(1e7, 1e-7, true);
    system.full = true;
    AdaptiveStepper stepper = system.started(Method.AUTOMATIC);
    while (stepper.step(60) < 10) {}
    system.smooth = false;
    for (int step = 0; step < 20; step++) {
      int before = system.jacobians;
      double time = stepper.step(60);
      assertThat(system.jacobians).isGreaterThan(before);
      assertThat(worstError(time, stepper.endState())).isLessThan(1e-7);
    }
  }

  /** Explicit steps alone would number 36 times the speed. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 1e3, 1e5, 1e9})
  void aStiffSystemIsNotLeftToExplicitSteps(double speed) {
    assertThat(new Cascade(speed, 1e-7, false).run(Method.AUTOMATIC, 60)).isLessThan(1000);
    assertThat(new Cascade(speed, 1e-7, true).run(Method.AUTOMATIC, 60)).isLessThan(2500);
  }

  @Test
  void aSystemThatIsNotStiffTakesExplicitSteps() {
    Kaps problem = new Kaps(1, 1e-10);
    AdaptiveStepper stepper = problem.started(Method.AUTOMATIC);
    while (stepper.step(5) < 5) {}
    assertThat(problem.evaluations / (double) stepper.attempts()).isBetween(6.0, 6.2);
  }

  /** A steady supply of A is used at zero order, faster than it comes, until none is left. */
  private record Depletion(double rate, double supply) implements StiffSystem {
    private static final double DEPLETED = 1e-10;

    @Override
    public void derivatives(double[] y, double[] f) {
      f[0] = supply - rate * Math.min(1, y[0] / DEPLETED);
    }

    @Override
    public void partials(double[] y, Partials p) {
      p.add(0, 0, y[0] < DEPLETED ? -rate / DEPLETED : 0);
    }

    @Override
    public void tolerances(double[] before, double[] after, double[] allowed) {
      allowed[0] = 3e-5 * (Math.max(Math.abs(before[0]), Math.abs(after[0])) + 1e-6);
    }

    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public int quadratures() {
      return 0;
    }

    @Override
    public int algebraics() {
      return 0;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.9})
  void aCornerWhereAReactantRunsOutDoesNotStallIt(double share) {
    for (double rate = 1; rate < 1e4; rate *= 1.07) {
      Depletion system = new Depletion(rate, share * rate);
      double[] y = {1};
      AdaptiveStepper stepper =
          new AdaptiveStepper(system, new Linearisation(system, y), Method.AUTOMATIC);
      stepper.start(0, y);
      while (stepper.step(20) < 20) {
        assertThat(stepper.attempts()).as("rate %s", rate).isLessThan(1000);
      }
      assertThat(stepper.endState()[0]).isCloseTo(share * 1e-10, within(1e-10));
    }
  }

  @Test
  void aTrajectoryOfALargeSystemKeepsItsFactorsAndMayBeExtendedInTurns() {
    Cascade system = new Cascade(1e7, 1e-7, true);
    system.full = true;
    TrajectoryIntegrator integrator = new TrajectoryIntegrator(system, y -> false);
    double[] y = new double[system.getDimension()];
    y[0] = 1;
    Trajectory[] paths = {integrator.start(y), integrator.start(y)};
    for (int turn = 1; turn <= 4; turn++) {
      integrator.extend(paths[turn % 2], 15 * turn);
    }
    assertThat(system.jacobians).isLessThan((paths[0].steps() + paths[1].steps()) / 2);
    for (double time = 0; time < 45; time += 0.1) {
      for (Trajectory path : paths) {
        path.state(time, y);
        assertThat(worstError(time, y)).isLessThan(1e-7);
      }
    }
  }

  @Test
  void stepsGrowWithoutBoundAtASteadyState() {
    int transientSteps = new Cascade(1e7, 1e-6, true).run(Method.AUTOMATIC, 200);
    assertThat(new Cascade(1e7, 1e-6, true).run(Method.AUTOMATIC, 1e9))
        .isLessThan(transientSteps + 100);
  }
}
