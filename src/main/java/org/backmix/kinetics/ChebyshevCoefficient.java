package org.backmix.kinetics;

import org.backmix.model.chemistry.Fluid;
import org.backmix.model.mechanism.RateCoefficient;

/** A coefficient fitted by Chebyshev polynomials in 1/T and log P. */
final class ChebyshevCoefficient extends PressureDependence {
  private static final double LN_10 = Math.log(10);

  private final RateCoefficient.Chebyshev law;
  private final double logLowest;
  private final double logSpan;

  /** The coefficients of the series in pressure at this temperature, and their slopes. */
  private final double[] series;

  private final double[] seriesSlopes;
  private final double[] polynomials;
  private final double[] slopes;
  private double kelvin;

  ChebyshevCoefficient(RateCoefficient.Chebyshev law) {
    this.law = law;
    logLowest = Math.log(law.pMin());
    logSpan = Math.log(law.pMax()) - logLowest;
    series = new double[law.coefficients()[0].length];
    seriesSlopes = new double[series.length];
    polynomials = new double[Math.max(2, Math.max(series.length, law.coefficients().length))];
    slopes = new double[polynomials.length];
  }

  @Override
  void setTemperature(Temperature t) {
    kelvin = t.kelvin();
    double span = 1 / law.tMax() - 1 / law.tMin();
    tabulate(2 * (1 / kelvin - 1 / law.tMin()) / span - 1);
    double stretch = -2 / (span * kelvin * kelvin);
    double[][] coefficients = law.coefficients();
    for (int j = 0; j < series.length; j++) {
      series[j] = 0;
      seriesSlopes[j] = 0;
      for (int i = 0; i < coefficients.length; i++) {
        series[j] += coefficients[i][j] * polynomials[i];
        seriesSlopes[j] += coefficients[i][j] * slopes[i] * stretch;
      }
    }
  }

  private void tabulate(double x) {
    polynomials[0] = 1;
    polynomials[1] = x;
    slopes[1] = 1;
    for (int i = 2; i < polynomials.length; i++) {
      polynomials[i] = 2 * x * polynomials[i - 1] - polynomials[i - 2];
      slopes[i] = 2 * (polynomials[i - 1] + x * slopes[i - 1]) - slopes[i - 2];
    }
  }

  @Override
  double at(double total, boolean withSlopes) {
    tabulate(2 * (Math.log(total * Fluid.GAS_CONSTANT * kelvin) - logLowest) / logSpan - 1);
    double log = 0;
    double order = 0;
    double slope = 0;
    for (int j = 0; j < series.length; j++) {
      log += series[j] * polynomials[j];
      order += series[j] * slopes[j] * 2 * LN_10 / logSpan;
      slope += seriesSlopes[j] * polynomials[j] * LN_10;
    }
    double k = Math.exp(LN_10 * log);
    byPartner = k * order / total;
    byKelvin = k * (slope + order / kelvin);
    return k;
  }
}
