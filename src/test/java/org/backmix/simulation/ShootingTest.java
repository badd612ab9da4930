package org.backmix.simulation;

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
import org.backmix.result.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Steady states found with no march and no grid. */
class ShootingTest {
  private static double outlet(String yaml) {
    Snapshot end = Shooting.steadyState(Scenarios.read(yaml).plant(), 1e-6);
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
  void leavesAStiffTubeToTheGrid() {
    Scenario stiff =
        Scenarios.read(
            through(
                "type: pfr, volume: 1 m^3",
                "equation: A -> B, k: 1 1/s",
                "equation: B -> P, k: 1e6 1/s"));
    assertThat(Shooting.steadyState(stiff.plant(), 1e-6)).isNull();
    assertThat(Simulator.settle(stiff, Monitor.NONE).end().conversions()[0])
        .isCloseTo(1 - Math.exp(-1), within(1e-6));
  }

  static IntStream seeds() {
    return IntStream.range(0, 8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheMarchInEveryMeasureOfNestedLoops(int seed) {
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
    Snapshot shot = Shooting.steadyState(scenario.plant(), 1e-7);
    Snapshot marched = Simulator.run(scenario, Monitor.NONE).end();
    assertThat(shot).isNotNull();
    for (Measure measure : Measure.all(scenario.plant())) {
      double value = marched.value(measure);
      if (measure.kind() != Measure.Kind.TIME) {
        assertThat(shot.value(measure))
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
}
