package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.verification.Runs.once;
import static org.backmix.verification.Runs.recycled;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.backmix.chart.Chart;
import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.backmix.result.StreamState;
import org.backmix.result.Unchecked;
import org.backmix.verification.design.DesignCharts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Timed runs are held against what mathematics says of them, all the way. */
class TransientChecksTest {
  private static final String FIRST = "{equation: A -> P, k: 1 1/min}";
  private static final String HALVES =
      "{equation: A -> P, k: 0.5 1/min}, {equation: A -> P, k: 0.5 1/min}";
  private static final String TUBE = "type: pfr, volume: 2 L";
  private static final String GAS_LOOP =
      """
      fluid: {phase: gas}
      reactions: [{equation: A -> 2 P, k: 1 1/min}]
      feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 0.5, I: 0.5}}}
      units: {r: {type: pfr, volume: 1 L}, loop: {type: recycler, ratio: 1}}
      streams: [fresh -> r -> loop -> product, loop.recycle -> r]
      """;

  /** The last concentration of A in {@code r}, in mol/L. */
  static Stream<Arguments> exactEnds() {
    String filled = TUBE + ", initial: {concentrations: {A: 0.5 M}}";
    double pass = Math.exp(-1) / 2;
    String tankThenTube =
        Runs.FEED
            + """
            reactions: [%s]
            units: {k: {type: cstr, volume: 1 L}, r: {%s}}
            streams: [fresh -> k -> r -> product]
            run: {until: 3 min}
            """;
    // The flow triples at 1 min, so what leaves at 1.5 min entered at 0.5 min.
    String faster =
        "parameters: {q: 1 L/min}\nschedule: [{at: 1 min, set: {q: 3 L/min}}]\nrun: {until: 1.5 min}\n"
            + once(HALVES, TUBE).replace("flow: 1 L/min", "flow: q");
    // A tank with no reaction, whose outlet comes back half, one minute later.
    String delayed =
        Runs.FEED
            + """
            units: {r: {type: cstr, volume: 2 L}, pipe: {type: pfr, volume: 2 L}, loop: {type: recycler, ratio: 1}}
            streams: [fresh -> r -> pipe -> loop -> product, loop.recycle -> r]
            run: {until: 1.5 min}
            """;
    return Stream.of(
        arguments(once(FIRST, filled) + "run: {until: 1 min}", 0.5 * Math.exp(-1)),
        arguments(once(FIRST, filled) + "run: {until: 2.001 min}", Math.exp(-2)),
        arguments(recycled(FIRST, TUBE, 1) + "run: {until: 2.5 min}", pass * (1 + pass)),
        arguments(recycled(HALVES, TUBE, 1) + "run: {until: 2.5 min}", pass * (1 + pass)),
        arguments(recycled(HALVES, TUBE, 1) + "run: {until: 100000 min}", pass / (1 - pass)),
        arguments(tankThenTube.formatted(HALVES, TUBE), (1 - Math.exp(-2)) / 2 * Math.exp(-2)),
        arguments(faster, Math.exp(-1)),
        arguments(delayed, (1 - Math.exp(-1.5)) / 2 + (1 - 1.5 * Math.exp(-0.5)) / 4),
        arguments(
            once(FIRST, TUBE + ", peclet: 20") + "run: {until: 2 min}", dispersedStep(20, 2, 1)),
        arguments(
            once(HALVES, TUBE + ", peclet: 20") + "run: {until: 2 min}", dispersedStep(20, 2, 1)));
  }

  /** The outlet of a closed vessel after a step, by the series in its eigenfunctions. */
  private static double dispersedStep(double peclet, double damkohler, double theta) {
    double a = Math.sqrt(1 + 4 * damkohler / peclet);
    double sum =
        4
            * a
            * Math.exp((1 - a) * peclet / 2)
            / (Math.pow(1 + a, 2) - Math.pow(1 - a, 2) * Math.exp(-a * peclet));
    for (int n = 1; n <= 40; n++) {
      double root = n * Math.PI;
      for (int i = 0; i < 200; i++) {
        root = n * Math.PI - 2 * Math.atan(2 * root / peclet);
      }
      double decay = damkohler + peclet / 4 + root * root / peclet;
      double weight = 8 * root * root / (4 * root * root + 4 * peclet + peclet * peclet);
      sum += (n % 2 == 0 ? 1 : -1) * weight * Math.exp(peclet / 2 - decay * theta) / decay;
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("exactEnds")
  void theExpectedEndIsExactAndAFaultInItFails(String yaml, double exact) {
    RunResult run = Runs.simulate(yaml);
    Verification verification = Runs.verify(run);
    Check check = Runs.ofUnit(run, "r");

    assertThat(verification.unchecked()).isEmpty();
    assertThat(verification.checks()).allMatch(Check::passed);
    assertThat(check.measure()).isEqualTo("r.C_A");
    assertThat(check.expected()).isCloseTo(1000 * exact, within(5e-5));
    assertThat(Runs.ofUnit(Runs.spoilt(run, "r", "A", 1.001), "r").passed()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pfr", "cstr", "pfr, peclet: 10"})
  void aFaultOnTheWayFailsThoughTheEndIsRight(String type) {
    RunResult run =
        Runs.simulate(recycled(FIRST, "volume: 2 L, type: " + type, 1) + "run: {until: 30 min}");
    int column = run.trace().indexOf("r.C_P");
    for (double[] row : run.trace().rows()) {
      row[column] *= row[0] < 600 ? 1.0001 : 1;
    }
    Check check = Runs.ofUnit(run, "r");

    assertThat(check.passed()).isFalse();
    assertThat(check.measure()).startsWith("r.C_P at ");
  }

  @Test
  void theStaircaseOfAFirstOrderLoopHasItsFormula() {
    RunResult run = Runs.simulate(recycled(FIRST, TUBE, 1) + "run: {until: 3.5 min}");
    double pass = Math.exp(-1) / 2;

    assertThat(Runs.named(run, "recycle staircase").expected())
        .isCloseTo(1000 * (pass + pass * pass + pass * pass * pass), within(1e-9));
    assertThat(Runs.named(Runs.spoilt(run, "loop", "A", 1.0001), "recycle staircase").passed())
        .isFalse();
  }

  @Test
  void aSwellingGasPushesTheFirstContentsOutFaster() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas}
            reactions: [{equation: A -> 2 P, k: 1 1/min}]
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}}}
            units: {r: {type: pfr, volume: 2 L}}
            streams: [fresh -> r -> product]
            run: {until: 1 min}
            """);
    StreamState out = run.end().stream("r");
    Check slow =
        Runs.ofUnit(
            Runs.with(
                run, "r", new StreamState(1e-3 / 60, out.temperature(), out.concentrations())),
            "r");

    assertThat(Runs.ofUnit(run, "r").passed()).isTrue();
    assertThat(slow.measure()).isEqualTo("r.flow");
    assertThat(slow.expected() * 60e3).isCloseTo(2 - Math.exp(-1), within(1e-7));
  }

  @Test
  void aColdGasReactsAtTheConcentrationOfTheWarmTube() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas, temperature: 600 K, pressure: 600 K*R_gas*1 mol/L}
            reactions: [{equation: A -> P, k: 1 L/mol/min, orders: {A: 2}}]
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}, temperature: 300 K}}
            units: {r: {type: pfr, volume: 2 L}}
            streams: [fresh -> r -> product]
            run: {until: 2 min}
            """);

    assertThat(Runs.ofUnit(run, "r").expected()).isCloseTo(500, within(1e-4));
    assertThat(Runs.ofUnit(run, "r").passed()).isTrue();
  }

  @Test
  void anAllowanceInTimeIsReportedAndLeavesTheExpectedValueAlone() {
    RunResult run =
        Runs.simulate(
            "reactions: ["
                + FIRST
                + "]\nunits: {r: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 M}}}}\nrun: {until: 10 min}");
    // After ten e-folds, a shift of 1e-5 of the time is 1e-4 of what is left.
    RunResult late = Runs.spoilt(run, "r", "A", 1 - 5e-5);
    Check check = Runs.ofUnit(late, "r");

    assertThat(check.passed()).isTrue();
    assertThat(check.expected()).isCloseTo(1 - Math.exp(-10), within(1e-14));
    assertThat(check.allowance().value()).isCloseTo(60 * 5e-5, within(2e-4));
    assertThat(Runs.ofUnit(run, "r").allowance()).isNull();
    assertThat(Runs.ofUnit(Runs.spoilt(run, "r", "A", 1 - 2e-4), "r").passed()).isFalse();
  }

  @Test
  void whatHasNoSolutionInTimeIsUncheckedUntilItHasSettled() {
    Verification early = Runs.verify(Runs.simulate(GAS_LOOP + "run: {until: 1 min}"));
    RunResult late = Runs.simulate(GAS_LOOP + "run: {until: 100 min}");

    assertThat(early.unchecked()).extracting(Unchecked::unit).containsExactly("r", "loop");
    assertThat(early.checks()).extracting(Check::name).containsExactly("stream balances");
    assertThat(Runs.verify(late).unchecked()).isEmpty();
    assertThat(Runs.ofUnit(late, "r").passed()).isTrue();
    assertThat(Runs.ofUnit(Runs.spoilt(late, "r", "A", 1.001), "r").passed()).isFalse();
  }

  @Test
  void aSeparatorThatStartsEmptyExcusesNoMiss() {
    RunResult run =
        Runs.simulate(
            Runs.FEED
                + """
                reactions: [{equation: A -> P, k: 1 1/min}]
                units: {r: {type: cstr, volume: 1 L}, s: {type: separator, recover: {A: 0.8}}}
                streams: [fresh -> r -> s -> product, s.recovered -> r]
                run: {until: 2 min}
                """);

    assertThat(Runs.ofUnit(run, "r").passed()).isTrue();
    assertThat(Runs.ofUnit(Runs.spoilt(run, "r", "A", 1.0001), "r").passed()).isFalse();
  }

  @Test
  void theExactStartUpIsDrawnOverTheSimulated() {
    List<Chart> charts =
        DesignCharts.of(
            Runs.simulate(
                "display: {time: min, concentration: mol/L}\n" + recycled(FIRST, TUBE, 1)));
    Chart chart = charts.get(charts.size() - 1);
    Chart.Curve exact = (Chart.Curve) chart.layers().get(2);
    double pass = Math.exp(-1) / 2;

    assertThat(chart.name()).isEqualTo("exact-start-up");
    for (int i = 0; i < exact.x().length; i++) {
      if (Math.abs(exact.x()[i] - Math.rint(exact.x()[i])) > 1e-6) {
        assertThat(exact.y()[i])
            .isCloseTo(
                pass * (1 - Math.pow(pass, Math.floor(exact.x()[i]))) / (1 - pass), within(1e-9));
      }
    }
  }

  /** A is used as it arrives, so each mole of feed leaves as 1.4 from the first instant. */
  @Test
  void aGasWhoseFlowJumpsAtTheStartRaisesNoAlarm() {
    RunResult run =
        Runs.simulate(
            """
            fluid: {phase: gas}
            reactions: [{equation: A -> 2 P, order: 0, k: 0.01 M/min}]
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 0.4, I: 0.6}}}
            units: {r: {type: cstr, volume: 2 L}}
            streams: [fresh -> r -> product]
            run: {until: 10 min}
            """);

    assertThat(run.end().stream("r").flow() * 6e4).isCloseTo(1.4, within(1e-6));
    assertThat(Runs.verify(run).checks()).isNotEmpty().allMatch(Check::passed);
  }

  /** With −dC/dt = k C/(C0 − C), the design equation is C0 ln(C0/C) − (C0 − C) = k t. */
  @Test
  void aRateThatDividesByItsAbsentProductIsFollowedFromItsOnset() {
    String reaction = "{equation: A -> P, rate: 1 M/min * C_A/C_P}";
    RunResult loop = Runs.simulate(recycled(reaction, TUBE, 1) + "run: {until: 1.5 min}");
    double left = loop.end().stream("r").concentrations()[0] / 1000;

    assertThat(0.5 * Math.log(0.5 / left) - (0.5 - left)).isCloseTo(1, within(1e-5));
    assertThat(Runs.verify(loop).checks()).isNotEmpty().allMatch(Check::passed);
  }
}
