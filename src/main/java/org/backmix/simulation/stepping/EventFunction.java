package org.backmix.simulation.stepping;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.DetectorBasedEventState;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** Something that happens when a function of the plant falls below zero. */
interface EventFunction {
  double margin(double time, double[] y);

  /**
   * The first time in a step at which it has happened, or infinity. Hipparchus looks for it.
   *
   * @param checks the places at which the step is looked at, so that a brief event is not missed
   */
  default double find(Step step, int checks) {
    // A step that the clock can hardly tell from an instant has no places between its ends.
    if (!(step.to() - step.from() > 16 * checks * Math.ulp(step.to()))) {
      return margin(step.to(), step.at(step.to())) < 0 ? step.to() : Double.POSITIVE_INFINITY;
    }
    Detector detector = new Detector(this, step, checks);
    DetectorBasedEventState state = new DetectorBasedEventState(detector);
    state.init(detector.getPreviousState(), step.to());
    state.reinitializeBegin(detector);
    if (detector.earliest > step.from()) {
      state.evaluateStep(detector);
    }
    return detector.earliest;
  }

  /** One step as Hipparchus sees it. Its states hold only the time, since the step has the rest. */
  final class Detector implements ODEEventDetector, ODEStateInterpolator {
    private static final double[] NOTHING = {};

    /** An event is located to this share of the step. */
    private static final double CLOSE = 1e-13;

    /** Stands for zero. Hipparchus multiplies two values, and the product must keep its sign. */
    private static final double LEAST = 1e-150;

    private final EventFunction event;
    private final Step step;
    private final int checks;

    /** The earliest time seen that is past the event: the far end of the root's bracket. */
    private double earliest = Double.POSITIVE_INFINITY;

    private Detector(EventFunction event, Step step, int checks) {
      this.event = event;
      this.step = step;
      this.checks = checks;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
      double time = state.getTime();
      double margin = event.margin(time, step.at(time));
      earliest = margin < 0 ? Math.min(earliest, time) : earliest;
      // Zero, and what is not a number, come before the event.
      double size = Double.isFinite(margin) ? Math.max(Math.abs(margin), LEAST) : 1;
      return margin < 0 ? -size : size;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
      return (state, forward) -> (step.to() - step.from()) / (checks - 0.5);
    }

    @Override
    public int getMaxIterationCount() {
      return Integer.MAX_VALUE;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
      return new BracketingNthOrderBrentSolver(1e-15, CLOSE * (step.to() - step.from()), 0, 5);
    }

    @Override
    public ODEEventHandler getHandler() {
      return (state, detector, increasing) -> Action.STOP;
    }

    @Override
    public ODEStateAndDerivative getInterpolatedState(double time) {
      return new ODEStateAndDerivative(Math.min(time, step.to()), NOTHING, NOTHING);
    }

    @Override
    public ODEStateAndDerivative getPreviousState() {
      return getInterpolatedState(step.from());
    }

    @Override
    public ODEStateAndDerivative getCurrentState() {
      return getInterpolatedState(step.to());
    }

    @Override
    public boolean isPreviousStateInterpolated() {
      return false;
    }

    @Override
    public boolean isCurrentStateInterpolated() {
      return false;
    }

    @Override
    public boolean isForward() {
      return true;
    }

    @Override
    public ODEStateInterpolator restrictStep(ODEStateAndDerivative from, ODEStateAndDerivative to) {
      throw new UnsupportedOperationException("a run ends its step at the first event");
    }
  }
}
