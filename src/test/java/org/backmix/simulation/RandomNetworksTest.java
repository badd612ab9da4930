package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.IntStream;
import org.backmix.RandomPlants;
import org.backmix.Scenarios;
import org.backmix.model.Measure;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.Monitor;
import org.backmix.result.ReactorState;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomNetworksTest {
  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void conserveMassAndEnergyWhateverTheOrderOfTheirUnits(int seed) {
    RandomPlants plant = new RandomPlants(seed);
    RunResult run = Simulator.run(plant.scenario(1), Monitor.NONE);
    assertThat(run.status()).as(run.message()).isEqualTo(Status.STEADY);
    assertThat(run.balanceError()).isLessThan(1e-9);

    assertThat(run.heat().isEmpty() ? 0 : run.energyError()).isLessThan(1e-5);
    Snapshot end = run.end();
    assertThat(mass(end, "product"))
        .isCloseTo(mass(end, "fresh") + mass(end, "side"), withinPercentage(1e-5));
    double taken = end.reactors().values().stream().mapToDouble(ReactorState::duty).sum();
    double carried = enthalpy(end, "product") - enthalpy(end, "fresh") - enthalpy(end, "side");
    // A gas that warms keeps its energy only as closely as its few cells resolve it.
    boolean warmingGas = end.plant().fluid().gas() && !run.heat().isEmpty();
    assertThat(taken).isCloseTo(carried, within(warmingGas ? 5 : 0.05));

    Snapshot other = Simulator.settle(plant.scenario(2), Monitor.NONE).end();
    for (Measure measure : Measure.all(end.plant())) {
      if (measure.kind() == Measure.Kind.CONCENTRATION
          || measure.kind() == Measure.Kind.TEMPERATURE) {
        double value = end.value(measure);
        assertThat(Scenarios.value(other, measure.name()))
            .as(measure.name())
            .isCloseTo(value, within(1e-6 * value + 1e-7));
      }
    }
  }

  private static double mass(Snapshot end, String stream) {
    return RandomPlants.MASSES.entrySet().stream()
        .mapToDouble(
            e -> e.getValue() * end.stream(stream).molarFlow(end.plant().speciesIndex(e.getKey())))
        .sum();
  }

  /** The flow of enthalpy, W, with each species' heat of formation. */
  private static double enthalpy(Snapshot end, String name) {
    StreamState stream = end.stream(name);
    Fluid fluid = end.plant().fluid();
    double above = stream.temperature() - Fluid.STANDARD_TEMPERATURE;
    double sum = fluid.gas() ? 0 : fluid.heatCapacity() * stream.flow() * above;
    for (Map.Entry<String, Double> formation : RandomPlants.FORMATION.entrySet()) {
      int s = end.plant().speciesIndex(formation.getKey());
      sum +=
          stream.molarFlow(s)
              * (formation.getValue()
                  + (fluid.gas() ? end.plant().species().get(s).cp() * above : 0));
    }
    return sum;
  }
}
