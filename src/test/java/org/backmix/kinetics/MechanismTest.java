package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;

import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.graph.Evaluation;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.junit.jupiter.api.Test;

class MechanismTest {
  @Test
  void changedParametersReachRatesAlreadyInUse() {
    Scenario scenario =
        Scenarios.read(
            "parameters: {k: 2 1/s}\n"
                + Scenarios.batch(
                    "A: 1 mM",
                    "equation: A -> B, k: k",
                    "equation: B -> A, rate: 10*k*C_B",
                    "equation: A ->, k: 1 1/s"));
    Rates rates = new Rates(scenario.plant(), 0);
    assertThat(rates.compiled.values(1, 2, 300)).containsExactly(2, 40, 1);
    rates.numbers.parameters.start(rates.binding, scenario.with(Map.of("k", 3.0)).plant());
    assertThat(rates.compiled.values(1, 2, 300)).containsExactly(3, 60, 1);
    assertThat(rates.compiled.slopes(1, 2, 300)[1]).containsExactly(0, 30, 0);
  }

  @Test
  void catalystScalesOnlyItsOwnReactions() {
    Plant plant =
        Scenarios.read(
                """
                parameters: {k: 2 m^3/kg/s}
                reactions:
                  - {equation: A -> B, k: k, per: catalyst}
                  - {equation: B -> A, rate: k*C_B, per: catalyst}
                  - {equation: A ->, k: 1 1/s}
                units:
                  r: {type: batch, volume: 1 L, catalyst: 1 g, initial: {concentrations: {A: 1 mM}}}
                """)
            .plant();
    Evaluation packed = new Rates(plant, 5).compiled;
    assertThat(packed.values(1, 2, 300)).containsExactly(10, 20, 1);
    assertThat(packed.slopes(1, 2, 300)[1]).containsExactly(0, 10, 0);
    assertThat(Rates.of(plant).values(1, 2, 300)).containsExactly(0, 0, 1);
  }

  @Test
  void anEquilibriumFollowsAHeatCapacityThatVaries() {
    Plant plant =
        Scenarios.read(
                """
                parameters: {c: 0.1 J/mol/K^2}
                fluid: {phase: gas, temperature: 400 K}
                species: {A: {cp: 40 J/mol/K}, B: {cp: c*T}}
                reactions:
                  - {equation: A <=> B, k: 1 1/s, K: {value: 2, at: 400 K}, enthalpy: 10 kJ/mol}
                units: {r: {type: batch, volume: 1 L, initial: {mole_fractions: {A: 1}}}}
                """)
            .plant();
    Evaluation rate = Rates.of(plant);
    double atZero = 10_000 + 40 * 298.15 - 0.05 * 298.15 * 298.15;
    double integral = atZero * (1 / 400.0 - 1 / 600.0) - 40 * Math.log(1.5) + 0.05 * 200;
    double k = 2 * Math.exp(integral / GAS_CONSTANT);
    assertThat(rate.values(1, k, 600)[0]).isCloseTo(0, within(1e-12));
    double difference = (rate.values(1, 1, 600.01)[0] - rate.values(1, 1, 599.99)[0]) / 0.02;
    assertThat(rate.slopes(1, 1, 600)[0][2]).isCloseTo(difference, withinPercentage(1e-5));
  }

  @Test
  void aRateThatDividesByAProductIsBoundedAndNeedsItsReactant() {
    Plant plant =
        Scenarios.read(
                "parameters: {k: 2 mol/m^3/s}\n"
                    + Scenarios.batch("A: 1 mM", "equation: A -> B, rate: k*C_A/C_B"))
            .plant();
    Evaluation rate = Rates.of(plant);
    assertThat(rate.values(0, 0, 300)[0]).isZero();
    assertThat(rate.values(1, 4, 300)[0]).isEqualTo(0.5);
    double atNone = rate.values(1, 0, 300)[0];
    assertThat(atNone).isFinite().isEqualTo(rate.values(1, 1e-300, 300)[0]);
  }
}
