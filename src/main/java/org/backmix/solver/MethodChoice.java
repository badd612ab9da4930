package org.backmix.solver;

/**
 * Decides between explicit and implicit steps by the time that each gains for its cost. Costs are
 * counted, not timed, so the same input takes the same steps on any machine.
 *
 * <p>Explicit runs are broken by implicit trials, at intervals that double while the trials fail.
 * An implicit run lasts while its steps grow fast or pay for themselves.
 */
final class MethodChoice {
  private static final int FIRST_INTERVAL = 8;
  private static final int LONGEST_INTERVAL = 512;

  /** The explicit method is stable up to about this step, times the Jacobian's largest diagonal. */
  private static final double EXPLICIT_REACH = 2;

  private boolean implicit;
  private int interval = FIRST_INTERVAL;
  private int steps;
  private int unprofitable;
  private double explicitStep;

  MethodChoice(boolean implicit) {
    this.implicit = implicit;
  }

  boolean implicit() {
    return implicit;
  }

  /** Notes an explicit attempt; several failures in a row are a sign of stiffness. */
  void explicitAttempt(double h, int failures) {
    explicitStep = h;
    if (++steps >= interval || failures >= 4) {
      implicit = true;
      steps = 0;
      unprofitable = 0;
    }
  }

  /**
   * Notes an accepted implicit step.
   *
   * @param cost of that step, in explicit steps
   * @return the next step, cut to what is stable if that is to be explicit
   */
  double implicitStep(double h, double next, double fastestRate, double cost) {
    double stable = EXPLICIT_REACH / fastestRate;
    steps++;
    if (next > cost * stable) {
      unprofitable = 0;
    } else if (next < 1.5 * h && ++unprofitable >= 2) {
      boolean trialFailed = steps < 8;
      interval = trialFailed ? Math.min(LONGEST_INTERVAL, 2 * interval) : FIRST_INTERVAL;
      implicit = false;
      steps = 0;
      return Math.min(next, trialFailed ? Math.max(stable, explicitStep) : stable);
    }
    return next;
  }
}
