package org.backmix.plugflow;

/**
 * Speeds up the rounds of one window in a gas loop, by Aitken's method. More expansion sends more
 * gas round the loop, which expands in turn, so plain repetition may converge slowly or not at all.
 */
final class ExpansionRelaxation {
  private static final int SAMPLES = 12;
  private static final double LEAST_SHARE = 0.1;
  private static final double MOST_SHARE = 5;

  /** Nearer to one than this, the share is not worth applying. */
  private static final double WORTHWHILE = 0.02;

  private double[] residual = {};
  private double share = 1;

  /** The plan for the next round, given the one that was used and the one that followed from it. */
  OutletPlan next(OutletPlan used, OutletPlan found, double end) {
    double[] before = residual;
    residual = new double[SAMPLES];
    double along = 0;
    double square = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double time = used.from() + (Math.min(end, found.to()) - used.from()) * (i + 0.5) / SAMPLES;
      residual[i] = found.expansion(time) - used.expansion(time);
      double change = before.length == 0 ? 0 : residual[i] - before[i];
      along += (residual[i] - change) * change;
      square += change * change;
    }
    share = square > 0 ? Math.max(LEAST_SHARE, Math.min(MOST_SHARE, -share * along / square)) : 1;
    share = Math.abs(share - 1) < WORTHWHILE ? 1 : share;
    return share == 1 ? found : found.relaxed(used, share);
  }
}
