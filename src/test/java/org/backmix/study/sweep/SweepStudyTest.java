package org.backmix.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.study.sweep.Sweeps.number;
import static org.backmix.study.sweep.Sweeps.result;
import static org.backmix.study.sweep.Sweeps.rows;
import static org.backmix.study.sweep.Sweeps.run;
import static org.backmix.study.sweep.Sweeps.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.chart.Chart;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepStudyTest {
  private static final String FIRST_ORDER = "equation: A -> P, k: 1 1/s";

  @Test
  void runsTheWholeGridWithTheLastParameterFastest() {
    List<List<Object>> rows = rows(run(Sweeps.TANKS));
    assertThat(rows).hasSize(15);
    for (int i = 0; i < rows.size(); i++) {
      double tanks = List.of(1, 2, 5).get(i / 5);
      double k = Math.pow(10, i % 5 - 1);
      assertThat(number(rows.get(i), 0)).isEqualTo(tanks);
      assertThat(number(rows.get(i), 1)).isCloseTo(k, within(1e-12 * k));
      assertThat(number(rows.get(i), 2))
          .isCloseTo(1 - Math.pow(1 + k / tanks, -tanks), within(1e-6));
      assertThat(rows.get(i).get(3)).isEqualTo("steady");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation: 2 A -> P, k: 4 m^3/mol/s",
        "equation: A -> P, k: 1.5 (mol/m^3)^0.5/s, orders: {A: 0.5}",
        "equation: A <=> P, k: 3 1/s, K: 2"
      })
  void eachPointEqualsTheCaseRunAlone(String reaction) {
    String plant =
        "parameters: {R: 1}\n"
            + Scenarios.round("type: pfr, volume: 1 m^3", "type: recycler, ratio: R", reaction);
    List<List<Object>> rows = rows(run(plant + study("R: [3, 0]", "X_A, r.X_A")));
    assertThat(rows).hasSize(2);
    for (List<Object> row : rows) {
      RunResult alone =
          Simulator.run(Scenarios.read(plant).with(Map.of("R", number(row, 0))), Monitor.NONE);
      assertThat(number(row, 1)).isCloseTo(Scenarios.value(alone, "X_A"), within(1e-6));
      assertThat(number(row, 2)).isCloseTo(Scenarios.value(alone, "r.X_A"), within(1e-6));
    }
  }

  /**
   * With A + B = 1 throughout, B' = kB²(1 − B) − B. Its roots at k = 6.25 are 0, 0.2 and 0.8, and
   * the middle one parts the starts that ignite from those that wash out.
   */
  @Test
  void ofSeveralSteadyStatesEachPointTakesThatOfItsOwnStart() {
    String plant =
        "parameters: {B0: 0.5 mol/m^3, C0: 1 mol/m^3}\n"
            + Scenarios.through(
                "type: cstr, volume: 1 m^3, initial: {concentrations: {A: C0 - B0, B: B0}}",
                "equation: A + 2 B -> 3 B, k: 6.25 m^6/mol^2/s");
    String starts = "B0: [0.9 mol/m^3, 0.19 mol/m^3, 0.21 mol/m^3, 0, 0.5 mol/m^3, 0.1 mol/m^3]";
    List<List<Object>> rows = rows(run(plant + study(starts, "X_A")));
    assertThat(rows).hasSize(6);
    for (List<Object> row : rows) {
      assertThat(number(row, 1)).isCloseTo(number(row, 0) > 0.2 ? 0.8 : 0, within(1e-6));
    }
  }

  @Test
  void aFailedPointGetsItsStatusAndTheRestGoOn() {
    Outcome outcome =
        run(
            "parameters: {a: 1 m^3, V0: 3 m^3}\n"
                + Scenarios.through("type: cstr, volume: V0 - a", FIRST_ORDER)
                + study("a: [2 m^3, 4 m^3, 0]", "X_A"));
    List<List<Object>> rows = rows(outcome);
    assertThat(rows).extracting(row -> row.get(2)).containsExactly("steady", "failed", "steady");
    assertThat(number(rows.get(0), 1)).isCloseTo(0.5, within(1e-6));
    assertThat(number(rows.get(1), 1)).isNaN();
    assertThat((String) rows.get(1).get(3)).contains("volume");
    assertThat(number(rows.get(2), 1)).isCloseTo(0.75, within(1e-6));
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.warnings()).anyMatch(warning -> warning.startsWith("at a = 4 m"));
  }

  @Test
  void recordsTheTimeOfAnEventAndSaysWhereItNeverComes() {
    Outcome outcome =
        run(
            "parameters: {K: 3}\n"
                + Scenarios.batch("A: 1 mol/m^3", "equation: A <=> P, k: 1 1/s, K: K")
                + "run: {until: X_A = 0.5}\n"
                + study("K: [3, 0.5]", "t"));
    List<List<Object>> rows = rows(outcome);
    // ln(1 − X/Xe) = −kt/Xe, with Xe = 3/4; and with Xe = 1/3, half is never converted.
    assertThat(number(rows.get(0), 1)).isCloseTo(0.75 * Math.log(3), within(1e-5));
    assertThat(rows).extracting(row -> row.get(2)).containsExactly("finished", "steady");
    assertThat(result(outcome).lines().get(0)).contains("not reached at 1 of them");
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @Test
  void warnsThatTheTimeOfASteadyStateMeansNothing() {
    Outcome outcome = run(Sweeps.TANKS.replace("[X_A]", "[t]").replace("[1, 2, 5]", "[1]"));
    assertThat(outcome.warnings()).anyMatch(warning -> warning.contains("when the run stopped"));
  }

  @Test
  void drawsAListThatSpansDecadesOnALogarithmicAxis() {
    String plant =
        "parameters: {N: 1}\n"
            + Scenarios.through("type: cascade, tanks: N, volume: 9 m^3", FIRST_ORDER);
    List<Chart> wide = result(run(plant + study("N: [1, 3, 10, 100]", "X_A, r.C_A"))).charts();
    assertThat(wide).allMatch(chart -> chart.x().logarithmic());
    assertThat(wide).extracting(chart -> chart.y().logarithmic()).containsExactly(false, true);
    Chart even =
        result(run(plant + study("N: {from: 1, to: 20, points: 20}", "X_A"))).charts().get(0);
    assertThat(even.x().logarithmic()).isFalse();
  }

  /** At first order one tank needs X/((1 - X) ln(1/(1 - X))) times the volume of a tube. */
  @Test
  void plotsOneNamedMeasureAgainstAnother() {
    Scenario scenario = ScenarioReader.read(Path.of("scenarios/size-tanks-first-order.yaml"));
    Chart chart = result(Runner.run(scenario, Monitor.NONE)).charts().get(0);
    assertThat(List.of(chart.x().label(), chart.y().label())).containsExactly("1 − X", "V/V_PFR");
    Chart.Curve tank =
        chart.layers().stream()
            .filter(layer -> layer instanceof Chart.Curve curve && curve.label().equals("N = 1"))
            .map(Chart.Curve.class::cast)
            .findAny()
            .orElseThrow();
    assertThat(tank.x()).hasSizeGreaterThan(10);
    for (int k = 0; k < tank.x().length; k++) {
      double left = tank.x()[k];
      assertThat(tank.y()[k]).isCloseTo((1 - left) / (-left * Math.log(left)), within(1e-4));
    }
  }

  @Test
  void drawsTwoLongAxesAsAHeatMap() {
    String plant =
        "parameters: {V: 1 m^3, k: 1 1/s}\n"
            + Scenarios.through("type: cstr, volume: V", "equation: A -> P, k: k");
    String grid =
        "V: {from: 1 m^3, to: 10 m^3, points: 10}, k: {from: 9 1/s, to: 1 1/s, points: 9}";
    Chart chart = result(run(plant + study(grid, "X_A"))).charts().get(0);
    Chart.HeatMap map = (Chart.HeatMap) chart.layers().get(0);
    assertThat(map.y()).hasSize(9).isSorted();
    for (int i = 0; i < 10; i++) {
      for (int j = 0; j < 9; j++) {
        assertThat(map.values()[i][j]).isCloseTo(1 - 1 / (1.0 + (i + 1) * (j + 1)), within(1e-6));
      }
    }
  }

  /**
   * With A + R = 1, R follows the logistic curve from its share of the feed, whatever was there.
   */
  @Test
  void aTubeWithNoLoopForgetsItsSeed() {
    String plant =
        """
        parameters: {f: 0.1, C0: 1 mol/m^3}
        reactions: [{equation: A + R -> 2 R, k: 6 m^3/mol/s}]
        feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: (1 - f)*C0, R: f*C0}}}
        units: {tube: {type: pfr, volume: 1 m^3, initial: {concentrations: {R: C0}}}}
        streams: [fresh -> tube -> product]
        """;
    List<List<Object>> rows = rows(run(plant + study("f: [0, 0.0001, 0.1]", "product.C_R")));
    assertThat(rows).hasSize(3);
    for (List<Object> row : rows) {
      double fed = number(row, 0);
      double logistic = fed / (fed + (1 - fed) * Math.exp(-6));
      assertThat(number(row, 1)).isCloseTo(logistic, within(1e-6 * logistic + 1e-12));
    }
  }
}
