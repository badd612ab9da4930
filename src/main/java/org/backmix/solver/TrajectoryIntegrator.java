package org.backmix.solver;

import java.util.function.Predicate;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Integrates one system from many starts, each only as far as it is needed. A tube takes thousands
 * of such short solutions, so they share one set of work arrays and have no events. Steps are
 * Dormand-Prince's, or Rodas5P's while the system is stiff.
 */
public final class TrajectoryIntegrator {
  private static final double MOST_GROWTH = 6;
  private static final double MOST_SHRINKAGE = 0.1;

  /** A step this many times the fastest process's time is limited by stability, not accuracy. */
  private static final double STIFF = 1;

  private static final double NOT_STIFF = 0.1;

  /** Explicit steps look at the Jacobian this often, and after this many failures in a row. */
  private static final int STIFFNESS_INTERVAL = 12;

  private static final int SUSPECT_FAILURES = 3;

  /** What an implicit step costs, in explicit ones. */
  private static final int IMPLICIT_COST = 3;

  private final StiffSystem system;
  private final Predicate<double[]> accepted;
  private final int size;
  private final int states;
  private final Stepper explicit;
  private final double[] next;
  private final double[] nextDerivative;
  private final double[] error;
  private final double[] allowed;
  private final double[][] dense;
  private @Nullable Linearisation jacobian;
  private @Nullable Stepper implicit;
  private double firstStep = Double.POSITIVE_INFINITY;
  private @Nullable Trajectory latest;
  private @Nullable AdaptiveStepper large;
  private @Nullable Trajectory running;
  private double toleranceScale = 1;
  private long work;

  /**
   * Prepares for one system.
   *
   * @param accepted sees the end of each step, and says whether it has thereby changed the system
   */
  public TrajectoryIntegrator(StiffSystem system, Predicate<double[]> accepted) {
    this.system = system;
    this.accepted = accepted;
    size = system.getDimension();
    states = system.states();
    explicit = ExplicitPair.dormandPrince(system, size);
    next = new double[size];
    nextDerivative = new double[size];
    error = new double[size];
    allowed = new double[size];
    dense = new double[3][size];
  }

  /** The cost of all the steps tried so far, in explicit steps. */
  public long work() {
    return work;
  }

  public Trajectory start(double[] y) {
    return new Trajectory(y, size);
  }

  /** A new trajectory from y, which begins with the kind and size of the last step taken. */
  public Trajectory resume(double[] y) {
    Trajectory path = start(y);
    if (latest != null && latest.nextStep > 0) {
      path.stiff = latest.stiff;
      firstStep = Math.max(firstStep, latest.nextStep);
    }
    latest = path;
    return path;
  }

  /** Multiplies the system's tolerances by this, in {@link #step}. */
  public void setToleranceScale(double scale) {
    toleranceScale = scale;
  }

  /**
   * Takes steps until the trajectory has reached a time; the last may go a little beyond.
   *
   * @throws StepFailure if no step is short enough
   */
  public void extend(Trajectory path, double time) {
    while (path.length() < time) {
      advance(path, 2 * time);
    }
  }

  /** Takes one step, not past {@code limit}, by the multistep method where that suits. */
  public void advance(Trajectory path, double limit) {
    if (path.stiff && MultistepSwitch.maySuit(system)) {
      stepKeepingFactors(path, limit);
    } else {
      step(path, limit, Double.POSITIVE_INFINITY);
    }
  }

  /** A big mechanism's step, which may be the multistep method's while one trajectory goes on. */
  private void stepKeepingFactors(Trajectory path, double limit) {
    if (large == null) {
      large = new AdaptiveStepper(system, jacobian(path.end), SwitchingIntegrator.Method.AUTOMATIC);
    }
    if (!path.equals(running)) {
      large.resume(path.length(), path.end, path.nextStep);
      running = path;
    }
    long before = large.attempts();
    double time = large.step(limit);
    work += IMPLICIT_COST * (large.attempts() - before);
    path.nextStep = time - path.length();
    path.add(time, large.endState(), large.dense());
    if (accepted.test(path.end)) {
      large.systemChanged();
    }
  }

  /** Takes steps to exactly this time. */
  public void finish(Trajectory path, double time) {
    while (path.length() < time) {
      advance(path, time);
    }
  }

  /** Takes one step, of at most {@code longest}, and not past {@code limit}. */
  public void step(Trajectory path, double limit, double longest) {
    double time = path.length();
    double[] y = path.end;
    if (path.steps() == 0) {
      system.derivatives(y, path.endDerivative);
      path.nextStep = firstStep;
    }
    // Short trajectories that follow one another are looked at as one.
    long taken = path == latest ? work : path.steps();
    if (!path.stiff && taken > 0 && taken % STIFFNESS_INTERVAL == 0) {
      path.stiff = stiffness(y, Math.min(path.nextStep, limit - time)) > STIFF;
    }
    boolean linearised = false;
    for (int failures = 0; ; failures++) {
      double wanted = Math.min(path.nextStep, longest);
      double h = 1.01 * wanted >= limit - time ? limit - time : wanted;
      Stepper stepper = path.stiff ? implicit(y) : explicit;
      stepper.attempt(y, path.endDerivative, h, linearised, next, error);
      linearised |= path.stiff;
      work += path.stiff ? IMPLICIT_COST : 1;
      system.tolerances(y, next, allowed);
      int worst = Vectors.worst(error, allowed, states);
      double ratio = states == 0 ? 0 : Math.abs(error[worst]) / (toleranceScale * allowed[worst]);
      if (ratio <= 1) {
        stepper.endDerivative(next, nextDerivative);
        ratio = Double.isFinite(Vectors.dot(nextDerivative, next, states)) ? ratio : Double.NaN;
      }
      if (ratio <= 1) {
        double growth = Math.min(failures > 0 ? 1 : MOST_GROWTH, 0.9 * Math.pow(ratio, -0.2));
        // A step that was cut short says nothing against the one that was planned.
        path.nextStep =
            h < path.nextStep && growth > 1 ? Math.max(path.nextStep, h * growth) : h * growth;
        if (h < StallLimit.shortestStep(time) && !path.instantSteps.allow(time)) {
          throw new StepFailure(worst);
        }
        accept(path, stepper, h, h == limit - time ? limit : Math.max(time + h, Math.nextUp(time)));
        return;
      }
      path.nextStep = h * (ratio < 1e5 ? 0.85 * Math.pow(ratio, -0.2) : MOST_SHRINKAGE);
      if (!path.stiff && failures + 1 == SUSPECT_FAILURES && path.steps() > 0) {
        path.stiff = true;
      }
      if (path.nextStep < StallLimit.SHORTEST || !path.rejections.allow(time)) {
        throw new StepFailure(worst);
      }
    }
  }

  private void accept(Trajectory path, Stepper stepper, double h, double time) {
    if (path.steps() == 0) {
      firstStep = path.nextStep;
    }
    stepper.denseCoefficients(path.end, next, h, dense);
    path.add(time, next, dense);
    System.arraycopy(nextDerivative, 0, path.endDerivative, 0, size);
    if (accepted.test(path.end)) {
      system.derivatives(path.end, path.endDerivative);
    }
    if (path.stiff && jacobian(path.end).fastestRate() * path.nextStep < NOT_STIFF) {
      path.stiff = false;
    }
  }

  private double stiffness(double[] y, double h) {
    jacobian(y).evaluate(y);
    return jacobian(y).fastestRate() * h;
  }

  private Linearisation jacobian(double[] y) {
    jacobian = jacobian == null ? new Linearisation(system, y) : jacobian;
    return jacobian;
  }

  private Stepper implicit(double[] y) {
    implicit = implicit == null ? new Rodas5P(system, jacobian(y)) : implicit;
    return implicit;
  }
}
