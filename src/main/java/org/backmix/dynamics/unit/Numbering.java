package org.backmix.dynamics.unit;

import org.backmix.solver.linear.Partials;

/** Hands out the numbers of unknowns, in the solver's order: states, quadratures, algebraics. */
public final class Numbering {
  private int next;

  /** The first of {@code count} new numbers. */
  public int take(int count) {
    next += count;
    return next - count;
  }

  /** A new number, or {@link Partials#NONE} if it is not wanted. */
  public int takeIf(boolean wanted) {
    return wanted ? take(1) : Partials.NONE;
  }

  public int taken() {
    return next;
  }
}
