package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.steady.DirectSteadyState;
import org.junit.jupiter.api.Test;

/** A bed that loses pressure is on a fixed grid, and its start-up round a loop is dear. */
class BedInALoopTest {
  private static final String LOOP =
      """
      fluid: {phase: gas, pressure: 5 bar}
      reactions: [{equation: A -> P, k: 4 L/kg/min, per: catalyst}]
      feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 0.4, I: 0.6}}}
      units:
        bed: {type: packed_bed, catalyst: 2 kg, pressure_drop: {alpha: 0.3 1/kg}}
        loop: {type: recycler, ratio: 1}
      streams: [fresh -> bed -> loop -> product, loop.recycle -> bed]
      """;

  /** The recycle equation, with kτ weighted by the mean of p = √(1 − αW). */
  private static final double LEFT =
      1 / (2 * Math.exp(8 * 2 * (1 - Math.pow(0.4, 1.5)) / (3 * 0.6) / 2) - 1);

  private static Scenario read(String text) {
    return ScenarioReader.read(text, "s.yaml", null);
  }

  @Test
  void aStudyFindsItsSteadyStateWithoutTheStartUp() {
    Snapshot state = DirectSteadyState.of(read(LOOP), Monitor.NONE);

    assertThat(1 - state.conversions()[0]).isCloseTo(LEFT, within(1e-6 * LEFT));
  }

  @Test
  void aTimedRunThatHasSettledEndsAsExactlyAsASteadyOne() {
    RunResult run = Simulator.run(read(LOOP + "run: {until: 60 min}"), Monitor.NONE);

    assertThat(run.end().time()).isEqualTo(3600);
    assertThat(1 - run.end().conversions()[0]).isCloseTo(LEFT, within(1e-6 * LEFT));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aTimedRunThatHasNotSettledIsNotGivenTheSteadyState() {
    RunResult run = Simulator.run(read(LOOP + "run: {until: 6 s}"), Monitor.NONE);

    assertThat(run.end().stream("product").moleFraction(0)).isLessThan(1e-9);
  }
}
