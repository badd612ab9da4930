package org.backmix.solver;

/** Tells a stalled integration by how often something happens while the time hardly moves. */
final class StallLimit {
  /** No step is this short, s, even from a time of zero. */
  static final double SHORTEST = 1e-100;

  /** A rate of negative order needs a few hundred such steps as its reactant runs out. */
  private static final int MOST_INSTANT_STEPS = 2000;

  private static final double INSTANT = 1e-10;

  /** Each state may also turn a corner of its own, as the cells of a tube do. */
  private static final int MOST_REJECTIONS = 20_000;

  private static final int REJECTIONS_PER_STATE = 100;
  private static final double BRIEF = 0.05;

  private final long most;
  private final double share;
  private double since = Double.NEGATIVE_INFINITY;
  private long count;

  private StallLimit(long most, double share) {
    this.most = most;
    this.share = share;
  }

  /** For steps too short for the clock, of which a solution that blows up needs no end. */
  static StallLimit ofInstantSteps() {
    return new StallLimit(MOST_INSTANT_STEPS, INSTANT);
  }

  /** For rejected steps, of which a state that is caught at a jump in its rate needs no end. */
  static StallLimit ofRejections(int states) {
    return new StallLimit(MOST_REJECTIONS + (long) REJECTIONS_PER_STATE * states, BRIEF);
  }

  /** The shortest step that the clock can show at this time. */
  static double shortestStep(double time) {
    return 2 * Math.ulp(time);
  }

  /** Notes one more, and says whether that is allowed. */
  boolean allow(double time) {
    if (Math.abs(time - since) > share * Math.abs(time)) {
      since = time;
      count = 0;
    }
    return ++count <= most;
  }
}
