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
import org.backmix.steady.SteadySolver;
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

  /** The tests, for the tolerance to which the run is being followed. */
  private record Tests(
      SteadyView view,
      Unknowns unknowns,
      Linearisation jacobian,
      SteadyTest steady,
      LimitCycleDetector cycles) {
    static Tests of(Network network, double tolerance, double turnover, double[] y) {
      SteadyView view = new SteadyView(network, tolerance);
      double[] state = view.of(y);
      Unknowns unknowns = new Unknowns(view.lumped);
      Linearisation jacobian = new Linearisation(view.lumped, state);
      return new Tests(
          view,
          unknowns,
          jacobian,
          new SteadyTest(view.lumped, unknowns, jacobian, turnover, state),
          new LimitCycleDetector(view.lumped, unknowns, turnover));
    }
  }

  private final Network network;
  private final TransientRun.Context context;
  private final StopCondition stop;
  private final @Nullable ConditionEvent event;
  private final double start;
  private final double turnover;
  private final double ceiling;
  private final boolean unique;
  private Tests tests;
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
    tests = Tests.of(network, context.tubes().tolerance(), turnover, y);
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
    if (tests.view().lumped.tolerance() < context.tubes().tolerance()) {
      SteadyTest earlier = tests.steady();
      tests = Tests.of(network, context.tubes().tolerance(), turnover, step.at(time));
      tests.steady().continueFrom(earlier);
    }
    Step viewed = tests.view().of(step);
    double period = unique ? Double.NaN : tests.cycles().follow(viewed, start);
    if (!Double.isNaN(period)) {
      return oscillating(step, period);
    }
    if (unique && !tests.steady().isDue(time - start)) {
      return null;
    }
    double[] y = viewed.at(time);
    for (int i = 0; !unique && i < tests.view().lumped.states(); i++) {
      if (y[i] > ceiling && tests.unknowns().species(i) >= 0) {
        return notSteady(step, tests.unknowns().describe(i) + " grows without bound" + missed());
      }
    }
    return switch (tests.steady().poll(time - start, y, () -> context.tubes().flushed(time))) {
      case MOVING -> null;
      case STEADY -> steady(step, y, false);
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
    double[] y = tests.view().of(step.at(step.to()));
    boolean steady =
        tests.steady().test(step.to() - start, y) == SteadyTest.Verdict.STEADY
            && context.tubes().flushed(step.to());
    Termination ending = steady ? steady(step, y, true) : null;
    return ending != null
        ? ending
        : notSteady(
            step,
            tests.unknowns().describe(tests.steady().worst())
                + " was still changing at "
                + limit
                + missed());
  }

  /**
   * As a last resort, the steady state of a plant with tubes is solved for from where it has got
   * to.
   */
  Termination outOfWork(Step step, String limit) {
    if (!context.tubes().abandoned() || !stop.events().isEmpty() || Double.isFinite(stop.time())) {
      return atLimit(step, limit);
    }
    SteadyView view = new SteadyView(network, network.tolerance());
    double[] y = view.of(step.at(step.to()));
    SteadySolver solver = SteadySolver.of(view.lumped, context.monitor());
    double[] root = solver.pseudoTransient(y);
    root = root == null ? solver.newton(y) : root;
    if (root != null
        && (unique || growth(view.lumped, new Linearisation(view.lumped, root), root) == null)) {
      return arrived(step, view.lumped, root, "", true);
    }
    double period = tests.cycles().meanPeriod();
    return Double.isNaN(period) ? atLimit(step, limit) : oscillating(step, period);
  }

  private static @Nullable Eigenvalue growth(
      Network lumped, Linearisation jacobian, double[] root) {
    return Stability.afterStartUp(lumped, jacobian, root);
  }

  private Termination pileUp(Step step) {
    int worst = tests.steady().worst();
    String what = tests.unknowns().describe(worst);
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Semibatch && what.endsWith(" " + unit.name())) {
        String advice = event == null ? "; give the run an end, such as until: 30 min" : missed();
        return notSteady(
            step, "the volume of " + unit.name() + " keeps rising as it is fed" + advice);
      }
    }
    String why =
        tests.unknowns().species(worst) < 0
            ? " keeps rising"
            : " piles up: it comes in or forms faster than it can leave; give it a way out, such as a purge";
    return notSteady(step, what + why + missed());
  }

  private @Nullable Termination steady(Step step, double[] y, boolean last) {
    double time = step.to();
    Network lumped = tests.view().lumped;
    double[] root = tests.steady().polish(y);
    for (ConditionEvent waiting : stop.events()) {
      if (!last && stillToCome(waiting, time, y, root)) {
        return null;
      }
    }
    Eigenvalue growing = unique ? null : growth(lumped, tests.jacobian(), root);
    String message = "";
    if (growing != null) {
      Eigenvalue live = Stability.excitable(lumped, tests.jacobian(), root, y);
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
    if (lumped != network) {
      // The run may have been followed more loosely than the steady state is wanted.
      lumped = new SteadyView(network, network.tolerance()).lumped;
      double[] closer = SteadySolver.of(lumped, context.monitor()).newton(root);
      if (closer == null && context.tubes().tolerance() > network.tolerance()) {
        return null;
      }
      root = closer == null ? root : closer;
    }
    return arrived(step, lumped, root, message, growing == null);
  }

  private Termination arrived(
      Step step, Network lumped, double[] root, String message, boolean stable) {
    double[] y = step.at(step.to()).clone();
    return new Termination(
        Status.STEADY,
        message,
        stable,
        Double.NaN,
        step.to(),
        y,
        root,
        lumped == network ? null : lumped);
  }

  /** Whether the event lies in the last stretch to the root, and not just at the root itself. */
  private boolean stillToCome(ConditionEvent waiting, double time, double[] y, double[] root) {
    StateReader reader = new StateReader(tests.view().lumped);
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
            || waiting.passed(waiting.gap(reader, time, tests.steady().polish(root))));
  }

  private String missed() {
    return event == null ? "" : "; " + event.condition.text() + " was not reached";
  }
}
