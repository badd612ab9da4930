package org.backmix.study.common;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.EndState;
import org.backmix.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** Runs a study's designs, from any thread, counts their steps, and reports progress. */
public final class TrialRunner {
  /**
   * A scan gives a design up after this many steps, or after {@link #SLOW_RATIO} times those of the
   * file's own design if that is more, so that one stubborn corner cannot hold up the search.
   */
  private static final long SCAN_STEPS = 20_000;

  private static final long SLOW_RATIO = 10;
  private static final long REPORT_NANOS = 50_000_000;

  /** The fault of a design that a scan gave up. */
  static final String SLOW = "the run is slow to settle";

  static final String OWN_FAULT = "Backmix met a fault of its own";

  private final Scenario scenario;
  private final Route route;
  private final Monitor monitor;
  private final String activity;
  private final double total;
  private final Object ownRun = new Object();
  private long ownSteps = -1;
  private int runs;
  private long reported = System.nanoTime();

  /** {@code total} is NaN if the number of runs is not known beforehand. */
  public TrialRunner(
      Scenario scenario, Route route, String activity, double total, Monitor monitor) {
    this.scenario = scenario;
    this.route = route;
    this.activity = activity;
    this.total = total;
    this.monitor = monitor;
  }

  public Route route() {
    return route;
  }

  /** A runner that integrates every start-up in full. */
  public TrialRunner byStartUps() {
    return new TrialRunner(scenario, Route.START_UP, activity, total, monitor);
  }

  /**
   * Runs a design, which may be impossible to build, from its initial contents. A tolerance looser
   * than the scenario's marks a scan.
   */
  public Trial run(Supplier<Scenario> design, double tolerance) {
    return run(design, tolerance, counterFor(tolerance));
  }

  private Trial run(Supplier<Scenario> design, double tolerance, StepCounter counter) {
    report();
    try {
      Scenario built = withTolerance(design.get(), tolerance);
      EndState state = route.run(built, counter);
      if (reached(built, state)) {
        return new Trial(state.end(), "", counter.steps);
      }
      String why = state.message().isEmpty() ? state.status().word() : state.message();
      return Trial.failed(why, counter.steps);
    } catch (RuntimeException thrown) {
      return Trial.failed(fault(thrown), counter.steps);
    }
  }

  private String fault(RuntimeException thrown) {
    return thrown instanceof CancellationException && !monitor.cancelled() ? SLOW : faultOf(thrown);
  }

  /** Why a design gave no result. One that breaks the simulator must not end the whole study. */
  public static String faultOf(RuntimeException thrown) {
    if (thrown instanceof CancellationException) {
      throw thrown;
    }
    return thrown instanceof InputException impossible
        ? impossible.problems().get(0).message()
        : OWN_FAULT + " (" + thrown + ")";
  }

  /** A trial for each of some rising times. The last one carries the steps of all. */
  public List<Trial> sample(Supplier<Scenario> design, double[] times, double tolerance) {
    report();
    StepCounter counter = counterFor(tolerance);
    List<Snapshot> taken = List.of();
    String fault = "the run fails before that time";
    try {
      taken = Simulator.sample(withTolerance(design.get(), tolerance), times, counter);
    } catch (RuntimeException thrown) {
      fault = fault(thrown);
    }
    List<Trial> trials = new ArrayList<>();
    for (int k = 0; k < times.length; k++) {
      long steps = k == times.length - 1 ? counter.steps : 0;
      trials.add(
          k < taken.size() ? new Trial(taken.get(k), "", steps) : Trial.failed(fault, steps));
    }
    return trials;
  }

  /**
   * Finds slopes of a design, and charges their work to a budget. Null if the design has none, or
   * is too slow for a scan.
   */
  public <T> @Nullable T slopes(
      Supplier<Scenario> design,
      double tolerance,
      SearchBudget budget,
      BiFunction<Scenario, Monitor, @Nullable T> finder) {
    report();
    StepCounter counter = counterFor(tolerance);
    try {
      return finder.apply(withTolerance(design.get(), tolerance), counter);
    } catch (InputException | CancellationException none) {
      if (monitor.cancelled()) {
        throw none;
      }
      return null;
    } finally {
      budget.charge(counter.steps, "");
    }
  }

  /** Whether a run got where it was asked to go; settling short of an event does not count. */
  public static boolean reached(Scenario design, EndState state) {
    boolean event = design.run().until() instanceof RunSettings.AtEvent;
    return state.status() == Status.FINISHED || (state.status() == Status.STEADY && !event);
  }

  private static Scenario withTolerance(Scenario design, double tolerance) {
    return design.withRun(design.run().within(tolerance));
  }

  private StepCounter counterFor(double tolerance) {
    return new StepCounter(tolerance > scenario.run().tolerance());
  }

  private synchronized void report() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    runs++;
    long now = System.nanoTime();
    if (now - reported >= REPORT_NANOS) {
      reported = now;
      monitor.progress(activity + ", run " + runs, runs / total);
    }
  }

  /** The steps of the file's own design, which is run only once a scan meets a slow one. */
  private long ownSteps() {
    synchronized (ownRun) {
      if (ownSteps < 0) {
        Trial own = run(() -> scenario, Trial.scanTolerance(scenario), new StepCounter(false));
        ownSteps = own.end() == null ? 0 : own.steps();
      }
      return ownSteps;
    }
  }

  /** The simulator asks once in each step whether it is cancelled. */
  private final class StepCounter implements Monitor {
    private final boolean scanning;
    private long steps;

    StepCounter(boolean scanning) {
      this.scanning = scanning;
    }

    @Override
    public boolean cancelled() {
      steps++;
      return monitor.cancelled()
          || (scanning && steps > SCAN_STEPS && steps > SLOW_RATIO * ownSteps());
    }
  }
}
