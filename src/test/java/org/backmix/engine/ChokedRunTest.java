package org.backmix.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.value;

import org.backmix.Scenarios;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bed that cannot pass its flow leaves no numbers that follow from a pressure it has not. */
class ChokedRunTest {
  /** With no change in moles p² = 1 − αW (F/F0)²: 0.36 at first, and zero at 1.25 F0. */
  private static final String BED =
      """
      parameters: {F: 1 mol/s, W: 32 kg}
      fluid: {phase: gas, temperature: 500 K, pressure: 10 bar}
      reactions: [{equation: A -> B, k: 1 1/s}]
      feeds: {fresh: {molar_flows: {A: F}}}
      units: {bed: {type: packed_bed, catalyst: W, pressure_drop: {alpha: 0.02 1/kg}}}
      streams: [fresh -> bed -> product]
      expect: [X_A >= 0.5]
      """;

  private static RunResult choked(String yaml) {
    Outcome outcome = Runner.run(Scenarios.read(yaml), Monitor.NONE);
    RunResult run = outcome.run();
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.checks()).isEmpty();
    assertThat(run.message()).contains("bed cannot pass its flow");
    for (String measure : new String[] {"X_A", "bed.X_A", "bed.P", "product.P", "product.flow"}) {
      assertThat(value(run, measure)).as(measure).isNaN();
    }
    assertThat(value(run, "fresh.P")).isEqualTo(10e5);
    double[] pressures = column(run, "bed.P");
    assertThat(pressures[pressures.length - 1]).isNaN();
    return run;
  }

  @Test
  void atTheStartThereIsNothingToDraw() {
    RunResult run = choked(BED.replace("32 kg", "60 kg"));
    assertThat(run.trace().rows()).isEmpty();
    assertThat(run.frames()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"at: 10 s", "at: 10 s, over: 100 s"})
  void laterTheWayThereIsKept(String when) {
    RunResult run = choked(BED + "schedule: [{" + when + ", set: {F: 2 mol/s}}]");
    assertThat(run.trace().column(run.trace().indexOf("bed.P"))[0]).isCloseTo(6e5, within(1.0));
    assertThat(run.frames()).isNotEmpty();
  }
}
