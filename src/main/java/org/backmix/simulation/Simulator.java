package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Change;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.result.Frame;
import org.backmix.result.GridReport;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.recording.Recorder;
import org.backmix.simulation.recording.Sampler;
import org.backmix.simulation.recording.TraceAnalysis;
import org.backmix.simulation.stepping.PlugFlowTubes;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.Termination;
import org.backmix.steady.DirectSteadyState;

/**
 * Simulates scenarios. It is safe to call from several threads. Each method throws {@code
 * CancellationException} if the monitor cancels, and {@code InputException} past a stated limit.
 */
public final class Simulator {
  private Simulator() {}

  /** The whole run, with its transient. */
  public static RunResult run(Scenario scenario, Monitor monitor) {
    return run(scenario, true, monitor);
  }

  /** The same, with or without the profiles on the way, which only pictures and ranges need. */
  public static RunResult run(Scenario scenario, boolean profiled, Monitor monitor) {
    List<Plant> plants = new ArrayList<>(List.of(scenario.plant()));
    for (Change change : scenario.schedule()) {
      plants.add(change.plant());
    }
    FinishedRun<Recorder> solution =
        FinishedRun.of(
            scenario, monitor, network -> new Recorder(scenario, network, profiled), true);
    Recorder recorder = solution.observer();
    Network network = solution.timeline().network();
    Termination ending = solution.ending();
    Snapshot end = solution.end();
    PlugFlowTubes tubes = solution.timeline().tubes();
    List<Frame> frames = recorder.frames.finish(ending.time(), ending.state());
    Map<String, Profile> profiles =
        frames.isEmpty() ? Map.of() : frames.get(frames.size() - 1).profiles();
    double[] lastRow = recorder.columns.read(ending.time(), ending.state());
    Series trace = recorder.trace(lastRow);
    Series rows = recorder.rows(lastRow);
    BalanceError closure = solution.timeline().balance();

    boolean steady = ending.status() == Status.STEADY;
    List<GridReport> grids = solution.timeline().reports(ending.state());
    List<String> warnings =
        new ArrayList<>(
            recorder.tables.warnings(network, ending.state(), frames, scenario.display()));
    if (solution.timeline().startsSteady() && !scenario.run().startSteady()) {
      warnings.add(
          "no start-up is shown, because a bed could not pass its flow while it held the gas that it starts with; the run begins at the steady state");
    }
    warnings.addAll(AccuracyWarnings.ofMeshes(grids, network.tolerance()));
    warnings.addAll(
        ChemistryWarnings.of(end, trace, frames, network.mechanism(), network.levels()));
    warnings.addAll(tubes.warnings());
    warnings.addAll(new StateReader(network).valveWarnings());
    warnings.addAll(
        AccuracyWarnings.of(plants, network, end, network.tolerance(), recorder.columns, closure));
    return new RunResult(
        scenario,
        ending.status(),
        ending.message(),
        ending.stable(),
        steady
            ? TraceAnalysis.settlingTime(trace, network.levels(), network.tolerance())
            : Double.NaN,
        ending.status() == Status.OSCILLATING
            ? TraceAnalysis.oscillation(trace, ending.period())
            : null,
        closure.species(),
        closure.energy(),
        end,
        trace,
        rows == null ? trace : rows,
        frames,
        grids,
        solution.timeline().peaks().reports(end, profiles),
        network.levels().peaks(),
        warnings);
  }

  /** Where {@link #run} would end, to within the tolerance, found as quickly as is safe. */
  public static EndState settle(Scenario scenario, Monitor monitor) {
    Snapshot direct = DirectSteadyState.of(scenario, monitor);
    if (direct != null) {
      return new EndState(Status.STEADY, "", true, direct);
    }
    return follow(scenario, monitor, network -> Step.Observer.NONE);
  }

  /**
   * Integrates, and shows each step to an observer. If a bed chokes the run may start over, and
   * asks for a new observer.
   */
  public static EndState follow(
      Scenario scenario, Monitor monitor, Function<Network, Step.Observer> observers) {
    FinishedRun<Step.Observer> solution = FinishedRun.of(scenario, monitor, observers, false);
    Termination ending = solution.ending();
    return new EndState(ending.status(), ending.message(), ending.stable(), solution.end());
  }

  /**
   * The plant at each of these times, which rise, whatever the scenario's own {@code until}. The
   * list is shorter if the run fails on the way.
   */
  public static List<Snapshot> sample(Scenario scenario, double[] times, Monitor monitor) {
    Scenario timed = scenario.withRun(scenario.run().lasting(times[times.length - 1]));
    FinishedRun<Sampler> solution =
        FinishedRun.of(timed, monitor, network -> new Sampler(network, times), false);
    return solution.ending().status() == Status.FINISHED
        ? solution.observer().finish(solution.end())
        : solution.observer().taken;
  }
}
