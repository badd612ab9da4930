package org.backmix.study.search;

import org.jspecify.annotations.Nullable;

/** Gives the values that a search works on. It is called from several threads. */
public interface PointEvaluator {
  SearchPoint at(double[] z, double tolerance);

  /**
   * The exact slopes of the objective and then of each row, by coordinate. Null if none are known,
   * and not a number for a coordinate that has none.
   */
  default double @Nullable [][] slopes(double[] z, double tolerance) {
    return null;
  }
}
