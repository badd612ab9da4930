package org.backmix.plugflow;

/**
 * Gauss-Legendre quadrature on [0, 1], exact for a series of the highest degree. Hipparchus finds
 * the same numbers in extended precision, which would add a tenth of a second to every run.
 */
final class GaussRule {
  static final int POINTS = 9;

  // The rule on [-1, 1] is symmetric; these run from its middle to its end.
  private static final double[] PLACES = {
    0, 0.3242534234038089, 0.6133714327005904, 0.8360311073266358, 0.9681602395076261
  };
  private static final double[] WEIGHTS = {
    0.33023935500125984,
    0.3123470770400029,
    0.2606106964029356,
    0.18064816069485737,
    0.08127438836157416
  };

  private GaussRule() {}

  static double point(int i) {
    return (1 + (i < POINTS / 2 ? -PLACES[POINTS / 2 - i] : PLACES[i - POINTS / 2])) / 2;
  }

  static double weight(int i) {
    return WEIGHTS[Math.abs(i - POINTS / 2)] / 2;
  }
}
