package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.verification.Runs.once;
import static org.backmix.verification.Runs.recycled;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.chemistry.Reaction;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.result.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The checks of beds, coolants, controllers and changing inputs give what mathematics says. */
class EquipmentChecksTest {
  private static final String FIRST = "{equation: A -> P, k: 1 1/min}";
  private static final String TANK = "type: cstr, volume: 1 L";

  /** Water at 350 K, 4 kJ/(min K) of it, meets coolant at 300 K through a UA of as much. */
  private static String cooled(String unit, String cooling) {
    return """
        fluid: {temperature: 350 K, heat_capacity: 4 kJ/L/K}
        feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
        units: {r: {%s, volume: 1 L, heat: {UA: 4 kJ/min/K, %s}}}
        streams: [fresh -> r -> product]
        """
        .formatted(unit, cooling.replace("WATER", "cp: 4 kJ/kg/K, flow: 1 kg/min, inlet: 300 K"));
  }

  static Stream<Arguments> coolants() {
    double coil = 1 - Math.exp(-1);
    return Stream.of(
        arguments(cooled("type: cstr", "jacket: {WATER}"), 350 - 50 / 3.0),
        arguments(cooled("type: cstr", "coil: {WATER}"), 350 - 50 * coil / (1 + coil)),
        arguments(cooled("type: pfr", "jacket: {WATER}"), 350 - 25 * (1 - Math.exp(-2))),
        arguments(cooled("type: pfr", "jacket: {WATER, direction: countercurrent}"), 325.0),
        // Fully mixed, the tube is a tank and its jacket a coil.
        arguments(
            cooled("type: pfr, peclet: 1e-6", "jacket: {WATER}"), 350 - 50 * coil / (1 + coil)));
  }

  @ParameterizedTest
  @MethodSource("coolants")
  void aCoolantTakesTheHeatThatItsFormulaSays(String yaml, double kelvin) {
    RunResult run = Runs.simulate(yaml);
    StreamState out = run.end().stream("r");
    Check warm =
        Runs.ofUnit(
            Runs.with(
                run,
                "r",
                new StreamState(out.flow(), out.temperature() + 0.01, out.concentrations())),
            "r");

    assertThat(Runs.ofUnit(run, "r").passed()).isTrue();
    assertThat(warm.passed()).isFalse();
    assertThat(warm.expected()).isCloseTo(kelvin, within(1e-5));
  }

  @Test
  void aBedHasClosedFormsForItsPressureAndConversion() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas, pressure: 2 bar}
            reactions: [{equation: A -> P, per: catalyst, k: 1 L/(kg min)}]
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}}}
            units: {r: {type: packed_bed, catalyst: 1 kg, pressure_drop: {alpha: 0.75 1/kg}, initial: feed}}
            streams: [fresh -> r -> product]
            """);

    // p ends at 1/2, and its mean over the bed is 7/9.
    assertThat(Runs.named(run, "pressure drop").expected()).isCloseTo(1e5, withinPercentage(1e-8));
    assertThat(Runs.named(run, "packed bed").expected())
        .isCloseTo(1 - Math.exp(-7.0 / 9), within(1e-10));
    assertThat(Runs.verify(run).checks()).allMatch(Check::passed).allSatisfy(ByHandTest::holds);
  }

  @Test
  void anExchangerIsHeldToItsEffectiveness() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {heat_capacity: 4 kJ/L/K}
            feeds:
              oil: {flow: 1 L/min, concentrations: {A: 1 M}, temperature: 380 K}
              water: {flow: 2 L/min, temperature: 290 K}
            units: {hx: {type: exchanger, UA: 8 kJ/min/K}, r: {type: cstr, volume: 1 L, heat: adiabatic}}
            streams: [oil -> hx.hot -> r -> product, water -> hx.cold -> drain]
            products: [product, drain]
            """);
    Check check = Runs.named(run, "exchanger");
    StreamState cold = run.end().stream("hx.cold");
    StreamState warmer =
        new StreamState(cold.flow(), cold.temperature() + 0.01, cold.concentrations());

    assertThat(check.expected())
        .isCloseTo(6000 * (1 - Math.exp(-1)) / (1 - Math.exp(-1) / 2), withinPercentage(1e-10));
    assertThat(check.passed()).isTrue();
    assertThat(Runs.named(Runs.with(run, "hx.cold", warmer), "exchanger").passed()).isFalse();
  }

  /** The last concentration of A in a tank with τ = 1 min and no reaction, in mol/L. */
  static Stream<Arguments> inputs() {
    String plant =
        """
        parameters: {c: %s}
        feeds: {fresh: {flow: 1 L/min, concentrations: {A: c}}}
        units: {r: {type: cstr, volume: 1 L}}
        streams: [fresh -> r -> product]
        run: {until: 2 min}
        """;
    String control =
        plant.formatted("0 M")
            + "controllers: {cc: {measure: r.C_A, setpoint: 1 M, adjust: c, %s}}";
    return Stream.of(
        arguments(plant.formatted("1 M*exp(-t/(1 min))"), 2 * Math.exp(-2)),
        arguments(
            plant.formatted("0 M") + "schedule: [{at: 0 min, over: 2 min, set: {c: 2 M}}]",
            1 + Math.exp(-2)),
        arguments(
            plant.formatted("1 M") + "schedule: [{when: r.C_A >= 0.5 M, set: {c: 0}}]",
            Math.exp(-2)),
        arguments(control.formatted("gain: 1"), (1 - Math.exp(-4)) / 2),
        // The integral time cancels the tank's lag.
        arguments(control.formatted("gain: 2, integral_time: 1 min"), 1 - Math.exp(-4)),
        arguments(
            control.formatted("gain: 9, integral_time: 1 min, limits: [0 M, 0.5 M]"),
            (1 - Math.exp(-2)) / 2));
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void inputsAndControllersAreFollowedInTime(String yaml, double exact) {
    RunResult run = Runs.simulate(yaml);

    assertThat(Runs.ofUnit(run, "r").expected()).isCloseTo(1000 * exact, within(2e-5));
    assertThat(Runs.verify(run).checks()).allMatch(Check::passed);
    assertThat(Runs.ofUnit(Runs.spoilt(run, "r", "A", 1.0001), "r").passed()).isFalse();
  }

  @Test
  void theMomentsOfALoopAreTheTextbooks() {
    Scenario scenario =
        ScenarioReader.read(recycled(FIRST, "type: pfr, volume: 2 L", 3), "test.yaml", null);
    double variance = 120 * 120 * 0.75;

    assertThat(Checker.checkMoments(scenario, null, 120, variance, Monitor.NONE).checks())
        .hasSize(2)
        .allMatch(Check::passed);
    assertThat(
            Checker.checkMoments(scenario, null, 120.01, 1.001 * variance, Monitor.NONE).checks())
        .hasSize(2)
        .noneMatch(Check::passed);
  }

  @Test
  void aLawThatTheCheckerDoesNotKnowGoesUnchecked() {
    RunResult run = Runs.simulate(once(FIRST, TANK));
    Snapshot end = run.end();
    Reaction reaction = end.plant().reactions().get(0);
    Plant unwritten = end.plant().withReactions(List.of(reaction.withLaw(reaction.law())));
    Snapshot state =
        new Snapshot(
            0, unwritten, end.streams(), end.reactors(), end.conversions(), end.readings());
    Verification verification = Checker.checkSteady(run.scenario(), state, Map.of(), Monitor.NONE);

    assertThat(verification.checks()).isEmpty();
    assertThat(verification.unchecked()).singleElement().asString().contains("rate law of A -> P");
    assertThat(
            new Outcome(
                    run.scenario(),
                    run,
                    List.of(),
                    verification.unchecked(),
                    null,
                    List.of(),
                    List.of())
                .verdict())
        .isEqualTo(Verdict.INCOMPLETE);
  }
}
