package org.backmix.solver;

/**
 * Decides between Rosenbrock steps, which are long but factorise a new Jacobian each time, and the
 * multistep method's, which are short but cheap.
 *
 * <p>The multistep method takes over once the Rosenbrock steps have stopped growing. From time to
 * time one Rosenbrock step is tried that would gain more time for its cost. If it passes, as it
 * does near a steady state, Rosenbrock steps take over again.
 */
final class MultistepSwitch {
  /** At equal error, a Rosenbrock step is about as long as this many of the multistep method's. */
  static final int STEP_RATIO = 3;

  /** Below this many states, what a step costs is mostly the same for any method. */
  private static final int FEWEST_STATES = 30;

  /** So many Rosenbrock steps that do not grow come before the multistep method. */
  private static final int LEVEL_STEPS = 4;

  private static final double GROWING = 1.5;

  /** The work between trials, in Rosenbrock steps. It doubles with each trial that fails. */
  private static final int FIRST_INTERVAL = 8;

  private static final int LONGEST_INTERVAL = 64;

  /** Rosenbrock steps must gain this much more time for their cost, since a restart costs too. */
  private static final double LEAST_GAIN = 1.25;

  /** After a multistep run that lost its first trial, the next waits this many times as long. */
  private static final int BACKOFF = 3;

  private static final int MOST_BACKOFF = 81;

  private final double rosenbrockCost;
  private int levelSteps;
  private int backoff = 1;
  private int interval;
  private boolean starting;
  private double timeAtTrial;
  private double workAtTrial;

  MultistepSwitch(StepCosts costs) {
    rosenbrockCost = costs.rosenbrockStep();
  }

  /** Whether the multistep method is sound for this system, and likely to be the cheaper. */
  static boolean suits(StiffSystem system, StepCosts costs) {
    return system.states() >= FEWEST_STATES
        && costs.rosenbrockStep() > STEP_RATIO * costs.typicalMultistep()
        && system.smooth();
  }

  /**
   * Notes a Rosenbrock step and the next, and says whether the multistep method is to take over.
   */
  boolean takesOver(double h, double next) {
    levelSteps = next < GROWING * h ? levelSteps + 1 : Math.max(0, levelSteps - 1);
    return levelSteps >= LEVEL_STEPS * backoff;
  }

  /** The multistep method starts at this time, having done this much work in earlier runs. */
  void started(double time, double work) {
    interval = FIRST_INTERVAL;
    starting = true;
    timeAtTrial = time;
    workAtTrial = work;
  }

  /** The Rosenbrock step to try now, or NaN if no trial is due. */
  double trial(double time, double work) {
    double steps = (work - workAtTrial) / rosenbrockCost;
    if (steps < interval) {
      return Double.NaN;
    }
    double breakEven = (time - timeAtTrial) / steps;
    timeAtTrial = time;
    workAtTrial = work;
    // In its first interval the multistep method is still raising its order and its step.
    boolean fair = !starting;
    starting = false;
    return fair ? LEAST_GAIN * breakEven : Double.NaN;
  }

  void trialFailed() {
    interval = Math.min(LONGEST_INTERVAL, 2 * interval);
  }

  void stopped() {
    backoff = interval == FIRST_INTERVAL ? Math.min(MOST_BACKOFF, BACKOFF * backoff) : 1;
    levelSteps = 0;
  }
}
