package org.backmix.solver;

/**
 * Decides between explicit steps of fifth order and of fourth. Where stability alone limits the
 * step, the lower order takes the same one in two thirds of the evaluations.
 */
final class OrderChoice {
  /** How far past the limit accuracy must let a step of fifth order go, for a try at fourth. */
  private static final double AMPLE = 1.3;

  /** Steps of fourth order pay down to this share of the limit. */
  private static final double PAYING = 0.72;

  private static final int PAUSE = 25;

  private boolean low;
  private int waiting;

  boolean low() {
    return low;
  }

  /**
   * Notes an explicit step, accepted or not.
   *
   * @param headroom the step that accuracy would allow next, over the limit of stability
   */
  void note(double headroom) {
    if (low && !(headroom >= PAYING)) {
      low = false;
      waiting = PAUSE;
    } else if (!low) {
      low = --waiting <= 0 && headroom > AMPLE;
    }
  }
}
