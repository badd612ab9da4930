package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.value;

import java.util.stream.DoubleStream;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;

/** Pure A at 50 mol/m³ and 1 m³/s. At equilibrium, A ⇌ 2 R has 4X²/(1 − X²) = K/50, so X = 0.6. */
class FastGasTest {
  private static final String K = "112.5 mol/m^3";

  private static RunResult gas(String type, String parameters, String... reactions) {
    return run(
        """
        fluid: {phase: gas, temperature: 500 K, pressure: 207861.56545 Pa}
        parameters: {%s}
        reactions: [{%s}]
        feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: 1}}}
        units: {r: {type: %s, volume: 1 m^3}}
        streams: [fresh -> r -> product]
        """
            .formatted(parameters, String.join("}, {", reactions), type));
  }

  private static RunResult equilibrium(String type, double k) {
    return gas(type, "", "equation: A <=> 2 R, k: " + k + " 1/s, K: " + K);
  }

  /** After the instant in which the first of the feed arrives. */
  private static DoubleStream flows(RunResult run) {
    double[] times = column(run, "t");
    int first = 0;
    while (times[first] < 0.01) {
      first++;
    }
    return DoubleStream.of(column(run, "r.flow")).skip(first);
  }

  @Test
  void aTubeAtEquilibriumFromItsInletPassesASteadyFlow() {
    RunResult run = equilibrium("pfr", 1e6);
    assertThat(value(run, "X_A")).isCloseTo(0.6, within(1e-6));
    assertThat(flows(run)).allSatisfy(flow -> assertThat(flow).isCloseTo(1.6, within(0.03)));
    assertThat(run.warnings()).isEmpty();
  }

  /** The inert that it starts with only favours splitting, which can at most double the flow. */
  @Test
  void aTankAtEquilibriumNeverPassesLessThanItsSteadyFlow() {
    RunResult run = equilibrium("cstr", 1e10);
    assertThat(flows(run)).allSatisfy(flow -> assertThat(flow).isBetween(1.599, 2.0));
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("so fast that rounding"));
  }

  @Test
  void aReactionThatEndsInTheThinnestCellsSettles() {
    RunResult run = gas("pfr", "", "equation: A -> 2 R, k: 1e10 1/s");
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(value(run, "r.flow")).isCloseTo(2, within(1e-6));
  }

  @Test
  void aRunawayWhoseRateIsAFormulaSettles() {
    RunResult run =
        run(
            """
            fluid: {phase: gas, temperature: 400 K}
            species: {A: {cp: 74 J/mol/K}, P: {cp: 59 J/mol/K}}
            parameters: {k: 26.4 1/min, c: 0.03 M, Km: 0.0879 M, E: 9000 K, T0: 400 K}
            reactions:
              - equation: A -> P
                rate: k*c*C_A/(Km + C_A + 4*C_A^2/c)*exp(E*(1/T0 - 1/T))
                enthalpy: -5 kJ/mol
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}}}
            units: {r: {type: pfr, volume: 1 L, heat: {UA: 0.1 W/K, coolant: 400 K}}}
            streams: [fresh -> r -> product]
            """);
    // Nothing travels upstream in plug flow, so it cannot oscillate.
    assertThat(run.status()).isEqualTo(Status.STEADY);
  }

  @Test
  void aReversibleFormulaIsNoAutocatalysis() {
    RunResult run =
        gas("pfr", "k: 30 1/s, K: " + K, "equation: A <=> 2 R, rate: k*(C_A - C_R^2/K)");
    assertThat(value(run, "X_A")).isCloseTo(0.6, within(1e-6));
    assertThat(run.grids().get(0).cells()).isLessThan(150);
  }

  @Test
  void anAutocatalystThatRisesFromNothingNeedsNoThinCells() {
    RunResult run =
        gas("pfr", "", "equation: A -> R, k: 0.1 1/s", "equation: A + R -> 2 R, k: 0.1 m^3/mol/s");
    // dX/dτ = (1 − X)(0.1 + 5X)
    double grown = Math.exp(5.1);
    assertThat(value(run, "X_A")).isCloseTo((grown - 1) / (grown + 50), within(1e-6));
    assertThat(run.grids().get(0).cells()).isLessThan(250);
  }
}
