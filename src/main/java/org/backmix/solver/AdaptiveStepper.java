package org.backmix.solver;

import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes a {@link StiffSystem} forward one accepted step at a time, by whichever method is the
 * cheapest. It holds the error of every state, not their mean. One stepper may serve for any number
 * of runs in turn, with the same work arrays.
 */
public final class AdaptiveStepper {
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

  /** A step may be longer than proposed by this factor, if it then reaches the end. */
  static final double STRETCH = 1.01;

  /** The first step moves the fastest state by this many tolerances; steps then grow fast. */
  private static final double FIRST_MOVE = 100;

  /** A step whose end will not settle counts as having this error, the first few times. */
  private static final double UNRELAXED = 8;

  private static final int MOST_RETRIES = 4;

  /** Steps that may grow by less than this factor gain nothing by being implicit. */
  private static final double LEAST_GAIN = 30;

  private final StiffSystem system;
  private final Method method;
  private final int states;
  private @Nullable ExplicitPair explicit;
  private @Nullable ImplicitMethods implicit;
  private StepControl control;

  private final DenseOutput step;
  private double[] f;
  private final double[] error;
  private final double[] allowed;
  private final double[] slope;

  /** The one-step method that took the last step, unless the multistep method did. */
  private @Nullable Stepper last;

  private boolean inMultistep;
  private boolean handingOver;
  private boolean denseReady;
  private double time;

  /** The inverse of the shift in the last step's factorisation; NaN if that was explicit. */
  private double reach;

  private double maxStep = Double.POSITIVE_INFINITY;
  private double shapeLimit = Double.POSITIVE_INFINITY;
  private double toleranceScale = 1;
  private int worst;
  private long explicitAttempts;
  private long rosenbrockAttempts;

  /** Builds the Jacobian when a step first needs it. */
  public AdaptiveStepper(StiffSystem system, Method method) {
    this.system = system;
    this.method = method;
    int size = system.getDimension();
    states = system.states();
    control = new StepControl(system, new StiffnessSwitch(true));
    step = new DenseOutput(size);
    f = new double[size];
    error = new double[size];
    allowed = new double[size];
    slope = new double[size];
  }

  public AdaptiveStepper(StiffSystem system, Linearisation jacobian, Method method) {
    this(system, method);
    implicit = new ImplicitMethods(system, jacobian);
  }

  /** Starts a run from y, which is copied. Nothing of an earlier run bears on it. */
  public void start(double at, double[] y) {
    resume(at, y, new StepControl(system, new StiffnessSwitch(true)));
    System.arraycopy(y, 0, step.start, 0, f.length);
    double[] derivative = endDerivative();
    system.tolerances(y, y, allowed);
    double first = FIRST_MOVE / Vectors.largest(derivative, allowed, states);
    control.proposed = Double.isNaN(first) ? Double.MAX_VALUE : Math.max(first, 1e3 * Math.ulp(at));
  }

  /**
   * Goes on from y where another stepper has stopped, whose system has other states. The kind and
   * the length of the next step carry over, and the clock starts again at zero.
   */
  public void takeOver(AdaptiveStepper other, double[] y) {
    double proposed = other.control.proposed;
    resume(0, y, new StepControl(system, other.control.stiffness));
    System.arraycopy(y, 0, step.start, 0, f.length);
    control.proposed = proposed;
    endDerivative();
    control.explicitLimit = system.explicitLimit();
  }

  /** Takes up a run where it was left. The multistep method must gather its history anew. */
  void resume(double at, double[] y, StepControl run) {
    time = at;
    control = run;
    System.arraycopy(y, 0, step.end, 0, f.length);
    inMultistep = false;
    handingOver = false;
    if (implicit != null) {
      implicit.restart();
    }
    if (explicit != null) {
      explicit.forgetCurvature();
    }
  }

  /** Says that f has changed slightly since the last step, and must be evaluated again. */
  public void systemChanged() {
    control.derivativeReady = false;
  }

  public void setMaxStep(double longest) {
    setMaxStep(longest, Double.POSITIVE_INFINITY);
  }

  /** The same, with a second limit that will last, and so bears on the choice of method. */
  public void setMaxStep(double longest, double lasting) {
    maxStep = Math.min(longest, lasting);
    shapeLimit = lasting;
  }

  /** Multiplies the system's tolerances by this, for the one-step methods. */
  void setToleranceScale(double scale) {
    toleranceScale = scale;
  }

  /**
   * Takes one step towards {@code end}, and returns the time reached, which is at last exactly
   * that.
   *
   * @throws StepFailure if no step meets the tolerances
   */
  public double step(double end) {
    if (handingOver) {
      startMultistep();
    }
    return advance(end);
  }

  /** The same by a one-step method, whose steps can be taken again from another start. */
  double oneStep(double end) {
    inMultistep = false;
    return advance(end);
  }

  private double advance(double end) {
    beginStep();
    double remaining = end - time;
    double instant = Math.max(StallLimit.shortestStep(time), StallLimit.SHORTEST);
    if (!(inMultistep && takeMultistep(remaining)) && !takeOneStep(remaining, instant)) {
      takeInstant(Math.min(instant, remaining));
    }
    time = step.length == remaining ? end : time + step.length;
    return time;
  }

  private void beginStep() {
    double[] spare = f;
    f = control.derivative;
    control.derivative = spare;
    step.begin(time);
    denseReady = false;
  }

  private void startMultistep() {
    Ndf multistep = implicit().multistep();
    multistep.start(step.start, step.end, dense(), step.length);
    implicit().multistepSwitch.started(time, multistep.work());
    handingOver = false;
    inMultistep = true;
  }

  /** Says false if the multistep method gave up, and no step was taken. */
  private boolean takeMultistep(double remaining) {
    Ndf multistep = implicit().multistep();
    MultistepSwitch choice = implicit().multistepSwitch;
    if (method == Method.AUTOMATIC && !system.smooth()) {
      choice.stopped();
      return false;
    }
    double trial = choice.trial(time, multistep.work());
    if (method == Method.AUTOMATIC && trial < Math.min(maxStep, remaining)) {
      prepareDerivative();
      double ratio = attempt(implicit().rosenbrock, trial, false, true);
      if (ratio <= 1) {
        choice.stopped();
        accept(trial, ratio, false);
        return true;
      }
      choice.trialFailed();
      denseReady = false;
    }
    inMultistep = true;
    double h = multistep.step(step.end, control.derivative, maxStep, remaining);
    if (!(time + h > time)) {
      choice.stopped();
      return false;
    }
    step.length = h;
    control.proposed = h;
    reach = 1 / implicit().jacobian.shift();
    control.derivativeReady = false;
    return true;
  }

  /** The multistep method does without f at the start of a step, which the others need. */
  private void prepareDerivative() {
    if (!control.derivativeReady) {
      system.derivatives(step.start, f);
      control.derivativeReady = true;
    }
  }

  /** Takes steps too short for the clock on a clock of their own, and hands them on as one. */
  private void takeInstant(double length) {
    double[] before = step.start.clone();
    double left = length;
    while (control.instantSteps.allow(time) && takeOneStep(left, StallLimit.SHORTEST)) {
      if (step.length == left) {
        step.jumpFrom(before, length);
        denseReady = true;
        handingOver = false;
        reach = Double.NaN;
        return;
      }
      left -= step.length;
      beginStep();
    }
    System.arraycopy(before, 0, step.start, 0, before.length);
    throw failure();
  }

  /** Says false if the step would have to be shorter than this. */
  private boolean takeOneStep(double remaining, double shortest) {
    prepareDerivative();
    boolean linearised = false;
    for (int failures = 0; control.proposed >= Math.min(shortest, remaining); failures++) {
      boolean stiff =
          method == Method.AUTOMATIC ? control.stiffness.stiff() : method != Method.EXPLICIT;
      double planned = control.proposed;
      double longest = stiff ? maxStep : Math.min(maxStep, control.explicitLimit);
      double h = Math.min(planned, Math.max(shortest, longest));
      h = STRETCH * h >= remaining ? remaining : h;
      Stepper stepper = stiff ? implicit().rosenbrock : explicit();
      double ratio = attempt(stepper, h, linearised, failures < MOST_RETRIES);
      if (ratio <= 1) {
        accept(h, ratio, failures > 0);
        // A step that the end or a limit cut short says nothing against the one that was planned.
        if (h < planned && control.proposed > h && stiff == control.stiffness.stiff()) {
          control.proposed = Math.max(control.proposed, planned);
        }
        return true;
      }
      if (!control.rejections.allow(time)) {
        throw failure();
      }
      // A relaxation that failed may have moved the Jacobian to another state.
      linearised = (linearised || stiff) && ratio != UNRELAXED;
      if (!stiff) {
        control.stiffness.explicitFailure(failures + 1);
      }
      control.rejected(h, ratio);
    }
    return false;
  }

  private StepFailure failure() {
    control.derivativeReady = false;
    return new StepFailure(worst);
  }

  /** Tries a step, and returns its error over what is allowed, or NaN. */
  private double attempt(Stepper stepper, double h, boolean linearised, boolean mustSettle) {
    double[] next = step.end;
    last = stepper;
    inMultistep = false;
    step.length = h;
    denseReady = false;
    if (stepper instanceof Rodas5P) {
      reach = Rodas5P.GAMMA * h;
      rosenbrockAttempts++;
    } else {
      reach = Double.NaN;
      explicitAttempts++;
    }
    stepper.attempt(step.start, f, h, linearised, next, error);
    system.tolerances(step.start, next, allowed);
    worst = Vectors.worst(error, allowed, states);
    double ratio = states == 0 ? 0 : Math.abs(error[worst]) / (toleranceScale * allowed[worst]);
    if (!(ratio <= 1)) {
      return ratio;
    }
    stepper.endDerivative(next, control.derivative);
    if (!Double.isFinite(Vectors.dot(control.derivative, next, states))) {
      return Double.NaN;
    }
    Relaxation relaxation = relaxation();
    if (relaxation != null) {
      dense();
      step.slope(1, slope);
      if (!relaxation.settle(next, control.derivative, slope, reach, allowed) && mustSettle) {
        return UNRELAXED;
      }
    }
    return ratio;
  }

  private void accept(double h, double ratio, boolean afterFailure) {
    boolean stiff = last instanceof Rodas5P;
    StiffnessSwitch stiffness = control.stiffness;
    control.accepted(h, ratio, stiff, afterFailure);
    control.explicitLimit = system.explicitLimit();
    if (explicit != null && stiff) {
      explicit.forgetCurvature();
    } else if (explicit != null && Double.isFinite(shapeLimit)) {
      explicit.keepCurvature(h);
    }
    boolean multistep =
        stiff
            && (method == Method.MULTISTEP
                || (method == Method.AUTOMATIC && implicit().multistepSuits()));
    if (method == Method.AUTOMATIC && stiff) {
      double stable = stableStep(implicit().eigenvalue());
      stiffness.implicitStep(
          h, Math.min(control.proposed, shapeLimit), stable, implicit().cost(multistep));
      control.proposed = stiffness.stiff() ? control.proposed : Math.min(control.proposed, stable);
    } else if (method == Method.AUTOMATIC) {
      stiffness.explicitStep(
          h,
          shapeLimit < LEAST_GAIN * Math.min(h, control.explicitLimit)
                  && h > 0.5 * control.explicitLimit
              ? Double.POSITIVE_INFINITY
              : h < control.explicitLimit
                  ? stableStep(explicit().eigenvalue(step.end, allowed, states))
                  : h);
    }
    handingOver =
        multistep && stiffness.stiff() && implicit().multistepSwitch.takesOver(h, control.proposed);
  }

  private double stableStep(double eigenvalue) {
    return Math.min(control.explicitLimit, StiffnessSwitch.STABILITY_BOUNDARY / eigenvalue);
  }

  private ExplicitPair explicit() {
    if (explicit == null) {
      explicit = ExplicitPair.dormandPrince(system, f.length);
    }
    return explicit;
  }

  private ImplicitMethods implicit() {
    if (implicit == null) {
      implicit = new ImplicitMethods(system, new Linearisation(system, step.start));
    }
    return implicit;
  }

  /** What settles the states of the last step, if that was implicit and they need it. */
  private @Nullable Relaxation relaxation() {
    return reach > 0 ? implicit().relaxation : null;
  }

  /** The steps tried so far. Those of the multistep method count as the fraction that they cost. */
  public long attempts() {
    return explicitAttempts + implicitAttempts();
  }

  /** Their cost, in explicit steps. */
  public double work() {
    return explicitAttempts + (implicit == null ? 0 : implicitAttempts() * implicit.cost(false));
  }

  /** Those of them that were implicit. */
  long implicitAttempts() {
    return implicit == null ? 0 : rosenbrockAttempts + implicit.multistepAttempts();
  }

  /** The state at the start of the last step, or of the one that failed; not a copy. */
  public double[] startState() {
    return step.start;
  }

  /** The state at the end of the last step; not a copy. */
  public double[] endState() {
    return step.end;
  }

  /** The derivative there; not a copy. */
  public double[] endDerivative() {
    if (!control.derivativeReady) {
      system.derivatives(step.end, control.derivative);
      control.derivativeReady = true;
    }
    return control.derivative;
  }

  /**
   * The q's of the last step's dense output, (1 − θ) start + θ end + θ (1 − θ) (q0 + θ q1 + θ² q2);
   * not a copy.
   */
  public double[][] dense() {
    if (!denseReady && inMultistep) {
      implicit().multistep().denseCoefficients(step.q);
    } else if (!denseReady && last != null) {
      last.denseCoefficients(step.start, step.end, step.length, step.q);
    }
    denseReady = true;
    return step.q;
  }

  /** Writes the state at a time within the last step. */
  public void interpolate(double at, double[] out) {
    dense();
    step.state(step.fraction(at), out);
    Relaxation relaxation = relaxation();
    if (relaxation != null) {
      step.slope(step.fraction(at), slope);
      system.derivatives(out, error);
      double[] limits = inMultistep ? implicit().multistep().allowed() : allowed;
      relaxation.settle(out, error, slope, reach, limits);
    }
  }
}
