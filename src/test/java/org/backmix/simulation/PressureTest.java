package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.backmix.Result;
import org.backmix.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With no change in moles, a bed leaves P0 √(1 − αW): here half of what it is given. */
class PressureTest {
  private static final String GAS =
      """
      parameters: {q: 1 L/s, y: 0.2}
      fluid: {phase: gas, temperature: 500 K, pressure: 5 bar}
      reactions: [{equation: A -> P, k: 0.5 1/s}]
      feeds:
        fresh: {flow: q, mole_fractions: {A: y, N2: rest}}
      """;

  private static final String BED =
      "{type: packed_bed, catalyst: 2.5 kg, pressure_drop: {alpha: 0.3 1/kg}}";

  private static final String ONE_BED =
      GAS + "units: {bed: " + BED + "}\nstreams: [fresh -> bed -> product]\n";

  private static Result leaves(String text, double bars) {
    Result result = Simulation.parse(text).run();
    assertThat(result.succeeded()).as(result.toString()).isTrue();
    assertThat(result.value("product.P")).isCloseTo(1e5 * bars, withinPercentage(1e-4));
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e-9", "0.5"})
  void aBypassIsNoCompressor(String share) {
    String plant =
        """
        units:
          guard: {type: pfr, volume: 0.1 L}
          valve: {type: splitter, fractions: {bypass: %s, main: rest}}
          bed: %s
          tank: {type: cstr, volume: 4 L}
        streams: [fresh -> guard -> valve, valve.main -> bed -> tank -> product, valve.bypass -> tank]
        schedule: [{at: 5 s, over: 5 s, set: {y: 0.3}}]
        """;
    leaves(GAS + plant.formatted(share, BED), 2.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"fresh -> warm -> upper, side -> lower", "side -> lower, fresh -> warm -> upper"})
  void aSideFeedAndARecycleEnterAtThePressureThatTheyMeet(String feeding) {
    String plant =
        """
          side: {flow: 0.5 L/s, mole_fractions: {A: 0.2, N2: rest}}
        units:
          lower: %s
          upper: %s
          warm: {type: heater, temperature: 500 K}
          loop: {type: recycler, ratio: 1}
        streams: [%s, upper -> lower -> loop -> product, loop.recycle -> upper]
        """;
    leaves(GAS + plant.formatted(BED, BED, feeding), 1.25);
  }

  @Test
  void alphaFollowsTheSquareOfTheFlow() {
    leaves(ONE_BED + "schedule: [{at: 5 s, set: {q: q/2}}]", 5 * Math.sqrt(1 - 0.75 / 4));
    leaves(
        ONE_BED + "schedule: [{at: 1 s, over: 5 s, set: {q: q/2}}]", 5 * Math.sqrt(1 - 0.75 / 4));
  }

  @Test
  void alphaFollowsTheRecycleThatPassesTheBed() {
    String plant =
        """
        units: {bed: %s, loop: {type: recycler, ratio: R}}
        streams: [fresh -> bed -> loop -> product, loop.recycle -> bed]
        schedule: [{at: 1 s, set: {R: 1}}]
        """;
    leaves(
        GAS.replace("y: 0.2", "y: 0.2, R: 3") + plant.formatted(BED), 5 * Math.sqrt(1 - 0.75 / 4));
  }

  @Test
  void aBedThatStartsIdleHasItsAlphaAtTheFirstFlowAimedAt() {
    String idle = ONE_BED.replace("q: 1 L/s", "q: 0 L/s");
    leaves(
        idle + "schedule: [{at: 1 s, over: 2 s, set: {q: 4 L/s}}, {at: 9 s, set: {q: 2 L/s}}]",
        5 * Math.sqrt(1 - 0.75 / 4));
    assertThatThrownBy(
            () ->
                Simulation.parse(ONE_BED.replace("q: 1 L/s", "q: t*1 L/s^2") + "run: {until: 1 s}"))
        .hasMessageContaining("'alpha' of 'bed'");
  }

  @Test
  void aBedThatOnlyItsFirstGasWouldChokeIsGivenItsSteadyState() {

    Result result =
        Simulation.parse(
                """
                fluid: {phase: gas, pressure: 10 atm, temperature: 500 K}
                reactions: [{equation: 2 A -> B, per: catalyst, basis: A, k: 20 L^2/(mol kg min)}]
                feeds: {fresh: {molar_flows: {A: 5 mol/min}}}
                units: {bed: {type: packed_bed, catalyst: 100 kg, pressure_drop: {alpha: 0.012 1/kg}}}
                streams: [fresh -> bed -> product]
                """)
            .run();

    assertThat(result.verdict()).isEqualTo(Result.Verdict.PASSED);
    // From an independent integration of dX/dW and d(p²)/dW.
    assertThat(result.value("product.P")).isCloseTo(601317.39, withinPercentage(1e-3));
    assertThat(result.warnings()).anyMatch(text -> text.startsWith("no start-up is shown"));
  }
}
