package org.backmix.report.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.backmix.Scenarios;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;

class TimeChartsTest {
  private static final String TANK =
      """
      reactions: [{equation: A -> 2 P, k: 3 1/min}]
      feeds: {fresh: {flow: 1 L/min, concentrations: {A: 8 mol/L}}}
      units: {tank: {type: cstr, volume: 1 L}}
      streams: [fresh -> tank -> product]
      """;

  private static Outcome run(String text) {
    return Runner.run(ScenarioReader.read(text, "test.yaml", null), Monitor.NONE);
  }

  private static Chart startUp(Outcome outcome, List<Check> checks) {
    RunResult run = outcome.run();
    return TimeCharts.of(new DisplayTrace(run.scenario(), run.trace()), run, checks)
        .figures()
        .get(0);
  }

  private static double[] dashedLevels(Chart chart) {
    return chart.layers().stream()
        .map(Curve.class::cast)
        .filter(curve -> curve.style() == Style.DASHED && curve.y().length > 0)
        .mapToDouble(curve -> curve.y()[0])
        .toArray();
  }

  @Test
  void dashedLinesAreTheDesignEquationsAnswerInDisplayUnits() {
    Outcome outcome = run(TANK);

    // C_A = 8/(1 + 3), and two P for each A that is gone.
    assertThat(dashedLevels(startUp(outcome, outcome.checks())))
        .containsExactly(new double[] {2, 12}, within(1e-5));
  }

  @Test
  void aProductThatIsAMixtureGetsTheMixtureOfTheAnswers() {
    Outcome outcome =
        run(
            """
            reactions: [{equation: A -> 2 P, k: 3 1/min}]
            feeds: {fresh: {flow: 4 L/min, concentrations: {A: 8 mol/L}}}
            units:
              tee: {type: splitter, fractions: {on: 0.25, past: rest}}
              tank: {type: cstr, volume: 1 L}
            streams: [fresh -> tee, tee.on -> tank -> product, tee.past -> product]
            """);

    assertThat(dashedLevels(startUp(outcome, outcome.checks())))
        .containsExactly(new double[] {0.25 * 2 + 0.75 * 8, 0.25 * 12}, within(1e-5));
  }

  /** Each of twelve parallel reactions is three times as fast as the one before it. */
  @Test
  void manySpeciesLeadWithTheLargestAndPutTracesOnALogAxis() {
    String[] reactions = new String[12];
    Arrays.setAll(reactions, i -> "equation: A -> P" + i + ", k: " + Math.pow(3, i - 11) + " 1/s");
    RunResult run = Scenarios.run(Scenarios.batch("A: 1 mol/L", reactions));
    List<Chart> charts =
        TimeCharts.of(new DisplayTrace(run.scenario(), run.trace()), run, List.of()).figures();

    assertThat(charts.get(0).layers().stream().map(layer -> ((Curve) layer).label()))
        .containsExactly("A", "P11", "P10", "P9", "P8", "P7", "P6", "P5");
    assertThat(charts.get(0).y().logarithmic()).isFalse();
    assertThat(charts.get(1).y().logarithmic()).isTrue();
  }

  @Test
  void theSimulationNeverStandsInForAMissingEquation() {
    assertThat(dashedLevels(startUp(run(TANK), List.of()))).isEmpty();
  }

  @Test
  void aRunThatStopsEarlyHasNoSteadyLine() {
    Outcome outcome = run(TANK + "run: {until: 10 s}\n");

    assertThat(dashedLevels(startUp(outcome, outcome.checks()))).isEmpty();
  }

  @Test
  void theChartOpensOnTheStartUpAndTurnsLogarithmicOnlyForDistantTimeScales() {
    // P, the slower, comes within 1% after about ln(133) = 4.9 space times.
    Chart.Axis plain = startUp(run(TANK), List.of()).x();
    Outcome stiff =
        run(
            """
            reactions: [{equation: A -> B, k: 1000 1/s}, {equation: B -> C, k: 0.001 1/s}]
            units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
            """);

    assertThat(plain.logarithmic()).isFalse();
    assertThat(plain.high()).isBetween(4.9, 10.0);
    assertThat(startUp(stiff, List.of()).x().logarithmic()).isTrue();
  }
}
