package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.backmix.Scenarios;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.TransientColumns;
import org.backmix.model.Plant;
import org.backmix.result.GridReport;
import org.junit.jupiter.api.Test;

class CautionsTest {
  private static List<String> about(double gridError, boolean steady) {
    Plant plant =
        Scenarios.read(Scenarios.through("type: pfr, volume: 1 m^3", "equation: A -> P, k: 1 1/s"))
            .plant();
    Network network = Grids.network(plant, Grids.COARSE, 1e-6);
    return AccuracyWarnings.of(
        List.of(plant),
        network,
        new StateReader(network).snapshot(0, network.initialState()),
        steady,
        List.of(new GridReport("r", Grids.COARSE, false, false, gridError)),
        new TransientColumns(network, List.of(plant)),
        new BalanceError(0, Double.NaN));
  }

  @Test
  void aSteadyTubeWhoseErrorIsUnknownIsWarnedOf() {
    assertThat(about(Double.NaN, true)).singleElement().asString().contains("hot spot");
    assertThat(about(1e-9, true)).isEmpty();
    assertThat(about(Double.NaN, false)).isEmpty();
  }
}
