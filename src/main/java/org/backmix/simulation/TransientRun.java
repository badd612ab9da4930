package org.backmix.simulation;

import java.util.concurrent.CancellationException;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Display;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.backmix.solver.Linearisation;
import org.backmix.solver.StepFailure;
import org.backmix.solver.SwitchingIntegrator;
import org.backmix.tube.Grid;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * Integrates one plant from one state until its goal. The integrator's own clock starts at zero.
 */
final class TransientRun implements ODEStepHandler, Step {
  /** Longer than anything takes, s. */
  private static final double EVER = 1e40;

  /** The most work, in steps times states, before a march gives up. It is counted, not timed. */
  private static final double MOST_WORK = 1.5e8;

  private static final int FOLLOW_EVERY = 4;
  private static final long REPORT_EVERY_NANOS = 50_000_000;

  private final Network network;
  private final StateReader reader;
  private final Display display;
  private final Monitor monitor;
  private final Step.Observer observer;
  private final StopCondition goal;
  private final double start;
  private final double[] initial;
  private final double[] between;
  private final SwitchingIntegrator integrator;
  private final PhysicalLimits impossibility;
  private final @Nullable TerminationMonitor settling;
  private double mostSteps;
  private double followedAt;
  private int steps;
  private double from;
  private double to;
  private double localFrom;
  private double localTo;
  private long reportedAt = System.nanoTime();
  private double plannedEnd = Double.NaN;
  private @Nullable Termination ending;

  TransientRun(
      Network network,
      double[] y,
      double start,
      StopCondition goal,
      Display display,
      Monitor monitor,
      Step.Observer observer) {
    this.network = network;
    this.start = start;
    this.goal = goal;
    this.display = display;
    this.monitor = monitor;
    this.observer = observer;
    initial = y;
    between = new double[y.length];
    reader = new StateReader(network);
    impossibility = new PhysicalLimits(network);
    Linearisation jacobian = new Linearisation(network, y);
    integrator = new SwitchingIntegrator(network, jacobian, SwitchingIntegrator.Method.AUTOMATIC);
    settling =
        goal.settle()
            ? new TerminationMonitor(network, jacobian, display, goal.event(), start, y)
            : null;
    int cells = 0;
    for (Grid grid : network.grids().values()) {
      cells = Math.max(cells, grid.cells());
    }
    mostSteps =
        (goal.settle() ? 1 : 4) * (MOST_WORK / (network.states() + 30) + 2e4 + 40.0 * cells);
    from = start;
    to = start;
  }

  /** Gives up after this many steps. */
  TransientRun atMost(int attempts) {
    mostSteps = attempts;
    return this;
  }

  /** Lets progress be reported as a share of the whole run, which is to end at this time. */
  TransientRun towards(double end) {
    plannedEnd = end;
    return this;
  }

  /** Having reached the goal's time with no test of steadiness asked for is {@code FINISHED}. */
  Termination run() {
    observer.begin(network, start, initial);
    ConditionEvent event = goal.event();
    if (event != null && event.note(event.gap(reader, start, initial))) {
      return Termination.of(Status.FINISHED, "", start, initial);
    }
    double length = Math.min(EVER, goal.time() - start);
    double[] y = initial;
    if (length > 0) {
      integrator.addStepHandler(this);
      if (settling != null) {
        integrator.setMaxStep(settling.longestStep(0));
      }
      try {
        y = integrator.integrate(network, new ODEState(0, initial), length).getPrimaryState();
      } catch (StepFailure failure) {
        return failed(failure);
      }
    }
    if (ending != null) {
      return ending;
    }
    double end = length < EVER ? goal.time() : to;
    if (settling == null) {
      return Termination.of(Status.FINISHED, "", end, y);
    }
    return settling.atLimit(
        end, y, (length < EVER ? "max_time, " : "") + MessageText.time(display, end));
  }

  private Termination failed(StepFailure failure) {
    String message =
        "the solver cannot follow "
            + new Unknowns(network).describe(failure.component())
            + " beyond t = "
            + MessageText.time(display, to)
            + ", where it changes infinitely fast or a rate stops being a number;"
            + " look for a rate law that runs away, divides by zero or leaves its range,"
            + " as (a - b)^0.5 does unless it is written max(0, a - b)^0.5";
    return Termination.of(Status.FAILED, message, to, integrator.startState());
  }

  @Override
  public void handleStep(ODEStateInterpolator interpolator) {
    localFrom = localTo;
    localTo = interpolator.getCurrentState().getTime();
    from = to;
    to = localTo == goal.time() - start ? goal.time() : start + localTo;
    ending = judge();
    if (ending != null) {
      integrator.stop();
    } else if ((integrator.attempts() & 7) == 0 || network.states() > 1000) {
      report();
    }
  }

  private @Nullable Termination judge() {
    double[] y = integrator.endState();
    String impossible = impossibility.in(y, localTo);
    String runaway = impossibility.runaway(y);
    if (runaway != null) {
      observer.step(this);
      return Termination.of(Status.NOT_STEADY, runaway, to, y);
    }
    if (impossible != null) {
      return Termination.of(
          Status.FAILED,
          "at t = " + MessageText.time(display, to) + " " + impossible,
          from,
          integrator.startState());
    }
    boolean changed = false;
    if (++steps % FOLLOW_EVERY == 0) {
      changed = network.follow(localTo - followedAt);
      followedAt = localTo;
    }
    ConditionEvent event = goal.event();
    double crossed = event == null ? Double.NaN : event.find(reader, this);
    if (!Double.isNaN(crossed)) {
      to = crossed;
      observer.step(this);
      return Termination.of(Status.FINISHED, "", crossed, at(crossed));
    }
    changed |= network.notePeaks(y);
    observer.step(this);
    if (changed) {
      network.derivatives(y, integrator.endDerivative());
    }
    if (integrator.attempts() > mostSteps) {
      String limit =
          "t = "
              + MessageText.time(display, to)
              + ", after the "
              + (long) mostSteps
              + " steps that a run of this size may take";
      return settling != null
          ? settling.atLimit(to, y, limit)
          : Termination.of(
              Status.FAILED,
              "the run stopped at " + limit + "; ask for a shorter run or a looser tolerance",
              to,
              y);
    }
    if (settling == null) {
      return null;
    }
    Termination settled = settling.after(this);
    integrator.setMaxStep(settling.longestStep(localTo));
    return settled;
  }

  private void report() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    long now = System.nanoTime();
    if (now - reportedAt > REPORT_EVERY_NANOS) {
      reportedAt = now;
      monitor.progress("t = " + MessageText.time(display, to), to / plannedEnd);
      observer.report(monitor);
    }
  }

  @Override
  public double from() {
    return from;
  }

  @Override
  public double to() {
    return to;
  }

  @Override
  public double[] at(double time) {
    if (time >= start + localTo || time >= goal.time()) {
      return integrator.endState();
    }
    integrator.interpolate(Math.max(localFrom, time - start), between);
    return between;
  }
}
