package org.backmix.kinetics;

import org.backmix.model.mechanism.Broadening;
import org.backmix.model.mechanism.RateCoefficient;

/** A falloff or chemically activated coefficient; {@link Broadening} gives the formulas. */
final class FalloffCoefficient extends PressureDependence {
  /** Stands in for zero under a logarithm. */
  private static final double TINY = 1e-300;

  private static final double LN_10 = Math.log(10);
  private static final double PER_LN_10 = 1 / LN_10;

  /** Files switch a term off with a temperature such as 1e-30 K. */
  private static final double NO_SCALE = 1e-6;

  private final RateCoefficient.Falloff law;

  // Fcent, or the base of SRI's power, is two decaying terms, one rising, and one linear in T.
  private final double[] decayWeights = new double[2];
  private final double[] decayRates = new double[2];
  private double riseWeight;
  private double riseKelvin;
  private double linear;

  private Temperature t = Temperature.NONE;
  private double low;
  private double high;

  /** Pr over [M]. */
  private double ratio;

  private double centre;
  private double centreSlope;
  private double logCentre;

  // The slopes of ln F, by ln Pr and by temperature at a fixed Pr.
  private double byLogPressure;
  private double byTemperature;

  FalloffCoefficient(RateCoefficient.Falloff law) {
    this.law = law;
    if (law.broadening() instanceof Broadening.Troe troe) {
      decay(0, 1 - troe.a(), troe.t3());
      decay(1, troe.a(), troe.t1());
      riseWeight = troe.t2() == 0 ? 0 : 1;
      riseKelvin = troe.t2();
    } else if (law.broadening() instanceof Broadening.Sri sri) {
      decay(0, 1, sri.c());
      riseWeight = sri.a();
      riseKelvin = sri.b();
    } else if (law.broadening() instanceof Broadening.Tsang tsang) {
      decay(0, tsang.a(), Double.POSITIVE_INFINITY);
      linear = tsang.b();
    }
  }

  /** A term weight × exp(−T/scale), which is absent if the scale is zero. */
  private void decay(int term, double weight, double scale) {
    boolean absent = Math.abs(scale) < NO_SCALE;
    decayWeights[term] = absent ? 0 : weight;
    decayRates[term] = absent ? 0 : 1 / scale;
  }

  @Override
  void setTemperature(Temperature t) {
    this.t = t;
    low = t.value(law.low());
    high = t.value(law.high());
    ratio = low / (high + TINY);
    if (law.broadening() instanceof Broadening.Lindemann) {
      return;
    }
    double first = decayWeights[0] * FastExp.exp(-t.kelvin() * decayRates[0]);
    double second = decayWeights[1] * FastExp.exp(-t.kelvin() * decayRates[1]);
    double rise = riseWeight * FastExp.exp(-riseKelvin * t.inverse());
    centre = first + second + rise + linear * t.kelvin();
    logCentre = Math.log(centre > TINY ? centre : TINY);
    centreSlope =
        rise * riseKelvin * t.inverse() * t.inverse()
            - first * decayRates[0]
            - second * decayRates[1]
            + linear;
  }

  @Override
  double at(double partner, boolean withSlopes) {
    // A partner that the solver has left slightly negative counts as absent.
    double reduced = partner > 0 ? ratio * partner : 0;
    double share = broadening(reduced, withSlopes) / (1 + reduced);
    boolean activated = law.chemicallyActivated();
    double k = activated ? low * share : high * reduced * share;
    if (withSlopes) {
      double order = byLogPressure - reduced / (1 + reduced) + (activated ? 0 : 1);
      double lowSlope = t.logSlope(law.low());
      double highSlope = t.logSlope(law.high());
      double atZero = partner == 0 && !activated ? low * share : 0;
      byPartner = partner > 0 ? k * order / partner : atZero;
      byKelvin =
          k * ((activated ? lowSlope : highSlope) + order * (lowSlope - highSlope) + byTemperature);
    }
    return k;
  }

  private double broadening(double reduced, boolean withSlopes) {
    if (law.broadening() instanceof Broadening.Lindemann) {
      return 1;
    }
    double x = Math.log(reduced > TINY ? reduced : TINY) * PER_LN_10;
    if (law.broadening() instanceof Broadening.Sri sri) {
      double power = 1 / (1 + x * x);
      byLogPressure = -2 * x * power * power * logCentre * PER_LN_10;
      byTemperature = power * logCentreSlope() + sri.e() * t.inverse();
      return sri.d() * FastExp.exp(power * logCentre + sri.e() * t.log());
    }
    double decades = logCentre * PER_LN_10;
    double shifted = x - 0.4 - 0.67 * decades;
    double n = 0.75 - 1.27 * decades;
    double width = n - 0.14 * shifted;
    // 1/(1 + f²) with f = shifted/width, in a form that holds where the width is zero.
    double perSquare = 1 / (width * width + shifted * shifted);
    double power = width * width * perSquare;
    if (withSlopes) {
      double common = -2 * shifted * width * perSquare * perSquare;
      byLogPressure = decades * common * n;
      byTemperature = logCentreSlope() * (power + decades * common * (1.27 * shifted - 0.67 * n));
    }
    return FastExp.exp(power * logCentre);
  }

  private double logCentreSlope() {
    return centre > TINY ? centreSlope / centre : 0;
  }
}
