package org.backmix.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.tube.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** At any state, what the reactors hold rises as fast as in − out + made. */
class ConservationTest {
  @ParameterizedTest
  @MethodSource("org.backmix.dynamics.EquipmentPlants#all")
  void matterAndEnergyAreConserved(String yaml) {
    Scenario scenario = Scenarios.read(yaml);
    Plant plant = scenario.plant();
    Map<String, Grid> grids = new HashMap<>();
    for (Unit.Reactor reactor : plant.reactors()) {
      if (!reactor.is(Unit.Trait.STIRRED)) {
        grids.put(reactor.name(), Grid.uniform(12));
      }
    }
    Network network = Network.forRun(scenario, grids, Map.of(), 1e-6, true);
    for (boolean full : new boolean[] {true, false}) {
      double[] y = EquipmentPlants.roughState(network, new Random(1), full);
      double[] f = new double[y.length];
      network.derivatives(y, f);
      double h = 1e-7;
      double[] ahead = network.held(moved(y, h, f));
      double[] behind = network.held(moved(y, -h, f));
      double[] gaining = network.gained(f);
      for (int k = 0; k < gaining.length; k++) {
        assertThat((ahead[k] - behind[k]) / (2 * h))
            .as("balance %d", k)
            .isCloseTo(gaining[k], within(1e-6 * (Math.abs(gaining[k]) + ahead[k])));
      }
    }
  }

  private static double[] moved(double[] y, double h, double[] x) {
    return IntStream.range(0, y.length).mapToDouble(i -> y[i] + h * x[i]).toArray();
  }
}
