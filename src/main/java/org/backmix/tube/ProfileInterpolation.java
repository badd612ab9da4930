package org.backmix.tube;

import java.util.Arrays;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * Reads a smooth profile between its faces, about as accurately as the faces are known, by the
 * polynomial through the eight nearest. The weights serve for every profile on the same faces.
 */
public final class ProfileInterpolation {
  private static final int POINTS = 8;
  private static final double ROUNDING = 1e-10;

  private final int[] first;
  private final double[][] weights;

  /** From values at some rising places to values at others. */
  public ProfileInterpolation(double[] from, double... to) {
    int points = Math.min(POINTS, from.length);
    first = new int[to.length];
    weights = new double[to.length][points];
    for (int i = 0; i < to.length; i++) {
      int found = Arrays.binarySearch(from, to[i]);
      int after = found >= 0 ? found : -found - 1;
      first[i] = Math.max(0, Math.min(from.length - points, after - points / 2));
      for (int j = 0; j < points; j++) {
        double above = 1;
        double below = 1;
        for (int k = 0; k < points; k++) {
          above *= k == j ? 1 : to[i] - from[first[i] + k];
          below *= k == j ? 1 : from[first[i] + j] - from[first[i] + k];
        }
        weights[i][j] = above / below;
      }
    }
  }

  /** The value at one of the places wanted. */
  public double at(int place, double[] values) {
    double sum = 0;
    for (int j = 0; j < weights[place].length; j++) {
      sum += weights[place][j] * values[first[place] + j];
    }
    return sum;
  }

  /**
   * The place and the height of the top of a smooth profile, whose highest face is an inner one.
   */
  public static double[] top(double[] positions, double[] values, int highest) {
    double from = positions[Math.max(0, highest - 1)];
    double to = positions[Math.min(positions.length - 1, highest + 1)];
    UnivariatePointValuePair top =
        new BrentOptimizer(1e-12, 1e-6 * (to - from))
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(
                    x -> new ProfileInterpolation(positions, x).at(0, values)),
                GoalType.MAXIMIZE,
                new SearchInterval(from, to));
    // A profile that is level, or highest at an end, keeps that face.
    return top.getValue() > values[highest] * (1 + ROUNDING)
        ? new double[] {top.getPoint(), top.getValue()}
        : new double[] {positions[highest], values[highest]};
  }
}
