package org.backmix.study.fit;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.Scenarios.batch;
import static org.backmix.Scenarios.through;
import static org.backmix.study.common.Answers.json;
import static org.backmix.study.common.Answers.number;
import static org.backmix.study.common.Answers.parameter;
import static org.backmix.study.common.Answers.said;
import static org.backmix.study.common.Answers.text;
import static org.backmix.study.common.Answers.warned;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.backmix.chart.Chart;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitStudyTest {
  private static final String DECAY = batch("A: 1 mol/m^3", "equation: A -> P, k: k");
  private static final String ANY_K = "k: [1e-4 1/s, 100 1/s]";
  private static final String TIME_AND_A = "t [s],r.C_A [mol/m^3]";
  private static final String HALVING = TIME_AND_A + "\n1,0.5\n2,0.25\n3,0.125\n";

  @TempDir Path folder;

  private Outcome fit(String parameters, String plant, String vary, String data)
      throws IOException {
    return fit(parameters, plant, vary, data.getBytes(UTF_8));
  }

  private Outcome fit(String parameters, String plant, String vary, byte[] data)
      throws IOException {
    Files.write(folder.resolve("data.csv"), data);
    String text = text(parameters, plant, "type: fit, data: data.csv, vary: {" + vary + "}");
    Path file = Files.writeString(folder.resolve("fit.yaml"), text);
    Outcome outcome = Runner.run(ScenarioReader.read(file), Monitor.NONE);
    assertThat(json(outcome, "status")).isEqualTo("found");
    return outcome;
  }

  private static String table(String header, DoubleFunction<Object> rest, double... firsts) {
    StringBuilder csv = new StringBuilder(header + "\n");
    for (double first : firsts) {
      csv.append(first + "," + rest.apply(first) + "\n");
    }
    return csv.toString();
  }

  private static double error(Outcome outcome, String name) {
    return number(outcome, "standard_errors", name);
  }

  /**
   * At zero order C = C0 - k t. For these five points the mean time is 3, Stt = 10, the line is
   * 10.04 - 1.0 t, and the residuals are 0.06, -0.14, 0.16, -0.14 and 0.06.
   */
  @Test
  void aStraightLineHasTheErrorsOfLinearRegression() throws IOException {
    Outcome outcome =
        fit(
            "k: 0.01 mol/m^3/s, C0: 50 mol/m^3",
            batch("A: C0", "equation: A -> P, k: k, orders: {A: 0}"),
            "k: [0 mol/m^3/s, 100 mol/m^3/s], C0: [1 mol/m^3, 100 mol/m^3]",
            TIME_AND_A + "\n1,9.1\n2,7.9\n3,7.2\n4,5.9\n5,5.1\n");
    double squares = 2 * 0.06 * 0.06 + 2 * 0.14 * 0.14 + 0.16 * 0.16;
    double variance = squares / (5 - 2);
    assertThat(parameter(outcome, "k")).isCloseTo(1, within(1e-6));
    assertThat(parameter(outcome, "C0")).isCloseTo(10.04, within(1e-5));
    assertThat(error(outcome, "k")).isCloseTo(Math.sqrt(variance / 10), withinPercentage(0.01));
    assertThat(error(outcome, "C0"))
        .isCloseTo(Math.sqrt(variance * (1.0 / 5 + 9.0 / 10)), withinPercentage(0.01));
    assertThat(number(outcome, "correlations", "k", "C0"))
        .isCloseTo(3 / Math.sqrt(11), within(1e-4));
    assertThat(number(outcome, "rms_residuals", "r.C_A"))
        .isCloseTo(Math.sqrt(squares / 5), within(1e-6));
    assertThat(outcome.study().charts())
        .extracting(Chart::name)
        .containsExactly("fit", "residuals");
  }

  /** The mean, 0.75, has a standard error of 0.02/sqrt(3), and k = X/(1 - X) has a slope of 16. */
  @Test
  void repeatsOfOneSteadyRunGiveTheErrorOfTheirMean() throws IOException {
    String tank = through("type: cstr, volume: 1 m^3", "equation: A -> P, k: k");
    Outcome outcome = fit("k: 90 1/s", tank, ANY_K, "X_A\n0.73\n0.75\n0.77\n");
    assertThat(parameter(outcome, "k")).isCloseTo(3, within(1e-5));
    assertThat(error(outcome, "k")).isCloseTo(16 * 0.02 / Math.sqrt(3), withinPercentage(0.01));
  }

  @Test
  void asManyValuesAsParametersLeaveNoError() throws IOException {
    Outcome outcome = fit("k: 1 1/s", DECAY, ANY_K, TIME_AND_A + "\n2,0.25\n");
    assertThat(parameter(outcome, "k")).isCloseTo(Math.log(2), within(1e-6));
    assertThat(error(outcome, "k")).isNaN();
    assertThat(said(outcome)).contains("no standard errors", "passes through the data");
  }

  @Test
  void aSeriesIsFittedFromGuessesAtWhichAllIsOverBeforeTheFirstSample() throws IOException {
    DoubleFunction<Object> both =
        t -> Math.exp(-t / 2) + "," + 1.25 * (Math.exp(-t / 10) - Math.exp(-t / 2));
    Outcome outcome =
        fit(
            "k1: 90 1/s, k2: 90 1/s",
            batch("A: 1 mol/m^3", "equation: A -> B, k: k1", "equation: B -> C, k: k2"),
            "k1: [0 1/s, 100 1/s], k2: [0 1/s, 100 1/s]",
            table(TIME_AND_A + ",r.C_B [mol/m^3]", both, 8, 1, 0, 4, 2, 16));
    assertThat(parameter(outcome, "k1")).isCloseTo(0.5, within(1e-6));
    assertThat(parameter(outcome, "k2")).isCloseTo(0.1, within(1e-6));
  }

  @Test
  void arrheniusConstantsAreFoundAmongTwentyDecades() throws IOException {
    Outcome outcome =
        fit(
            "k0: 1 1/s, E: 2000 K, T0: 300 K",
            through(
                "type: cstr, volume: 1 m^3, temperature: T0",
                "equation: A -> P, k: {A: k0, Ea: E}"),
            "k0: [1 1/s, 1e20 1/s], E: [1000 K, 20000 K]",
            table("T0 [K],X_A", t -> 1 - 1 / (1 + 1e10 * Math.exp(-7500 / t)), 300, 320, 340, 360));
    assertThat(parameter(outcome, "k0")).isCloseTo(1e10, withinPercentage(0.01));
    assertThat(parameter(outcome, "E")).isCloseTo(7500, withinPercentage(0.001));
  }

  /** For Michaelis-Menten kinetics in a tube, vm tau = Km ln(C0/C) + C0 - C. */
  @Test
  void aRateFormulaIsFittedInATube() throws IOException {
    Outcome outcome =
        fit(
            "vm: 1 mol/m^3/s, Km: 1 mol/m^3, V: 1 m^3",
            through("type: pfr, volume: V", "equation: A -> P, rate: vm*C_A/(Km + C_A)"),
            "vm: [0.05 mol/m^3/s, 1 mol/m^3/s], Km: [0.1 mol/m^3, 2 mol/m^3]",
            table(
                "r.C_A [mol/m^3],V [m^3]", c -> (1 - c - 0.3 * Math.log(c)) / 0.2, 0.7, 0.3, 0.1));
    assertThat(parameter(outcome, "vm")).isCloseTo(0.2, withinPercentage(0.001));
    assertThat(parameter(outcome, "Km")).isCloseTo(0.3, withinPercentage(0.001));
  }

  @Test
  void theNumberOfTanksIsFittedToAStepResponse() throws IOException {
    Outcome outcome =
        fit(
            "N: 20, V: 1 m^3",
            through("type: cascade, tanks: N, volume: V"),
            "N: [1, 30], V: [1 m^3, 20 m^3]",
            table(TIME_AND_A, t -> 1 - Math.exp(-t) * (1 + t + t * t / 2), 1, 2, 3, 5, 8));
    assertThat(parameter(outcome, "N")).isEqualTo(3);
    assertThat(parameter(outcome, "V")).isCloseTo(3, within(1e-5));
  }

  @Test
  void aClaimThatSuitsOnlyTheGuessedOrderDoesNotHoldTheOrderThere() throws IOException {
    Outcome outcome =
        fit(
            "k: 1 1/s, n: 1",
            batch("A: 1 mol/m^3", "equation: A -> P, k: k, orders: {A: n}")
                + "expect: [k = 1 1/s, n = 2]\n",
            "k: [0.01 1/s, 10 1/s], n: [0, 3]",
            table(TIME_AND_A, t -> 1 / (1 + t / 2), 1, 2, 4, 8));
    assertThat(parameter(outcome, "n")).isCloseTo(2, within(1e-5));
    assertThat(parameter(outcome, "k")).isCloseTo(0.5, within(1e-5));
    assertThat(warned(outcome)).contains("this claim is not tried");
    assertThat(outcome.checks()).filteredOn(c -> c.kind() == Check.Kind.EXPECT).hasSize(1);
  }

  @Test
  void parallelReactionsCannotBeToldApartByTheirReactant() throws IOException {
    Outcome outcome =
        fit(
            "k1: 1 1/s, k2: 1 1/s",
            batch("A: 1 mol/m^3", "equation: A -> P, k: k1", "equation: A -> Q, k: k2"),
            "k1: [0.01 1/s, 10 1/s], k2: [0.01 1/s, 10 1/s]",
            HALVING);
    assertThat(parameter(outcome, "k1") + parameter(outcome, "k2"))
        .isCloseTo(Math.log(2), within(1e-6));
    assertThat(warned(outcome)).contains("cannot tell k1 and k2 apart");
    assertThat(error(outcome, "k1")).isNaN();
  }

  @Test
  void aParameterThatNothingMeasuredDependsOnKeepsItsGuess() throws IOException {
    Outcome outcome =
        fit(
            "k: 1 1/s, k2: 3 1/s",
            batch("A: 1 mol/m^3", "equation: A -> P, k: k", "equation: P -> Q, k: k2"),
            ANY_K + ", k2: [0.1 1/s, 10 1/s]",
            HALVING);
    assertThat(parameter(outcome, "k2")).isCloseTo(3, within(1e-9));
    assertThat(warned(outcome)).contains("cannot determine k2");
  }

  @Test
  void aFitOnABoundIsSaidToBe() throws IOException {
    Outcome outcome = fit("k: 0.1 1/s", DECAY, "k: [0.01 1/s, 0.5 1/s]", HALVING);
    assertThat(parameter(outcome, "k")).isEqualTo(0.5);
    assertThat(json(outcome, "on_bound")).isEqualTo(Map.of("k", "upper"));
  }

  /** With u = exp(-k), the scaled residuals are (u - 0.5)/0.5 and (1 - u - 0.6)/0.6. */
  @Test
  void columnsOfDifferentDimensionsAreScaledByTheirLargestValues() throws IOException {
    Outcome outcome = fit("k: 1 1/s", DECAY, ANY_K, TIME_AND_A + ",X_A\n1,0.5,0.6\n");
    double left = (0.5 / 0.25 + 0.4 / 0.36) / (1 / 0.25 + 1 / 0.36);
    assertThat(parameter(outcome, "k")).isCloseTo(-Math.log(left), within(1e-6));
  }

  @Test
  void aFirstOrderModelOfSecondOrderDataIsWarnedOf() throws IOException {
    String data = table(TIME_AND_A, t -> 1 / (1 + t), 0.25, 0.5, 1, 2, 4, 6, 9);
    Outcome outcome = fit("k: 1 1/s", DECAY, ANY_K, data);
    assertThat(warned(outcome)).contains("residuals of r.C_A run one way");
    assertThat(said(outcome)).contains("does not judge whether the model suits");
  }

  @Test
  void aSlipInOneRowIsNamedAndIsNoTrend() throws IOException {
    DoubleFunction<Object> slip = t -> Math.exp(-t / 4) + (t == 9 ? 0.1 : 0.002 * Math.pow(-1, t));
    Outcome outcome =
        fit("k: 1 1/s", DECAY, ANY_K, table(TIME_AND_A, slip, 1, 2, 3, 4, 5, 6, 7, 8, 9));
    assertThat(number(outcome, "worst_line")).isEqualTo(10);
    assertThat(said(outcome)).contains("The worst is the row on line 10 (t = 9 s)");
    assertThat(warned(outcome)).contains("far larger than the others").doesNotContain("one way");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 40})
  void randomScatterIsSeldomTakenForATrend(int count) {
    Random random = new Random(count);
    long alarms =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(count).toArray())
            .limit(2000)
            .filter(ResidualDiagnostics::neighboursAreAlike)
            .count();
    assertThat(alarms).isBetween(5L, 2000L / 15);
  }

  /** With tau = 2, the feed 1 + sin t gives 1 - exp(-t/2) + (sin t - 2 cos t + 2 exp(-t/2))/5. */
  @Test
  void aFeedThatNeverSettlesIsShownUpToTheLastDatum() throws IOException {
    DoubleFunction<Object> outlet =
        t -> 1 + (Math.sin(t) - 2 * Math.cos(t) - 3 * Math.exp(-t / 2)) / 5;
    Outcome outcome =
        fit(
            "V: 1 m^3, c0: 1 mol/m^3, w: 1 1/s",
            through("type: cstr, volume: V").replace("A: 1 mol/m^3", "A: c0*(1 + sin(w*t))"),
            "V: [0.1 m^3, 20 m^3]",
            table(TIME_AND_A, outlet, 1, 2, 4, 8));
    assertThat(parameter(outcome, "V")).isCloseTo(2, within(1e-5));
    assertThat(outcome.run().end().time()).isEqualTo(8);
  }

  @Test
  void aTotalRowIsLeftOut() throws IOException {
    String data = "sample," + TIME_AND_A + "\na,1,0.5\nb,2,0.25\nc,3,0.125\nTotal,6,0.875\n";
    Outcome outcome = fit("k: 1 1/s", DECAY, ANY_K, data);
    assertThat(parameter(outcome, "k")).isCloseTo(Math.log(2), within(1e-6));
    assertThat(warned(outcome)).contains("'Total' is left out");
  }

  @Test
  void dataMayBeAsASpreadsheetSavesThem() throws IOException {
    String sheet =
        "\"t (min)\";\"r.C_A (mmol/L)\";\r\n0,5;0,5;\r\n1;0,25;\r\n1,25;;\r\n1,5;0,125;\r\n;;\r\n";
    Outcome outcome = fit("k: 1 1/s", DECAY, ANY_K, sheet.getBytes(UTF_16));
    assertThat(parameter(outcome, "k")).isCloseTo(Math.log(2) / 30, withinPercentage(1e-4));
    assertThat(number(outcome, "measurements")).isEqualTo(3);
  }
}
