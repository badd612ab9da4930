package org.backmix.solver;

import org.backmix.solver.SwitchingIntegrator.Method;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes a {@link StiffSystem} forward one accepted step at a time, by whichever method is the
 * cheapest. It holds the error of every state, not their mean. One stepper may serve for any number
 * of runs in turn, with the same work arrays.
 */
public final class AdaptiveStepper {
  /** A step may be longer than proposed by this factor, if it then reaches the end. */
  static final double STRETCH = 1.01;

  /** The next step is this share of what the last error would allow. */
  private static final double SAFETY = 0.9;

  private static final double SAFETY_AFTER_FAILURE = 0.85;
  private static final double MOST_GROWTH = 6;
  private static final double MOST_SHRINKAGE = 0.1;

  /** The exponents of Gustafsson's PI control, which steadies explicit steps at their limit. */
  private static final double INTEGRAL_GAIN = 0.17;

  private static final double PROPORTIONAL_GAIN = 0.04;

  /** An error is remembered as at least this share of what was allowed. */
  private static final double LEAST_ERROR = 1e-4;

  /** The first step moves the fastest state by this many tolerances; steps then grow fast. */
  private static final double FIRST_MOVE = 100;

  /** Reactions make the largest eigenvalue up to about this many times the largest diagonal. */
  private static final double EIGENVALUE_PER_DIAGONAL = 1.6;

  /** A step whose end will not settle counts as having this error, the first few times. */
  private static final double UNRELAXED = 8;

  private static final int MOST_RETRIES = 4;

  private final StiffSystem system;
  private final Derivatives evaluator;
  private final Linearisation jacobian;
  private final Method method;
  private final int states;
  private final StepCosts costs;
  private final boolean multistepSuits;
  private final Rodas5P rosenbrock;
  private final @Nullable Relaxation relaxation;
  private @Nullable ExplicitPair explicit;
  private @Nullable Ndf multistep;
  private StiffnessSwitch stiffness;
  private MultistepSwitch multistepSwitch;
  private StallLimit instantSteps = StallLimit.ofInstantSteps();
  private StallLimit rejections;

  private final DenseOutput step;
  private double[] f;
  private double[] endDerivative;
  private final double[] error;
  private final double[] allowed;
  private final double[] slope;

  /** The one-step method that took the last step; null if the multistep method did. */
  private @Nullable Stepper last;

  private boolean denseReady;
  private boolean derivativeReady;
  private boolean handingOver;
  private double time;
  private double proposed;
  private double lastError;

  /** The inverse of the shift in the last step's factorisation; NaN if that was explicit. */
  private double reach;

  private double maxStep = Double.POSITIVE_INFINITY;
  private double explicitLimit;
  private int worst;
  private long attempts;

  public AdaptiveStepper(StiffSystem system, Linearisation jacobian, Method method) {
    this(system, system, jacobian, method);
  }

  /** Every evaluation of f goes through the evaluator, which may count them. */
  AdaptiveStepper(
      StiffSystem system, Derivatives evaluator, Linearisation jacobian, Method method) {
    this.system = system;
    this.evaluator = evaluator;
    this.jacobian = jacobian;
    this.method = method;
    int size = system.getDimension();
    states = system.states();
    costs = StepCosts.of(system, jacobian);
    multistepSuits =
        method == Method.MULTISTEP
            || (method == Method.AUTOMATIC && MultistepSwitch.suits(system, costs));
    rosenbrock = new Rodas5P(evaluator, size, jacobian);
    relaxation =
        system.readsDerivatives() && states > 0
            ? new Relaxation(system, evaluator, jacobian)
            : null;
    stiffness = newStiffnessSwitch();
    multistepSwitch = new MultistepSwitch(costs);
    rejections = StallLimit.ofRejections(states);
    step = new DenseOutput(size);
    f = new double[size];
    endDerivative = new double[size];
    error = new double[size];
    allowed = new double[size];
    slope = new double[relaxation == null ? 0 : size];
  }

  private StiffnessSwitch newStiffnessSwitch() {
    double implicit =
        multistepSuits
            ? MultistepSwitch.STEP_RATIO * costs.typicalMultistep()
            : costs.rosenbrockStep();
    return new StiffnessSwitch(implicit / costs.explicitStep());
  }

  /** Starts a run from y, which is copied. Nothing of an earlier run bears on it. */
  public void start(double at, double[] y) {
    evaluator.derivatives(y, endDerivative);
    start(at, y, endDerivative);
  }

  void start(double at, double[] y, double[] derivative) {
    time = at;
    System.arraycopy(y, 0, step.end, 0, f.length);
    System.arraycopy(y, 0, step.start, 0, f.length);
    System.arraycopy(derivative, 0, endDerivative, 0, f.length);
    derivativeReady = true;
    last = rosenbrock;
    handingOver = false;
    lastError = 1;
    instantSteps = StallLimit.ofInstantSteps();
    rejections = StallLimit.ofRejections(states);
    explicitLimit = Double.POSITIVE_INFINITY;
    stiffness = newStiffnessSwitch();
    multistepSwitch = new MultistepSwitch(costs);
    system.tolerances(y, y, allowed);
    double first = FIRST_MOVE / Vectors.largest(derivative, allowed, states);
    proposed = Double.isNaN(first) ? Double.MAX_VALUE : Math.max(first, 1e3 * Math.ulp(at));
  }

  /** Starts a run whose first step is known to be about this long. */
  void resume(double at, double[] y, double firstStep) {
    start(at, y);
    proposed = firstStep > 0 ? firstStep : proposed;
  }

  /** Says that f has changed slightly since the last step, and must be evaluated again. */
  public void systemChanged() {
    derivativeReady = false;
  }

  public void setMaxStep(double longest) {
    maxStep = longest;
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
    beginStep();
    double remaining = end - time;
    double instant = Math.max(StallLimit.shortestStep(time), StallLimit.SHORTEST);
    if ((last != null || !takeMultistep(remaining)) && !takeOneStep(remaining, instant)) {
      takeInstant(Math.min(instant, remaining));
    }
    time = step.length == remaining ? end : time + step.length;
    return time;
  }

  private void beginStep() {
    double[] spare = f;
    f = endDerivative;
    endDerivative = spare;
    step.begin(time);
    denseReady = false;
  }

  private void startMultistep() {
    if (multistep == null) {
      multistep = new Ndf(system, evaluator, jacobian, relaxation, costs);
    }
    multistep.start(step.start, step.end, dense(), step.length);
    multistepSwitch.started(time, multistep.work());
    handingOver = false;
    last = null;
  }

  /** Says false if the multistep method gave up, and no step was taken. */
  private boolean takeMultistep(double remaining) {
    if (multistep == null) {
      return false;
    }
    if (method == Method.AUTOMATIC && !system.smooth()) {
      multistepSwitch.stopped();
      return false;
    }
    double trial = multistepSwitch.trial(time, multistep.work());
    if (method == Method.AUTOMATIC && trial < Math.min(maxStep, remaining)) {
      prepareDerivative();
      double ratio = attempt(rosenbrock, trial, false, true);
      if (ratio <= 1) {
        multistepSwitch.stopped();
        accept(trial, ratio, false);
        return true;
      }
      multistepSwitch.trialFailed();
      last = null;
      denseReady = false;
    }
    double h = multistep.step(step.end, endDerivative, maxStep, remaining);
    if (!(time + h > time)) {
      multistepSwitch.stopped();
      return false;
    }
    step.length = h;
    proposed = h;
    reach = 1 / jacobian.shift();
    derivativeReady = false;
    return true;
  }

  /** The multistep method does without f at the start of a step, which the others need. */
  private void prepareDerivative() {
    if (!derivativeReady) {
      evaluator.derivatives(step.start, f);
      derivativeReady = true;
    }
  }

  /** Takes steps too short for the clock on a clock of their own, and hands them on as one. */
  private void takeInstant(double length) {
    double[] before = step.start.clone();
    double left = length;
    while (instantSteps.allow(time) && takeOneStep(left, StallLimit.SHORTEST)) {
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
    throw new StepFailure(worst);
  }

  /** Says false if the step would have to be shorter than this. */
  private boolean takeOneStep(double remaining, double shortest) {
    prepareDerivative();
    boolean linearised = false;
    for (int failures = 0; proposed >= Math.min(shortest, remaining); failures++) {
      boolean stiff = method == Method.AUTOMATIC ? stiffness.stiff() : method != Method.EXPLICIT;
      double h = Math.min(proposed, stiff ? maxStep : Math.min(maxStep, explicitLimit));
      h = STRETCH * h >= remaining ? remaining : h;
      double ratio =
          attempt(stiff ? rosenbrock : explicit(), h, linearised, failures < MOST_RETRIES);
      if (ratio <= 1) {
        accept(h, ratio, failures > 0);
        return true;
      }
      if (!rejections.allow(time)) {
        throw new StepFailure(worst);
      }
      // A relaxation that failed may have moved the Jacobian to another state.
      linearised = (linearised || stiff) && ratio != UNRELAXED;
      if (!stiff) {
        stiffness.explicitFailure(failures + 1);
      }
      double shrinkage = SAFETY_AFTER_FAILURE / Math.sqrt(Math.sqrt(ratio));
      proposed = h * (shrinkage > MOST_SHRINKAGE ? shrinkage : MOST_SHRINKAGE);
    }
    return false;
  }

  /** Tries a step, and returns its error over what is allowed, or NaN. */
  private double attempt(Stepper stepper, double h, boolean linearised, boolean mustSettle) {
    double[] next = step.end;
    last = stepper;
    step.length = h;
    reach = stepper instanceof Rodas5P ? Rodas5P.GAMMA * h : Double.NaN;
    denseReady = false;
    attempts++;
    stepper.attempt(step.start, f, h, linearised, next, error);
    system.tolerances(step.start, next, allowed);
    worst = Vectors.worst(error, allowed, states);
    double ratio = states == 0 ? 0 : Math.abs(error[worst]) / allowed[worst];
    if (!(ratio <= 1)) {
      return ratio;
    }
    stepper.endDerivative(next, endDerivative);
    if (!Double.isFinite(Vectors.dot(endDerivative, next, states))) {
      return Double.NaN;
    }
    if (relaxation != null && stepper instanceof Rodas5P) {
      dense();
      step.slope(1, slope);
      if (!relaxation.settle(next, endDerivative, slope, reach, allowed) && mustSettle) {
        return UNRELAXED;
      }
    }
    return ratio;
  }

  private void accept(double h, double ratio, boolean afterFailure) {
    boolean stiff = last instanceof Rodas5P;
    double growth =
        stiff
            ? Math.pow(ratio, -1.0 / Rodas5P.ORDER)
            : Math.pow(ratio, -INTEGRAL_GAIN) * Math.pow(lastError, PROPORTIONAL_GAIN);
    lastError = Math.max(ratio, LEAST_ERROR);
    proposed = h * Math.min(SAFETY * growth, afterFailure ? 1 : MOST_GROWTH);
    explicitLimit = system.explicitLimit();
    if (method == Method.AUTOMATIC && stiff) {
      double stable = stableStep(EIGENVALUE_PER_DIAGONAL * jacobian.fastestRate());
      stiffness.implicitStep(h, proposed, stable);
      proposed = stiffness.stiff() ? proposed : Math.min(proposed, stable);
    } else if (method == Method.AUTOMATIC) {
      stiffness.explicitStep(
          h, h < explicitLimit ? stableStep(explicit().eigenvalue(h, allowed, states)) : h);
    }
    handingOver =
        multistepSuits && stiff && stiffness.stiff() && multistepSwitch.takesOver(h, proposed);
  }

  private double stableStep(double eigenvalue) {
    return Math.min(explicitLimit, StiffnessSwitch.STABILITY_BOUNDARY / eigenvalue);
  }

  private ExplicitPair explicit() {
    if (explicit == null) {
      explicit = ExplicitPair.dormandPrince(evaluator, f.length);
    }
    return explicit;
  }

  /** The steps tried so far. Those of the multistep method count as the fraction that they cost. */
  public long attempts() {
    return attempts + (multistep == null ? 0 : multistep.attempts() / MultistepSwitch.STEP_RATIO);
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
    if (!derivativeReady) {
      evaluator.derivatives(step.end, endDerivative);
      derivativeReady = true;
    }
    return endDerivative;
  }

  /**
   * The q's of the last step's dense output, (1 − θ) start + θ end + θ (1 − θ) (q0 + θ q1 + θ² q2);
   * not a copy.
   */
  public double[][] dense() {
    if (!denseReady && last != null) {
      last.denseCoefficients(step.start, step.end, step.length, step.q);
    } else if (!denseReady && multistep != null) {
      multistep.denseCoefficients(step.q);
    }
    denseReady = true;
    return step.q;
  }

  /** A copy of the last step's dense output, which outlasts the step. */
  DenseOutput copyOfStep() {
    dense();
    return new DenseOutput(step);
  }

  /** Writes the state at a time within the last step. */
  public void interpolate(double at, double[] out) {
    dense();
    step.state(step.fraction(at), out);
    if (relaxation != null && reach > 0) {
      step.slope(step.fraction(at), slope);
      evaluator.derivatives(out, error);
      double[] limits = last == null && multistep != null ? multistep.allowed() : allowed;
      relaxation.settle(out, error, slope, reach, limits);
    }
  }
}
