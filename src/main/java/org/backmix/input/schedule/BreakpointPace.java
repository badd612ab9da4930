package org.backmix.input.schedule;

/**
 * Counts the breakpoints of formulas, to stop a run that they would keep from ever ending.
 *
 * @param since when the present batch of them began
 * @param hopeless whether there are, or at the last batch's pace will be, too many
 */
record BreakpointPace(int count, double since, boolean hopeless) {
  static final BreakpointPace NONE = new BreakpointPace(0, 0, false);

  /** Each restarts the integrator, so this many take minutes. */
  private static final int MOST = 1_000_000;

  private static final int BATCH = 1000;

  static final String TOO_MANY =
      "the formulas of t jump or kink too often for the length of the run; the limit is "
          + MOST
          + " times, so shorten the run or use the input's mean";

  /** After one more, in a run whose inputs change until {@code end}, which may be infinite. */
  BreakpointPace after(double time, double end) {
    int now = count + 1;
    if (now % BATCH != 0) {
      return new BreakpointPace(now, since, hopeless);
    }
    double coming = Double.isFinite(end) ? BATCH * (end - time) / (time - since) : 0;
    return new BreakpointPace(now, time, now + coming >= MOST);
  }
}
