package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.backmix.Scenarios;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.api.Test;

/** Whole runs: a mechanism file in a reactor, and rate laws that are infinite somewhere. */
class MechanismRunTest {
  private static RunResult hydrogen(String temperature, String until) {
    String text =
        """
        mechanism: hydrogen-mechanism.yml
        fluid: {temperature: %s, pressure: 1 atm}
        units:
          r: {type: batch, volume: 1 L, constant: pressure, heat: adiabatic, initial: {mole_fractions: {H2: 0.3, O2: 0.15, N2: rest}}}
        run: {until: %s}
        """
            .formatted(temperature, until);
    return Simulator.run(
        ScenarioReader.read(text, "test.yaml", Path.of("scenarios")), Monitor.NONE);
  }

  @Test
  void hydrogenIgnitesWhenItDoesInCantera() {
    RunResult run = hydrogen("1100 K", "r.T = 1500 K");
    // From Cantera 3.2.0, at a relative tolerance of 1e-12.
    assertThat(Scenarios.value(run, "t")).isCloseTo(7.77466e-5, withinPercentage(1e-3));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aRunBelowTheFittedRangeSaysSo() {
    assertThat(hydrogen("200 K", "1 s").warnings())
        .singleElement()
        .asString()
        .contains("falls to 200 K", "N2 (250 K)");
  }

  @Test
  void aRateThatDividesByItsProductStartsFromAnEmptyTank() {
    RunResult run =
        Scenarios.run(
            "parameters: {k: 0.5 mol/m^3/s}\n"
                + Scenarios.through(
                    "type: cstr, volume: 1 m^3", "equation: A -> P, rate: k*C_A/C_P"));
    // X = k τ (1 − X)/X.
    assertThat(Scenarios.value(run, "X_A")).isCloseTo(0.5, withinPercentage(1e-4));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aNegativeOrderRunsInAnEmptyTubeAndIsWarnedOfWhereItStarvesATank() {
    String reaction = "equation: A -> P, k: 0.18 (mol/m^3)^2/s, orders: {A: -1}";
    RunResult tube = Scenarios.run(Scenarios.through("type: pfr, volume: 1 m^3", reaction));
    // C² = 1 − 2 k τ.
    assertThat(Scenarios.value(tube, "X_A")).isCloseTo(0.2, withinPercentage(1e-4));
    RunResult tank = Scenarios.run(Scenarios.through("type: cstr, volume: 1 m^3", reaction));
    assertThat(tank.warnings()).singleElement().asString().contains("another steady state");
  }
}
