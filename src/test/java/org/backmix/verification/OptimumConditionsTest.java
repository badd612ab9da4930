package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import org.backmix.model.Study;
import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimumConditionsTest {
  private static final String TANKS =
      Runs.FEED
          + """
          parameters: {V1: %s L, V2: %s L, k: 1 1/min}
          reactions: [{equation: A -> P, k: k}]
          units: {a: {type: cstr, volume: V1}, b: {type: cstr, volume: V2}}
          streams: [fresh -> a -> b -> product]
          study: {type: optimize, %s}
          """;
  private static final String BOTH = "vary: {V1: [0.1 L, 20 L], V2: [0.1 L, 20 L]}, ";
  private static final String SMALLEST = BOTH + "require: [X_A = 0.9375], minimize: V1 + V2";

  private static List<Check> conditions(String yaml) {
    RunResult run = Runs.simulate(yaml);
    return OptimumConditions.check(
        run, (Study.Optimize) Objects.requireNonNull(run.scenario().study()));
  }

  @Test
  void firstOrderTanksAreBestEqual() {
    Check equal = conditions(TANKS.formatted(3, 3, SMALLEST)).get(0);
    Check unequal = conditions(TANKS.formatted(1, 7, SMALLEST)).get(0);

    assertThat(equal.passed()).isTrue();
    assertThat(unequal.passed()).isFalse();
    assertThat(unequal.expected()).isCloseTo(0.75, within(1e-6));
    assertThat(unequal.error()).isCloseTo(8.0 / 6 - 1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        BOTH + "require: [V1 + V2 = 6 L], maximize: X_A | true",
        BOTH + "require: [X_A >= 0.9], minimize: a.volume + b.volume | true",
        BOTH + "require: [X_A = 0.9], minimize: V1 + 2*V2 | false",
        BOTH + "require: [X_A = 0.9, V1 <= 3 L], minimize: V1 + V2 | false",
        BOTH + "require: [X_A = 0.9, a.X_A >= 0.75], minimize: V1 + V2 | false",
        "vary: {V1: [3 L, 9 L], V2: [1 L, 9 L]}, require: [X_A = 0.9], minimize: V1 + V2 | false",
        "vary: {V1: [1 L, 9 L]}, require: [X_A = 0.9], minimize: V1 + V2 | false",
        "vary: {V1: [1 L, 9 L], k: [0.1 1/min, 9 1/min]}, maximize: X_A | false"
      })
  void theConditionAppliesOnlyToTheTextbookQuestion(String study, boolean applies) {
    assertThat(conditions(TANKS.formatted(3, 3, study))).hasSize(applies ? 1 : 0);
  }

  @Test
  void theBestRecycleRatioMeetsItsClosedForm() {
    // For A + R → 2 R from pure A: ln((1 + R (1 − X))/(R (1 − X))) = (R + 1)/(R (1 + R (1 − X))).
    RunResult run =
        Runs.simulate(
            Runs.FEED
                + """
                parameters: {V: 6 L, ratio: 1}
                reactions: [{equation: A + R -> 2 R, k: 1 L/mol/min}]
                units:
                  r: {type: pfr, volume: V, initial: {concentrations: {A: 0.5 M, R: 0.5 M}}}
                  loop: {type: recycler, ratio: ratio}
                streams: [fresh -> r -> loop -> product, loop.recycle -> r]
                study: {type: optimize, vary: {ratio: [0.01, 20]}, maximize: X_A}
                """);
    Check check =
        OptimumConditions.check(
                run, (Study.Optimize) Objects.requireNonNull(run.scenario().study()))
            .get(0);
    double best = check.expected();
    double left = best / Math.expm1(3);

    assertThat(check.passed()).isFalse();
    assertThat(Math.log(1 + 1 / left)).isCloseTo((best + 1) / (best * (1 + left)), within(1e-4));
  }

  @Test
  void aTankBeforeATubeIsBestAtThePeakRate() {
    String yaml =
        Runs.FEED
            + """
            parameters: {V1: %s L, V2: 2 L}
            reactions: [{equation: A + R -> 2 R, k: 1 L/mol/min}]
            units:
              a: {type: cstr, volume: V1, initial: {concentrations: {R: 0.5 M}}}
              b: {type: pfr, volume: V2}
            streams: [fresh -> a -> b -> product]
            study: {type: optimize, %s}
            """;
    Check larger = conditions(yaml.formatted(2.5, SMALLEST)).get(0);

    assertThat(conditions(yaml.formatted(2, SMALLEST)).get(0).passed()).isTrue();
    assertThat(larger.passed()).isFalse();
    assertThat(larger.expected()).isCloseTo(0.5, within(1e-6));
  }
}
