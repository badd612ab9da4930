package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StiffnessSwitchTest {
  private static final double COST = 4;

  /** Each method always takes the same step, and the longest stable explicit step is 1. */
  @ParameterizedTest
  @CsvSource({
    "stiff, 1, 50",
    "at its limit but cheaper, 1, 2",
    "not stiff, 0.05, 0.05",
    "held back by a corner, 0.001, 0.2"
  })
  void comesCloseToTheBetterMethod(String problem, double explicit, double implicit) {
    StiffnessSwitch choice = new StiffnessSwitch(true);
    double time = 0;
    double work = 0;
    while (work < 20_000) {
      boolean stiff = choice.stiff();
      time += stiff ? implicit : explicit;
      work += stiff ? COST : 1;
      if (stiff) {
        choice.implicitStep(implicit, implicit, 1, COST);
      } else {
        choice.explicitStep(explicit, 1);
      }
    }
    assertThat(time / work).as(problem).isGreaterThan(0.8 * Math.max(explicit, implicit / COST));
  }
}
