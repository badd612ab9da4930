package org.backmix.study.search;

/** Gives the values that a search works on. It is called from several threads. */
public interface Source {
  Point at(double[] z, double tolerance);

  /** A source that may be quicker, but holds only close to a point that was found so accurately. */
  default Source near(Point anchor, double tolerance) {
    return this;
  }
}
