package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.Scenarios.batch;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.backmix.Scenarios;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How runs end: steady or not, stable or not, at an event, or in a named failure. */
class EndingsTest {
  private static final String TANK = "type: cstr, volume: 1 m^3";
  private static final String FIRST_ORDER = "equation: A -> P, k: 1 1/s";
  private static final String AUTOCATALYTIC = "equation: A + R -> 2 R, k: 5 m^3/mol/s";
  private static final String GAS = "fluid: {phase: gas}\n";

  private static String brusselator(double b, String start) {
    return batch(
        start,
        "equation: -> X, k: 1 mol/m^3/s",
        "equation: 2 X + Y -> 3 X, k: 1 m^6/mol^2/s",
        "equation: X -> Y, k: " + b + " 1/s",
        "equation: X ->, k: 1 1/s");
  }

  @Test
  void aTankSettlesInLn100TimeConstants() {
    RunResult run = run(through(TANK, "equation: A ->, k: 3 1/s"));
    assertThat(run.stable()).isTrue();
    assertThat(run.settlingTime()).isCloseTo(Math.log(100) / 4, withinPercentage(0.5));
  }

  @Test
  void waitsForASlowPurge() {
    RunResult run = run(round(TANK, "type: separator, recover: {A: 0.99999}, flow_fraction: 0.5"));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(value(run, "r.C_A")).isCloseTo(0.5e5, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-10", "1e-40"})
  void waitsOutAnInductionPeriod(String seed) {
    RunResult run =
        run(
            through(
                TANK + ", initial: {concentrations: {A: 1 mM, R: " + seed + " mM}}",
                AUTOCATALYTIC));
    assertThat(value(run, "X_A")).isCloseTo(0.8, within(1e-7));
    assertThat(run.stable()).isTrue();
  }

  /** Washout of a recycle tube is stable only while R/(R + 1) · e^(kC₀τ/(R + 1)) is below one. */
  @ParameterizedTest
  @CsvSource({"0.27, true", "0.285, false"})
  void anAbsentAutocatalystStaysAbsentAndStillDecidesStability(double volume, boolean stable) {
    RunResult run =
        run(
            round(
                "type: pfr, volume: " + volume + " m^3",
                "type: recycler, ratio: 1",
                AUTOCATALYTIC));
    assertThat(run.peaks()[1]).isZero();
    assertThat(run.stable()).isEqualTo(stable);
  }

  @Test
  void namesWhatPilesUp() {
    String liquid =
        round(TANK, "type: separator, recover: {P: 1}, flow_fraction: 0.5", FIRST_ORDER);
    String gas =
        GAS
            + round(TANK, "type: separator, recover: {P: 1}", FIRST_ORDER)
                .replace("concentrations: {A: 1 mol/m^3}", "mole_fractions: {A: 1}");
    String slower = gas.replace(FIRST_ORDER, "equation: A -> P, k: 1e-3 m^3/mol/s, orders: {A: 2}");
    for (String yaml : List.of(liquid, gas, slower)) {
      RunResult run = run(yaml);
      assertThat(run.status()).isEqualTo(Status.NOT_STEADY);
      assertThat(run.message()).contains("P in r piles up");
    }
  }

  /** The run happens to be tested just where the cells' growth stops gathering speed. */
  @Test
  void aChemostatNearWashoutDoesNotPileUp() {
    RunResult run =
        run(
            """
            parameters: {mu: 1 1/h, Ks: 0.14328442691664103 g/L}
            reactions: [{equation: S -> 0.5 X, rate: 2*mu*C_S*C_X/(Ks + C_S)}]
            feeds: {fresh: {flow: 0.93773 L/h, concentrations: {S: 10 g/L}}}
            units: {r: {type: cstr, volume: 1 L, initial: {concentrations: {X: 1 g/L}}}}
            streams: [fresh -> r -> product]
            """);
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(Scenarios.value(run, "r.C_S"))
        .isCloseTo(0.14328442691664103 * 0.93773 / (1 - 0.93773), withinPercentage(1e-4));
  }

  @Test
  void warnsOfAnAutocatalystThatTheGridCannotFollow() {
    String tube = "type: pfr, volume: 4 m^3, cells: 20, initial: {concentrations: {R: 1 mol/m^3}}";
    RunResult run = run(through(tube, AUTOCATALYTIC) + "run: {until: 1 s}\n");
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("on its 20 cells, r errs"));
  }

  /** Small swings of the Lotka-Volterra system have the period 2π. */
  @Test
  void findsThePeriodAndRangeOfAnOscillation() {
    RunResult run =
        run(
            batch(
                "A: 1.01 mM, B: 1 mM",
                "equation: A -> 2 A, k: 1 1/s",
                "equation: A + B -> 2 B, k: 1 m^3/mol/s",
                "equation: B ->, k: 1 1/s"));
    assertThat(run.status()).isEqualTo(Status.OSCILLATING);
    assertThat(run.oscillation().period()).isCloseTo(2 * Math.PI, withinPercentage(0.02));
    assertThat(run.oscillation().swings())
        .anySatisfy(swing -> assertThat(swing.high()).isCloseTo(1.01, within(1e-4)));
  }

  /** The Brusselator's Hopf point is at b = 2. */
  @Test
  void tellsALightlyDampedSwingFromASustainedOne() {
    RunResult damped = run(brusselator(1.99, "X: 1 mM"));
    assertThat(damped.stable()).isTrue();
    assertThat(value(damped, "r.C_Y")).isCloseTo(1.99, within(1e-6));
    assertThat(run(brusselator(2.05, "X: 1 mM")).status()).isEqualTo(Status.OSCILLATING);
  }

  @Test
  void findsEventsFarDownADecay() {
    assertThat(run(batch("A: 1 mM", FIRST_ORDER) + "run: {until: r.C_A = 1e-9 mM}").end().time())
        .isCloseTo(Math.log(1e9), within(1e-3));
    String secondOrder = batch("A: 1 mM", "equation: 2 A -> P, k: 0.5 m^3/mol/s");
    assertThat(run(secondOrder + "run: {until: r.C_A = 1e-9 mM}").end().time())
        .isCloseTo(1e9, withinPercentage(0.1));
  }

  @Test
  void saysWhenEquilibriumComesBeforeTheEvent() {
    RunResult run =
        run(batch("A: 1 mM", "equation: A <=> P, k: 1 1/s, K: 1") + "run: {until: X_A = 0.9}");
    assertThat(run.reached()).isFalse();
    assertThat(run.message()).contains("X_A = 0.9");
    assertThat(value(run, "X_A")).isCloseTo(0.5, within(1e-7));
  }

  @Test
  void closesTheBalanceBesideAVeryFastEquilibrium() {
    RunResult run =
        run(
            batch(
                "A: 1 mM",
                "equation: A <=> B, k: 1e10 1/s, K: 2",
                "equation: B <=> C, k: 1e-5 1/s, K: 3"));
    assertThat(value(run, "r.C_C")).isCloseTo(6.0 / 9, within(1e-6));
    assertThat(run.balanceError()).isLessThan(1e-6);
  }

  @Test
  void stopsAtMaxTime() {
    RunResult run = run(through(TANK, FIRST_ORDER) + "run: {max_time: 0.5 s}");
    assertThat(run.status()).isEqualTo(Status.NOT_STEADY);
    assertThat(value(run, "r.C_A")).isCloseTo((1 - Math.exp(-1)) / 2, within(1e-6));
  }

  /** C = 1/(1 − t). */
  @Test
  void aBlowUpNamesItsUnitSpeciesAndTimeAndKeepsTheTransient() {
    RunResult run =
        run(
            batch("A: 1 mM", "equation: 2 A -> 3 A, k: 1 m^3/mol/s")
                + "run: {until: 5 s, every: 0.25 s}");
    assertThat(run.status()).isEqualTo(Status.FAILED);
    assertThat(run.message()).contains("A in r", "t = 1 s");
    assertThat(Scenarios.column(run, "r.C_A")[2]).isCloseTo(2, within(1e-5));
  }

  @Test
  void aContractingGasSettlesAndAbsoluteZeroIsNamed() {
    String shrinking =
        through(TANK + ", initial: feed", "equation: 2 A -> P, k: 9 m^3/mol/s")
            .replace("concentrations: {A: 1 mol/m^3}", "mole_fractions: {A: 1}");
    assertThat(run(GAS + shrinking).status()).isEqualTo(Status.STEADY);
    String freezing = through(TANK + ", heat: adiabatic", FIRST_ORDER + ", enthalpy: 900 J/mol");
    assertThat(run("fluid: {heat_capacity: 1 J/m^3/K}\n" + freezing).message())
        .contains("absolute zero");
    assertThat(
            run("fluid: {heat_capacity: 1 J/m^3/K}\n" + freezing.replace("cstr", "pfr")).message())
        .contains("absolute zero");
  }

  @Test
  void canBeCancelled() {
    Monitor cancelling =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> Simulator.run(Scenarios.read(through(TANK, FIRST_ORDER)), cancelling))
        .isInstanceOf(CancellationException.class);
  }

  /** The Brusselator's steady state is unstable for b above 2, whatever the tolerance. */
  @Test
  void aLooseToleranceDoesNotHideAnOscillation() {
    RunResult run = run(brusselator(2.3, "X: 1 mM") + "run: {tolerance: 0.01}\n");

    assertThat(run.status()).isEqualTo(Status.OSCILLATING);
  }
}
