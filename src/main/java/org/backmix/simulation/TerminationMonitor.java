package org.backmix.simulation;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Display;
import org.backmix.model.Unit;
import org.backmix.result.Status;
import org.backmix.solver.Eigenvalue;
import org.backmix.solver.Linearisation;
import org.jspecify.annotations.Nullable;

/** Watches a march for its end: a steady state, an oscillation, or a rise that nothing stops. */
final class TerminationMonitor {
  /** An unstable state is given this many times its growth time to fall over. */
  private static final double PATIENCE = 250;

  private static final double UNBOUNDED = 1e18;

  private final Network network;
  private final Linearisation jacobian;
  private final Unknowns unknowns;
  private final Display display;
  private final @Nullable ConditionEvent event;
  private final double start;
  private final double turnover;
  private final double ceiling;
  private final boolean unique;
  private final SteadyTest test;
  private final @Nullable LimitCycleDetector recurrence;
  private double deadline = Double.NaN;
  private double longestStep = Double.POSITIVE_INFINITY;

  TerminationMonitor(
      Network network,
      Linearisation jacobian,
      Display display,
      @Nullable ConditionEvent event,
      double start,
      double[] y) {
    this.network = network;
    this.jacobian = jacobian;
    this.display = display;
    this.event = event;
    this.start = start;
    unknowns = new Unknowns(network);
    turnover = TimeScales.of(network).turnover();
    unique = Uniqueness.holds(network.plant());
    test = new SteadyTest(network, unknowns, jacobian, turnover, y);
    recurrence = unique ? null : new LimitCycleDetector(network, unknowns, turnover);
    double most = 0;
    for (int s = 0; s < network.plant().species().size(); s++) {
      most = Math.max(most, network.levels().level(s));
    }
    ceiling = UNBOUNDED * most;
  }

  /** Long implicit steps would damp a growing mode, and could leap past the time of a test. */
  double longestStep(double elapsed) {
    return Math.min(
        longestStep,
        Math.max(
            turnover > 0 ? turnover : elapsed > 0 ? 0 : 1, (turnover > 0 ? 0.5 : 5) * elapsed));
  }

  /** The ending, if it has come with this step. */
  @Nullable Termination after(Step step) {
    double time = step.to();
    double period = recurrence == null ? Double.NaN : recurrence.follow(step, start);
    double[] y = step.at(time);
    if (!Double.isNaN(period)) {
      String message =
          "there is no steady state to reach: it oscillates with a period of "
              + MessageText.time(display, period);
      return new Termination(
          Status.OSCILLATING, message + missed(), null, period, time, y.clone(), y.clone());
    }
    for (int i = 0; !unique && i < network.states(); i++) {
      if (y[i] > ceiling && unknowns.species(i) >= 0) {
        return Termination.of(
            Status.NOT_STEADY, unknowns.describe(i) + " grows without bound" + missed(), time, y);
      }
    }
    return switch (test.poll(time - start, y)) {
      case MOVING -> null;
      case STEADY -> steady(time, y, false);
      // An event may yet come from the rise itself.
      case PILING_UP -> event != null && time - start < 1e9 * turnover ? null : pileUp(time, y);
    };
  }

  /** The ending when the time allowed is up. */
  Termination atLimit(double time, double[] y, String limit) {
    Termination steady =
        test.test(time - start, y) == SteadyTest.Verdict.STEADY ? steady(time, y, true) : null;
    if (steady != null) {
      return steady;
    }
    return Termination.of(
        Status.NOT_STEADY,
        unknowns.describe(test.worst()) + " was still changing at " + limit + missed(),
        time,
        y);
  }

  private Termination pileUp(double time, double[] y) {
    String what = unknowns.describe(test.worst());
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Semibatch && what.endsWith(" " + unit.name())) {
        return Termination.of(
            Status.NOT_STEADY,
            "the volume of "
                + unit.name()
                + " keeps rising as it is fed"
                + (event == null ? "; give the run an end, such as until: 30 min" : missed()),
            time,
            y);
      }
    }
    String why =
        unknowns.species(test.worst()) < 0
            ? " keeps rising"
            : " piles up: it comes in or forms faster than it can leave; give it a way out, such as a purge";
    return Termination.of(Status.NOT_STEADY, what + why + missed(), time, y);
  }

  private @Nullable Termination steady(double time, double[] y, boolean last) {
    double[] root = test.polish(y);
    if (event != null && !last && eventStillToCome(event, time, y, root)) {
      return null;
    }
    Eigenvalue growing =
        unique ? null : Stability.growing(Stability.eigenvalues(network, jacobian, root));
    String message = "";
    if (growing != null) {
      Eigenvalue live = Stability.growing(Stability.excitable(network, jacobian, root, y));
      if (live != null && (last || !(time > deadline))) {
        // An induction period: the state idles here only until a small departure has grown.
        deadline = Double.isNaN(deadline) ? time + PATIENCE / live.growth() : deadline;
        longestStep = 0.5 / live.size();
        return null;
      }
      message =
          "this steady state is unstable: "
              + (live == null ? "a trace of a species that is now absent" : "a small disturbance")
              + " would double every "
              + MessageText.time(display, Math.log(2) / growing.growth());
    }
    if (event != null) {
      message =
          "the run came to rest before "
              + event.condition.text()
              + (message.isEmpty() ? "" : "; " + message);
    }
    return new Termination(
        Status.STEADY, message, growing == null, Double.NaN, time, y.clone(), root);
  }

  /** Whether the event lies in the last stretch to the root, and not just at the root itself. */
  private boolean eventStillToCome(
      ConditionEvent crossing, double time, double[] y, double[] root) {
    StateReader reader = new StateReader(network);
    double atRoot = crossing.gap(reader, time, root);
    double now = crossing.gap(reader, time, y);
    boolean beyond = crossing.passed(atRoot) && Math.abs(atRoot) > 1e-6 * Math.abs(now);
    // A slow decay, as at second order, may reach the event though Newton's method stopped short.
    boolean closing = crossing.passed(crossing.gap(reader, time, test.polish(root)));
    return crossing.mentionsTime()
        || beyond
        || (closing && !crossing.passed(atRoot) && Math.abs(atRoot) > 1e-6 * Math.abs(now));
  }

  private String missed() {
    return event == null ? "" : "; " + event.condition.text() + " was not reached";
  }
}
