package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.verification.Runs.once;

import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static final String FIRST = "{equation: A -> P, k: 1 1/min}";
  private static final String TANK = "type: cstr, volume: 2 L";

  @ParameterizedTest
  @CsvSource({"0.5, 0.8", "0, 0"})
  void theBranchThatTheRunIsOnIsChecked(double seed, double conversion) {
    String tank = "type: cstr, volume: 5 L, initial: {concentrations: {R: " + seed + " M}}";
    RunResult run = Runs.simulate(once("{equation: A + R -> 2 R, k: 1 L/mol/min}", tank));
    Check check = Runs.named(run, "stirred tank");

    assertThat(check.passed()).isTrue();
    assertThat(check.expected()).isCloseTo(conversion, within(1e-9));

    StreamState between =
        new StreamState(run.end().stream("r").flow(), 298.15, new double[] {600, 400});
    assertThat(Runs.named(Runs.with(run, "r", between), "stirred tank").passed()).isFalse();
  }

  @Test
  void aTankAtTheVeryPointOfWashoutIsCheckedAbsolutely() {
    String tank = "type: cstr, volume: 1 L, initial: {concentrations: {A: 0.5 M, R: 0.5 M}}";
    RunResult run = Runs.simulate(once("{equation: A + R -> 2 R, k: 1 L/mol/min}", tank));

    assertThat(Runs.named(run, "stirred tank").expected()).isCloseTo(0, within(1e-7));
    assertThat(Runs.named(run, "stirred tank").passed()).isTrue();
    assertThat(Runs.named(Runs.spoilt(run, "r", "A", 0.9999), "stirred").passed()).isFalse();
  }

  @Test
  void aCoarseFixedGridFailsAndAsksForMoreCells() {
    String steep = "{equation: 2 A -> P, k: 1 L/mol/min, basis: A}";
    Check check =
        Runs.named(Runs.simulate(once(steep, "type: pfr, volume: 99 L, cells: 8")), "plug");

    assertThat(check.passed()).isFalse();
    assertThat(check.advice()).contains("8 cells", "more `cells`");
  }

  @Test
  void separateTanksAreAlsoCheckedAsARow() {
    RunResult run =
        Runs.simulate(
            Runs.FEED
                + """
                reactions: [{equation: A -> P, k: 1 1/min}]
                units: {b: {type: cascade, tanks: 2, volume: 4 L}, a: {type: cstr, volume: 1 L}}
                streams: [fresh -> a -> b -> product]
                """);

    assertThat(Runs.verify(run).checks()).extracting(Check::unit).containsExactly("a", "b", "");
    assertThat(Runs.named(run, "3 tanks").expected()).isCloseTo(1 - 1.0 / 18, within(1e-12));
    assertThat(Runs.named(Runs.spoilt(run, "b", "A", 1.001), "3 tanks").passed()).isFalse();
  }

  @Test
  void loopsAreFoundThroughMixersSplittersAndEachOther() {
    RunResult run =
        Runs.simulate(
            Runs.FEED
                + """
                reactions: [{equation: A -> P, k: 1 1/min}]
                units:
                  outer: {type: splitter, fractions: {on: 0.25, back: rest}}
                  inner: {type: recycler, ratio: 1}
                  train: {type: cascade, tanks: 2, volume: 16 L}
                  join: {type: mixer}
                streams:
                  - fresh -> join -> train -> inner -> outer
                  - inner.recycle -> train
                  - outer.back -> join
                  - outer.on -> product
                """);

    // One pass divides C by 4, the inner loop by 2·4 − 1, and the outer by 4·7 − 3.
    assertThat(Runs.named(run, "recycle loop outer").expected()).isCloseTo(0.96, within(1e-8));
    assertThat(Runs.named(run, "recycle loop inner").passed()).isTrue();
  }

  @Test
  void aStartUpIsMarchedAgainThroughItsSchedule() {
    RunResult run =
        Runs.simulate(
            "parameters: {k: 0 1/min}\nrun: {until: 3 min, start: steady}\n"
                + "schedule: [{at: 1 min, set: {k: 0.5 1/min}}]\n"
                + once("{equation: A -> P, k: k}", TANK));
    Check check = Runs.named(run, "stirred tank, transient");

    assertThat(check.expected()).isCloseTo(500 + 500 * Math.exp(-2), within(1e-5));
    assertThat(check.passed()).isTrue();
    assertThat(Runs.named(Runs.spoilt(run, "r", "A", 1.0001), "stirred").passed()).isFalse();
  }

  @Test
  void aLongCascadeStartsUpAsTheGammaDistribution() {
    String none = "{equation: A -> P, k: 0 1/min}";
    RunResult run =
        Runs.simulate(
            once(none, "type: cascade, tanks: 30, volume: 30 L") + "run: {until: 30 min}");
    double term = Math.exp(-30);
    double ahead = 0;
    for (int i = 1; i <= 30; i++) {
      ahead += term;
      term *= 30.0 / i;
    }

    assertThat(Runs.named(run, "30 tanks").expected()).isCloseTo(1000 * (1 - ahead), within(1e-4));
  }

  @Test
  void aUsedUpReactantComesBackWhenItsSupplyOutrunsTheReaction() {
    RunResult run =
        Runs.simulate(
            Runs.FEED
                + """
      reactions: [{equation: A -> P, k: 0.25 M/min, orders: {A: 0}}]
      units: {a: {type: cstr, volume: 1 L}, b: {type: cstr, volume: 1 L}}
      streams: [fresh -> a -> b -> product]
      run: {until: 2 min}
      """);
    // The first tank gives 0.75 (1 − e^−t) mol/L, which passes 0.25 at t = ln 1.5.
    double since = 2 - Math.log(1.5);
    double exact = 500 * (1 - Math.exp(-since) * (1 + since));

    assertThat(Runs.verify(run).checks().get(1).expected()).isCloseTo(exact, within(1e-5));
  }

  @Test
  void aSemibatchDilutesWhatReacts() {
    RunResult run =
        Runs.simulate(
            Runs.FEED
                + """
                reactions: [{equation: A -> P, k: 1 1/min}]
                units: {r: {type: semibatch, volume: 2 L}}
                streams: [fresh -> r]
                run: {until: 3 min}
                """);

    assertThat(Runs.named(run, "semibatch").expected())
        .isCloseTo(200 * (1 - Math.exp(-3)), within(1e-5));
    assertThat(Runs.named(Runs.spoilt(run, "r", "P", 1.0001), "semibatch").passed()).isFalse();
  }

  @Test
  void anOscillationIsCheckedOverItsLastCycle() {
    RunResult run =
        Simulator.run(
            ScenarioReader.read(Path.of("scenarios/oscillating-tank.yaml")), Monitor.NONE);

    assertThat(Runs.named(run, "stirred tank, last cycle").passed()).isTrue();
    assertThat(Runs.named(Runs.spoilt(run, "tank", "B", 1.01), "stirred").passed()).isFalse();
  }

  @Test
  void aTankWhoseFlowStoppedMustHaveFinishedReacting() {
    RunResult run =
        Runs.simulate(
            """
            parameters: {q: 1 L/min}
            reactions: [{equation: A <=> P, k: 1 1/min, K: 3}]
            feeds: {fresh: {flow: q, concentrations: {A: 1 mol/L}}}
            units: {r: {type: cstr, volume: 2 L, initial: feed}}
            streams: [fresh -> r -> product]
            schedule: [{at: 1 min, set: {q: 0}}]
            """);

    assertThat(Runs.named(run, "stirred tank with no flow").expected())
        .isCloseTo(250, within(1e-2));
    assertThat(Runs.named(Runs.spoilt(run, "r", "A", 1.001), "stirred").passed()).isFalse();
  }

  @Test
  void aFailedRunPassesNothing() {
    RunResult run = Runs.simulate(once(FIRST, TANK) + "expect: [X_A >= 0]");
    Verification verification = Runs.verify(Runs.ending(run, Status.FAILED, run.end()));

    assertThat(verification.checks()).isEmpty();
    assertThat(verification.unchecked()).hasSize(1);
  }

  @Test
  void checkingCanBeCancelled() {
    RunResult run = Runs.simulate(once(FIRST, TANK));
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };

    assertThatThrownBy(() -> Checker.check(run, cancelled))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aChainOfFiveHundredReactionsIsWithinTheBudget() {
    StringJoiner chain = new StringJoiner(", ", "{equation: A -> S1, k: 1 1/min}, ", "");
    for (int i = 1; i < 500; i++) {
      chain.add("{equation: S%d -> S%d, k: 1000 1/min}".formatted(i, i + 1));
    }
    Check check =
        Runs.named(
            Runs.simulate(once(chain.toString(), "type: cascade, tanks: 2, volume: 2 L")), "2");

    assertThat(check.expected()).isCloseTo(0.75, within(1e-9));
    assertThat(check.passed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "X_A = 2/3, true",
    "X_A = 0.667, false",
    "X_A = 0.667 +- 0.001, true",
    "X_A = 0.67 +- 0.001, false",
    "X_A = 0.67 +- 1%, true",
    "X_A = 0.68 +- 1%, false",
    "0.66 <= X_A, true",
    "X_A <= 0.66, false",
    "X_A <= 0.66 +- 0.01, true",
    "X_A >= 0.67, false",
    "product.C_A = 0.3333 mol/L +- 1 mmol/L, true",
    "product.C_A = 0.33 mol/L +- 1 mmol/L, false",
    "X_A - 2/3 = 0, true",
    "product.C_P - 2*product.C_A = 0, true",
    "product.C_A = 0, false",
    "X_P >= 0, false"
  })
  void claimsHoldWithinTheirMargins(String claim, boolean holds) {
    RunResult run = Runs.simulate(once(FIRST, TANK) + "expect:\n  - " + claim);
    Check check = Runs.verify(run).checks().get(1);

    assertThat(check.kind()).isEqualTo(Check.Kind.EXPECT);
    assertThat(check.passed()).isEqualTo(holds);
    assertThat(check.advice().isEmpty()).isEqualTo(holds);
  }
}
