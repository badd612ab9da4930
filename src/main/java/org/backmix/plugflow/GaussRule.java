package org.backmix.plugflow;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre quadrature on [0, 1], exact for a series of the highest degree. */
final class GaussRule {
  static final int POINTS = Chebyshev.HIGHEST / 2 + 1;

  private static final double[] PLACES = new double[POINTS];
  private static final double[] WEIGHTS = new double[POINTS];

  static {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS, 0, 1);
    for (int i = 0; i < POINTS; i++) {
      PLACES[i] = rule.getPoint(i);
      WEIGHTS[i] = rule.getWeight(i);
    }
  }

  private GaussRule() {}

  static double point(int i) {
    return PLACES[i];
  }

  static double weight(int i) {
    return WEIGHTS[i];
  }
}
