package org.backmix.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backmix.RandomPlants;
import org.backmix.Scenarios;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Plant;
import org.backmix.solver.linear.Linearisation;
import org.backmix.steady.SteadyMeshes;
import org.backmix.tube.Mesh;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The analytic Jacobian, as the solver uses it, against central differences of the balances. */
class JacobianTest {
  private static final String GAS =
      """
      fluid: {phase: gas, temperature: 400 K}
      species: {A: {cp: 60 J/mol/K}, B: {cp: 33 J/mol/K}}
      """;
  private static final String LIQUID = "fluid: {temperature: 400 K, heat_capacity: 2 kJ/m^3/K}\n";
  private static final String REACTION =
      "reactions: [{equation: A <=> 2 B, k: {value: 1 1/s, at: 400 K, Ea: 30 kJ/mol}, K: {value: 90 mol/m^3, at: 400 K}, enthalpy: -3 kJ/mol}]\n";

  static IntStream seeds() {
    return IntStream.range(0, 48);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void holdsInRandomNetworks(int seed) {
    assertMatches(new RandomPlants(seed).scenario(0).plant(), seed);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 'batch, constant: volume'",
    "true, 'batch, constant: pressure'",
    "true, semibatch",
    "false, batch",
    "false, semibatch"
  })
  void holdsInVessels(boolean gas, String type) {
    String contents =
        gas ? "mole_fractions: {A: 0.7, B: 0.3}" : "concentrations: {A: 20 mol/m^3, B: 5 mol/m^3}";
    for (String heat : List.of("isothermal", "{UA: 700 W/K, coolant: 380 K}")) {
      String upstream =
          type.equals("semibatch")
              ? "  tank: {type: cstr, volume: 1 m^3, heat: adiabatic, initial: feed}\n"
                  + ("  still: {type: separator, recover: {A: 0.6, B: 0.1}}\nfeeds: {f: {flow: 1 m^3/s, "
                      + contents
                      + "}}\n")
                  + "streams: [f -> tank -> still -> product, still.recovered -> pot]\nrun: {until: 1 s}"
              : "";
      String units =
          "units:\n  pot: {type: "
              + type
              + ", volume: 2 m^3, heat: "
              + heat
              + ", initial: {"
              + contents
              + "}}\n";
      assertMatches(Scenarios.read((gas ? GAS : LIQUID) + REACTION + units + upstream).plant(), 1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k: 0.3 (mol/m^3)^0.5/s, orders: {A: 0.5}",
        "k: 0.3 mol/m^3/s, orders: {A: 0}",
        "k: 0.3 mol/m^3/s, orders: {A: 1, P: -1}",
        "table: {species: A, concentration: [0 M, 0.4 mM, 3 mM], rate: [0 M/s, 1 mM/s, 2 mM/s]}"
      })
  void holdsOnAGradedMeshForOtherLaws(String law) {
    Plant plant =
        Scenarios.read(
                Scenarios.through(
                    "type: pfr, volume: 1 m^3, initial: {concentrations: {A: 1 mM, P: 1 mM}}",
                    "equation: A -> P, " + law))
            .plant();
    assertMatches(
        new Network(
            plant,
            Map.of("r", Mesh.standing(new double[] {0.01, 0.09, 0.9})),
            new SpeciesScales(plant),
            1e-6),
        3);
  }

  @ParameterizedTest
  @MethodSource("org.backmix.dynamics.EquipmentPlants#all")
  void holdsForRealEquipment(String yaml) {
    assertMatches(Scenarios.read(yaml).plant(), 2);
  }

  @ParameterizedTest
  @MethodSource("org.backmix.dynamics.EquipmentPlants#all")
  void holdsWhileFrontsMove(String yaml) {
    assertMatches(EquipmentPlants.withFronts(Scenarios.read(yaml)), 2);
  }

  private static void assertMatches(Plant plant, int seed) {
    assertMatches(SteadyMeshes.network(plant, 3, 1e-6), seed);
  }

  /** A gas's tanks are tried both overfull, and so thin that their valves are shut. */
  private static void assertMatches(Network network, int seed) {
    assertMatches(network, seed, true);
    if (network.plant().fluid().gas()) {
      assertMatches(network, seed, false);
    }
  }

  /** If x solves (shift·I − J) x = b, then the derivative along x must be shift·x − b. */
  private static void assertMatches(Network network, int seed, boolean full) {
    Random random = new Random(seed);
    int n = network.getDimension();
    double[] y = EquipmentPlants.roughState(network, random, full);
    double[] size = new double[n];
    Arrays.setAll(size, i -> i < network.states() ? Math.abs(y[i]) : 0);
    network.notePeaks(y);
    Linearisation jacobian = new Linearisation(network, y);
    jacobian.evaluate(y);
    double shift = 300;
    jacobian.factor(shift);
    for (int trial = 0; trial < 3; trial++) {
      double[] b = new double[jacobian.unknowns()];
      Arrays.setAll(b, i -> i < n ? shift * size[i] * random.nextDouble(-1, 1) : 0);
      double[] x = b.clone();
      jacobian.solve(x);
      double h = 1e-7;
      double[] ahead = new double[y.length];
      double[] behind = new double[y.length];
      network.derivatives(moved(y, h, x), ahead);
      network.derivatives(moved(y, -h, x), behind);
      for (int i = 0; i < n; i++) {
        double difference = (ahead[i] - behind[i]) / (2 * h);
        double allowed =
            1e-4
                * (Math.abs(difference)
                    + Math.abs(ahead[i])
                    + (i < network.states() ? size[i] : 10));
        assertThat(shift * x[i] - b[i])
            .as("row %d of %d", i, n)
            .isCloseTo(difference, within(allowed));
      }
    }
  }

  private static double[] moved(double[] y, double h, double[] x) {
    return IntStream.range(0, y.length).mapToDouble(i -> y[i] + h * x[i]).toArray();
  }
}
