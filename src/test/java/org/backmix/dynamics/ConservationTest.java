package org.backmix.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** At any state, what the reactors hold rises as fast as in − out + made. */
class ConservationTest {
  @ParameterizedTest
  @MethodSource("org.backmix.dynamics.EquipmentPlants#all")
  void matterAndEnergyAreConserved(String yaml) {
    Network network = EquipmentPlants.withFronts(Scenarios.read(yaml));
    for (boolean full : new boolean[] {true, false}) {
      double[] y = EquipmentPlants.roughState(network, new Random(1), full);
      double[] f = new double[y.length];
      network.derivatives(y, f);
      double h = 1e-7;
      double[] ahead = network.held(moved(y, h, f));
      double[] behind = network.held(moved(y, -h, f));
      double[] gaining = network.gained(f);
      // A gas in a tube keeps its energy only as closely as it is resolved, so FrontsTest tries
      // that in a run.
      int balances =
          gaining.length - (network.plant().fluid().gas() && !network.meshes().isEmpty() ? 1 : 0);
      for (int k = 0; k < balances; k++) {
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
