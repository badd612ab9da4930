package org.backmix.simulation;

import java.util.Map;
import java.util.function.Function;
import org.backmix.dynamics.Gauges;
import org.backmix.dynamics.Network;
import org.backmix.kinetics.Levels;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;

/** A scenario marched on grids that are good enough, and whoever followed the last march. */
record Solution<T extends Step.Observer>(
    Timeline timeline, Ending ending, T observer, Map<String, Double> gridErrors) {
  private static final int MOST_MARCHES = 3;

  /** Marches, and marches again if the grids prove too coarse. */
  static <T extends Step.Observer> Solution<T> of(
      Scenario scenario, Monitor monitor, Function<Network, T> observers) {
    double tolerance = scenario.run().tolerance();
    Network network = Grids.network(scenario.plant(), Grids.SHARP, tolerance);
    for (int marches = 1; ; marches++) {
      Timeline timeline = new Timeline(scenario, network, monitor);
      T observer = observers.apply(network);
      Ending ending = timeline.run(observer);
      GridAdvice advice = GridAdvice.of(timeline.network(), ending, monitor);
      boolean good = advice.grids().equals(network.grids());
      if (good || marches == MOST_MARCHES) {
        return new Solution<>(timeline, ending, observer, good ? advice.errors() : Map.of());
      }
      network =
          new Network(scenario.plant(), advice.grids(), new Levels(scenario.plant()), tolerance);
    }
  }

  Snapshot end() {
    return new Gauges(timeline.network()).snapshot(ending.time(), ending.state());
  }
}
