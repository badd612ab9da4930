package org.backmix.study.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.Scenarios.batch;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.through;
import static org.backmix.study.common.Answers.AUTOCATALYTIC;
import static org.backmix.study.common.Answers.FIRST_ORDER;
import static org.backmix.study.common.Answers.SEEDED;
import static org.backmix.study.common.Answers.ask;
import static org.backmix.study.common.Answers.json;
import static org.backmix.study.common.Answers.parameter;
import static org.backmix.study.common.Answers.said;

import java.util.List;
import java.util.Map;
import org.backmix.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A target that lies in a limit is not found, and one that a finite design reaches is. */
class ApproachTest {
  private static final String TUBE = "type: pfr, volume: V";

  private static Outcome least(String plant, String bounds, String require) {
    String question = "vary: {V: [" + bounds + "]}, require: [" + require + "]";
    return ask("V: 60 m^3", plant, "type: optimize, minimize: V, " + question);
  }

  private static void assertOnlyApproached(Outcome outcome) {
    assertThat(said(outcome)).contains("only approach").doesNotContain("Found", "wider");
    assertThat(json(outcome, "status")).isEqualTo("infeasible");
    Map<?, ?> first = (Map<?, ?>) ((List<?>) json(outcome, "conditions")).get(0);
    assertThat(first.get("met")).isEqualTo(false);
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pfr  | equation: A -> P, k: 1 1/s        | 1 m^3, 100 m^3  | X_A = 1
          pfr  | equation: A -> P, k: 1 1/s        | 0 m^3, 100 m^3  | X_A >= 1
          pfr  | equation: A -> P, k: 1 1/s        | 50 m^3, 100 m^3 | X_A = 1
          pfr  | equation: A -> P, k: 1 1/s        | 1 m^3, 100 m^3  | product.C_A <= 0 mol/m^3
          pfr  | equation: A <=> P, k: 1 1/s, K: 4 | 1 m^3, 100 m^3  | X_A = 0.8
          cstr | equation: A -> P, k: 1 1/s        | 1 m^3, 1e9 m^3  | X_A = 1
          cstr | equation: A -> P, k: 1 1/s        | 1 m^3, 100 m^3  | X_A = 1
          """)
  void noFiniteReactorEndsAFirstOrderReaction(
      String type, String reaction, String bounds, String require) {
    assertOnlyApproached(
        least(through("type: " + type + ", volume: V", reaction), bounds, require));
  }

  @Test
  void aWiderRangeIsNotAdvisedForATankOfSecondOrder() {
    String plant = through("type: cstr, volume: V", "equation: 2 A -> P, k: 1 m^3/mol/s");

    assertOnlyApproached(least(plant, "1 m^3, 100 m^3", "X_A = 1"));
  }

  @Test
  void noTimeCountOrRecycleEndsOneEither() {
    assertOnlyApproached(
        ask(
            "time: 1 s",
            batch("A: 1 mol/m^3", FIRST_ORDER) + "run: {until: time}\n",
            "type: solve, vary: {time: [1 s, 100 s]}, require: [X_A = 1]"));
    assertOnlyApproached(
        ask(
            "N: 2",
            through("type: cascade, tanks: N, volume: N*(1 m^3)", FIRST_ORDER),
            "type: optimize, minimize: N, vary: {N: [1, 40]}, require: [X_A >= 1]"));
    assertOnlyApproached(
        ask(
            "V: 10 m^3, R: 1",
            round(TUBE + ", " + SEEDED, "type: recycler, ratio: R", AUTOCATALYTIC),
            "type: optimize, minimize: V, vary: {V: [2 m^3, 30 m^3], R: [0.05, 10]},"
                + " require: [X_A = 1]"));
  }

  /** C^(1 - n) = 1 - (1 - n) k tau, so that A is gone at k tau = 1/(1 - n). */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.5, 2"})
  void aReactionOfLowOrderEnds(double order, double volume) {
    String law =
        "equation: A -> P, k: 1 (mol/m^3)^" + (1 - order) + "/s, orders: {A: " + order + "}";
    Outcome outcome = least(through(TUBE, law), "0.1 m^3, 100 m^3", "X_A >= 1");

    assertThat(json(outcome, "status")).isEqualTo("found");
    assertThat(parameter(outcome, "V")).isCloseTo(volume, withinPercentage(0.2));
  }

  /** A tank's intermediate peaks at 4/9, where tau = 1/sqrt(k1 k2). */
  @Test
  void aPeakIsReached() {
    String plant = through("type: cstr, volume: V", FIRST_ORDER, "equation: P -> Q, k: 0.25 1/s");
    Outcome outcome = least(plant, "0.1 m^3, 100 m^3", "product.C_P = (4 mol/m^3)/9");

    assertThat(json(outcome, "status")).isEqualTo("found");
    assertThat(parameter(outcome, "V")).isCloseTo(2, withinPercentage(0.5));
  }

  @Test
  void aTargetJustShortOfTheLimitIsReached() {
    Outcome outcome = least(through(TUBE, FIRST_ORDER), "1 m^3, 100 m^3", "X_A = 0.9999999");

    assertThat(json(outcome, "status")).isEqualTo("found");
    assertThat(parameter(outcome, "V")).isCloseTo(7 * Math.log(10), withinPercentage(0.1));
  }

  @Test
  void aLimitThatIsNeverBrokenIsMet() {
    Outcome outcome = least(through(TUBE, FIRST_ORDER), "50 m^3, 100 m^3", "X_A <= 1");

    assertThat(json(outcome, "status")).isEqualTo("found");
    assertThat(parameter(outcome, "V")).isEqualTo(50);
  }

  /** With no recycle the tube gives its most, 1 - exp(-k tau). */
  @Test
  void aParameterReachesZero() {
    Outcome outcome =
        ask(
            "R: 1",
            round("type: pfr, volume: 1 m^3", "type: recycler, ratio: R", FIRST_ORDER),
            "type: solve, vary: {R: [0, 10]}, require: [X_A >= 1 - exp(-1)]");

    assertThat(json(outcome, "status")).isEqualTo("found");
    assertThat(parameter(outcome, "R")).isLessThan(1e-4);
  }
}
