package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryIntegratorTest {
  /** Kaps's solution at this time. */
  private static double[] exact(double time) {
    return new double[] {Math.exp(-2 * time), Math.exp(-time)};
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e4, 1e10})
  void trajectoriesThatTakeTurnsEndTheirStepsAccuratelyAtAnyStiffness(double stiffness) {
    TrajectoryIntegrator integrator =
        new TrajectoryIntegrator(new Kaps(stiffness, 1e-8), y -> false);
    Trajectory[] paths = {integrator.start(exact(0)), integrator.start(exact(1))};
    double[] y = new double[2];
    for (double time = 0.01; time < 3; time += 0.01) {
      for (int k = 0; k < paths.length; k++) {
        integrator.extend(paths[k], time);
        double reached = paths[k].length();
        paths[k].state(reached, y);
        assertThat(Kaps.error(k + reached, y)).isLessThan(1e-8);
        assertThat(paths[k].steps()).isLessThan(1000);
      }
    }
  }

  /** A Dormand-Prince step takes six evaluations, and a start one more. */
  @Test
  void takingTurnsCostsNoEvaluationAndExplicitStepsNeedNoJacobian() {
    Kaps problem = new Kaps(1, 1e-6);
    TrajectoryIntegrator integrator = new TrajectoryIntegrator(problem, y -> false);
    Trajectory[] paths = {integrator.start(exact(0)), integrator.start(exact(1))};
    for (int turn = 0; turn < 40; turn++) {
      integrator.step(paths[turn % 2], 100, 0.1);
    }
    assertThat(problem.evaluations).isEqualTo(6 * integrator.work() + paths.length);
    assertThat(problem.jacobians).isZero();
  }

  /** Explicit steps would number a third of the stiffness. */
  @Test
  void shortTrajectoriesThatFollowOneAnotherAreFoundToBeStiff() {
    TrajectoryIntegrator integrator = new TrajectoryIntegrator(new Kaps(1e5, 1e-6), y -> false);
    double[] y = exact(0);
    int pieces = 1000;
    for (int piece = 0; piece < pieces; piece++) {
      Trajectory path = integrator.resume(y);
      integrator.finish(path, 1.0 / pieces);
      path.state(path.length(), y);
    }
    assertThat(Kaps.error(1, y)).isLessThan(1e-6);
    assertThat(integrator.work()).isLessThan(4L * pieces);
  }
}
