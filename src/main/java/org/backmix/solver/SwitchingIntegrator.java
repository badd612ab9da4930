package org.backmix.solver;

import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * A Hipparchus integrator for one {@link StiffSystem}, forward in time. It takes explicit or
 * Rodas5P steps, whichever is cheaper, and holds the error of every state, not their mean.
 */
public final class SwitchingIntegrator extends AbstractIntegrator {
  /** Which steps to take. */
  public enum Method {
    AUTOMATIC,
    EXPLICIT,
    IMPLICIT
  }

  private static final double MOST_GROWTH = 6;
  private static final double MOST_SHRINKAGE = 0.1;

  /** The explicit method is stable up to about this step, times the Jacobian's largest diagonal. */
  private static final double EXPLICIT_REACH = 2;

  /** A step whose end will not settle counts as having this error, the first few times. */
  private static final double UNRELAXED = 8;

  private static final int MOST_RETRIES = 4;

  private final StiffSystem system;
  private final Method method;
  private final Linearisation jacobian;
  private final Stepper implicit;
  private @Nullable Stepper explicit;
  private @Nullable Stepper lowOrder;
  private final @Nullable Relaxation relaxation;
  private final MethodChoice choice;
  private final OrderChoice order = new OrderChoice();

  private final int size;
  private final int states;
  private double[] y;
  private double[] f;
  private double[] next;
  private double[] nextDerivative;
  private final double[] error;
  private final double[] allowed;
  private final double[][] dense;
  private final double[] slope;
  private Stepper stepper;
  private boolean denseReady;
  private double time;
  private double taken;
  private double proposed;
  private double lastError = 1;
  private double maxStep = Double.POSITIVE_INFINITY;
  private double explicitLimit = Double.POSITIVE_INFINITY;
  private boolean stopping;
  private long attempts;

  public SwitchingIntegrator(StiffSystem system, Linearisation jacobian, Method method) {
    super("Dormand-Prince 5(4) or Rodas5P");
    this.jacobian = jacobian;
    this.method = method;
    this.system = system;
    size = system.getDimension();
    states = system.states();
    implicit = new Rodas5P(system, jacobian);
    stepper = implicit;
    relaxation = system.readsDerivatives() && states > 0 ? new Relaxation(system, jacobian) : null;
    double implicitCost =
        1.5 + jacobian.work(Rodas5P.STAGES) / (6 * system.evaluationWork() * (states + 10));
    choice = new MethodChoice(method != Method.EXPLICIT, implicitCost);
    y = new double[size];
    f = new double[size];
    next = new double[size];
    nextDerivative = new double[size];
    error = new double[size];
    allowed = new double[size];
    dense = new double[3][size];
    slope = new double[relaxation == null ? 0 : size];
  }

  public void setMaxStep(double longest) {
    maxStep = longest;
  }

  /** Ends the integration with the step now being handled. */
  public void stop() {
    stopping = true;
  }

  /** The steps tried so far, accepted or not. */
  public long attempts() {
    return attempts;
  }

  /** The state at the end of the step being handled; not a copy. */
  public double[] endState() {
    return next;
  }

  /** The derivative at the end of the step being handled; not a copy. */
  public double[] endDerivative() {
    return nextDerivative;
  }

  /** The state at the start of the step being handled, or of the one that failed; not a copy. */
  public double[] startState() {
    return y;
  }

  @Override
  public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initial, double end) {
    if (equations.getMapper().getTotalDimension() != size || end <= initial.getTime()) {
      throw new IllegalArgumentException("this integrator takes its own system forward in time");
    }
    ODEStateAndDerivative from = initIntegration(equations, initial, end);
    restart(from, end);
    stopping = false;
    do {
      setStepStart(from);
      step(end - time);
      double reached = taken == end - time ? end : time + taken;
      ODEStateAndDerivative to = new ODEStateAndDerivative(reached, next, nextDerivative);
      from = acceptStep(new DenseStep(this, from, to, from, to, equations.getMapper()), end);
      if (resetOccurred()) {
        restart(from, end);
      } else {
        advance(reached);
      }
    } while (!isLastStep() && !stopping);
    return from;
  }

  private void restart(ODEStateAndDerivative from, double end) {
    time = from.getTime();
    y = from.getPrimaryState();
    f = from.getPrimaryDerivative();
    system.tolerances(y, y, allowed);
    // Start where the fastest state moves by a hundred times its tolerance; steps then grow fast.
    int fastest = Vectors.worst(f, allowed, states);
    proposed = states == 0 ? end - time : 100 * allowed[fastest] / Math.abs(f[fastest]);
    proposed = Math.max(proposed < end - time ? proposed : end - time, 1e3 * Math.ulp(time));
  }

  private void advance(double reached) {
    time = reached;
    double[] spare = y;
    y = next;
    next = spare;
    spare = f;
    f = nextDerivative;
    nextDerivative = spare;
  }

  /** Takes one accepted step, no longer than what remains. */
  private void step(double remaining) {
    denseReady = false;
    boolean linearised = false;
    for (int failures = 0; ; failures++) {
      boolean stiff = choice.implicit();
      double h = Math.min(proposed, stiff ? maxStep : Math.min(maxStep, explicitLimit));
      h = 1.01 * h >= remaining ? remaining : h;
      stepper = stiff ? implicit : explicit();
      stepper.attempt(y, f, h, linearised, next, error);
      linearised |= stiff;
      attempts++;
      system.tolerances(y, next, allowed);
      int worst = Vectors.worst(error, allowed, states);
      double ratio = states == 0 ? 0 : Math.abs(error[worst]) / allowed[worst];
      if (ratio <= 1) {
        stepper.endDerivative(next, nextDerivative);
        ratio = Double.isFinite(Vectors.dot(nextDerivative, next, states)) ? ratio : Double.NaN;
      }
      if (ratio <= 1 && stiff && !relaxed(h) && failures < MOST_RETRIES) {
        ratio = UNRELAXED;
        linearised = false;
      }
      if (ratio <= 1) {
        accept(h, ratio, stiff, failures > 0);
        return;
      }
      if (!stiff && method == Method.AUTOMATIC) {
        choice.explicitFailure(failures + 1);
      }
      proposed =
          h
              * (ratio < 1e5
                  ? Math.max(MOST_SHRINKAGE, 0.85 * Math.pow(ratio, -0.25))
                  : MOST_SHRINKAGE);
      if (!stiff) {
        order.note(proposed / explicitLimit);
      }
      if (proposed < 2 * Math.ulp(time) || proposed < 1e-100) {
        throw new StepFailure(worst);
      }
    }
  }

  /** Settles the end of the implicit step just attempted, if the system needs that. */
  private boolean relaxed(double h) {
    if (relaxation == null) {
      return true;
    }
    taken = h;
    denseReady = false;
    slopeAt(1, slope);
    return relaxation.settle(next, nextDerivative, slope, Rodas5P.GAMMA * h, allowed);
  }

  private void accept(double h, double ratio, boolean stiff, boolean afterFailure) {
    taken = h;
    setStepSize(h);
    double bounded = Math.max(ratio, 1e-10);
    // The memory of the last error steadies explicit steps at their limit of stability.
    double growth =
        0.9
            * (stiff
                ? Math.pow(bounded, -0.2)
                : Math.pow(bounded, order.low() ? -0.22 : -0.17) * Math.pow(lastError, 0.04));
    lastError = Math.max(ratio, 1e-4);
    proposed = h * Math.min(growth, afterFailure ? 1 : MOST_GROWTH);
    explicitLimit = system.explicitLimit();
    if (method == Method.AUTOMATIC && stiff) {
      double stable = Math.min(explicitLimit, EXPLICIT_REACH / jacobian.fastestRate());
      proposed = choice.implicitStep(h, proposed, stable);
    } else if (method == Method.AUTOMATIC) {
      choice.explicitStep(h, h * growth / explicitLimit);
      order.note(h * growth / explicitLimit);
    }
  }

  private Stepper explicit() {
    if (order.low()) {
      lowOrder = lowOrder == null ? ExplicitPair.classical(system, size) : lowOrder;
      return lowOrder;
    }
    explicit = explicit == null ? ExplicitPair.dormandPrince(system, size) : explicit;
    return explicit;
  }

  /** Writes the state at a time within the step being handled. */
  public void interpolate(double at, double[] out) {
    double theta = (at - time) / taken;
    prepareDense();
    for (int i = 0; i < size; i++) {
      double bulge = dense[0][i] + theta * (dense[1][i] + theta * dense[2][i]);
      out[i] = y[i] + theta * (next[i] - y[i] + (1 - theta) * bulge);
    }
    if (relaxation != null && stepper instanceof Rodas5P) {
      slopeAt(theta, slope);
      system.derivatives(out, error);
      relaxation.settle(out, error, slope, Rodas5P.GAMMA * taken, allowed);
    }
  }

  void interpolateDerivative(double at, double[] out) {
    slopeAt((at - time) / taken, out);
  }

  private void slopeAt(double theta, double[] out) {
    prepareDense();
    for (int i = 0; i < size; i++) {
      double bulge = dense[0][i] + theta * (dense[1][i] + theta * dense[2][i]);
      double turn = dense[1][i] + 2 * theta * dense[2][i];
      out[i] = (next[i] - y[i] + (1 - 2 * theta) * bulge + theta * (1 - theta) * turn) / taken;
    }
  }

  private void prepareDense() {
    if (!denseReady) {
      stepper.denseCoefficients(y, next, taken, dense);
      denseReady = true;
    }
  }
}
