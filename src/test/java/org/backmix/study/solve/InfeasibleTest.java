package org.backmix.study.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.batch;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;
import static org.backmix.study.common.Answers.AUTOCATALYTIC;
import static org.backmix.study.common.Answers.FIRST_ORDER;
import static org.backmix.study.common.Answers.SEEDED;
import static org.backmix.study.common.Answers.ask;
import static org.backmix.study.common.Answers.json;
import static org.backmix.study.common.Answers.said;

import java.util.Map;
import org.backmix.model.error.InputException;
import org.backmix.result.Outcome;
import org.junit.jupiter.api.Test;

/** A target that cannot be reached is refused, with the closest design and the reason. */
class InfeasibleTest {
  private static final String TANK = "type: cstr, volume: V";

  private static Outcome size(String plant, String bounds, String require) {
    return refused(
        ask(
            "V: 1 m^3",
            plant,
            "type: solve, vary: {V: [" + bounds + "]}, require: [" + require + "]"));
  }

  private static Outcome refused(Outcome outcome) {
    assertThat(json(outcome, "status")).isEqualTo("infeasible");
    assertThat(outcome.exitCode()).isEqualTo(1);
    return outcome;
  }

  @Test
  void equilibriumStopsTheConversion() {
    String plant = through(TANK, "equation: A <=> P, k: 1 1/s, K: 4");
    Outcome outcome = size(plant, "1 m^3, 100 m^3", "X_A = 0.9");
    assertThat(said(outcome)).contains("Equilibrium stops X_A at 0.8,").doesNotContain("wider");
    assertThat(value(outcome.run(), "X_A")).isCloseTo(100 / (1 + 100 * 1.25), within(1e-6));
  }

  @Test
  void aReactantRunsShort() {
    String plant =
        through(TANK, "equation: A + B -> P, k: 1 m^3/mol/s")
            .replace("A: 1 mol/m^3", "A: 1 mol/m^3, B: 0.4 mol/m^3");
    assertThat(said(size(plant, "1 m^3, 100 m^3", "X_A >= 0.5")))
        .contains("The reactants at hand stop X_A at 0.4,");
  }

  @Test
  void aBoundIsInTheWay() {
    Outcome outcome = size(through(TANK, FIRST_ORDER), "0.1 m^3, 4 m^3", "X_A = 0.9");
    assertThat(said(outcome)).contains("The closest is X_A = 0.8,", "a wider range");
    assertThat(json(outcome, "on_bound")).isEqualTo(Map.of("V", "upper"));
  }

  @Test
  void anIntermediateHasAPeak() {
    String plant = through(TANK, FIRST_ORDER, "equation: P -> Q, k: 0.25 1/s");
    Outcome outcome = size(plant, "0.01 m^3, 100 m^3", "product.C_P = 0.5 mol/m^3");
    assertThat(said(outcome)).contains("turns back");
    assertThat(value(outcome.run(), "product.C_P")).isCloseTo(4.0 / 9, within(1e-6));
  }

  @Test
  void twoConditionsDisagree() {
    assertThat(said(size(through(TANK, FIRST_ORDER), "0.1 m^3, 100 m^3", "X_A >= 0.9, V <= 5 m^3")))
        .contains("pull against each other");
  }

  @Test
  void anAutocatalyticLoopHasNoSeed() {
    String plant = round("type: pfr, volume: V", "type: recycler, ratio: 1", AUTOCATALYTIC);
    assertThat(said(size(plant, "1 m^3, 10 m^3", "X_A = 0.9")))
        .contains("The closest is X_A = 0,", "needs a seed");
  }

  /** The lit branch of X (1 - X) = 1/(k C0^2 tau) begins at X = 0.5. */
  @Test
  void theTargetLiesOnAnUnstableBranch() {
    String plant = through(TANK + ", " + SEEDED, "equation: A + 2 R -> 3 R, k: 1 m^6/mol^2/s");
    assertThat(said(size(plant, "1 m^3, 20 m^3", "X_A = 0.4"))).contains("jumps to another state");
  }

  /** Four tanks give 1 - 1.75^-4 = 0.893, and five 1 - 1.6^-5 = 0.905. */
  @Test
  void theTargetLiesBetweenTwoCounts() {
    Outcome outcome =
        ask(
            "N: 1",
            through("type: cascade, tanks: N, volume: 3 m^3", FIRST_ORDER),
            "type: solve, vary: {N: [1, 50]}, require: [X_A = 0.9]");
    assertThat(said(refused(outcome))).contains("at N = 5.", "between two whole numbers");
  }

  @Test
  void theEventNeverComes() {
    Outcome outcome =
        ask(
            "k: 1 1/s",
            batch("A: 1 mol/m^3", "equation: A <=> P, k: k, K: 1") + "run: {until: X_A = 0.9}\n",
            "type: optimize, vary: {k: [0.1 1/s, 10 1/s]}, minimize: t");
    assertThat(said(refused(outcome))).contains("no design within the bounds gives a result");
  }

  @Test
  void aSteadyStateHasNoTime() {
    assertThatThrownBy(() -> size(through(TANK, FIRST_ORDER), "1 m^3, 9 m^3", "t = 5 s"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("end the run at an event");
  }

  @Test
  void aParameterThatCanTakeNoOtherValueIsBadInput() {
    String plant = through("type: cstr, volume: 1 m^3", "equation: A -> P, rate: k*C_A^n - k*C_P");
    assertThatThrownBy(
            () -> ask("n: 1, k: 1 1/s", plant, "type: optimize, vary: {n: [0, 3]}, maximize: X_A"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot vary n");
  }
}
