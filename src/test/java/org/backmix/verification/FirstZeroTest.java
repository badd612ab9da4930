package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.backmix.verification.numerics.FirstZero;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reactions that stop, and streams that dry up. */
class FirstZeroTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1 - C_P/limit)",
        "(1 - C_P/limit)^0.5",
        "(1 - C_P/limit)^2",
        "max(0, 1 - C_P/limit)^1.5"
      })
  void aBatchPoisonedByItsProductStopsAtTheLimit(String poisoning) {
    RunResult run =
        Runs.simulate(
            """
            parameters: {k: 3 1/min, limit: 0.41 mol/L}
            reactions: [{equation: A -> P, rate: "k*C_A*%s"}]
            units: {r: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
            """
                .formatted(poisoning));
    Check check = Runs.named(run, "batch");
    assertThat(check.expected()).isCloseTo(0.41, within(1e-9));
    assertThat(check.passed()).isTrue();
  }

  @Test
  void aRateThatOnlyDipsDoesNotStop() {
    assertThat(FirstZero.first(x -> (x - 0.3) * (x - 0.3) + 1e-9)).isEqualTo(1);
  }

  @Test
  void twoRootsCloseTogetherAreNotPassedOver() {
    assertThat(FirstZero.first(x -> (x - 0.3) * (x - 0.301))).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void aGasSeparatorWithNothingToRecoverPassesNoNegativeFlow() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas}
            reactions: [{equation: A -> P, k: 600 1/min}]
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}}}
            units:
              r: {type: pfr, volume: 1 L, initial: feed}
              s: {type: separator, recover: {A: 0.7}}
            streams: [fresh -> r -> s -> product, s.recovered -> r]
            """);
    assertThat(run.end().stream("s.recovered").flow()).isBetween(0.0, 1e-20);
    assertThat(Runs.named(run, "stream balances").passed()).isTrue();
  }
}
