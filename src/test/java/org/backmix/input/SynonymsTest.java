package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.api.Test;

class SynonymsTest {
  /** A <=> B in plug flow leaves at X = X_e (1 − e^(−(kf + kb) τ)). */
  @Test
  void aTextbooksOwnWordsRun() {
    Scenario scenario =
        ScenarioReader.read(
            """
            title: In the book's words
            fluid: {phase: gas, temp: 400 K, P: 2 atm}
            reactions: [{equation: A <=> B, kf: 0.3 1/min, kb: 0.1 1/min}]
            feeds: {f: {volumetric_flow: 1 L/min, mole_fractions: {A: 1}}}
            units: {r: {type: plug flow, vol: 5 L}}
            streams: [f -> r -> product]
            run: {time: 20 min}
            """,
            "s.yaml",
            null);

    Snapshot end = Simulator.run(scenario, Monitor.NONE).end();

    assertThat(end.time()).isEqualTo(1200);
    assertThat(end.plant().fluid().pressure()).isEqualTo(2 * 101325);
    assertThat(end.conversions()[0]).isCloseTo(0.75 * -Math.expm1(-2), within(1e-6));
  }

  @Test
  void aListOfNamedUnitsIsShownAsAMap() {
    String text =
        """
        units:
          - name: pot
            type: batch
            volume: 5 L
        """;

    assertThat(Samples.errors(text).toString()).contains("pot: {type: batch, volume: 5 L}");
  }
}
