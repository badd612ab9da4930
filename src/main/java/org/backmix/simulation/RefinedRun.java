package org.backmix.simulation;

import java.util.Map;
import java.util.function.Function;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;

/** A scenario marched on grids that are good enough, and whoever followed the last march. */
record RefinedRun<T extends Step.Observer>(
    ScheduleRunner timeline, Termination ending, T observer, Map<String, Double> gridErrors) {
  private static final int MOST_MARCHES = 3;

  /** Marches, and marches again if the grids prove too coarse. */
  static <T extends Step.Observer> RefinedRun<T> of(
      Scenario scenario, Monitor monitor, Function<Network, T> observers) {
    double tolerance = scenario.run().tolerance();
    Network network = Grids.network(scenario.plant(), Grids.SHARP, tolerance);
    for (int marches = 1; ; marches++) {
      ScheduleRunner timeline = new ScheduleRunner(scenario, network, monitor);
      T observer = observers.apply(network);
      Termination ending = timeline.run(observer);
      GridAdvice advice = GridAdvice.of(timeline.network(), ending, monitor);
      boolean good = advice.grids().equals(network.grids());
      if (good || marches == MOST_MARCHES) {
        return new RefinedRun<>(timeline, ending, observer, good ? advice.errors() : Map.of());
      }
      network =
          new Network(
              scenario.plant(), advice.grids(), new SpeciesScales(scenario.plant()), tolerance);
    }
  }

  Snapshot end() {
    return new StateReader(timeline.network()).snapshot(ending.time(), ending.state());
  }
}
