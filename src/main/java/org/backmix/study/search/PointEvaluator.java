package org.backmix.study.search;

/** Gives the values that a search works on. It is called from several threads. */
public interface PointEvaluator {
  SearchPoint at(double[] z, double tolerance);
}
