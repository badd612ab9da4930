package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.input.ScenarioReader;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With −dC/dt = k/Cⁿ from C = 1, Cⁿ⁺¹ = 1 − (n + 1) k t, and the rate is infinite at the end. */
class NegativeOrderTest {
  private static final String BATCH =
      "units: {r: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 M}}}}\n";
  private static final String TUBE =
      """
      feeds: {f: {flow: 1 L/min, concentrations: {A: 1 M}}}
      units: {r: {type: pfr, volume: 2 L}}
      streams: [f -> r -> product]
      """;

  private static RunResult run(String law, String rest) {
    String text = "reactions: [{equation: A -> P, " + law + "}]\n" + rest;
    return Simulator.run(ScenarioReader.read(text, "s.yaml", null), Monitor.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k: 1 M^2/min, order: -1 | 1",
        "k: 1 M^4/min, order: -3 | 3",
        "rate: 1 M^2/min / C_A | 1",
        "rate: 1 M^3/min / C_A^2 | 2"
      })
  void aReactantRunsOutOnTimeAndTheRunGoesOn(String law, int n) {
    RunResult nearlyGone = run(law, BATCH + "run: {until: X_A = 0.999}");
    assertThat(nearlyGone.end().time() / 60)
        .isCloseTo((1 - Math.pow(1e-3, n + 1)) / (n + 1), within(1e-6));

    for (String plant : new String[] {BATCH, TUBE}) {
      RunResult run = run(law, plant + "run: {until: 3 min}");

      assertThat(run.status()).isEqualTo(Status.FINISHED);
      assertThat(run.end().stream("r").concentrations()[0]).isCloseTo(0, within(1e-6));
      assertThat(run.end().stream("r").concentrations()[1]).isCloseTo(1000, within(1e-3));
    }
  }

  /** The feed alone brings the tank to 0.5 M after τ ln 2, and the jump then holds it there. */
  @Test
  void aTankThatIsCaughtAtAJumpInItsRateStaysThere() {
    RunResult run = run("rate: 'if(C_A > 0.5 M, 2 M/min, 0 M/min)'", TUBE.replace("pfr", "cstr"));

    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(run.end().stream("r").concentrations()[0]).isCloseTo(500, within(5e-4));
    assertThat(run.end().stream("r").concentrations()[1]).isCloseTo(500, within(5e-4));
  }
}
