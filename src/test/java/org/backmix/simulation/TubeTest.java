package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.stream.DoubleStream;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug flow, against closed forms. */
class TubeTest {
  private static final String TUBE = "type: pfr, volume: 1 m^3";

  private static String firstOrder(double k) {
    return "equation: A -> P, k: " + k + " 1/s";
  }

  private static String secondOrder(double k) {
    return "equation: 2 A -> P, basis: A, k: " + k + " m^3/mol/s";
  }

  /** An inert that is 99.9% recovered leaves at its feed rate only at 1,000 times its level. */
  @Test
  void aLoopWithLittlePurgeKeepsItsAccuracy() {
    RunResult run =
        run(
            round(
                    "type: pfr, volume: 2 m^3",
                    "type: separator, recover: {I: 0.999, A: 0, P: 0}, flow_fraction: 0.5",
                    "equation: A -> P, k: 1 1/s")
                .replace("{A: 1 mol/m^3}", "{A: 1 mol/m^3, I: 1 mol/m^3}"));
    assertThat(run.grids().get(0).cells()).isLessThan(50);
    assertThat(value(run, "r.F_I")).isCloseTo(1000, within(1e-3));
    assertThat(value(run, "X_A")).isCloseTo(1 - Math.exp(-1), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 4.6})
  void aStepLeavesSharplyAndOvershootsNowhere(double k) {
    RunResult run = run(through(TUBE, firstOrder(k)) + "run: {until: 1.5 s, every: 1 ms}");
    double[] outlet = DoubleStream.of(column(run, "r.C_A")).map(c -> c * Math.exp(k)).toArray();
    assertThat(outlet[999]).isZero();
    for (int row = 1001; row < outlet.length; row++) {
      assertThat(outlet[row]).isCloseTo(1, within(1e-6));
    }
    assertThat(run.peaks()[0]).isLessThan(1.000001);
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 99, 1e5})
  void meetsTheToleranceHoweverSteepTheProfile(double k) {
    RunResult run = run(through(TUBE, secondOrder(k)));
    assertThat(value(run, "r.C_A") * (1 + k)).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1000, 1e6})
  void recyclesAtAnyRatio(double ratio) {
    RunResult run = run(round(TUBE, "type: recycler, ratio: " + ratio, firstOrder(2)));
    assertThat(value(run, "product.C_A"))
        .isCloseTo(1 / (1 + (ratio + 1) * Math.expm1(2 / (ratio + 1))), within(1e-7));
  }

  /** Zero order uses A up at 1/k of the way along, and P then decays over the rest. */
  @Test
  void settlesThoughAReactantRunsOutOnTheWay() {
    RunResult run =
        run(
            through(
                TUBE,
                "equation: A -> P, k: 1.7 mol/m^3/s, orders: {A: 0}",
                "equation: P -> Q, k: 1 1/s"));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(value(run, "r.C_P"))
        .isCloseTo(1.7 * (Math.exp(1 / 1.7) - 1) * Math.exp(-1), within(1e-6));
    // The moving grid conserves mass to its interpolation's error, not to rounding.
    assertThat(run.balanceError()).isLessThan(1e-10);
  }

  @Test
  void followsAFastEquilibriumBesideASlowReaction() {
    RunResult run =
        run(through(TUBE, "equation: A <=> B, k: 1e8 1/s, K: 2", "equation: B -> C, k: 3 1/s"));
    assertThat(value(run, "r.C_C")).isCloseTo(1 - Math.exp(-2), within(1e-6));
  }

  @Test
  void settlesAtTheAdiabaticRiseAfterARunaway() {
    RunResult run =
        run(
            "fluid: {temperature: 300 K, heat_capacity: 4 kJ/m^3/K}\n"
                + through(
                    TUBE + ", heat: adiabatic",
                    "equation: A -> P, k: {value: 0.4 1/s, at: 300 K, Ea: 80 kJ/mol}, enthalpy: -600 kJ/mol"));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(value(run, "r.T")).isCloseTo(450, within(1e-4));
    assertThat(run.heat().get(0).peak()).isCloseTo(450, within(1e-3));
  }

  @Test
  void amplifiesATraceOfAutocatalystAccurately() {
    String yaml =
        through(TUBE, "equation: A + R -> 2 R, k: 20 m^3/mol/s")
            .replace("{A: 1 mol/m^3}", "{A: 1 mol/m^3, R: 1e-8 mol/m^3}");
    double total = 1 + 1e-8;
    assertThat(value(run(yaml), "r.C_A"))
        .isCloseTo(total / (1 + 1e-8 * Math.exp(20 * total)), within(1e-6));
  }
}
