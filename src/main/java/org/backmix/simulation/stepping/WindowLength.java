package org.backmix.simulation.stepping;

/**
 * Chooses how long a window may be. Usually the tubes end it, when a slug leaves. A window that
 * does not converge is shortened. And where a tube is far shorter than the plant is slow, a window
 * may overlap many of its passes, as long as that takes fewer rounds than it saves.
 */
final class WindowLength {
  private static final int MOST_ROUNDS = 14;

  /** A window that converges in this many rounds is followed by a longer one. */
  private static final int EASY_ROUNDS = 4;

  /** An overlapping window lasts at least this many passes. */
  private static final double FEWEST_PASSES = 8;

  private static final double GROWTH = 2;
  private static final double SHRINKAGE = 0.25;

  /** Overlap is first tried after this many windows, and after each failure four times as many. */
  private static final int FIRST_WAIT = 12;

  private double longest = Double.POSITIVE_INFINITY;
  private double tried;
  private double overlap;
  private double pass;
  private long wait = FIRST_WAIT;
  private long waited;

  /** The latest time at which the next window ends. */
  double horizon(double now, double limit, double shortestPass) {
    pass = shortestPass;
    if (overlap == 0 && waited >= wait && now + FEWEST_PASSES * pass < limit) {
      overlap = FEWEST_PASSES * pass;
    }
    tried = Math.min(limit - now, overlap > 0 ? Math.min(overlap, longest) : longest);
    return tried < limit - now ? now + Math.max(tried, 16 * Math.ulp(now)) : limit;
  }

  /** Whether the window may outlast the fluid in a tube whose pass takes this long. */
  boolean overlaps(double ownPass) {
    return overlap >= FEWEST_PASSES * ownPass * (1 - 1e-3);
  }

  /**
   * By how much more than the last round all those to come would move the plan.
   *
   * @param contraction how far the last round moved it, over the one before; NaN after the first
   */
  double roundsToCome(double contraction, double length, double mostPasses) {
    double passes = overlap > 0 ? Math.max(1, Math.min(length / pass, GROWTH * mostPasses)) : 1;
    return contraction < 1 ? Math.min(passes, 1 / (1 - contraction)) : passes;
  }

  void accepted(int rounds, double length) {
    waited++;
    longest *= GROWTH;
    if (overlap > 0 && length < rounds * pass) {
      stopOverlapping();
    } else if (rounds <= EASY_ROUNDS && length > 0.5 * overlap) {
      overlap *= GROWTH;
    }
  }

  /** Whether to abandon a window that has not yet converged; the next is then shorter. */
  boolean givesUp(int rounds, double contraction, double length) {
    boolean slow =
        overlap > 0 ? rounds >= 2 * EASY_ROUNDS || (contraction > 0.5) : rounds >= MOST_ROUNDS;
    if (slow && overlap > 0) {
      overlap = SHRINKAGE * length;
      if (overlap < FEWEST_PASSES * pass) {
        stopOverlapping();
      }
    } else if (slow) {
      longest = SHRINKAGE * length;
    }
    return slow;
  }

  /**
   * A failure may lie beyond the run's end, or come only from a wrong guess of an inlet. Says false
   * once the window is too short for either.
   */
  boolean shortenAfterFailure(double shortest) {
    stopOverlapping();
    longest = SHRINKAGE * tried;
    return longest > shortest;
  }

  private void stopOverlapping() {
    wait *= overlap > 0 ? 4 : 1;
    waited = 0;
    overlap = 0;
  }
}
