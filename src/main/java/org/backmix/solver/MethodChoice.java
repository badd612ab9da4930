package org.backmix.solver;

/**
 * Decides between explicit and implicit steps by the time that each gains for its cost. Costs are
 * counted, not timed, so the same input takes the same steps on any machine.
 *
 * <p>Explicit runs are broken by implicit trials, at intervals that grow while the trials fail. An
 * implicit run lasts while its steps grow fast or pay for themselves.
 */
final class MethodChoice {
  // Intervals, for each explicit step that a trial step costs.
  private static final int FIRST_INTERVAL = 4;
  private static final int LONGEST_INTERVAL = 200;

  /** Of an implicit step, in explicit steps. */
  private final double cost;

  private boolean implicit;
  private int interval;
  private int steps;
  private int unprofitable;
  private int accepted;
  private int rejected;
  private double gained;
  private double lastExplicit;
  private double lastImplicit;

  /** The time that explicit steps last gained for each attempt, unless they were still growing. */
  private double pace = Double.POSITIVE_INFINITY;

  MethodChoice(boolean implicit, double cost) {
    this.implicit = implicit;
    this.cost = cost;
    interval = firstInterval();
  }

  private int firstInterval() {
    return (int) (FIRST_INTERVAL * cost);
  }

  boolean implicit() {
    return implicit;
  }

  /** Several failures in a row are a sign of stiffness. */
  void explicitFailure(int failures) {
    rejected++;
    if (failures >= 5 || (failures > 0 && steps >= interval)) {
      startTrial();
    }
  }

  /**
   * Notes an accepted explicit step.
   *
   * @param headroom how many times longer than its limit of stability accuracy would allow it to be
   */
  void explicitStep(double h, double headroom) {
    gained += h;
    lastExplicit = h;
    accepted++;
    steps += h * cost * cost < lastImplicit ? interval / 4 : headroom > 0.5 * cost ? 8 : 1;
    if (steps >= interval) {
      startTrial();
    }
  }

  private void startTrial() {
    // A corner in a rate law can hold explicit steps back though the Jacobian shows no stiffness.
    pace =
        accepted >= 4 && lastExplicit < 0.5 * gained
            ? gained / (accepted + rejected)
            : Double.POSITIVE_INFINITY;
    accepted = 0;
    rejected = 0;
    gained = 0;
    implicit = true;
    steps = 0;
    unprofitable = 0;
  }

  /**
   * Notes an accepted implicit step.
   *
   * @param stable about the longest stable explicit step
   * @return the next step, cut to what is stable if that is to be explicit
   */
  double implicitStep(double h, double next, double stable) {
    pace *= ++steps > 30 ? 1.05 : 1;
    lastImplicit = h;
    double rival = pace < 0.1 * stable ? pace : stable;
    if (next > cost * rival) {
      unprofitable = 0;
    } else if (next < 0.7 * rival || (next < 1.3 * h && ++unprofitable >= 2)) {
      interval =
          steps < 8 ? (int) Math.min(LONGEST_INTERVAL * cost, 3 * interval) : firstInterval();
      implicit = false;
      steps = 0;
      return Math.min(next, stable);
    }
    return next;
  }
}
