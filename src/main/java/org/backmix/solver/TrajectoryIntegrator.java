package org.backmix.solver;

import java.util.function.Predicate;
import org.backmix.solver.AdaptiveStepper.Method;
import org.jspecify.annotations.Nullable;

/**
 * Records an {@link AdaptiveStepper}'s steps from many starts, each only as far as it is needed. A
 * tube takes thousands of such short solutions, so they take turns on one stepper. Each begins with
 * explicit steps, as long as those with which the one before it began.
 */
public final class TrajectoryIntegrator {
  /** What an implicit step costs, in explicit ones. */
  private static final int IMPLICIT_COST = 3;

  private final StiffSystem system;
  private final Predicate<double[]> accepted;
  private final AdaptiveStepper stepper;
  private double firstStep = Double.POSITIVE_INFINITY;
  private @Nullable Trajectory resumed;

  /** The trajectory at whose end the stepper stands. */
  private @Nullable Trajectory running;

  /**
   * Prepares for one system.
   *
   * @param accepted sees the end of each step, and says whether it has thereby changed the system
   */
  public TrajectoryIntegrator(StiffSystem system, Predicate<double[]> accepted) {
    this.system = system;
    this.accepted = accepted;
    stepper = new AdaptiveStepper(system, Method.AUTOMATIC);
  }

  /** The cost of all the steps tried so far, in explicit steps. */
  public long work() {
    return stepper.attempts() + (IMPLICIT_COST - 1) * stepper.implicitAttempts();
  }

  public Trajectory start(double[] y) {
    return new Trajectory(y, new StepControl(system, new StiffnessSwitch(false)));
  }

  /** A new trajectory from y, which begins with the kind and size of the last step taken. */
  public Trajectory resume(double[] y) {
    if (resumed == null) {
      resumed = start(y);
    } else {
      firstStep = Math.max(firstStep, resumed.steps() > 0 ? resumed.control.proposed : 0);
      // Short trajectories that follow one another are judged for stiffness as one.
      resumed = new Trajectory(y, new StepControl(system, resumed.control.stiffness));
    }
    return resumed;
  }

  /** Multiplies the system's tolerances by this, in {@link #step}. */
  public void setToleranceScale(double scale) {
    stepper.setToleranceScale(scale);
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

  /** Takes steps to exactly this time. */
  public void finish(Trajectory path, double time) {
    while (path.length() < time) {
      advance(path, time);
    }
  }

  /** Takes one step, not past {@code limit}, by the multistep method where that suits. */
  public void advance(Trajectory path, double limit) {
    takeUp(path, Double.POSITIVE_INFINITY);
    record(path, stepper.step(limit));
  }

  /**
   * Takes one step of a one-step method, of at most {@code longest}, and not past {@code limit}.
   */
  public void step(Trajectory path, double limit, double longest) {
    takeUp(path, longest);
    record(path, stepper.oneStep(limit));
  }

  private void takeUp(Trajectory path, double longest) {
    if (path.steps() == 0) {
      path.control.proposed = firstStep;
    }
    if (!path.equals(running)) {
      stepper.resume(path.length(), path.end, path.control);
    }
    stepper.setMaxStep(longest);
    // A step that fails leaves the stepper at the end of none.
    running = null;
  }

  private void record(Trajectory path, double time) {
    running = path;
    if (path.steps() == 0) {
      firstStep = path.control.proposed;
    }
    path.add(time, stepper.endState(), stepper.dense());
    if (accepted.test(path.end)) {
      stepper.systemChanged();
    }
  }
}
