package org.backmix.solver;

import org.backmix.solver.linear.Linearisation;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * An {@link AdaptiveStepper} as a Hipparchus integrator, with its step handlers, event detectors
 * and limit on evaluations. It takes only its own system, and only forward in time.
 */
public final class SwitchingIntegrator extends AbstractIntegrator {
  /** Which steps to take. */
  public enum Method {
    AUTOMATIC,
    /** Dormand-Prince 5(4). */
    EXPLICIT,
    /** Rodas5P. */
    IMPLICIT,
    /** The NDF, started by Rodas5P. */
    MULTISTEP
  }

  /** A step handler that reads the integrator's own arrays, and so costs no copies. */
  public interface StepListener {
    /** A step was accepted, and reached this time, or an event at this time. */
    void stepped(double time);
  }

  private final StiffSystem system;
  private final AdaptiveStepper stepper;
  private @Nullable StepListener listener;
  private @Nullable DenseOutput handling;
  private boolean stopping;

  public SwitchingIntegrator(StiffSystem system, Linearisation jacobian, Method method) {
    super("Dormand-Prince 5(4), Rodas5P or NDF");
    this.system = system;
    Derivatives counted =
        new Derivatives() {
          @Override
          public void derivatives(double[] y, double[] f) {
            getEvaluationsCounter().increment();
            system.derivatives(y, f);
          }
        };
    stepper = new AdaptiveStepper(system, counted, jacobian, method);
  }

  public void setStepListener(StepListener listener) {
    this.listener = listener;
  }

  public void setMaxStep(double longest) {
    stepper.setMaxStep(longest);
  }

  /** Ends the integration with the step now being handled. */
  public void stop() {
    stopping = true;
  }

  /** See {@link AdaptiveStepper#attempts}. */
  public long attempts() {
    return stepper.attempts();
  }

  /** The state at the end of the step being handled; not a copy. */
  public double[] endState() {
    return stepper.endState();
  }

  /** The derivative at the end of the step being handled; not a copy. */
  public double[] endDerivative() {
    return stepper.endDerivative();
  }

  /** The state at the start of the step being handled, or of the one that failed; not a copy. */
  public double[] startState() {
    return stepper.startState();
  }

  /** Writes the state at a time within the step being handled. */
  public void interpolate(double at, double[] out) {
    stepper.interpolate(at, out);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isHandling(DenseOutput output) {
    return handling == output;
  }

  @Override
  public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initial, double end) {
    require(equations.getPrimary().equals(system), "it takes only the system it was made for");
    require(equations.getMapper().getNumberOfEquations() == 1, "it takes no secondary equations");
    require(end > initial.getTime(), "it goes only forward in time");
    require(initial.getPrimaryStateDimension() == system.getDimension(), "the state does not fit");
    ODEStateAndDerivative from = initIntegration(equations, initial, end);
    setIsLastStep(false);
    stopping = false;
    restart(from);
    boolean watched =
        !getStepHandlers().isEmpty()
            || !getEventDetectors().isEmpty()
            || !getStepEndHandlers().isEmpty();
    return watched ? runWatched(from, end, equations.getMapper()) : run(end);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new MathIllegalArgumentException(
          LocalizedCoreFormats.SIMPLE_MESSAGE, "this integrator cannot do that: " + otherwise);
    }
  }

  private void restart(ODEStateAndDerivative from) {
    stepper.start(from.getTime(), from.getPrimaryState(), from.getPrimaryDerivative());
  }

  private ODEStateAndDerivative run(double end) {
    double time;
    do {
      time = stepper.step(end);
      if (listener != null) {
        listener.stepped(time);
      }
    } while (time < end && !stopping);
    return new ODEStateAndDerivative(time, endState(), endDerivative());
  }

  private ODEStateAndDerivative runWatched(
      ODEStateAndDerivative initial, double end, EquationsMapper mapper) {
    ODEStateAndDerivative from = initial;
    do {
      setStepStart(from);
      double reached = stepper.step(end);
      setStepSize(reached - from.getTime());
      ODEStateAndDerivative to = new ODEStateAndDerivative(reached, endState(), endDerivative());
      handling = stepper.copyOfStep();
      from = acceptStep(new StepInterpolator(this, handling, from, to, from, to, mapper), end);
      if (listener != null) {
        listener.stepped(from.getTime());
      }
      handling = null;
      if (resetOccurred() && !isLastStep()) {
        restart(from);
      }
    } while (!isLastStep() && !stopping && from.getTime() < end);
    if (!isLastStep()) {
      for (ODEStepHandler handler : getStepHandlers()) {
        handler.finish(from);
      }
    }
    return from;
  }
}
