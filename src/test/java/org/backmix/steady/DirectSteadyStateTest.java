package org.backmix.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.through;

import java.util.Random;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady states found with no start-up. */
class DirectSteadyStateTest {
  private static double outlet(String yaml) {
    Snapshot end = DirectSteadyState.of(Scenarios.read(yaml), Monitor.NONE);
    assertThat(end).as(yaml).isNotNull();
    return end.stream("product").concentrations()[0];
  }

  @Test
  void meetsTheRecycleEquationsAtAnyRatioAndSize() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      double ratio = Math.pow(10, -2 + 6 * random.nextDouble());
      double tau = Math.pow(10, -2 + 4 * random.nextDouble());
      double a = tau / (ratio + 1);
      String tube = "type: pfr, volume: " + tau + " m^3";
      String back = "type: recycler, ratio: " + ratio;
      double first = 1 / (1 + (ratio + 1) * Math.expm1(a));
      double second = 2 / (a + 1 + Math.sqrt((a + 1) * (a + 1) + 4 * a * ratio));
      assertThat(outlet(round(tube, back, "equation: A -> P, k: 1 1/s")))
          .isCloseTo(first, within(1e-6 * (first + 1e-6)));
      assertThat(outlet(round(tube, back, "equation: A -> P, k: 1 m^3/mol/s, orders: {A: 2}")))
          .isCloseTo(second, within(1e-6 * second));
    }
  }

  @Test
  void keepsATraceAccurateThroughManyTanks() {
    double exact = Math.pow(1 + 12.0 / 500, -500);
    assertThat(
            outlet(
                through("type: cascade, tanks: 500, volume: 12 m^3", "equation: A -> P, k: 1 1/s")))
        .isCloseTo(exact, within(1e-6 * exact));
  }

  @Test
  void solvesAStiffTube() {
    Scenario stiff =
        Scenarios.read(
            through(
                "type: pfr, volume: 1 m^3",
                "equation: A -> B, k: 1 1/s",
                "equation: B -> P, k: 1e6 1/s"));

    assertThat(DirectSteadyState.of(stiff, Monitor.NONE).conversions()[0])
        .isCloseTo(1 - Math.exp(-1), within(1e-6));
  }

  private static final String LOOP =
      """
      units:
        tube: {type: pfr, volume: %s L%s}
        loop: {type: recycler, ratio: %s}
      streams: [fresh -> tube -> loop -> product, loop.recycle -> tube]
      """;

  private static final String LIQUID =
      """
      fluid: {temperature: 300 K, heat_capacity: 4 kJ/L/K}
      feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
      """;

  private static final String GAS =
      """
      fluid: {phase: gas, temperature: 500 K}
      species: {A: {cp: 90 J/mol/K}, P: {cp: 35 J/mol/K}, N2: {cp: 29 J/mol/K}}
      feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 0.5, N2: 0.5}}}
      reactions: [{equation: A -> 3 P, k: {value: 0.2 1/min, at: 500 K, Ea: 4000 K}, enthalpy: -4 kJ/mol}]
      """;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void agreesWithTheStartUpInEveryMeasureOfALoopWithHeat(int kind) {
    String warm =
        "reactions: [{equation: A -> P, k: {value: 0.1 1/min, at: 300 K, Ea: 50 kJ/mol}, enthalpy: -80 kJ/mol}]\n";
    String two =
        "reactions: [{equation: 2 A -> P, k: 1 L/mol/min, enthalpy: -9 kJ/mol},"
            + " {equation: A + P -> Q, k: 0.1 L/mol/min, enthalpy: 2 kJ/mol}]\n";
    String[] heads = {LIQUID + warm, LIQUID + warm, LIQUID + two, GAS, GAS};
    String[] heats = {
      ", heat: adiabatic", ", temperature: 320 K", "", ", heat: adiabatic", ", temperature: 550 K"
    };
    Scenario scenario =
        Scenarios.read(heads[kind] + LOOP.formatted(9, heats[kind], 2) + "run: {tolerance: 1e-7}");
    Snapshot direct = DirectSteadyState.of(scenario, Monitor.NONE);
    Snapshot solved = Simulator.run(scenario, Monitor.NONE).end();
    for (Measure measure : Measure.all(scenario.plant())) {
      double value = solved.value(measure);
      if (measure.kind() != Measure.Kind.TIME && measure.kind() != Measure.Kind.PEAK_TEMPERATURE) {
        assertThat(direct.value(measure))
            .as(measure.name())
            .isCloseTo(value, within(Double.isNaN(value) ? 0 : 1e-6 * Math.abs(value) + 1e-10));
      }
    }
  }

  /** Cold, the tube converts about 1%; once lit it stays lit. Only the start can say which. */
  @ParameterizedTest
  @CsvSource({"300, false", "420, true"})
  void leavesAPlantWithTwoStableStatesToItsStartUp(int kelvin, boolean lit) {
    Scenario scenario =
        Scenarios.read(
            LIQUID
                + "reactions: [{equation: A -> P, k: {value: 0.01 1/min, at: 300 K, Ea: 10000 K}, enthalpy: -480 kJ/mol}]\n"
                + LOOP.formatted(
                    1, ", heat: adiabatic, initial: {temperature: " + kelvin + " K}", 5));
    assertThat(DirectSteadyState.of(scenario, Monitor.NONE)).isNull();
    assertThat(Simulator.settle(scenario, Monitor.NONE).end().conversions()[0] > 0.5)
        .isEqualTo(lit);
  }

  /** The logistic curve: plug flow with no loop has one state, whatever reacts. */
  @Test
  void solvesAnAutocatalyticTubeWithNoLoopDirectly() {
    String yaml =
        through("type: pfr, volume: 1 m^3", "equation: A + R -> 2 R, k: 20 m^3/mol/s")
            .replace("{A: 1 mol/m^3}", "{A: 1 mol/m^3, R: 1e-8 mol/m^3}");
    double total = 1 + 1e-8;
    assertThat(
            DirectSteadyState.of(Scenarios.read(yaml), Monitor.NONE).stream("r")
                .concentrations()[0])
        .isCloseTo(total / (1 + 1e-8 * Math.exp(20 * total)), within(1e-6));
  }

  /** With no reaction p² = 1 − αW, so the pressure is gone after 50 kg. */
  @Test
  void findsNoStateInABedThatCannotPassItsFlow() {
    String bed =
        """
        fluid: {phase: gas, pressure: 10 atm}
        feeds: {fresh: {molar_flows: {N2: 1 mol/s}}}
        units: {bed: {type: packed_bed, catalyst: %s kg, pressure_drop: {alpha: 0.02 1/kg}}}
        streams: [fresh -> bed -> product]
        """;
    assertThat(DirectSteadyState.of(Scenarios.read(bed.formatted(60)), Monitor.NONE)).isNull();
    Snapshot state = DirectSteadyState.of(Scenarios.read(bed.formatted(32)), Monitor.NONE);
    assertThat(Scenarios.value(state, "bed.P")).isCloseTo(6 * 101_325, within(0.6));
  }

  static IntStream seeds() {
    return IntStream.range(0, 8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheStartUpInEveryMeasureOfNestedLoops(int seed) {
    Random random = new Random(seed);
    String[] chemistry = {
      "{equation: A + B <=> P, k: 2 m^3/mol/s, K: 3 m^3/mol}",
      "{equation: A -> B, k: 1 1/s}, {equation: 2 B -> P, k: 3 m^3/mol/s}",
      "{equation: A + B -> P, rate: k*C_A*C_B/(1 + C_A/K)}",
      "{equation: A -> B, k: 0.4 (mol/m^3)^0.5/s, orders: {A: 0.5}}"
    };
    Scenario scenario =
        Scenarios.read(
            """
            parameters: {k: 2 m^3/mol/s, K: 0.3 mol/m^3}
            reactions: [%s]
            feeds:
              fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}, temperature: 300 K}
              side: {flow: 0.5 m^3/s, concentrations: {B: 2 mol/m^3}, temperature: 340 K}
            units:
              outer: {type: recycler, ratio: %s}
              row: {type: cascade, tanks: 3, volume: %s m^3, temperature: 320 K}
              tube: {type: pfr, volume: 1 m^3, temperature: 310 K}
              split: {type: splitter, fractions: {a: 0.7, b: 0.3}}
              inner: {type: recycler, ratio: %s}
            streams:
              - fresh -> split
              - split.a -> row -> tube -> inner -> outer -> product
              - split.b -> outer
              - side -> tube
              - inner.recycle -> tube
              - outer.recycle -> split
            """
                .formatted(
                    chemistry[seed % chemistry.length],
                    2 * random.nextDouble(),
                    0.2 + random.nextDouble(),
                    3 * random.nextDouble()));
    assertThat(Uniqueness.holds(scenario.plant())).isTrue();
    Snapshot direct = DirectSteadyState.of(scenario, Monitor.NONE);
    Snapshot integrated = Simulator.run(scenario, Monitor.NONE).end();
    assertThat(direct).isNotNull();
    for (Measure measure : Measure.all(scenario.plant())) {
      double value = integrated.value(measure);
      if (measure.kind() != Measure.Kind.TIME && measure.kind() != Measure.Kind.PEAK_TEMPERATURE) {
        assertThat(direct.value(measure))
            .as(measure.name())
            .isCloseTo(value, within(Double.isNaN(value) ? 0 : 1e-6 * Math.abs(value) + 1e-7));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "k*C_A/(K + C_A), true",
    "k*C_A^2/(K^2 + C_A^2)/(1 + C_P/K), true",
    "k*sqrt(C_A/K)*exp(-T0/T), true",
    "k*K*C_A/(K + C_A)^2, false",
    "k*C_A/(K + C_A + C_A^2/K), false",
    "k*C_A*C_P/K^2, false",
    "k*exp(-C_A/K), false",
    "k*(1 - C_A/K), false"
  })
  void aFormulaIsUniqueOnlyIfItSlowsAsItProceeds(String rate, boolean unique) {
    String yaml =
        "parameters: {k: 1 mol/m^3/s, K: 1 mol/m^3, T0: 300 K}\n"
            + through("type: cstr, volume: 1 m^3", "equation: A -> P, rate: " + rate);
    assertThat(Uniqueness.holds(Scenarios.read(yaml).plant())).isEqualTo(unique);
  }

  /** Too short a tube cannot keep a cubic autocatalyst, which then leaves no trace at all. */
  @Test
  void anAutocatalystThatWashesOutIsExactlyAbsent() {
    Scenario scenario =
        Scenarios.read(
            LIQUID
                + "reactions: [{equation: A + 2 R -> 3 R, k: 5 L^2/mol^2/min}, {equation: R -> C, k: 0.1 1/min}]\n"
                + LOOP.formatted(0.5, ", initial: {concentrations: {R: 0.5 M, A: 0.5 M}}", 3));
    Snapshot end = Simulator.settle(scenario, Monitor.NONE).end();
    assertThat(Scenarios.value(end, "product.C_R")).isZero();
    assertThat(Scenarios.value(end, "product.C_C")).isZero();
  }

  /** A trace of R comes back R/(R + 1) e^(kτ/(R + 1)) = e³/2 times as large after each pass. */
  @Test
  void anUnseededLoopIsUnstable() {
    RunResult run =
        Scenarios.run(
            LIQUID
                + "reactions: [{equation: A + R -> 2 R, k: 1 L/mol/min}]\n"
                + LOOP.formatted(6, "", 1));
    assertThat(run.end().conversions()[0]).isCloseTo(0, within(1e-9));
    assertThat(run.stable()).isFalse();
  }
}
