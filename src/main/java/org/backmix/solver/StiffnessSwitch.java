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

  /** So many such steps end explicit steps. A rejected step counts too: f may have a corner. */
  private static final int STIFF_STEPS = 8;

  /** So many steps that do not repay their cost end implicit steps. */
  private static final int NONSTIFF_STEPS = 2;

  /** An implicit step that grows by this factor may yet repay its cost. */
  private static final double GROWING = 1.3;

  /**
   * After a switch that made the run slower, the same switch needs this many times the evidence.
   */
  private static final int BACKOFF = 3;

  private static final int MOST_BACKOFF = 81;

  /** Of an implicit step, in explicit steps. */
  private final double cost;

  private boolean stiff = true;
  private int evidence;
  private int toImplicitBackoff = 1;
  private int toExplicitBackoff = 1;

  /** The time gained and the work spent since the last switch, and their ratio before it. */
  private double gained;

  private double spent;
  private double lastPace;

  StiffnessSwitch(double cost) {
    this.cost = cost;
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
    weigh(h > STIFF_SHARE * stable, STIFF_STEPS * toImplicitBackoff);
  }

  /** Notes that the explicit steps from one state have now failed this many times. */
  void explicitFailure(int failures) {
    spent++;
    weigh(true, failures >= STIFF_STEPS / 2 ? 0 : STIFF_STEPS * toImplicitBackoff);
  }

  /**
   * Notes an accepted implicit step, and the one that its error would allow next.
   *
   * @param stable about the longest stable explicit step
   */
  void implicitStep(double h, double next, double stable) {
    gained += h;
    spent += cost;
    boolean needless = next < stable || (next < cost * stable && next < GROWING * h);
    weigh(needless, NONSTIFF_STEPS * toExplicitBackoff);
  }

  private void weigh(boolean forSwitching, int needed) {
    evidence = forSwitching ? evidence + 1 : Math.max(0, evidence - 1);
    if (evidence < needed) {
      return;
    }
    double pace = gained / spent;
    if (stiff) {
      toImplicitBackoff = backoff(toImplicitBackoff, pace);
    } else {
      toExplicitBackoff = backoff(toExplicitBackoff, pace);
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
