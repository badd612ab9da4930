package org.backmix.tube;

/**
 * The roughness of one field that stays where it is, such as the kink where a reactant runs out.
 *
 * <p>The limiter is for fronts, which move on. At a standing kink it would flutter for ever and
 * keep the steps short, so there it is told to pass over roughness of the size that has stayed.
 */
final class StandingRoughness {
  /** A cell is looked at each time that it has been flushed this often, which a front outruns. */
  private static final double FLUSHES = 14;

  /** How far the limiter's threshold is raised above roughness seen three times running. */
  private static final double MARGIN = 300;

  /** Roughness below this share of the squared slope leaves the weights ideal anyway. */
  private static final double HARMLESS = 1e-4;

  private static final int NEIGHBOURS = 2;

  /** What is added to each cell's threshold, in the field's units squared. */
  final double[] threshold;

  private final double[] flushes;
  private final double[] last;
  private final double[] beforeLast;

  StandingRoughness(int cells) {
    threshold = new double[cells];
    flushes = new double[cells];
    last = new double[cells];
    beforeLast = new double[cells];
  }

  /** Notes that this share of the tube's volume has passed; says whether any cell is due a look. */
  boolean flush(Grid grid, double share) {
    boolean due = false;
    for (int i = 0; i < flushes.length; i++) {
      flushes[i] += share / grid.width(i);
      due |= flushes[i] >= FLUSHES;
    }
    return due;
  }

  /** Looks at the cells that are due, given the padded field; says whether a threshold changed. */
  boolean look(double[] padded, double level, double ripple) {
    int n = threshold.length;
    double[] contrast = new double[n];
    for (int i = 0; i < n; i++) {
      double found = Weno.contrast(padded, i);
      double slope = padded[i + 3] - padded[i + 1];
      contrast[i] = found > HARMLESS * slope * slope + 0.01 * ripple ? found * level * level : 0;
    }
    boolean changed = false;
    for (int i = 0; i < n; i++) {
      if (flushes[i] >= FLUSHES) {
        double now = 0;
        for (int k = Math.max(0, i - NEIGHBOURS); k <= Math.min(n - 1, i + NEIGHBOURS); k++) {
          now = Math.max(now, contrast[k]);
        }
        double wanted = MARGIN * Math.min(now, Math.min(last[i], beforeLast[i]));
        // Each change sends a small ripple down the tube, so only a large one is made.
        if (wanted > 2 * threshold[i] || MARGIN * Math.max(now, last[i]) < threshold[i] / 100) {
          threshold[i] = wanted;
          changed = true;
        }
        beforeLast[i] = last[i];
        last[i] = now;
        flushes[i] = 0;
      }
    }
    return changed;
  }
}
