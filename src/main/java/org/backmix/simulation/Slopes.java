package org.backmix.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.model.Formula;
import org.backmix.model.Inputs;
import org.backmix.model.Measure;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.Termination;
import org.backmix.steady.DirectSteadyState;
import org.backmix.steady.RefinedSteadyState;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The slopes of some formulas by some parameters in one scenario, from the derivatives of its
 * equations. The parameters must be given ones, and none of them {@link OpaqueParameters opaque}.
 * It is safe to use from several threads.
 */
public record Slopes(List<String> parameters, List<Formula> formulas) {

  /** The tolerance of a transient in tubes that no result rests on. */
  private static final double DRAWN = 1e-4;

  /**
   * The formulas at one time, in SI units.
   *
   * @param slopes by formula, and then by parameter
   */
  public record Reading(double time, double[] values, double[][] slopes) {}

  /**
   * Those of a whole run.
   *
   * @param along at each time asked for that came before the end, with that time held
   * @param end where the run ends, which may move with the parameters
   */
  public record Course(List<Reading> along, Reading end) {}

  /** A steady state, with its plug flow lumped, and the end of any run that led to it. */
  private record Rest(Network network, double[] state, @Nullable Snapshot end) {
    double time() {
      return end == null ? 0 : end.time();
    }
  }

  /**
   * Null if the run does not get where it is asked to.
   *
   * @param times rising, and at least one
   */
  public @Nullable Course of(Scenario scenario, double[] times, Monitor monitor) {
    List<Unit.Pfr> tubes = tubes(scenario);
    Rest rest = direct(scenario, monitor);
    if (rest == null && !tubes.isEmpty() && scenario.run().until() instanceof RunSettings.Steady) {
      rest = afterStartUp(scenario, monitor);
      if (rest == null) {
        return null;
      }
    }
    // A steady end owes nothing to the way there, which is then only drawn.
    boolean drawn = rest != null && overTime(scenario).isEmpty();
    RunSettings run =
        drawn && !tubes.isEmpty()
            ? scenario.run().within(Math.max(DRAWN, scenario.run().tolerance()))
            : scenario.run();
    Scenario timed =
        scenario.withRun(
            rest == null ? run : run.lasting(Math.max(rest.time(), times[times.length - 1])));
    SlopeObserver observer = observer(scenario, times);
    Reading end = follow(timed, rest, observer, monitor);
    return end == null ? null : new Course(observer.taken, end);
  }

  /**
   * Where the run ends, for a search. Null if it fails, or would have to follow a transient in a
   * tube, whose slopes cost far more than ordinary runs do.
   *
   * @param direct whether a steady state may be found without its start-up
   */
  public @Nullable Reading atEnd(Scenario scenario, boolean direct, Monitor monitor) {
    Rest rest = direct ? direct(scenario, monitor) : null;
    SlopeObserver observer = observer(scenario, new double[0]);
    if (rest != null) {
      observer.rest(rest.network(), rest.state());
      return observer.read();
    }
    return tubes(scenario).isEmpty() ? follow(scenario, null, observer, monitor) : null;
  }

  /** The same at each of some rising times, whatever the scenario's own {@code until}. */
  public @Nullable List<Reading> sample(Scenario scenario, double[] times, Monitor monitor) {
    if (!tubes(scenario).isEmpty()) {
      return null;
    }
    Scenario timed = scenario.withRun(scenario.run().lasting(times[times.length - 1]));
    SlopeObserver observer = observer(timed, times);
    ScheduleRunner runner = new ScheduleRunner(timed, false, true, monitor);
    if (runner.run(observer).status() != Status.FINISHED) {
      return null;
    }
    observer.taken.add(observer.read());
    return observer.taken;
  }

  private static List<Unit.Pfr> tubes(Scenario scenario) {
    return scenario.plant().units().stream()
        .filter(Unit.Pfr.class::isInstance)
        .map(Unit.Pfr.class::cast)
        .toList();
  }

  private @Nullable Rest direct(Scenario scenario, Monitor monitor) {
    RefinedSteadyState root =
        overTime(scenario).isEmpty() ? DirectSteadyState.root(scenario, monitor) : null;
    return root == null ? null : new Rest(root.network(), root.state(), null);
  }

  private static @Nullable Rest afterStartUp(Scenario scenario, Monitor monitor) {
    FinishedRun<Step.Observer> run =
        FinishedRun.of(scenario, monitor, network -> Step.Observer.NONE, false);
    if (run.ending().status() != Status.STEADY) {
      return null;
    }
    Network network = run.timeline().network();
    Map<String, Mesh> meshes = network.meshes();
    meshes.replaceAll((tube, mesh) -> mesh.halted());
    Network held = network.on(meshes);
    return new Rest(held, Regridding.transfer(network, run.ending().state(), held), run.end());
  }

  private SlopeObserver observer(Scenario scenario, double[] times) {
    return new SlopeObserver(
        parameters, formulas, overTime(scenario), times, scenario.run().startSteady());
  }

  /** Reads the end, which is {@code rest} if that is known; null if the run does not get there. */
  private static @Nullable Reading follow(
      Scenario scenario, @Nullable Rest rest, SlopeObserver observer, Monitor monitor) {

    RunSettings run = scenario.run();
    ScheduleRunner runner = new ScheduleRunner(scenario, false, true, monitor);
    Termination ending = runner.run(observer);
    if (ending.status() == Status.STEADY && run.until() instanceof RunSettings.Steady) {
      observer.rest(runner.network(), ending.state());
    } else if (ending.status() != Status.FINISHED) {
      return null;
    } else if (rest != null) {
      observer.rest(rest.network(), rest.state());
      if (rest.end() != null) {
        observer.correctPeaks(rest.end());
      }
    } else if (run.until() instanceof RunSettings.AtEvent until) {
      observer.meet(until.condition());
    } else {
      observer.reach(scenario.plant().formulas().of("run/until", ending.time()));
    }
    return observer.read();
  }

  /** The peaks and integrals that the formulas or the run's events rest on. */
  private Collection<Measure> overTime(Scenario scenario) {
    List<Formula> read = new ArrayList<>(formulas);
    if (scenario.run().until() instanceof RunSettings.AtEvent until) {
      read.addAll(List.of(until.condition().left(), until.condition().right()));
    }
    for (Inputs.Action action : scenario.inputs().first().waiting()) {
      read.add(Objects.requireNonNull(action.when()).left());
      read.add(Objects.requireNonNull(action.when()).right());
    }
    Map<String, Measure> found = new LinkedHashMap<>();
    for (Formula formula : read) {
      for (Measure part : formula.parts(scenario.plant().measures())) {
        if (Measure.Kind.SO_FAR.contains(part.kind())
            || part.kind() == Measure.Kind.PEAK_TEMPERATURE) {
          found.putIfAbsent(part.name(), part);
        }
      }
    }
    return found.values();
  }

  /** d ln y / d ln p, by formula and then by parameter. It is not a number where y is zero. */
  public double[][] logarithmic(Reading reading, Scenario scenario) {
    double[][] slopes = new double[formulas.size()][parameters.size()];
    for (int f = 0; f < slopes.length; f++) {
      for (int p = 0; p < parameters.size(); p++) {
        double value = Objects.requireNonNull(scenario.plant().parameters().get(parameters.get(p)));
        double slope = (value == 0 ? 0 : value * reading.slopes()[f][p]) / reading.values()[f];
        slopes[f][p] = Double.isFinite(slope) ? slope + 0.0 : Double.NaN;
      }
    }
    return slopes;
  }
}
