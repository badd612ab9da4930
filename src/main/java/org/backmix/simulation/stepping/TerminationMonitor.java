package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Status;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.solver.linear.Linearisation;
import org.backmix.steady.Stability;
import org.backmix.steady.Uniqueness;
import org.jspecify.annotations.Nullable;

/** Watches a run for its end: a steady state, an oscillation, or a rise that nothing stops. */
final class TerminationMonitor {
  /** An unstable state is given this many times its growth time to fall over. */
  private static final double PATIENCE = 250;

  /** A concentration this many times the highest that was given grows without bound. */
  private static final double UNBOUNDED = 1e18;

  /** An integral that needs more than this many times the run so far grows only by rounding. */
  private static final double FORESIGHT = 1e9;

  private final Network network;
  private final TransientRun.Context context;
  private final StopCondition stop;
  private final @Nullable ConditionEvent event;
  private final double start;
  private final double turnover;
  private final double ceiling;
  private final boolean unique;
  private final SteadyView view;
  private final SteadyTest steady;
  private final LimitCycleDetector cycles;
  private double deadline = Double.NaN;
  private double longestStep = Double.POSITIVE_INFINITY;

  TerminationMonitor(
      Network network, TransientRun.Context context, StopCondition stop, double start, double[] y) {
    this.network = network;
    this.context = context;
    this.stop = stop;
    this.start = start;
    event = stop.event();
    turnover = TimeScales.of(network).turnover();
    unique = Uniqueness.holds(network.plant());
    view = new SteadyView(network);
    steady = new SteadyTest(view, turnover, y);
    cycles = new LimitCycleDetector(view.outline, view.outline.unknowns(), turnover);
    double most = 0;
    for (int s = 0; s < network.plant().species().size(); s++) {
      most = Math.max(most, network.levels().level(s));
    }
    ceiling = UNBOUNDED * most;
  }

  /** Long implicit steps would damp a growing mode, and could leap past the time of a test. */
  double longestStep(double elapsed) {
    double first = turnover > 0 ? turnover : elapsed > 0 ? 0 : 1;
    return Math.min(longestStep, Math.max(first, (turnover > 0 ? 0.5 : 5) * elapsed));
  }

  /** The ending, if it has come with this step. */
  @Nullable Termination after(Step step) {
    double time = step.to();
    if (!unique) {
      Step viewed = view.of(step);
      double period = cycles.follow(viewed, start);
      if (!Double.isNaN(period)) {
        return oscillating(step, period);
      }
      double[] y = viewed.at(time);
      Unknowns unknowns = view.outline.unknowns();
      for (int i = 0; i < view.outline.states(); i++) {
        if (y[i] > ceiling && unknowns.species(i) >= 0) {
          return notSteady(step, unknowns.describe(i) + " grows without bound" + missed());
        }
      }
    }
    return switch (steady.poll(time - start, () -> step.at(time), () -> flushed(time))) {
      case MOVING -> null;
      case STEADY -> steady(step, false);
      // An event may yet come from the rise itself.
      case PILING_UP ->
          !stop.events().isEmpty() && time - start < 1e9 * turnover ? null : pileUp(step);
    };
  }

  private Termination oscillating(Step step, double period) {
    String message =
        "there is no steady state to reach: it oscillates with a period of "
            + MessageText.time(context.display(), period);
    double[] y = step.at(step.to()).clone();
    return new Termination(
        Status.OSCILLATING, message + missed(), null, period, step.to(), y, y, null);
  }

  private static Termination notSteady(Step step, String message) {
    return Termination.of(Status.NOT_STEADY, message, step.to(), step.at(step.to()));
  }

  /** The ending when the time allowed is up. */
  Termination atLimit(Step step, String limit) {
    boolean rests =
        steady.test(step.to() - start, step.at(step.to())) == SteadyTest.Verdict.STEADY
            && flushed(step.to());
    Termination ending = rests ? steady(step, true) : null;
    return ending != null
        ? ending
        : notSteady(step, furthest() + " was still changing at " + limit + missed());
  }

  /** Whether parcels have all entered alike, and no gas that is fed is still refilling its tube. */
  private boolean flushed(double time) {
    return context.tubes().flushed(time)
        && !(turnover > 0 && network.meshedTubes().stream().anyMatch(tube -> tube.mesh().isShut()));
  }

  /** The state that was furthest from steady at the last test, in words. */
  private String furthest() {
    return steady.last().network.unknowns().describe(steady.last().worst());
  }

  private Termination pileUp(Step step) {
    String what = furthest();
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Semibatch && what.endsWith(" " + unit.name())) {
        String advice = event == null ? "; give the run an end, such as until: 30 min" : missed();
        return notSteady(
            step, "the volume of " + unit.name() + " keeps rising as it is fed" + advice);
      }
    }
    String why =
        steady.last().network.unknowns().species(steady.last().worst()) < 0
            ? " keeps rising"
            : " piles up: it comes in or forms faster than it can leave; give it a way out, such as a purge";
    return notSteady(step, what + why + missed());
  }

  private @Nullable Termination steady(Step step, boolean last) {
    double time = step.to();
    Network held = steady.last().network;
    Linearisation jacobian = steady.last().jacobian;
    double[] y = steady.last().state();
    double[] root = steady.polish(y);
    for (ConditionEvent waiting : stop.events()) {
      if (!last && stillToCome(waiting, time, y, root)) {
        return null;
      }
    }
    Eigenvalue growing =
        unique ? null : Stability.growing(Stability.eigenvalues(held, jacobian, root));
    String message = "";
    if (growing != null) {
      Eigenvalue live = Stability.excitable(held, jacobian, root, y);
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
              + MessageText.time(context.display(), Math.log(2) / growing.growth());
    }
    if (event != null) {
      message =
          "the run came to rest before "
              + event.condition.text()
              + (message.isEmpty() ? "" : "; " + message);
    }
    double[] reached = step.at(time).clone();
    return new Termination(
        Status.STEADY,
        message,
        growing == null,
        Double.NaN,
        time,
        reached,
        root,
        held == network ? null : held);
  }

  /** Whether the event lies in the last stretch to the root, and not just at the root itself. */
  private boolean stillToCome(ConditionEvent waiting, double time, double[] y, double[] root) {
    StateReader reader = new StateReader(steady.last().network);
    reader.usePast(context.history());
    if (waiting.restsOn(Measure.Kind.INTEGRAL, network.plant())
        && waiting.passed(waiting.gap(reader, FORESIGHT * Math.max(time, turnover), root))) {
      return true;
    }
    if (waiting.restsOn(Measure.Kind.TIME, network.plant())) {
      return waiting == event || waiting.passed(waiting.gap(reader, TransientRun.EVER, root));
    }
    double atRoot = waiting.gap(reader, time, root);
    double now = waiting.gap(reader, time, y);
    // A slow decay, as at second order, may reach the event though Newton's method stopped short.
    return Math.abs(atRoot) > 1e-6 * Math.abs(now)
        && (waiting.passed(atRoot)
            || waiting.passed(waiting.gap(reader, time, steady.polish(root))));
  }

  private String missed() {
    return event == null ? "" : "; " + event.condition.text() + " was not reached";
  }
}
