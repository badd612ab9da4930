package org.backmix.study.search;

import org.hipparchus.util.MathArrays;

/**
 * What was found at one place. Objective and constraints are scaled, so that a change of 1 is
 * large.
 *
 * @param objective to be made least; NaN where there is no result
 * @param rows each is to be zero, or at most zero
 */
public record SearchPoint(double[] z, double objective, double[] rows) {
  public static SearchPoint undefined(double[] z) {
    return new SearchPoint(z, Double.NaN, new double[0]);
  }

  public boolean defined() {
    return !Double.isNaN(objective);
  }

  /** The largest difference in any coordinate. */
  public double distance(SearchPoint other) {
    return MathArrays.distanceInf(z, other.z);
  }
}
