package org.backmix.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.GridReport;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.Termination;
import org.backmix.steady.GriddedTubes;

/**
 * A scenario integrated on fixed grids that are good enough, and whoever followed its last run.
 *
 * @param endNetwork with {@code endState}, the end to report: a steady one may be on finer grids
 *     than the run was, with its other tubes lumped
 * @param tolerance that was asked for; a run whose grid is coarse takes rougher steps
 */
record RefinedRun<T extends Step.Observer>(
    ScheduleRunner timeline,
    Termination ending,
    T observer,
    Network endNetwork,
    double[] endState,
    List<GridReport> grids,
    double tolerance) {

  /**
   * Each run on new grids asks for a new observer. For {@code NONE}, only the end is judged.
   *
   * @param withBalance whether the balance error will be reported
   */
  static <T extends Step.Observer> RefinedRun<T> of(
      Scenario scenario, Monitor monitor, Function<Network, T> observers, boolean withBalance) {
    RefinedRun<T> asked = asAsked(scenario, monitor, observers, withBalance);
    RunSettings run = scenario.run();
    if (!asked.ending.choked()
        || run.startSteady()
        || !(run.until() instanceof RunSettings.Steady)) {
      return asked;
    }
    // The gas that a bed starts with may choke it, though the bed has a steady state.
    RunSettings settled =
        new RunSettings(run.until(), run.every(), run.maxTime(), run.tolerance(), true, run.at());
    RefinedRun<T> steady = asAsked(scenario.withRun(settled), monitor, observers, withBalance);
    return steady.ending.status() == Status.STEADY ? steady : asked;
  }

  private static <T extends Step.Observer> RefinedRun<T> asAsked(
      Scenario scenario, Monitor monitor, Function<Network, T> observers, boolean withBalance) {
    List<Unit.Pfr> gridded = GriddedTubes.forTransient(scenario.plant());
    if (!gridded.isEmpty()) {
      return new GridRefinement<>(scenario, gridded, monitor, observers).run();
    }
    double tolerance = scenario.run().tolerance();
    ScheduleRunner timeline =
        new ScheduleRunner(scenario, Map.of(), tolerance, withBalance, monitor);
    T observer = observers.apply(timeline.network());
    Termination ending = timeline.run(observer);
    return new RefinedRun<>(
        timeline, ending, observer, timeline.network(), ending.state(), List.of(), tolerance);
  }

  Snapshot end() {
    StateReader reader = new StateReader(endNetwork);
    timeline.peaks().readAtEnd(reader, ending.time());
    reader.usePast(timeline.history());
    return reader.snapshot(ending.time(), endState);
  }

  /** The run's last profiles, with those of the tubes on fixed grids taken from the end. */
  Map<String, Profile> withEndProfiles(Map<String, Profile> last) {
    if (endNetwork == timeline.network()) {
      return last;
    }
    Map<String, Profile> profiles = new LinkedHashMap<>(last);
    profiles.putAll(new StateReader(endNetwork).profiles(endState, Integer.MAX_VALUE));
    return profiles;
  }

  /** Where the grids did not meet the tolerance. */
  List<String> warnings() {
    return GridErrors.warnings(grids, ending.status(), end(), tolerance);
  }
}
