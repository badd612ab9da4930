package org.backmix.study.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.Scenarios.read;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.through;
import static org.backmix.study.common.Answers.AUTOCATALYTIC;
import static org.backmix.study.common.Answers.FIRST_ORDER;
import static org.backmix.study.common.Answers.SEEDED;
import static org.backmix.study.common.Answers.ask;
import static org.backmix.study.common.Answers.json;
import static org.backmix.study.common.Answers.number;
import static org.backmix.study.common.Answers.parameter;
import static org.backmix.study.common.Answers.said;
import static org.backmix.study.common.Answers.text;
import static org.backmix.study.common.Answers.warned;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.backmix.Scenarios;
import org.backmix.chart.Chart;
import org.backmix.chart.Range;
import org.backmix.engine.Runner;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.simulation.Simulator;
import org.backmix.study.common.Answers;
import org.backmix.study.common.SearchBudget;
import org.backmix.study.common.StartUp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said about an answer, and how it is confirmed. */
class DesignStudyTest {
  private static final String TANK = through("type: cstr, volume: V", FIRST_ORDER);
  private static final String LIT_LOOP =
      round("type: pfr, volume: V, " + SEEDED, "type: recycler, ratio: ratio", AUTOCATALYTIC);
  private static final String SIZE_THE_LOOP =
      text(
          "V: 1 m^3, ratio: 1",
          LIT_LOOP,
          "type: solve, vary: {V: [0.5 m^3, 20 m^3]}, require: [X_A = 0.9]");

  @Test
  void anOptimumOnABoundIsSaidToBe() {
    Outcome outcome =
        ask("V: 1 m^3", TANK, "type: optimize, vary: {V: [0.1 m^3, 7 m^3]}, maximize: X_A");
    assertThat(parameter(outcome, "V")).isEqualTo(7);
    assertThat(number(outcome, "objective")).isCloseTo(7.0 / 8, within(1e-7));
    assertThat(json(outcome, "on_bound")).isEqualTo(Map.of("V", "upper"));
    assertThat(warned(outcome)).contains("V sits on its upper bound; a better design may lie");
    assertThat(outcome.exitCode()).isZero();
  }

  @Test
  void firstOrderIsBestWithNoRecycle() {
    Outcome outcome =
        ask(
            "V: 5 m^3, R: 3",
            round("type: pfr, volume: V", "type: recycler, ratio: R", FIRST_ORDER),
            "type: optimize, vary: {V: [1 m^3, 20 m^3], R: [0, 10]}, require: [X_A = 0.9], minimize: V");
    assertThat(parameter(outcome, "R")).isZero();
    assertThat(parameter(outcome, "V")).isCloseTo(Math.log(10), withinPercentage(1e-4));
    assertThat(warned(outcome)).contains("R sits on its lower bound.");
  }

  /** tau/(1 + tau)^2 = 3/16 at tau = 1/3 and at 3. */
  @Test
  void ofTwoAnswersTheNearerIsGivenAndTheOtherNamed() {
    Outcome outcome =
        ask(
            "V: 0.1 m^3",
            through("type: cstr, volume: V", FIRST_ORDER, "equation: P -> Q, k: 1 1/s"),
            "type: solve, vary: {V: [0.01 m^3, 100 m^3]}, require: [product.C_P = 0.1875 mol/m^3]");
    assertThat(parameter(outcome, "V")).isCloseTo(1.0 / 3, withinPercentage(1e-4));
    assertThat(said(outcome)).contains("another near V = 3 m");
  }

  @Test
  void aParameterWithNoEffectIsPointedOut() {
    Outcome outcome =
        ask(
            "V: 1 m^3, C0: 1 mol/m^3",
            TANK.replace("A: 1 mol/m^3", "A: C0"),
            "type: optimize, vary: {V: [1 m^3, 20 m^3], C0: [0.5 mol/m^3, 5 mol/m^3]},"
                + " require: [X_A = 0.8], minimize: V");
    assertThat(parameter(outcome, "V")).isCloseTo(4, withinPercentage(1e-4));
    assertThat(warned(outcome)).contains("hardly depends on C0");
  }

  @Test
  void theBestRecycleRatioIsCheckedAndDrawnWithBothSidesOfItsValley() {
    Outcome outcome =
        ask(
            "V: 1 m^3, ratio: 9",
            LIT_LOOP,
            "type: optimize, vary: {V: [1 m^3, 20 m^3], ratio: [0.1, 10]}, require: [X_A = 0.9],"
                + " minimize: V");
    double ratio = parameter(outcome, "ratio");
    // The derivative of (R + 1) ln(1 + 10/R) is zero.
    assertThat(Math.log(1 + 10 / ratio))
        .isCloseTo(10 * (ratio + 1) / (ratio * (ratio + 10)), withinPercentage(0.01));
    assertThat(outcome.checks())
        .filteredOn(check -> check.name().equals("best recycle ratio"))
        .singleElement()
        .matches(Check::passed);

    Chart.Curve valley = (Chart.Curve) outcome.study().charts().get(0).layers().get(0);
    assertThat(ratio).isStrictlyBetween(Range.of(valley.x()).low(), Range.of(valley.x()).high());
    for (int k = 0; k < valley.x().length; k++) {
      double r = valley.x()[k];
      assertThat(valley.y()[k]).isCloseTo((r + 1) * Math.log(1 + 10 / r), withinPercentage(0.1));
    }
  }

  /** The start-up that is shown has lost its seed, and so washes out. */
  @Test
  void aStartUpThatSettlesElsewhereBringsAFullSearchAndThenAWarning() {
    Scenario scenario = read(SIZE_THE_LOOP);
    Scenario unseeded = read(SIZE_THE_LOOP.replace(", " + SEEDED, ""));
    List<Double> shown = new ArrayList<>();
    StartUp washout =
        design -> {
          double volume = design.plant().parameters().get("V");
          shown.add(volume);
          return new Outcome(
              design,
              Simulator.run(unseeded.with(Map.of("V", volume)), Monitor.NONE),
              List.of(),
              List.of(),
              null,
              List.of(),
              List.of());
        };
    Outcome outcome =
        DesignStudy.solve(scenario, (Study.Solve) scenario.study(), washout, Monitor.NONE);
    assertThat(warned(outcome)).contains("settles somewhere else, at X_A = 0.");
    assertThat(shown)
        .hasSize(2)
        .allSatisfy(v -> assertThat(v).isCloseTo(2 * Math.log(11), withinPercentage(1e-4)));
  }

  @Test
  void aSearchThatRunsOutOfWorkSaysSoAndKeepsItsConditions() {
    String study =
        "type: optimize, vary: {V: [1 m^3, 20 m^3], R: [0, 10]}, require: [X_A >= 0.9], minimize: V";
    Scenario scenario =
        read(
            text(
                "V: 5 m^3, R: 3",
                round("type: pfr, volume: V", "type: recycler, ratio: R", FIRST_ORDER),
                study));
    SearchBudget budget = new SearchBudget(20, 1_000_000);
    Outcome outcome =
        DesignStudy.optimize(
            scenario, (Study.Optimize) scenario.study(), budget, Answers::unchecked, Monitor.NONE);
    assertThat(json(outcome, "budget_spent")).isEqualTo(true);
    assertThat(warned(outcome)).contains("ran out of its work budget");
    assertThat(Scenarios.value(outcome.run(), "X_A")).isGreaterThan(0.9 - 1e-6);
    assertThat(json(Runner.run(scenario, Monitor.NONE), "budget_spent")).isEqualTo(false);
  }

  @Test
  void aSearchCanBeCancelled() {
    AtomicInteger polls = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return polls.incrementAndGet() > 100;
          }
        };
    assertThatThrownBy(() -> Runner.run(read(SIZE_THE_LOOP), monitor))
        .isInstanceOf(CancellationException.class);
  }

  /** kτ = 3 ∫ dX/(X²(1 − X)) from 2X/3 to X is least at X = 0.6, and a smaller tube goes out. */
  @Test
  void theSmallestTubeThatStaysAlightLiesOnTheFold() {
    Outcome outcome =
        ask(
            "V: 8 m^3",
            Scenarios.round(
                "type: pfr, volume: V, " + Answers.SEEDED,
                "type: recycler, ratio: 2",
                "equation: A + 2 R -> 3 R, k: 1 m^6/mol^2/s"),
            "type: optimize, vary: {V: [4 m^3, 8 m^3]}, require: [X_A >= 0.3], minimize: V");
    double fold = 3 * (1 / 0.4 - 1 / 0.6 + 2 * Math.log(1.5));
    assertThat(parameter(outcome, "V")).isBetween(fold, fold * (1 + 1e-4));
    assertThat(warned(outcome)).contains("on an edge").doesNotContain("start-up");
  }

  /** The tank goes out below ab = 4, so a is least where b is greatest, and a + b where a = b. */
  @ParameterizedTest
  @CsvSource({"a, 0.5", "a + b, 4", "a + 4*b, 8"})
  void followsTheEdgeOfExtinction(String objective, double least) {
    Outcome outcome =
        ask(
            "a: 9, b: 3, V0: 1 m^3, k0: 1 m^6/mol^2/s",
            Scenarios.through(
                "type: cstr, volume: a*V0, " + Answers.SEEDED, "equation: A + 2 R -> 3 R, k: b*k0"),
            "type: optimize, vary: {a: [0.1, 20], b: [0.1, 8]}, require: [X_A >= 0.3], minimize: "
                + objective);
    assertThat(number(outcome, "objective")).isCloseTo(least, within(1e-4 * least));
    assertThat(warned(outcome)).contains("on an edge");
  }
}
