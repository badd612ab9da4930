package org.backmix.study.states;

import java.util.Arrays;

/**
 * A steady state on a curve of them.
 *
 * @param u where it lies along its family of plants, from 0 to 1
 * @param du with {@code dy}, the curve's tangent there
 */
record BranchPoint(double u, double[] y, double du, double[] dy) {
  BranchPoint reversed() {
    double[] back = new double[dy.length];
    Arrays.setAll(back, i -> -dy[i]);
    return new BranchPoint(u, y, -du, back);
  }

  /** The same state, with the chord to another in place of its tangent. */
  BranchPoint towards(BranchPoint other) {
    double[] chord = new double[y.length];
    Arrays.setAll(chord, i -> other.y[i] - y[i]);
    return new BranchPoint(u, y, other.u - u, chord);
  }

  /** Whether another branch's point is this one, as nearly as either was located. */
  boolean meets(BranchPoint other, StateMetric fields) {
    return Math.abs(u - other.u) < 1e-5 && fields.within(y, other.y, 0, 1e-4);
  }

  /** The place this far along the tangent, which is near the curve but not on it. */
  BranchPoint ahead(double distance) {
    double[] moved = new double[y.length];
    Arrays.setAll(moved, i -> y[i] + distance * dy[i]);
    return new BranchPoint(u + distance * du, moved, du, dy);
  }
}
