package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.result.Check.Kind.CLOSED_FORM;
import static org.backmix.result.Check.Kind.DESIGN_INTEGRAL;
import static org.backmix.result.Check.Kind.INDEPENDENT_SOLVE;
import static org.backmix.verification.Runs.once;
import static org.backmix.verification.Runs.recycled;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.backmix.result.StreamState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each route to an expected value gives what mathematics says, and notices a small fault. */
class EquationsTest {
  private static final String FIRST = "{equation: A -> P, k: 1 1/min}";
  private static final String SECOND = "{equation: 2 A -> P, k: 1 L/mol/min, basis: A}";
  private static final String HALVES =
      "{equation: A -> P, k: 0.5 1/min}, {equation: A -> P, k: 0.5 1/min}";
  private static final String WRITTEN = "{equation: A -> P, rate: k*C_A}";
  private static final String K = "parameters: {k: 1 1/min, Km: 1 mol/L}\n";
  private static final String TANK = "type: cstr, volume: 2 L";
  private static final String TUBE = "type: pfr, volume: 2 L";

  static Stream<Arguments> reactors() {
    double plug = 1 - Math.exp(-2);
    return Stream.of(
        arguments(once(FIRST, TANK), CLOSED_FORM, 2.0 / 3),
        arguments(once(SECOND, TANK), CLOSED_FORM, 0.5),
        arguments(once(HALVES, TANK), INDEPENDENT_SOLVE, 2.0 / 3),
        arguments(
            once(FIRST, "type: cascade, tanks: 4, volume: 2 L"),
            CLOSED_FORM,
            1 - Math.pow(1.5, -4)),
        arguments(
            K + once(WRITTEN, "type: cascade, tanks: 4, volume: 2 L"),
            DESIGN_INTEGRAL,
            1 - Math.pow(1.5, -4)),
        arguments(once(FIRST, TUBE), CLOSED_FORM, plug),
        arguments(once(SECOND, TUBE), CLOSED_FORM, 2.0 / 3),
        arguments(
            once("{equation: A -> P, k: 0.5 M^0.5/min, orders: {A: 0.5}}", TUBE),
            CLOSED_FORM,
            0.75),
        arguments(K + once(WRITTEN, TUBE), DESIGN_INTEGRAL, plug),
        arguments(once(HALVES, TUBE), INDEPENDENT_SOLVE, plug),
        // The rate jumps just inside the end of the design integral's first panel.
        arguments(
            once("{equation: A -> P, rate: 'if(C_A > 0.78 M, 1 M/min, 0.1 M/min)'}", TUBE),
            INDEPENDENT_SOLVE,
            0.22 + 0.1 * (2 - 0.22)),
        arguments(
            once("{equation: A <=> P, k: 1 1/min, K: 4}", TUBE),
            DESIGN_INTEGRAL,
            0.8 * (1 - Math.exp(-2.5))),
        arguments(
            once("{equation: A -> P, k: 3 M/min, orders: {A: 0}}", TANK), INDEPENDENT_SOLVE, 1.0),
        arguments(once(FIRST, TUBE + ", peclet: 5"), CLOSED_FORM, dispersed(5)),
        arguments(once(HALVES, TUBE + ", peclet: 0.01"), INDEPENDENT_SOLVE, dispersed(0.01)),
        arguments(once(HALVES, TUBE + ", peclet: 40"), INDEPENDENT_SOLVE, dispersed(40)),
        arguments(once(HALVES, TUBE + ", peclet: 1e5"), INDEPENDENT_SOLVE, dispersed(1e5)));
  }

  /** Wehner and Wilhelm's conversion at kτ = 2. */
  private static double dispersed(double peclet) {
    double a = Math.sqrt(1 + 8 / peclet);
    double below = Math.pow(1 + a, 2) - Math.pow(1 - a, 2) * Math.exp(-a * peclet);
    return 1 - 4 * a * Math.exp((1 - a) * peclet / 2) / below;
  }

  @ParameterizedTest
  @MethodSource("reactors")
  void aReactorIsHeldToItsExactConversion(String yaml, Check.Kind kind, double conversion) {
    RunResult run = Runs.simulate(yaml);
    Check check = Runs.verify(run).checks().get(0);

    assertThat(check.kind()).isEqualTo(kind);
    assertThat(check.measure()).isEqualTo("r.X_A");
    assertThat(check.expected()).isCloseTo(conversion, within(2e-8));
    assertThat(check.passed()).isTrue();

    Check spoilt = Runs.verify(Runs.spoilt(run, "r", "P", 1 + 2e-5)).checks().get(0);
    assertThat(spoilt.passed()).isFalse();
    assertThat(spoilt.measure()).isEqualTo("r.C_P");
    assertThat(spoilt.advice()).isNotEmpty();
  }

  /** With no activation energy the heat changes no rate, so the isothermal conversion holds. */
  @ParameterizedTest
  @ValueSource(strings = {"adiabatic", "{UA: 1 kJ/min/K, coolant: 280 K}"})
  void aDispersedTubeIsCheckedWhateverItsWall(String heat) {
    String yaml =
        "fluid: {heat_capacity: 4 kJ/L/K}\n"
            + once(
                FIRST.replace("}", ", enthalpy: -100 kJ/mol}"),
                TUBE + ", peclet: 5, heat: " + heat);

    Check check = Runs.verify(Runs.simulate(yaml)).checks().get(0);

    assertThat(check.expected()).isCloseTo(dispersed(5), within(1e-7));
    assertThat(check.passed()).isTrue();
  }

  static Stream<Arguments> loops() {
    double first = 1 - 1 / (3 * Math.exp(2.0 / 3) - 2);
    return Stream.of(
        arguments(recycled(FIRST, TUBE, 2), CLOSED_FORM, first),
        arguments(K + recycled(WRITTEN, TUBE, 2), DESIGN_INTEGRAL, first),
        arguments(recycled(HALVES, TUBE, 2), INDEPENDENT_SOLVE, first),
        // With kC0τ = 2 and R = 1, the recycle equation is C² + 2C − 1 = 0.
        arguments(recycled(SECOND, TUBE, 1), CLOSED_FORM, 2 - Math.sqrt(2)),
        arguments(recycled(HALVES, TANK, 1000), INDEPENDENT_SOLVE, 2.0 / 3));
  }

  @ParameterizedTest
  @MethodSource("loops")
  void aLoopIsHeldToItsExactConversion(String yaml, Check.Kind kind, double conversion) {
    RunResult run = Runs.simulate(yaml);
    Check check = Runs.named(run, "recycle");

    assertThat(check.kind()).isEqualTo(kind);
    assertThat(check.measure()).isEqualTo("X_A");
    assertThat(check.expected()).isCloseTo(conversion, within(2e-8));
    assertThat(Runs.verify(run).checks()).allMatch(Check::passed);

    RunResult spoilt = Runs.spoilt(run, "loop", "A", 1.05);
    Check balances = Runs.named(spoilt, "stream balances");
    assertThat(Runs.named(spoilt, "recycle").passed()).isFalse();
    assertThat(balances.passed()).isFalse();
    assertThat(balances.relations())
        .extracting(Check::name)
        .containsExactly("single pass", "mixing point");
    assertThat(balances.relations()).noneMatch(Check::passed);
  }

  @Test
  void anExpandingGasFollowsTheEquationWithEpsilon() {
    // ε = 1, and the cold feed swells by 5/4 as it enters.
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas, temperature: 500 K}
            reactions: [{equation: A -> 3 R, k: 1 1/min}]
            feeds: {fresh: {flow: 0.8 L/min, mole_fractions: {A: 0.5, N2: 0.5}, temperature: 400 K}}
            units: {r: {type: pfr, volume: 2 L}}
            streams: [fresh -> r -> product]
            """);
    double x = Runs.named(run, "plug flow").expected();

    assertThat(-2 * Math.log(1 - x) - x).isCloseTo(2, within(1e-8));
  }

  @Test
  void aRigidGasConservesInternalEnergy() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas, temperature: 298.15 K}
            species: {A: {cp: 60 J/mol/K}, B: {cp: 35 J/mol/K}}
            reactions: [{equation: A -> 2 B, k: 1 1/min, enthalpy: -10 kJ/mol}]
            units: {r: {type: batch, volume: 1 L, heat: adiabatic, initial: {mole_fractions: {A: 1}}}}
            """);
    StreamState held = run.end().stream("r");
    RunResult cold = Runs.with(run, "r", new StreamState(held.flow(), 300, held.concentrations()));
    Check check = Runs.named(cold, "batch");

    double released = 10_000 + Fluid.GAS_CONSTANT * 298.15;
    assertThat(check.measure()).isEqualTo("r.T");
    assertThat(check.passed()).isFalse();
    assertThat(check.expected())
        .isCloseTo(298.15 + released / (2 * (35 - Fluid.GAS_CONSTANT)), within(1e-8));
  }

  @Test
  void robertsonsStiffBatchGivesThePublishedValue() {
    RunResult run =
        Runs.simulate(
            """
            reactions:
              - {equation: A -> B, k: 0.04 1/s}
              - {equation: 2 B -> B + C, k: 3e7 L/mol/s}
              - {equation: B + C -> A + C, k: 1e4 L/mol/s}
            units: {r: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
            run: {until: 40 s}
            """);

    assertThat(Runs.named(run, "batch").expected()).isCloseTo(1 - 0.7158270687, within(1e-9));
    assertThat(Runs.named(Runs.spoilt(run, "r", "B", 1.0001), "batch").passed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1", "2, 1, 1", "1, 1, 1", "1, 3, 2"})
  void twoReactantsAgreeWithTheDesignIntegral(double a, double b, int coefficient) {
    String batch =
        """
        parameters: {k: 1 L/mol/min}
        reactions: [{equation: A + %d B -> P, %s}]
        units: {r: {type: batch, volume: 1 L, initial: {concentrations: {A: %s M, B: %s M}}}}
        run: {until: 1 min}
        """;
    Check closed =
        Runs.named(
            Runs.simulate(batch.formatted(coefficient, "k: k, orders: {B: 1}", a, b)), "batch");
    Check integral =
        Runs.named(Runs.simulate(batch.formatted(coefficient, "rate: k*C_A*C_B", a, b)), "batch");

    assertThat(List.of(closed.kind(), integral.kind()))
        .containsExactly(CLOSED_FORM, DESIGN_INTEGRAL);
    assertThat(closed.expected()).isCloseTo(integral.expected(), within(1e-9));
  }

  @Test
  void aTraceIsComparedRelativeToItself() {
    RunResult run = Runs.simulate(once("{equation: A -> P, k: 50000 1/min}", TANK));

    assertThat(Runs.named(run, "stirred tank").passed()).isTrue();
    assertThat(Runs.named(Runs.spoilt(run, "r", "A", 1.001), "stirred tank").passed()).isFalse();
  }

  @Test
  void anIntermediateThatNeverBuildsUpRaisesNoAlarm() {
    String reactions = FIRST + ", {equation: P -> Q, k: 5 M/min, orders: {P: 0}}";
    RunResult run = Runs.simulate(once(reactions, "type: cascade, tanks: 3, volume: 2 L"));

    assertThat(Runs.named(run, "3 tanks").passed()).isTrue();
    assertThat(Runs.named(Runs.spoilt(run, "r", "Q", 1.0001), "3 tanks").passed()).isFalse();
  }

  @Test
  void aReactantThatEndsExactlyAtATankIsSolved() {
    String zero = "{equation: A -> P, k: 1 M/min, orders: {A: 0}}";
    Check check =
        Runs.named(Runs.simulate(once(zero, "type: cascade, tanks: 20, volume: 2 L")), "20");

    assertThat(check.expected()).isCloseTo(1, within(1e-9));
  }
}
