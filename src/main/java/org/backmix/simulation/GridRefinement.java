package org.backmix.simulation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.backmix.simulation.recording.Sampler;
import org.backmix.simulation.stepping.SettledEnd;
import org.backmix.simulation.stepping.Step;
import org.backmix.simulation.stepping.Termination;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.steady.ErrorIndicator;
import org.backmix.steady.GridComparison.Sample;
import org.backmix.steady.InitialGrids;
import org.backmix.steady.RefinedSteadyState;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The policy for fixed grids: run, add cells where the profiles need them, run again, and take the
 * error from the difference, until it meets the tolerance or the work allowed is spent.
 *
 * <p>With dispersion the whole transient is judged. In plug flow a front is a jump, which no grid
 * resolves, so only the end is. A steady end is then refined further on its own, which is cheap.
 */
final class GridRefinement<T extends Step.Observer> {
  /** A second or two of work at the default tolerance. A tighter one is allowed more. */
  private static final double BUDGET = 1.4e6;

  /** Every cell is cut into at least this many, so that the next run tests all of them. */
  private static final double LEAST_PARTS = 1.4;

  /** The error is typically this share of the indicator, until a comparison shows it to be more. */
  private static final double TYPICAL_SHARE = 0.05;

  /** A transient that is not judged is still run again if its grid misses its end by this much. */
  private static final double UNRESOLVED = 1e-3;

  /** Steps in time need be no more accurate than this share of the error expected of the grid. */
  private static final double TIME_SHARE = 0.1;

  private static final double LOOSEST = 1e-4;

  /** A run that has begun may take this many times the work that is left, rather than be wasted. */
  private static final double OVERDRAFT = 1.3;

  /** An error that is known only from the indicator is reported this many times larger. */
  private static final double MARGIN = 3;

  private static final int MOST_RUNS = 6;
  private static final double MOST_GROWTH = 4;

  private final Scenario scenario;
  private final List<Unit.Pfr> tubes;
  private final Monitor monitor;
  private final Function<Network, T> observers;
  private final double tolerance;

  /** Whether every tube on a fixed grid has dispersion, so that its fronts can be resolved. */
  private final boolean dispersed;

  private final boolean free;
  private double left;
  private double leastError;
  private double errorShare = TYPICAL_SHARE;

  /** One run, on one set of grids. */
  private record Attempt<T>(
      ScheduleRunner runner,
      Termination ending,
      T observer,
      GridErrorMonitor watch,
      boolean judgesTransient,
      Sample end) {
    Status status() {
      return ending.status();
    }
  }

  GridRefinement(
      Scenario scenario, List<Unit.Pfr> tubes, Monitor monitor, Function<Network, T> observers) {
    this.scenario = scenario;
    this.monitor = monitor;
    this.observers = observers;
    tolerance = scenario.run().tolerance();
    this.tubes = tubes;
    dispersed = tubes.stream().allMatch(Unit.Pfr::dispersed);
    free = tubes.stream().anyMatch(tube -> tube.cells() == 0);
    left = BUDGET * Math.max(1, Math.sqrt(RunSettings.DEFAULT_TOLERANCE / tolerance));
  }

  RefinedRun<T> run() {
    Attempt<T> run = first();
    RefinedSteadyState steady = run.judgesTransient ? null : steady(run);
    double error = Double.NaN;
    boolean outletsAgree = false;

    for (int runs = 1; free && !outletsAgree && runs < MOST_RUNS; runs++) {
      double share = shareWanted(run, steady, error);
      // Finer cells also take shorter steps, so the work goes as the square of their number.
      double growth = Math.min(MOST_GROWTH, Math.sqrt(Math.max(0, left) / run.watch.work()));
      if (!(share < 1) || growth < LEAST_PARTS) {
        break;
      }
      // A jump draws cells to where it happens to be, so first see whether the outlets need any.
      boolean even = !dispersed && steady == null && runs == 1;
      ErrorIndicator.Refinement next =
          run.watch.indicator.refined(
              even ? 1 : share, LEAST_PARTS, dispersed ? growth : Math.min(2, growth));
      Attempt<T> finer =
          attempt(
              next.grids(),
              TIME_SHARE * next.share() * guess(run),
              run.watch.samples(),
              observers,
              OVERDRAFT * left);
      if (finer == null || (finer.status() == Status.FAILED && run.status() != Status.FAILED)) {
        break;
      }
      double fall = finer.watch.indicator.total() / run.watch.indicator.total();
      double gap = gap(run, finer);
      error = finer.watch.comparison.errorOfFiner(LEAST_PARTS, fall);
      if (!dispersed) {
        // What a spread front leaves behind falls only in proportion to the cells' width.
        double outlets = finer.watch.comparison.outletGap() / (LEAST_PARTS - 1);
        error = Math.max(error, outlets);
        outletsAgree =
            finer.status() == Status.FINISHED && outlets <= tolerance && gap > UNRESOLVED;
      }
      errorShare = Math.max(TYPICAL_SHARE, gap / run.watch.indicator.total());
      run = finer;
      steady = run.judgesTransient ? null : steady(run);
      if (run.status() == Status.FAILED) {
        break;
      }
    }
    // Out of work, the indicator is a better guide than a difference from a far coarser grid.
    boolean known = error <= tolerance || error < MARGIN * guess(run) || (!dispersed && error > 0);
    error = known ? error : MARGIN * guess(run);
    return finish(run, run.judgesTransient ? steady(run) : steady, error);
  }

  /** Where fronts go round too often to be followed finely, it falls back on few cells. */
  private Attempt<T> first() {
    Network fine =
        InitialGrids.network(scenario.plant(), tubes, InitialGrids.FOR_FRONTS, tolerance);
    Network coarse = InitialGrids.network(scenario.plant(), tubes, InitialGrids.COARSE, tolerance);
    double timeError = free ? LOOSEST : 0;
    double half = left / 2;
    // With dispersion a coarse grid makes a front ripple, so the fine one is worth more work.
    Attempt<T> run =
        fine.states() > LEAST_PARTS * coarse.states()
            ? attempt(fine.grids(), timeError, List.of(), observers, dispersed ? left : half)
            : null;
    Network fewest = InitialGrids.network(scenario.plant(), tubes, InitialGrids.FEWEST, tolerance);
    if (run == null && coarse.states() > LEAST_PARTS * fewest.states()) {
      run = attempt(coarse.grids(), timeError, List.of(), observers, Math.max(left, half));
      coarse = fewest;
      // A front that is spread out is missed by half its height, which the recycle has diluted.
      TimeScales times = TimeScales.of(fewest);
      leastError = run == null ? 0.5 * times.transit() / times.turnover() : 0;
    }
    return run != null
        ? run
        : Objects.requireNonNull(
            attempt(coarse.grids(), timeError, List.of(), observers, Double.POSITIVE_INFINITY));
  }

  /** The share of its error that the next run is to have; not below one if none is needed. */
  private double shareWanted(Attempt<T> run, @Nullable RefinedSteadyState steady, double error) {
    if (steady != null) {
      boolean unresolved =
          Double.isNaN(steady.error())
              || (run.observer != Step.Observer.NONE && steady.firstError() > UNRESOLVED);
      return !unresolved ? 1 : Math.min(0.1, tolerance / guess(run));
    }
    if (!run.judgesTransient && run.status() != Status.FINISHED) {
      return Double.isNaN(error) && run.status() == Status.FAILED ? 0.1 : 1;
    }
    return error <= tolerance ? 1 : Math.min(0.5, tolerance / guess(run));
  }

  private double guess(Attempt<T> run) {
    return errorShare * run.watch.indicator.total();
  }

  private static double gap(Attempt<?> first, Attempt<?> second) {
    if (first.status() == second.status()
        && (first.status() == Status.FINISHED || first.status() == Status.STEADY)) {
      // A steady end is refined later; here it need only be as good as the transient.
      if (first.status() == Status.STEADY) {
        second.watch.comparison.notePassing(first.end, second.end);
      } else {
        second.watch.comparison.noteEnd(first.end, second.end, false);
      }
    }
    return second.watch.comparison.gap();
  }

  /**
   * Null if it takes more work than {@code most}.
   *
   * @param timeError what the steps in time may err by, if that is more than the tolerance
   */
  private <O extends Step.Observer> @Nullable Attempt<O> attempt(
      Map<String, Grid> grids,
      double timeError,
      List<Sample> earlier,
      Function<Network, O> watchers,
      double most) {
    double accuracy =
        dispersed && timeError > tolerance
            ? Math.max(tolerance, Math.min(LOOSEST, timeError))
            : tolerance;
    ScheduleRunner runner = new ScheduleRunner(scenario, grids, accuracy, true, monitor);
    Network network = runner.network();
    O observer = watchers.apply(runner.network());
    boolean judgesTransient = dispersed && observer != Step.Observer.NONE;
    GridErrorMonitor watch =
        new GridErrorMonitor(network, observer, earlier, judgesTransient, most);
    try {
      Termination ending = runner.run(watch);
      Sample end = Sample.of(new StateReader(runner.network()), ending.time(), ending.state());
      if (ending.status() == Status.STEADY && judgesTransient) {
        watch.indicator.notePassing(end.profiles());
      } else {
        watch.indicator.noteEnd(end.profiles(), ending.status() == Status.STEADY);
      }
      return new Attempt<>(runner, ending, observer, watch, judgesTransient, end);
    } catch (GridErrorMonitor.OutOfWork spent) {
      return null;
    } finally {
      left -= watch.work();
    }
  }

  /** Null unless the run ended at a steady state of a plant with flow, as a timed one may too. */
  private @Nullable RefinedSteadyState steady(Attempt<T> run) {
    Network network = run.runner.network();
    if (!(TimeScales.of(network).turnover() > 0)
        || !(run.status() == Status.STEADY || hasSettled(run))) {
      return null;
    }
    Network lumped = network.lumped(tolerance);
    return RefinedSteadyState.of(
        lumped, Regridding.transfer(network, run.ending.state(), lumped), monitor);
  }

  /** A sampler reports earlier times too, which only a finer run can improve. */
  private boolean hasSettled(Attempt<T> run) {
    return run.status() == Status.FINISHED
        && !(run.observer instanceof Sampler)
        && SettledEnd.holds(run.runner.network(), run.runner.tubes(), run.ending);
  }

  private RefinedRun<T> finish(Attempt<T> run, @Nullable RefinedSteadyState steady, double error) {
    boolean judged = run.judgesTransient || run.status() == Status.FINISHED;
    GridErrors free =
        new GridErrors(
            steady != null ? steady.error() : judged ? error : Double.NaN,
            run.judgesTransient ? Math.max(leastError, error) : Double.NaN);
    boolean refined =
        steady != null && !steady.network().grids().equals(run.runner.network().grids());
    return new RefinedRun<>(
        run.runner,
        run.ending,
        run.observer,
        steady != null && refined ? steady.network() : run.runner.network(),
        steady != null && refined ? steady.state() : run.ending.state(),
        GridErrors.reports(run.runner.network(), free, errorsOfSetGrids(run, steady)),
        tolerance);
  }

  /** A grid that the scenario sets is not refined, but is compared with another all the same. */
  private GridErrors errorsOfSetGrids(Attempt<T> run, @Nullable RefinedSteadyState steady) {
    Map<String, Grid> grids = RefinedSteadyState.besideSetGrids(run.runner.network());
    if (run.observer == Step.Observer.NONE
        || run.observer instanceof Sampler
        || grids.equals(run.runner.network().grids())) {
      return GridErrors.UNKNOWN;
    }
    if (steady != null) {
      return new GridErrors(steady.errorOfSetGrids(monitor), Double.NaN);
    }
    Attempt<Step.Observer> other =
        run.status() == Status.FINISHED
            ? attempt(grids, 0, run.watch.samples(), network -> Step.Observer.NONE, left)
            : null;
    if (other == null) {
      return GridErrors.UNKNOWN;
    }
    double gap = gap(run, other);
    double error = gap + other.watch.comparison.errorOfFiner(2, 0);
    return new GridErrors(error, run.judgesTransient ? error : Double.NaN);
  }
}
