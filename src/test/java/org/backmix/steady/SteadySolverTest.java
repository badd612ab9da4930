package org.backmix.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.Comparator;
import java.util.List;
import org.backmix.Scenarios;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.solver.linear.Linearisation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady states from the initial contents, and their stability. */
class SteadySolverTest {
  private static final String TUBE = "type: pfr, volume: 1 m^3";

  private static Network network(String yaml) {
    return SteadyMeshes.network(Scenarios.read(yaml).plant(), 1e-6);
  }

  private static double[] root(Network network) {
    double[] root = SteadySolver.of(network, Monitor.NONE).pseudoTransient(network.initialState());
    assertThat(root).isNotNull();
    return root;
  }

  private static Snapshot steady(String yaml) {
    Network network = network(yaml);
    return new StateReader(network).snapshot(0, root(network));
  }

  /** The fastest to grow first. */
  private static List<Eigenvalue> eigenvalues(String yaml) {
    Network network = network(yaml);
    double[] root = SteadySolver.of(network, Monitor.NONE).solve(network.initialState());
    return Stability.eigenvalues(network, new Linearisation(network, root), root).stream()
        .sorted(Comparator.comparingDouble(value -> -value.growth()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 100, 1e4})
  void closesARecycleAtAnyRatio(double ratio) {
    Snapshot state =
        steady(round(TUBE, "type: recycler, ratio: " + ratio, "equation: A -> P, k: 2 1/s"));
    assertThat(value(state, "r.C_A"))
        .isCloseTo(1 / (1 + (ratio + 1) * Math.expm1(2 / (ratio + 1))), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 3})
  void letsAReactantOfOrderZeroRunOutInALoop(double k) {
    Snapshot state =
        steady(
            round(
                TUBE,
                "type: recycler, ratio: 5",
                "equation: A -> P, orders: {A: 0}, k: " + k + " mol/m^3/s"));
    assertThat(value(state, "X_A")).isCloseTo(Math.min(1, k), within(1e-7));
  }

  @Test
  void followsARunawayToTheAdiabaticRise() {
    Snapshot state =
        steady(
            "fluid: {temperature: 300 K, heat_capacity: 4 kJ/m^3/K}\n"
                + round(
                    TUBE + ", heat: adiabatic",
                    "type: recycler, ratio: 2",
                    "equation: A -> P, k: {value: 0.4 1/s, at: 300 K, Ea: 80 kJ/mol}, enthalpy: -600 kJ/mol"));
    assertThat(value(state, "r.T")).isCloseTo(450, within(1e-4));
  }

  /** An inert that is 99.9% recovered leaves at its feed rate only at 1,000 times its level. */
  @Test
  void gathersAnInertInAGasLoop() {
    Snapshot state =
        steady(
            "fluid: {phase: gas}\n"
                + round(
                        TUBE,
                        "type: separator, recover: {I: 0.999}",
                        "equation: A -> 2 P, k: 50 1/s")
                    .replace("concentrations: {A: 1 mol/m^3}", "mole_fractions: {A: 0.9, I: 0.1}"));
    assertThat(value(state, "r.F_I") / value(state, "fresh.F_I")).isCloseTo(1000, within(1e-3));
  }

  /** A trace of R grows by e^(4/2) in a pass of 1/2 s, and half of it returns. */
  @Test
  void anAbsentAutocatalystStaysAbsentAndMakesTheStateUnstable() {
    String yaml = round(TUBE, "type: recycler, ratio: 1", "equation: A + R -> 2 R, k: 4 m^3/mol/s");
    assertThat(value(steady(yaml), "r.C_R")).isZero();
    assertThat(eigenvalues(yaml).get(0).growth()).isCloseTo(2 * (2 - Math.log(2)), within(1e-5));
  }

  @Test
  void givesUpWhenItsWorkIsSpent() {
    Network network =
        network(through("type: cstr, volume: 1 m^3", "equation: 2 A -> P, k: 1e6 m^3/mol/s"));
    WorkBudget budget = new WorkBudget(3 * Work.ofIteration(network), Monitor.NONE);
    assertThat(new SteadySolver(network, budget).solve(network.initialState())).isNull();
    assertThat(budget.exhausted()).isTrue();
  }

  /** Each pass takes 1/4 s and keeps 3/4, so e^(s/4) = 3/4. A lag would give s = −1. */
  @Test
  void aTubeInALoopActsAsADelay() {
    List<Eigenvalue> modes = eigenvalues(round(TUBE, "type: recycler, ratio: 3"));
    assertThat(modes.get(0).growth()).isCloseTo(4 * Math.log(0.75), within(1e-7));
    assertThat(Math.abs(modes.get(1).frequency())).isCloseTo(8 * Math.PI, within(1e-2));
  }

  /** With a tank of 1 s after a tube of 1/2 s, and half returned, (1 + s) e^(s/2) = 1/2. */
  @Test
  void aTankAndATubeInALoopHaveTheRootsOfTheirDelayEquation() {
    List<Eigenvalue> modes =
        eigenvalues(
            """
            feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}}
            units:
              tube: {type: pfr, volume: 1 m^3}
              tank: {type: cstr, volume: 2 m^3}
              back: {type: recycler, ratio: 1}
            streams: [fresh -> tube -> tank -> back -> product, back.recycle -> tube]
            """);
    double s = modes.get(0).growth();
    assertThat((1 + s) * Math.exp(s / 2)).isCloseTo(0.5, within(1e-8));
  }

  /**
   * A pass that burns out leaves the next one lean and cool, and so the one after it rich. The loop
   * is a pure delay, so the mode that doubles its period has the frequency π over a pass.
   */
  @Test
  void aMultiplierBelowMinusOneIsUnstable() {
    Eigenvalue leading =
        eigenvalues(
                """
                fluid: {temperature: 300 K, heat_capacity: 1 kJ/L/K}
                reactions:
                  - {equation: A -> P, orders: {A: 1.5}, k: {value: 0.15 M^-0.5/min, at: 300 K, Ea: 4500 K}, enthalpy: -600 kJ/mol}
                feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
                units:
                  tube: {type: pfr, volume: 1 L, heat: {UA: 3 kJ/min/K, coolant: 294 K}}
                  loop: {type: recycler, ratio: 1}
                streams: [fresh -> tube -> loop -> product, loop.recycle -> tube]
                """)
            .get(0);
    assertThat(leading.growth()).isPositive();
    assertThat(Math.abs(leading.frequency())).isCloseTo(Math.PI / 30, within(1e-6));
  }
}
