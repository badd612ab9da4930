package org.backmix.kinetics;

import org.backmix.model.mechanism.Broadening;
import org.backmix.model.mechanism.RateCoefficient;

/** A falloff or chemically activated coefficient; {@link Broadening} gives the formulas. */
final class FalloffCoefficient extends PressureDependence {
  /** Stands in for zero under a logarithm. */
  private static final double TINY = 1e-300;

  private static final double LN_10 = Math.log(10);
  private static final double PER_LN_10 = 1 / LN_10;

  /** exp of less than this is zero. */
  private static final double UNDERFLOW = -745;

  private final RateCoefficient.Falloff law;
  private double kelvin;
  private double low;
  private double high;

  /** Pr over [M]. */
  private double ratio;

  /** The logarithm of Fcent, or of the base of SRI's power, and its slope by temperature. */
  private double logCentre;

  private double logCentreSlope;

  /** ln(d T^e) of SRI's form. */
  private double logScale;

  // The slopes of ln F, by ln Pr and by temperature at a fixed Pr.
  private double byLogPressure;
  private double byTemperature;

  FalloffCoefficient(RateCoefficient.Falloff law) {
    this.law = law;
  }

  @Override
  void setTemperature(double t, double logKelvin) {
    kelvin = t;
    low = value(law.low(), t, logKelvin);
    high = value(law.high(), t, logKelvin);
    ratio = low / (high + TINY);
    if (law.broadening() instanceof Broadening.Troe troe) {
      double first = troe.t3() == 0 ? 0 : (1 - troe.a()) * exp(-t / troe.t3());
      double second = troe.t1() == 0 ? 0 : troe.a() * exp(-t / troe.t1());
      double third = troe.t2() == 0 ? 0 : exp(-troe.t2() / t);
      centre(
          first + second + third,
          third * troe.t2() / (t * t) - over(first, troe.t3()) - over(second, troe.t1()));
    } else if (law.broadening() instanceof Broadening.Tsang tsang) {
      centre(tsang.a() + tsang.b() * t, tsang.b());
    } else if (law.broadening() instanceof Broadening.Sri sri) {
      double first = sri.a() * exp(-sri.b() / t);
      double second = sri.c() == 0 ? 0 : exp(-t / sri.c());
      centre(first + second, first * sri.b() / (t * t) - over(second, sri.c()));
      logScale = Math.log(sri.d()) + sri.e() * logKelvin;
    }
  }

  private static double exp(double x) {
    return x < UNDERFLOW ? 0 : FastExp.exp(x);
  }

  private static double over(double term, double temperature) {
    return term == 0 ? 0 : term / temperature;
  }

  private void centre(double value, double slope) {
    logCentre = Math.log(value > TINY ? value : TINY);
    logCentreSlope = value > TINY ? slope / value : 0;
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
      double lowSlope = logSlope(law.low(), kelvin);
      double highSlope = logSlope(law.high(), kelvin);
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
      byTemperature = power * logCentreSlope + sri.e() / kelvin;
      return FastExp.exp(power * logCentre + logScale);
    }
    double centre = logCentre * PER_LN_10;
    double shifted = x - 0.4 - 0.67 * centre;
    double n = 0.75 - 1.27 * centre;
    double width = n - 0.14 * shifted;
    // 1/(1 + f²) with f = shifted/width, in a form that holds where the width is zero.
    double perSquare = 1 / (width * width + shifted * shifted);
    double power = width * width * perSquare;
    if (withSlopes) {
      double common = -2 * shifted * width * perSquare * perSquare;
      byLogPressure = centre * common * n;
      byTemperature = logCentreSlope * (power + centre * common * (1.27 * shifted - 0.67 * n));
    }
    return FastExp.exp(power * logCentre);
  }
}
