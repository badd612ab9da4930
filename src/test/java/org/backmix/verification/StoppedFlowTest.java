package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams that stop, or never flow, give the right result and raise no alarm. */
class StoppedFlowTest {
  private static final String GAS =
      """
      parameters: {q: 1 L/min}
      fluid: {phase: gas, pressure: 60 bar}
      species: {A: {cp: 80 J/mol/K}, P: {cp: 40 J/mol/K}, I: {cp: 30 J/mol/K}}
      feeds: {f: {flow: q, mole_fractions: {A: 0.4, I: 0.6}}}
      """;

  private static RunResult passing(String yaml) {
    RunResult run = Runs.simulate(yaml);
    assertThat(Runs.verify(run).checks()).isNotEmpty().allMatch(Check::passed);
    return run;
  }

  @Test
  void aFrontThatStopsTheFeedStaysAtTheOutletAndReactsOn() {
    RunResult run =
        passing(
            """
            parameters: {q: 1 L/min}
            reactions: [{equation: A -> P, k: 1.3 1/min}]
            feeds: {f: {flow: q, concentrations: {A: 0.8 M}}}
            units: {r: {type: pfr, volume: 1 L}}
            streams: [f -> r -> product]
            schedule: [{when: r.C_P >= 0.05 M, set: {q: 0 L/min}}]
            run: {until: 4.1 min}
            """);

    assertThat(run.end().stream("r").concentrations()[0])
        .isCloseTo(800 * Math.exp(-1.3 * 4.1), within(1e-5));
  }

  @Test
  void aShutBypassDoesNotRestoreTheBedsPressure() {
    RunResult run =
        passing(
            GAS
                + """
                reactions: [{equation: A -> P, k: 1 1/min}]
                units:
                  s: {type: splitter, fractions: {round: 0, through: rest}}
                  r: {type: packed_bed, catalyst: 1 kg, pressure_drop: {alpha: 0.36 1/kg}}
                streams: [f -> s, s.through -> r -> product, s.round -> product]
                """);

    assertThat(run.end().stream("product").pressure()).isCloseTo(0.8 * 60e5, within(6.0));
  }

  @Test
  void aBypassMayBeShutAheadOfAPlainTube() {
    RunResult run =
        Runs.simulate(
            GAS.replace("q: 1 L/min", "q: 1 L/min, open: 0.3")
                + """
                reactions: [{equation: A -> P, k: 1 1/min}]
                units:
                  s: {type: splitter, fractions: {round: open, through: rest}}
                  r: {type: packed_bed, catalyst: 1 kg, pressure_drop: {alpha: 0.36 1/kg}}
                  tube: {type: pfr, volume: 1 L}
                streams: [f -> s, s.through -> r -> tube -> product, s.round -> tube]
                schedule: [{at: 3 min, set: {open: 0}}]
                """);

    assertThat(run.status()).isEqualTo(Status.STEADY);
    // The bed's flow grows by 1/0.7, and its alpha by the square of that.
    assertThat(run.end().stream("tube").pressure())
        .isCloseTo(60e5 * Math.sqrt(1 - 0.36 / 0.49), within(6.0));
  }

  @Test
  void aGasThatShrinksInAShutTankEndsFullyReacted() {
    RunResult run =
        passing(
            GAS
                + """
                reactions: [{equation: A -> 0.5 P, k: 1 1/min}]
                units: {r: {type: cstr, volume: 1 L, initial: feed}}
                streams: [f -> r -> product]
                schedule: [{at: 0 min, set: {q: 0 L/min}}]
                """);

    StreamState held = run.end().stream("r");
    assertThat(held.moleFraction(run.end().plant().speciesIndex("P")))
        .isCloseTo(0.2 / 0.8, within(1e-6));
  }

  @Test
  void aGasLoopWhoseFeedStopsComesToRest() {
    RunResult run =
        passing(
            GAS
                + """
                reactions: [{equation: A -> 2 P, k: 1.3 1/min, enthalpy: -3 kJ/mol}]
                units:
                  r: {type: pfr, volume: 1 L}
                  loop: {type: recycler, ratio: 1.5}
                  tank: {type: cstr, volume: 0.5 L}
                streams: [f -> r -> loop -> product, loop.recycle -> tank -> r]
                schedule: [{when: r.C_P >= 0.05 M, set: {q: 0 L/min}}]
                """);

    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(run.end().stream("r").concentrations()[0]).isCloseTo(0, within(1e-3));
  }

  /**
   * At the end of the ramp the loop's flow is any number of times the feed's, yet nothing piles up.
   */
  @Test
  void aGasThatSwellsOnAsItsFeedFadesIsNoRunaway() {
    RunResult run =
        Runs.simulate(
            GAS
                + """
            reactions: [{equation: A -> 2 P, k: 1.3 1/min, enthalpy: -3 kJ/mol}]
            units:
              r: {type: cstr, volume: 1 L}
              loop: {type: recycler, ratio: 0.3}
            streams: [f -> r -> loop -> product, loop.recycle -> r]
            schedule: [{at: 0.9 min, over: 0.7 min, set: {q: 1e-9 L/min}}]
            run: {until: 30 min}
            """);

    assertThat(run.status()).isEqualTo(Status.FINISHED);
    assertThat(run.end().stream("r").concentrations()[0]).isCloseTo(0, within(1e-3));
  }

  @Test
  void aSeparatorsLoopHasNoFlowOnceItsFeedStops() {
    RunResult run =
        passing(
            """
            parameters: {q: 1 L/min}
            reactions: [{equation: A -> P, k: 0.5 1/min}]
            feeds: {f: {flow: q, concentrations: {A: 1 M}}}
            units:
              r: {type: cstr, volume: 1 L}
              loop: {type: separator, recover: {A: 0.8, P: 0.1}, flow_fraction: 0.2}
            streams: [f -> r -> loop -> product, loop.recovered -> r]
            schedule: [{at: 3 min, set: {q: 0 L/min}}]
            run: {until: 7 min}
            """);

    assertThat(run.end().stream("product").flow()).isZero();
  }

  /** At second order the tank never quite stops swelling, and so never stops feeding the tube. */
  @Test
  void aTubeThatOnlyASlowReactionFeedsComesToRest() {
    RunResult run =
        Runs.simulate(
            GAS
                + """
            reactions: [{equation: A -> 2 P, order: 2, k: 1 L/mol/min, enthalpy: -3 kJ/mol}]
            units:
              tank: {type: cstr, volume: 1 L}
              r: {type: pfr, volume: 1 L}
            streams: [f -> tank -> r -> product]
            schedule: [{at: 3 min, set: {q: 0 L/min}}]
            """);

    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(run.end().stream("r").concentrations()[0]).isCloseTo(0, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void aShrinkingGasComesToRestBehindItsShutOutlets(double order) {
    RunResult run =
        Runs.simulate(
            """
            parameters: {q: 1 L/s}
            fluid: {phase: gas, temperature: 500 K, pressure: 2 bar}
            feeds: {f: {flow: q, mole_fractions: {A: 0.5, N: rest}}}
            reactions: [{equation: 2 A -> P, order: %s, k: 0.4/(1 s)*(0.025 M)^(%s)}]
            units:
              tank: {type: cstr, volume: 1 L}
              r: {type: pfr, volume: 1.4 L}
              loop: {type: recycler, ratio: 0.7}
            streams: [f -> r -> tank -> loop -> product, loop.recycle -> r]
            schedule: [{at: 4.3 s, over: 2 s, set: {q: 0 L/s}}]
            """
                .formatted(order, 1 - order));

    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(run.end().stream("r").concentrations()[0]).isCloseTo(0, within(1e-4));
    assertThat(run.end().stream("product").flow()).isCloseTo(0, within(1e-15));
  }
}
