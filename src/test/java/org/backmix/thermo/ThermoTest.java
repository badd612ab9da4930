package org.backmix.thermo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.backmix.Scenarios;
import org.backmix.graph.Binding;
import org.backmix.graph.Evaluation;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Plant;
import org.backmix.symbolic.PlantNumbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThermoTest {
  private static final double T0 = 298.15;
  private static final Plant HYDROGEN =
      ScenarioReader.read(Path.of("scenarios/hydrogen-ignition.yaml")).plant();

  /** A gas in which A, of this cp in J/(mol K), gives two B of 40 and takes in 10 kJ. */
  private static Plant gas(String cp) {
    return Scenarios.read(
            """
            parameters: {c: 1 J/mol/K, K1: 1 K}
            fluid: {phase: gas, temperature: 400 K}
            species: {A: {cp: "c*(%s)"}, B: {cp: 40*c}}
            reactions: [{equation: A -> 2 B, k: 1 1/s, enthalpy: 10 kJ/mol}]
            units: {r: {type: batch, volume: 1 L, heat: adiabatic, initial: {mole_fractions: {A: 1}}}}
            """
                .formatted(cp))
        .plant();
  }

  /** A plant's properties, each as a function of one number. */
  private static final class Properties {
    final PlantNumbers numbers;
    final Thermo thermo;

    Properties(Plant plant) {
      numbers = new PlantNumbers(plant);
      thermo = new Thermo(numbers);
    }

    Evaluation of(UnaryOperator<Scalar> property) {
      Scalar x = numbers.graph.state("x");
      Scalar value = property.apply(x);
      Binding binding = new Binding(numbers.graph);
      numbers.parameters.start(binding, numbers.plant);
      return new Evaluation(binding, List.of(x), List.of(value));
    }

    Vector amounts(double[] moles) {
      return numbers.graph.vector(moles.length, s -> numbers.graph.constant(moles[s]));
    }

    Evaluation enthalpy(double[] moles) {
      return of(t -> thermo.enthalpy(amounts(moles), numbers.graph.constant(0), t));
    }

    Evaluation heatCapacity(double[] moles, double volume) {
      return of(t -> thermo.heatCapacity(amounts(moles), numbers.graph.constant(volume), t));
    }

    double temperature(double[] moles, double enthalpy) {
      return of(h -> thermo.temperature(amounts(moles), numbers.graph.constant(0), h))
          .values(enthalpy)[0];
    }

    double heatOfReaction(double kelvin) {
      return of(t -> thermo.heatOfReaction(Stoichiometry.of(numbers, 0), t)).values(kelvin)[0];
    }

    double logEquilibriumConstant(double kelvin) {
      return of(t -> thermo.logEquilibriumConstant(Stoichiometry.of(numbers, 0), t))
          .values(kelvin)[0];
    }
  }

  private static double[] pure(Plant plant, String species) {
    double[] amounts = new double[plant.species().size()];
    amounts[plant.speciesIndex(species)] = 1;
    return amounts;
  }

  private static List<String> warnings(Plant plant, double[] concentrations, double... kelvins) {
    FittedRanges ranges = new FittedRanges(plant);
    for (double kelvin : kelvins) {
      ranges.note(kelvin, concentrations, true);
    }
    return ranges.warnings();
  }

  @ParameterizedTest
  @ValueSource(doubles = {120, T0, 700, 2500})
  void aHeatOfReactionFollowsKirchhoffsLawAndKVantHoffs(double t) {
    Plant plant = gas("30 + 0.02*T/K1");
    Properties thermo = new Properties(plant);
    double atZero = 10_000 - 50 * T0 + 0.01 * T0 * T0;
    assertThat(thermo.heatOfReaction(t)).isCloseTo(atZero + 50 * t - 0.01 * t * t, within(1e-8));
    double shift =
        (-atZero * (1 / t - 1 / T0) + 50 * Math.log(t / T0) - 0.01 * (t - T0)) / GAS_CONSTANT
            - Math.log(t / T0);
    assertThat(thermo.logEquilibriumConstant(t) - thermo.logEquilibriumConstant(T0))
        .isCloseTo(shift, within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(doubles = {500.1, 528, 528.19, 655})
  void aKinkInAHeatCapacityIsIntegratedExactly(double kink) {
    Plant plant = gas("30 + max(0, T/K1 - " + kink + ")");
    assertThat(new Properties(plant).enthalpy(pure(plant, "A")).values(900)[0])
        .isCloseTo(30 * 900 + (900 - kink) * (900 - kink) / 2, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 300, 999.999, 1000, 1000.001, 3400})
  void theTemperatureComesBackFromTheEnthalpy(double t) {
    Properties thermo = new Properties(HYDROGEN);
    double[] amounts = {3, 1, 2, 5, 0.1, 0, 0.2, 1e-5};
    double enthalpy = thermo.enthalpy(amounts).values(t)[0];
    assertThat(thermo.temperature(amounts, enthalpy)).isCloseTo(t, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {400, 1800})
  void slopesAreThoseOfTheValues(double t) {
    Properties thermo = new Properties(HYDROGEN);
    double[] n = {3, 1, 2, 5, 0.1, 0, 0.2, 1e-5};
    Evaluation h = thermo.enthalpy(n);
    Evaluation cp = thermo.heatCapacity(n, 0);
    double difference = (h.values(t + 0.01)[0] - h.values(t - 0.01)[0]) / 0.02;
    assertThat(cp.values(t)[0]).isCloseTo(difference, withinPercentage(1e-6));
    assertThat(h.slopes(t)[0][0]).isCloseTo(difference, withinPercentage(1e-6));
    assertThat(cp.slopes(t)[0][0])
        .isCloseTo(
            (cp.values(t + 0.01)[0] - cp.values(t - 0.01)[0]) / 0.02, withinPercentage(1e-5));
  }

  @Test
  void anEnthalpyBeyondTheTurnOfAFormulaHasNoTemperature() {
    Plant plant = gas("60 - 0.05*T/K1");
    Properties thermo = new Properties(plant);
    double[] a = pure(plant, "A");
    assertThat(thermo.temperature(a, thermo.enthalpy(a).values(1150)[0]))
        .isCloseTo(1150, within(1e-7));
    assertThat(thermo.temperature(a, thermo.enthalpy(a).values(1200)[0] + 1)).isNaN();
    assertThat(warnings(plant, a, 400, 1300))
        .singleElement()
        .asString()
        .contains("1300 K", "A (1200 K)");
  }

  @Test
  void onlySpeciesThatArePresentCanLeaveTheirRange() {
    double[] nitrogen = pure(HYDROGEN, "N2");
    assertThat(warnings(HYDROGEN, nitrogen, 250, 3500)).isEmpty();
    assertThat(warnings(HYDROGEN, nitrogen, 200, 3000))
        .singleElement()
        .asString()
        .contains("200 K", "N2 (250 K)")
        .doesNotContain("H2O");
  }

  @Test
  void aLiquidsHeatCapacityIsItsOwnOrThatOfItsSpecies() {
    String pot =
        """
        units: {r: {type: batch, volume: 1 L, heat: adiabatic, initial: {concentrations: {A: 2 M, W: 50 M}}}}
        reactions: [{equation: A -> W, k: 1 1/s, enthalpy: -1 kJ/mol}]
        """;
    Plant uniform = Scenarios.read(pot + "fluid: {heat_capacity: 4 kJ/L/K}").plant();
    assertThat(new Properties(uniform).heatCapacity(pure(uniform, "A"), 2).values(350)[0])
        .isCloseTo(8e6, within(1e-6));
    assertThat(new Properties(uniform).heatOfReaction(350)).isEqualTo(-1000);
    Plant mixed =
        Scenarios.read(pot + "species: {A: {cp: 100 J/mol/K}, W: {cp: 75 J/mol/K}}").plant();
    assertThat(new Properties(mixed).heatCapacity(pure(mixed, "A"), 2).values(350)[0])
        .isEqualTo(100);
    assertThat(new Properties(mixed).heatOfReaction(T0 + 10)).isCloseTo(-1250, within(1e-9));
  }
}
