package org.backmix.dynamics;

/** Hands out the numbers of unknowns, in the solver's order: states, quadratures, algebraics. */
final class Numbering {
  private int next;

  /** The first of {@code count} new numbers. */
  int take(int count) {
    next += count;
    return next - count;
  }

  int taken() {
    return next;
  }
}
