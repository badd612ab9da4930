package org.backmix.simulation;

import java.util.function.Function;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.Termination;

/** A scenario that has been integrated, and whoever followed it. */
record FinishedRun<T extends Step.Observer>(
    ScheduleRunner timeline, Termination ending, T observer) {
  /**
   * A run that starts over asks for a new observer.
   *
   * @param withBalance whether the balance error will be reported
   */
  static <T extends Step.Observer> FinishedRun<T> of(
      Scenario scenario, Monitor monitor, Function<Network, T> observers, boolean withBalance) {
    FinishedRun<T> asked = asAsked(scenario, monitor, observers, withBalance);
    RunSettings run = scenario.run();
    if (!asked.ending.choked()
        || run.startSteady()
        || !(run.until() instanceof RunSettings.Steady)) {
      return asked;
    }
    // The gas that a bed starts with may choke it, though the bed has a steady state.
    RunSettings settled =
        new RunSettings(run.until(), run.every(), run.maxTime(), run.tolerance(), true, run.at());
    FinishedRun<T> steady = asAsked(scenario.withRun(settled), monitor, observers, withBalance);
    return steady.ending.status() == Status.STEADY ? steady : asked;
  }

  private static <T extends Step.Observer> FinishedRun<T> asAsked(
      Scenario scenario, Monitor monitor, Function<Network, T> observers, boolean withBalance) {
    ScheduleRunner timeline = new ScheduleRunner(scenario, withBalance, false, monitor);
    T observer = observers.apply(timeline.network());
    return new FinishedRun<>(timeline, timeline.run(observer), observer);
  }

  Snapshot end() {
    StateReader reader = new StateReader(timeline.network());
    timeline.peaks().readAtEnd(reader, ending.time());
    reader.usePast(timeline.history());
    return reader.snapshot(ending.time(), ending.state());
  }
}
