package org.backmix.tube;

import java.util.Arrays;

/**
 * Reads a smooth profile between its faces, about as accurately as the faces are known, by the
 * polynomial through the eight nearest. The weights serve for every profile on the same faces.
 */
public final class ProfileInterpolation {
  private static final int POINTS = 8;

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
}
