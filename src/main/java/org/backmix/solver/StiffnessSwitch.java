package org.backmix.solver;

/**
 * Decides between explicit and implicit steps, by |λ|h against the explicit method's region of
 * stability. λ is the Jacobian's largest eigenvalue, and h the step.
 *
 * <p>Explicit steps at the edge of that region are evidence of stiffness. Implicit steps that reach
 * too little beyond it to repay their cost are evidence against. Enough evidence makes a switch.
 */
final class StiffnessSwitch {
  /** The Dormand-Prince method is stable on the negative real axis up to this |λ|h. */
  static final double STABILITY_BOUNDARY = 3.3;

  /** An explicit step beyond this share of the boundary is held back by stability. */
  private static final double STIFF_SHARE = 0.75;

  /** So many such steps end explicit steps. */
  private static final int STIFF_STEPS = 8;

  /**
   * A corner in f holds explicit steps back though the Jacobian shows no stiffness. So a rejected
   * step counts as this many, and any explicit steps give way to a trial after so many.
   */
  private static final int PER_REJECTION = 2;

  private static final int LONGEST_EXPLICIT_RUN = 100;

  /** Explicit steps that were shorter than this share of the stable step will be so again. */
  private static final double HELD_BACK = 0.1;

  /** That is believed less with each implicit step, by this factor. */
  private static final double FORGETTING = 1.03;

  /** So many steps that do not repay their cost end implicit steps. */
  private static final int NONSTIFF_STEPS = 2;

  /** An implicit step that grows by this factor may yet repay its cost. */
  private static final double GROWING = 1.3;

  /**
   * After a switch that made the run slower, the same switch needs this many times the evidence.
   */
  private static final int BACKOFF = 3;

  private static final int MOST_BACKOFF = 81;

  private boolean stiff;
  private int evidence;
  private int toImplicitBackoff = 1;
  private int toExplicitBackoff = 1;

  /** The time gained and the work spent since the last switch, and their ratio before it. */
  private double gained;

  private double spent;
  private double lastPace;
  private double explicitPace = Double.POSITIVE_INFINITY;

  StiffnessSwitch(boolean startsStiff) {
    stiff = startsStiff;
  }

  boolean stiff() {
    return stiff;
  }

  /**
   * Notes an accepted explicit step.
   *
   * @param stable about the longest stable step
   */
  void explicitStep(double h, double stable) {
    gained += h;
    spent++;
    boolean due = spent >= LONGEST_EXPLICIT_RUN * toImplicitBackoff;
    weigh(h > STIFF_SHARE * stable ? 1 : -1, due ? 0 : STIFF_STEPS * toImplicitBackoff);
  }

  /** Notes that the explicit steps from one state have now failed this many times. */
  void explicitFailure(int failures) {
    spent++;
    weigh(PER_REJECTION, failures >= STIFF_STEPS / 2 ? 0 : STIFF_STEPS * toImplicitBackoff);
  }

  /**
   * Notes an accepted implicit step, and the one that its error would allow next.
   *
   * @param stable about the longest stable explicit step
   * @param cost of an implicit step, in explicit steps
   */
  void implicitStep(double h, double next, double stable, double cost) {
    gained += h;
    spent += cost;
    explicitPace *= FORGETTING;
    double rival = explicitPace < HELD_BACK * stable ? explicitPace : stable;
    boolean needless = next < cost * rival && (next < GROWING * h || next < rival);
    weigh(needless ? 1 : -1, NONSTIFF_STEPS * toExplicitBackoff);
  }

  private void weigh(int forSwitching, int needed) {
    evidence = Math.max(0, evidence + forSwitching);
    if (evidence < needed) {
      return;
    }
    double pace = gained / spent;
    if (stiff) {
      toImplicitBackoff = backoff(toImplicitBackoff, pace);
    } else {
      toExplicitBackoff = backoff(toExplicitBackoff, pace);
      explicitPace = pace;
    }
    stiff = !stiff;
    evidence = 0;
    gained = 0;
    spent = 0;
    lastPace = pace;
  }

  private int backoff(int before, double pace) {
    return pace < lastPace ? Math.min(MOST_BACKOFF, BACKOFF * before) : 1;
  }
}
