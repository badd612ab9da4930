package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;

import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.junit.jupiter.api.Test;

class MechanismTest {
  private static double[] rates(ReactionRates kinetics, double a, double b) {
    kinetics.concentrations()[0] = a;
    kinetics.concentrations()[1] = b;
    double[] rates = new double[3];
    kinetics.rates(300, 1, rates);
    return rates;
  }

  @Test
  void reloadedNumbersReachRatesAlreadyInUse() {
    Scenario scenario =
        Scenarios.read(
            "parameters: {k: 2 1/s}\n"
                + Scenarios.batch(
                    "A: 1 mM",
                    "equation: A -> B, k: k",
                    "equation: B -> A, rate: 10*k*C_B",
                    "equation: A ->, k: 1 1/s"));
    Mechanism mechanism = new Mechanism(scenario.plant(), new SpeciesScales(scenario.plant()));
    ReactionRates kinetics = new ReactionRates(mechanism, 2);
    assertThat(rates(kinetics, 1, 2)).containsExactly(2, 40, 1);
    mechanism.reload(scenario.with(Map.of("k", 3.0)).plant().reactions());
    assertThat(rates(kinetics, 1, 2)).containsExactly(3, 60, 1);
    assertThat(kinetics.gradients(300)[mechanism.gradientAt(1)]).isEqualTo(30);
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
    SpeciesScales scales = new SpeciesScales(plant);
    Mechanism packed = new Mechanism(plant, plant.reactions(), 5, scales);
    ReactionRates kinetics = new ReactionRates(packed, 2);
    assertThat(rates(kinetics, 1, 2)).containsExactly(10, 20, 1);
    assertThat(kinetics.gradients(300)[packed.gradientAt(1)]).isEqualTo(10);
    assertThat(rates(new ReactionRates(new Mechanism(plant, scales), 2), 1, 2))
        .containsExactly(0, 0, 1);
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
    Rate rate = new Mechanism(plant, new SpeciesScales(plant)).steps()[0].rate();
    double atZero = 10_000 + 40 * 298.15 - 0.05 * 298.15 * 298.15;
    double integral = atZero * (1 / 400.0 - 1 / 600.0) - 40 * Math.log(1.5) + 0.05 * 200;
    double k = 2 * Math.exp(integral / GAS_CONSTANT);
    assertThat(rate.at(new double[] {1, k}, 600)).isCloseTo(0, within(1e-12));
    double[] c = {1, 1};
    double[] gradient = new double[3];
    rate.gradient(c, 600, gradient);
    assertThat(gradient[2])
        .isCloseTo((rate.at(c, 600.01) - rate.at(c, 599.99)) / 0.02, withinPercentage(1e-5));
  }

  @Test
  void aRateThatDividesByAProductIsBoundedAndNeedsItsReactant() {
    Plant plant =
        Scenarios.read(
                "parameters: {k: 2 mol/m^3/s}\n"
                    + Scenarios.batch("A: 1 mM", "equation: A -> B, rate: k*C_A/C_B"))
            .plant();
    Rate rate = new Mechanism(plant, new SpeciesScales(plant)).steps()[0].rate();
    assertThat(rate.at(new double[] {0, 0}, 300)).isZero();
    assertThat(rate.at(new double[] {1, 4}, 300)).isEqualTo(0.5);
    double atNone = rate.at(new double[] {1, 0}, 300);
    assertThat(atNone).isFinite().isEqualTo(rate.at(new double[] {1, 1e-300}, 300));
  }
}
