package org.backmix.simulation;

import org.backmix.dynamics.Network;
import org.backmix.model.Change;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Status;

/** Marches through a scenario's schedule on given grids, restarting exactly at each change. */
final class ScheduleRunner {
  private final Scenario scenario;
  private final Monitor monitor;
  private Network network;
  private final double[] supplied;
  private double[] heldAtStart = {};

  ScheduleRunner(Scenario scenario, Network first, Monitor monitor) {
    this.scenario = scenario;
    this.monitor = monitor;
    network = first;
    supplied = new double[first.plant().species().size() + 1];
  }

  /** The network that was in force at the end. */
  Network network() {
    return network;
  }

  Termination run(Step.Observer observer) {
    RunSettings run = scenario.run();
    double[] y = network.initialState();
    if (run.startSteady()) {
      Termination settled =
          new TransientRun(
                  network,
                  y,
                  0,
                  StopCondition.STEADY,
                  scenario.display(),
                  monitor,
                  Step.Observer.NONE)
              .run();
      System.arraycopy(settled.state(), 0, y, 0, network.states());
      if (settled.status() != Status.STEADY) {
        heldAtStart = network.held(y);
        observer.begin(network, 0, y);
        Status status = settled.status() == Status.FAILED ? Status.FAILED : Status.NOT_STEADY;
        return Termination.of(
            status, "found no steady state to start from: " + settled.message(), 0, y);
      }
    }
    heldAtStart = network.held(y);
    double asked = run.until() instanceof RunSettings.AtTime until ? until.time() : Double.NaN;
    double end = asked < run.maxTime() ? asked : run.maxTime();
    ConditionEvent event =
        run.until() instanceof RunSettings.AtEvent until
            ? new ConditionEvent(until.condition())
            : null;
    double time = 0;
    for (int next = 0; ; next++) {
      Change change = next < scenario.schedule().size() ? scenario.schedule().get(next) : null;
      boolean last = change == null || change.at() >= end;
      StopCondition goal =
          new StopCondition(
              change == null || last ? end : change.at(),
              event,
              change == null && Double.isNaN(asked));
      Termination ending =
          new TransientRun(network, y, time, goal, scenario.display(), monitor, observer)
              .towards(asked)
              .run();
      double[] feeding = network.feeding();
      for (int k = 0; k < supplied.length; k++) {
        supplied[k] += feeding[k] * (ending.time() - time);
      }
      if (ending.status() != Status.FINISHED || (event != null && event.came())) {
        return ending;
      }
      if (change == null || last) {
        return end == asked ? ending : cutShort(ending);
      }
      time = change.at();
      y = ending.state();
      network.levels().noteFeeds(change.plant());
      Network before = network;
      network = new Network(change.plant(), before.grids(), before.levels(), before.tolerance());
      network.adapt(before, y);
    }
  }

  private Termination cutShort(Termination ending) {
    String message =
        "max_time, "
            + MessageText.time(scenario.display(), ending.time())
            + ", came before the end of the run or of its schedule";
    return Termination.of(Status.NOT_STEADY, message, ending.time(), ending.state());
  }

  BalanceError closure(Termination ending) {
    return BalanceError.of(network, ending.marched(), ending.time(), heldAtStart, supplied);
  }
}
