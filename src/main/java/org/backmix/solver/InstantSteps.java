package org.backmix.solver;

/**
 * Counts steps that are shorter than the clock can show. A rate of negative order needs a few
 * hundred as its reactant runs out. A solution that blows up, or leaves its range, needs no end of
 * them.
 */
final class InstantSteps {
  private static final int MOST = 2000;

  /** Steps within this share of the time belong to one instant. */
  private static final double SAME_INSTANT = 1e-10;

  private double since = Double.NEGATIVE_INFINITY;
  private int count;

  /** The shortest step that the clock can show at this time. */
  static double shortest(double time) {
    return 2 * Math.ulp(time);
  }

  /** Notes one more, and says whether that is allowed. */
  boolean allow(double time) {
    if (Math.abs(time - since) > SAME_INSTANT * Math.abs(time)) {
      since = time;
      count = 0;
    }
    return ++count <= MOST;
  }
}
