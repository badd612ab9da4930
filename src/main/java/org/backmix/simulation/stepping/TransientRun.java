package org.backmix.simulation.stepping;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.backmix.dynamics.Modes;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Display;
import org.backmix.plugflow.WorkExceeded;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.backmix.solver.StepFailure;
import org.jspecify.annotations.Nullable;

/** Integrates one plant from one state until it is to stop, and says how it ended. */
public final class TransientRun {
  /** Longer than anything takes, s. */
  public static final double EVER = 1e40;

  /** A step is searched at this many places for a switch, which it may cross and cross back. */
  private static final int SWITCH_CHECKS = 2;

  /** A run ends this share of a step before it meets a limit. */
  private static final double LIMIT_MARGIN = 1e-6;

  private static final long REPORT_EVERY_NANOS = 50_000_000;

  /** What stays the same through all the stretches of a run. */
  public record Context(
      PlugFlowTubes tubes,
      PeakTemperatures peaks,
      MeasureHistory history,
      Display display,
      Monitor monitor,
      WorkLimit work,
      double plannedEnd) {
    /** For what comes before the clock starts. */
    public Context withoutHistory() {
      return new Context(tubes, peaks, new MeasureHistory(), display, monitor, work, plannedEnd);
    }
  }

  private final Network network;
  private final Context context;
  private final StateReader reader;
  private final Step.Observer observer;
  private final StopCondition stop;
  private final List<ConditionEvent> events;
  private final double start;
  private final double[] initial;
  private final PhysicalLimits limits;

  /** When, in the last step, a switch had to change its mode; infinite if none had. */
  private double switchedAt = Double.POSITIVE_INFINITY;

  private long reportedAt = System.nanoTime();

  public TransientRun(
      Network network,
      double[] y,
      double start,
      StopCondition stop,
      Context context,
      Step.Observer observer) {
    this.network = network;
    this.start = start;
    this.stop = stop;
    this.context = context;
    this.observer = observer;
    initial = y;
    events = stop.events();
    reader = new StateReader(network);
    limits = new PhysicalLimits(network);
  }

  /** Having reached the stop's time with no test of steadiness asked for is {@code FINISHED}. */
  public Termination run() {
    context.tubes().begin(network, initial);
    network.modes().choose(initial);
    context.peaks().begin(network, start, initial);
    reader.usePast(context.history());
    observer.begin(network, start, initial);
    String limit = network.limit(initial, context.display());
    if (limit != null) {
      return Termination.of(
          Status.NOT_STEADY, "at t = " + time(start) + " " + limit, start, initial);
    }
    boolean due = false;
    for (ConditionEvent event : events) {
      due |= event.note(reader, start, initial);
    }
    if (due) {
      return Termination.of(Status.FINISHED, "", start, initial);
    }
    Integration integration = Integration.of(network, context.tubes(), start, initial, observer);
    TerminationMonitor settling =
        stop.settle() ? new TerminationMonitor(network, context, stop, start, initial) : null;
    Termination ending;
    network.modes().setWatched(true);
    context.tubes().allowWork(context.work().left());
    try {
      ending = integrate(integration, settling);
    } catch (StepFailure failure) {
      ending = failed(integration, failure);
    } catch (WorkExceeded spent) {
      ending = outOfWork(integration, settling);
    }
    network.modes().setWatched(false);
    context.work().add(integration);
    integration.stop(ending.time());
    if (ending.status() == Status.FINISHED && !stop.goesOn()) {
      // Parcels are integrated only when asked for, so one may have failed unseen.
      context.tubes().readEnds();
      String stuck = context.tubes().failure(context.display());
      return stuck == null
          ? ending
          : Termination.of(Status.FAILED, stuck, ending.time(), ending.state());
    }
    return ending;
  }

  private Termination integrate(Integration step, @Nullable TerminationMonitor settling) {
    double end = Math.min(EVER, stop.time());
    for (long steps = 1; step.to() < end; steps++) {
      step.step(end, settling == null ? EVER : settling.longestStep(step.to() - start));
      Termination ending = judge(step);
      if (ending == null && context.work().isPassedBy(step)) {
        ending = outOfWork(step, settling);
      }
      if (ending == null && switchedAt <= step.to()) {
        double[] y = step.at(switchedAt).clone();
        network.modes().choose(y);
        step.restart(switchedAt, y);
      } else if (ending == null && settling != null) {
        ending = settling.after(step);
      }
      if (ending != null) {
        return ending;
      }
      if (steps % 8 == 0 || network.states() > 1000) {
        report(step.to());
      }
    }
    if (settling == null) {
      return Termination.of(Status.FINISHED, "", step.to(), step.at(step.to()));
    }
    return settling.atLimit(step, (end < EVER ? "max_time, " : "") + time(step.to()));
  }

  /** Shows the step to the observer, as far as the run lasts. */
  private @Nullable Termination judge(Integration whole) {
    Modes modes = network.modes();
    EventFunction switching = (time, y) -> modes.margin(y);
    switchedAt = modes.isEmpty() ? Double.POSITIVE_INFINITY : switching.find(whole, SWITCH_CHECKS);
    Step step = switchedAt < whole.to() ? whole.until(switchedAt) : whole;
    String stuck = context.tubes().failure(context.display());
    if (stuck != null) {
      return Termination.of(Status.FAILED, stuck, step.from(), step.at(step.from()));
    }
    double[] y = step.at(step.to());
    String impossible = limits.frozen(y);
    String runaway = limits.runaway(y);
    if (impossible != null && runaway == null) {
      return Termination.of(
          Status.FAILED,
          "at t = " + time(step.to()) + " " + impossible,
          step.from(),
          step.at(step.from()));
    }
    context.history().follow(reader, context.peaks().reading(step));
    double crossed = Double.POSITIVE_INFINITY;
    for (ConditionEvent event : events) {
      crossed = Math.min(crossed, event.find(reader, context.peaks().reading(step)));
    }
    double reached = Math.min(crossed, step.to());
    String limit = network.limit(step.at(reached), context.display());
    if (limit != null) {
      return atLimit(step, reached, limit);
    }
    show(reached < step.to() ? step.until(reached) : step);
    if (crossed <= step.to()) {
      return Termination.of(Status.FINISHED, "", crossed, step.at(crossed));
    }
    return runaway == null
        ? null
        : Termination.of(Status.NOT_STEADY, runaway, step.to(), step.at(step.to()));
  }

  private void show(Step step) {
    context.history().cutShort(reader, context.peaks().reading(step));
    context.peaks().step(step);
    observer.step(context.peaks().reading(step));
  }

  /** Ends at the last time in the step at which the plant is possible. */
  private Termination atLimit(Step step, double beyond, String limit) {
    EventFunction breach = (time, y) -> network.limit(y, context.display()) == null ? 1 : -1;
    double impossible = Math.min(beyond, breach.find(step.until(beyond), 1));
    double possible = Math.max(step.from(), impossible - LIMIT_MARGIN * (beyond - step.from()));
    String first = network.limit(step.at(impossible), context.display());
    show(step.until(possible));
    return Termination.of(
        Status.NOT_STEADY,
        "at t = " + time(impossible) + " " + (first == null ? limit : first),
        possible,
        step.at(possible));
  }

  private Termination outOfWork(Integration step, @Nullable TerminationMonitor settling) {
    String limit = "t = " + time(step.to()) + ", after the most work that a run may take";
    return settling != null
        ? settling.atLimit(step, limit + " (a looser tolerance needs less)")
        : Termination.of(
            Status.FAILED,
            "the run stopped at "
                + limit
                + "; that is a limit of the solver, and says nothing about the plant",
            step.to(),
            step.at(step.to()));
  }

  private Termination failed(Integration step, StepFailure failure) {
    String message = context.tubes().failure(context.display());
    if (message == null) {
      message =
          MessageText.cannotFollow(
              network.unknowns().describe(failure.component()), time(step.to()));
    }
    return Termination.of(Status.FAILED, message, step.to(), step.at(step.to()));
  }

  private String time(double seconds) {
    return MessageText.time(context.display(), seconds);
  }

  private void report(double time) {
    Monitor monitor = context.monitor();
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    long now = System.nanoTime();
    if (now - reportedAt > REPORT_EVERY_NANOS) {
      reportedAt = now;
      monitor.progress("t = " + time(time), time / context.plannedEnd());
      observer.report(monitor);
    }
  }
}
