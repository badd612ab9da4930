package org.backmix.study.search;

/** Gives the values that a search works on. It is called from several threads. */
public interface PointEvaluator {
  SearchPoint at(double[] z, double tolerance);

  /** A source that may be quicker, but holds only close to a point that was found so accurately. */
  default PointEvaluator near(SearchPoint anchor, double tolerance) {
    return this;
  }
}
