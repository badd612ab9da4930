package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Measure;
import org.backmix.model.error.InputException;
import org.backmix.output.SummaryJson;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.Series;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresOverTimeTest {
  /** With t in seconds, T − T0 = 40 K (u − u²), where u = exp(−t/4): 10 K at t = 4 ln 2. */
  private static final String POT =
      """
      parameters: {T0: 300 K, c: 1 mol/m3}
      fluid: {temperature: T0, heat_capacity: 4 J/m3/K}
      reactions: [{equation: A -> P, k: 0.5 1/s, enthalpy: -80 J/mol}]
      units:
        pot: {type: batch, volume: 1 m3, heat: {UA: 1 W/K, coolant: T0}, initial: {concentrations: {A: c}}}
      """;

  /** C_A = (1 − exp(−2t))/2 in the tank. */
  private static final String TANK =
      """
      parameters: {c: 1 mol/m3, k: 1 1/s}
      reactions: [{equation: A -> P, k: k}]
      feeds: {fresh: {flow: 1 m3/s, concentrations: {A: c}}}
      units: {tank: {type: cstr, volume: 1 m3}}
      streams: [fresh -> tank -> product]
      """;

  private static final String MINUTE = "run: {until: 60 s}\n";

  private static Outcome run(String text) {
    return Runner.run(ScenarioReader.read(text, "test.yaml", null), Monitor.NONE);
  }

  private static double value(Outcome outcome, String name) {
    return SummaryJson.values(outcome.run().end()).get(name);
  }

  private static double measure(String text, String formula) {
    return value(run(text + "measures: {m: '" + formula + "'}"), "m");
  }

  private static Check claim(Outcome outcome) {
    return outcome.checks().stream().filter(c -> c.kind() == Check.Kind.EXPECT).findFirst().get();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          peak(pot.T)                               | 310
          time_of_peak(pot.T)                       | 2.77258872
          lowest(pot.dTdt)                          | -1.25
          peak(pot.dTdt)                            | 10
          integral(-pot.duty)                       | 79.999951
          peak(-r_A)                                | 0.5
          integral(pot.r_P)/final(pot.n_P)          | 1
          peak(integral(pot.dTdt))                  | 10
          integral(peak(pot.C_P) - pot.C_A)         | 56
          integral(if(pot.T > 307.5 K, 1, 0))       | 4.39444915
          peak(if(pot.T > 307.5 K, 1, 0))           | 1
          integral(pot.C_P/(c - pot.C_A))           | 60
          integral(sin(t/(0.1 s))^2)                | 30.0022070
          time_of_peak(sin(t/(1 s)))                | 1.57079633
          """)
  void followsAFormula(String formula, double expected) {
    assertThat(measure(POT + MINUTE, formula))
        .isCloseTo(expected, within(2e-5 * Math.abs(expected)));
  }

  @Test
  void aPlateauPeaksWhenItIsReached() {
    // The tolerance is 3e-4 K, and the temperature is rising at 3.75 K/s.
    assertThat(measure(POT + MINUTE, "time_of_peak(min(pot.T, 307.5 K))"))
        .isCloseTo(4 * Math.log(4.0 / 3), within(3e-4 / 3.75));
  }

  @Test
  void whatIsUndefinedForAWhileHasAPeakButNoIntegral() {
    assertThat(measure(POT + MINUTE, "peak(sqrt(X_A - 0.75))")).isCloseTo(0.5, within(1e-6));
    assertThat(measure(POT + MINUTE, "integral(sqrt(X_A - 0.75))")).isNaN();
  }

  @Test
  void eachRowHasTheValueSoFar() {
    Series rows =
        run(POT
                + "run: {until: 8 s, every: 0.05 s}\nmeasures: {peak: peak(pot.T), gone: integral(-r_A), last: final(C_A)}")
            .run()
            .rows();
    List<String> names = rows.columns().stream().map(Measure::name).toList();
    assertThat(names).doesNotContain("last");
    assertThat(rows.rows()).hasSize(161);
    for (double[] row : rows.rows()) {
      double u = Math.max(0.5, Math.exp(-row[0] / 4));
      assertThat(row[names.indexOf("peak")]).isCloseTo(300 + 40 * (u - u * u), within(3e-4));
      assertThat(row[names.indexOf("gone")]).isCloseTo(1 - Math.exp(-row[0] / 2), within(1e-6));
    }
  }

  @Test
  void anEventCutsAStepShortAndAJumpKeepsBothSides() {
    Outcome outcome =
        run(
            TANK
                + """
            schedule: [{when: integral(fresh.F_A) >= 0.3 mol, set: {c: 0 mol/m3}}]
            run: {until: 20 s}
            measures: {top: peak(tank.C_A), fed: integral(fresh.F_A), out: integral(product.F_A), ramp: peak(c*t)}
            """);
    assertThat(value(outcome, "top")).isCloseTo((1 - Math.exp(-0.6)) / 2, within(1e-6));
    assertThat(value(outcome, "fed")).isCloseTo(0.3, within(1e-9));
    assertThat(value(outcome, "out")).isCloseTo(0.15, within(1e-6));
    assertThat(value(outcome, "ramp")).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void anIntegralEndsARunLongAfterThePlantHasSettled() {
    Outcome outcome = run(TANK + "run: {until: integral(product.F_A) = 5000 mol}");
    assertThat(outcome.run().end().time()).isCloseTo(10_000.5, within(0.01));
    assertThat(run(POT + "run: {until: integral(-r_A) = 2 mol/m3}").run().status())
        .isEqualTo(Status.STEADY);
  }

  @Test
  void theClockStartsAfterASteadyStart() {
    String steady = TANK + "run: {start: steady, until: 4 s}\n";
    assertThat(measure(steady, "lowest(tank.C_A)")).isCloseTo(0.5, within(1e-6));
    assertThat(measure(steady, "time_of_peak(tank.C_A)")).isZero();
    assertThat(measure(steady, "integral(tank.n_A)")).isCloseTo(2, within(1e-5));
  }

  @Test
  void aFrontLeavesATube() {
    String tube = TANK.replace("cstr", "pfr") + "run: {until: 3 s}\n";
    assertThat(measure(tube, "integral(product.F_A)")).isCloseTo(2 / Math.E, within(1e-6));
    assertThat(measure(tube, "time_of_peak(product.C_A)")).isCloseTo(1, within(1e-6));
  }

  @Test
  void ratesOfWarmingAddUpToTheRise() {
    String ramp = TANK.replace("volume: 1 m3", "volume: 1 m3, temperature: 300 K + t*(2 K/s)");
    assertThat(measure(ramp + MINUTE, "tank.dTdt")).isCloseTo(2, within(1e-6));
    String gas =
        """
        fluid: {phase: gas, temperature: 300 K, pressure: 1 bar}
        species: {N: {cp: 30 J/mol/K}}
        feeds: {fresh: {flow: 1 m3/s, temperature: 400 K, mole_fractions: {N: 1}}}
        units: {tank: {type: cstr, volume: 1 m3, heat: adiabatic, initial: {temperature: 300 K, mole_fractions: {N: 1}}}}
        streams: [fresh -> tank -> product]
        """;
    assertThat(measure(gas + MINUTE, "integral(tank.dTdt)")).isCloseTo(100, within(2e-3));
  }

  @Test
  void aControllerHoldsAnAmount() {
    Outcome outcome =
        run(
            TANK
                + "controllers: {cc: {measure: tank.n_A, setpoint: 2 mol, adjust: c, gain: 1 1/m3, integral_time: 1 s}}");
    assertThat(value(outcome, "cc.output")).isCloseTo(4, within(1e-5));
  }

  @Test
  void aStudyOfASteadyStateFollowsTheStartUp() {
    // The shortfall from the steady state adds up to 1/(1 + k)² mol s/m3.
    Outcome outcome =
        run(
            TANK
                + "study: {type: solve, vary: {k: [0.1 1/s, 9 1/s]}, require: ['integral(c/(1 + k*tank.tau) - tank.C_A) = 0.0625 mol s/m3']}");
    assertThat(outcome.scenario().plant().parameters().get("k")).isCloseTo(3, within(1e-3));
  }

  @Test
  void dataMayHoldAPeak(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("peaks.csv"), "T0 [K],peak(pot.T - T0) [degC]\n300,20\n320,20\n");
    String text =
        POT + MINUTE + "study: {type: fit, vary: {c: [0.1 mol/m3, 9 mol/m3]}, data: peaks.csv}";
    Outcome outcome = Runner.run(ScenarioReader.read(text, "test.yaml", folder), Monitor.NONE);
    assertThat(outcome.scenario().plant().parameters().get("c")).isCloseTo(2, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run: {until: final(X_A) = 0.5}                          | an event cannot rest on final
          measures: {a: final(X_A), b: integral(X_A - a)}         | integral is worked out as the run goes
          controllers: {cc: {measure: peak(X_A), setpoint: 1, adjust: c, gain: 1 M}} | cannot measure 'peak(X_A)'
          measures: {a: peek(X_A)}                                | did you mean 'peak'
          """)
  void refusesWhatCannotBeKnown(String more, String message) {
    assertThatThrownBy(() -> run(TANK + more))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("test.yaml:6")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pot.T <= 305 K                      | 60 s   | false
          305 K >= pot.T                      | 60 s   | false
          pot.T <= T0 +- 1 K                  | 60 s   | false
          pot.T - T0 <= 5 degC                | 60 s   | false
          pot.T <= 305 K                      | X_A = 0.9999 | false
          pot.T <= 305 K + t*(1 K/s)          | 60 s   | false
          pot.T <= 308 K + t*(1 K/s)          | 60 s   | true
          pot.T <= 311 K                      | 60 s   | true
          pot.T <= 305 K                      | steady | true
          final(pot.T) <= 305 K               | 60 s   | true
          pot.T - t*(1 K/s) <= 290 K          | 60 s   | true
          C_P*C_A <= 0.1*c^2                  | 60 s   | true
          """)
  void anUpperLimitThatHoldsAtTheStartMustHoldThroughout(
      String limit, String until, boolean holds) {
    Outcome outcome = run(POT + "run: {until: " + until + "}\nexpect: ['" + limit + "']");
    assertThat(claim(outcome).passed()).isEqualTo(holds);
  }

  @Test
  void aBrokenLimitShowsTheWorstValueAndWhen() {
    Check check = claim(run(POT + MINUTE + "expect: [pot.T <= 305 K]"));
    assertThat(check.simulated()).isCloseTo(310, within(3e-4));
    assertThat(check.symbols().get(0).value()).isCloseTo(4 * Math.log(2), within(1e-3));
    assertThat(check.advice()).contains("final(");
  }

  @Test
  void aStudyDecidesOnceAtTheFilesOwnValues() {
    Outcome outcome =
        run(
            POT
                + MINUTE
                + "study: {type: optimize, vary: {T0: [280 K, 340 K]}, require: [pot.T <= 315 K], maximize: T0}");
    assertThat(outcome.scenario().plant().parameters().get("T0")).isCloseTo(305, within(2e-3));
    Outcome hot =
        Runner.run(
            UpperLimits.decided(
                    ScenarioReader.read(
                        POT.replace("coolant: T0", "coolant: 300 K")
                            + MINUTE
                            + "expect: [pot.T <= 315 K]",
                        "test.yaml",
                        null),
                    Monitor.NONE)
                .with(Map.of("T0", 330.0)),
            Monitor.NONE);
    assertThat(claim(hot).passed()).isFalse();
  }
}
