package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.Scenarios.batch;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.List;
import org.backmix.Scenarios;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransientTest {
  private static final String TANK =
      through("type: cstr, volume: 1 m^3", "equation: A -> P, k: 1 1/s");

  @Test
  void restartsExactlyAtEachChangeAndTakesNoFlowAsOrdinary() {
    String yaml =
        "parameters: {q: 1 m^3/s}\n"
            + TANK.replace("flow: 1 m^3/s", "flow: q")
            + "run: {start: steady, until: 3 s, every: 0.5 s}\n"
            + "schedule: [{at: 1 s, set: {q: 0}}, {at: 2 s, set: {q: 3 m^3/s}}]";
    RunResult run = run(yaml);
    double left = 0.5 * Math.exp(-1);
    assertThat(column(run, "t")).containsExactly(0, 0.5, 1, 1.5, 2, 2.5, 3);
    assertThat(column(run, "product.flow")).containsExactly(1, 1, 0, 0, 3, 3, 3);
    assertThat(column(run, "product.C_A"))
        .containsExactly(
            new double[] {
              0.5,
              0.5,
              0.5,
              0.5 * Math.exp(-0.5),
              left,
              0.75 + (left - 0.75) * Math.exp(-2),
              0.75 + (left - 0.75) * Math.exp(-4)
            },
            within(5e-7));
    assertThat(run.balanceError()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"volume", "pressure"})
  void aClosedGasKeepsItsMolesWhenItsTemperatureSteps(String constant) {
    RunResult run =
        run(
            """
            parameters: {hot: 300 K}
            fluid: {phase: gas}
            reactions: [{equation: A -> 2 P, k: 1 1/s}]
            units:
              r: {type: batch, volume: 1 L, constant: #, temperature: hot, initial: {mole_fractions: {A: 1}}}
            schedule: [{at: 1 s, set: {hot: 330 K}}]
            run: {until: 2 s}
            """
                .replace("#", constant));
    assertThat(value(run, "X_A")).isCloseTo(1 - Math.exp(-2), within(1e-6));
  }

  /** The values at t = 1e11 s are those of the Test Set for IVP Solvers (Mazzia and Magherini). */
  @Test
  void followsRobertsonsKineticsToTheirEnd() {
    RunResult run =
        run(
            batch(
                    "A: 1 mM",
                    "equation: A -> B, k: 0.04 1/s",
                    "equation: 2 B -> B + C, k: 3e7 m^3/mol/s",
                    "equation: B + C -> A + C, k: 1e4 m^3/mol/s")
                + "run: {until: 1e11 s, tolerance: 1e-8}");
    assertThat(value(run, "r.C_A")).isCloseTo(0.2083340149701255e-7, withinPercentage(1e-3));
    assertThat(value(run, "r.C_B")).isCloseTo(0.8333360770334713e-13, withinPercentage(1e-3));
  }

  @Test
  void theThinnedTraceFollowsAnIntermediateThroughItsPeak() {
    RunResult run =
        run(batch("A: 1 mM", "equation: A -> B, k: 2 1/s", "equation: B -> C, k: 1 1/s"));
    double[] t = column(run, "t");
    double[] b = column(run, "r.C_B");
    assertThat(t.length).isLessThan(600);
    for (int i = 1; i < t.length; i++) {
      double middle = (t[i - 1] + t[i]) / 2;
      assertThat((b[i - 1] + b[i]) / 2)
          .isCloseTo(2 * (Math.exp(-middle) - Math.exp(-2 * middle)), within(5e-4));
    }
  }

  @Test
  void samplesAtGivenTimes() {
    List<Snapshot> samples =
        Simulator.sample(Scenarios.read(TANK), new double[] {0, 0.3, 0.3, 2}, Monitor.NONE);
    assertThat(samples)
        .hasSize(4)
        .allSatisfy(
            s ->
                assertThat(value(s, "r.C_A"))
                    .isCloseTo((1 - Math.exp(-2 * s.time())) / 2, within(5e-7)));
  }

  @Test
  void refusesMoreRowsThanTheLimit() {
    assertThatThrownBy(() -> run(TANK + "run: {every: 1e-9 s}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("rows");
  }

  /**
   * With k constant, the excess temperature is an intermediate: 10·2·(e^−x − e^−2x), 5 K at ln 2.
   */
  @Test
  void findsAHotSpotAPeakAndTheDuty() {
    String fluid = "fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}\n";
    String reaction = "equation: A -> P, k: 2 1/s, enthalpy: -10 J/mol";
    String wall = "heat: {UA: 1 W/K, coolant: 300 K}";
    RunResult tube = run(fluid + through("type: pfr, volume: 1 m^3, " + wall, reaction));
    assertThat(tube.heat().get(0).hotSpot()).isCloseTo(305, within(1e-5));
    assertThat(tube.heat().get(0).hotSpotPosition()).isCloseTo(Math.log(2), within(1e-4));
    assertThat(value(tube, "r.duty"))
        .isCloseTo(20 * (Math.exp(-1) - Math.exp(-2)) - 10 * (1 - Math.exp(-2)), within(1e-5));
    RunResult pot =
        run(fluid + batch("A: 1 mM", reaction).replace("type: batch", "type: batch, " + wall));
    assertThat(pot.heat().get(0).peak()).isCloseTo(305, within(1e-3));
    assertThat(pot.heat().get(0).peakTime()).isCloseTo(Math.log(2), within(5e-3));
  }

  @Test
  void aGasTransientKeepsItsPressureAndFollowsItsFlow() {
    // A → 2 P in a tank of inert: y′ = 1 − (1 + y)·y − y, so y = (√2 − 1)·(1 − e)/(1 + (√2 − 1)²
    // e).
    RunResult run =
        run(
            "fluid: {phase: gas}\n"
                + TANK.replace("-> P", "-> 2 P")
                    .replace("concentrations: {A: 1 mol/m^3}", "mole_fractions: {A: 1}")
                + "run: {until: 0.4 s}");
    double root = Math.sqrt(2) - 1;
    double e = Math.exp(-2 * Math.sqrt(2) * 0.4);
    double y = root * (1 - e) / (1 + root * root * e);
    assertThat(value(run, "r.y_A")).isCloseTo(y, within(1e-6));
    assertThat(value(run, "r.flow")).isCloseTo(1 + y, within(1e-6));
  }
}
