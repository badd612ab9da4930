package org.backmix.thermo;

import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;
import static org.backmix.model.chemistry.Fluid.STANDARD_TEMPERATURE;

import org.backmix.model.mechanism.SpeciesThermo;

/** NASA's form of nine coefficients, of which the seven and a constant cp are special cases. */
final class NasaPolynomials {
  private static final int TERMS = 9;
  private static final int ENTHALPY_TERM = 7;
  private static final int ENTROPY_TERM = 8;

  /** By range, times R. */
  private final double[][] ranges;

  /** The highest temperature of each range; infinite for the last. */
  private final double[] tops;

  private final double chemical;

  /** Whether any range has the terms in 1/T, which most fits lack. */
  private final boolean inverseTerms;

  // The range last asked for, and its ends.
  private double[] inUse = {};
  private double inUseAbove = Double.NaN;
  private double inUseTo = Double.NaN;

  private NasaPolynomials(double[][] ranges, double[] tops, double lowest, double highest) {
    this.ranges = ranges;
    this.tops = tops;

    boolean inverse = false;
    for (double[] a : ranges) {
      inverse |= a[0] != 0 || a[1] != 0;
    }
    inverseTerms = inverse;
    double datum = Math.min(Math.max(STANDARD_TEMPERATURE, lowest), highest);
    chemical = enthalpy(range(datum), datum) - heatCapacity(datum) * datum;
    for (double[] a : ranges) {
      a[ENTHALPY_TERM] -= chemical;
    }
  }

  private static NasaPolynomials constant(
      double cp, double enthalpy, double entropy, double lowest, double highest) {
    double[][] range = {{0, 0, cp, 0, 0, 0, 0, enthalpy, entropy}};
    return new NasaPolynomials(range, new double[] {Double.POSITIVE_INFINITY}, lowest, highest);
  }

  static NasaPolynomials of(SpeciesThermo fit) {
    double toOnePascal = GAS_CONSTANT * Math.log(fit.referencePressure());
    if (fit instanceof SpeciesThermo.Nasa7 seven) {
      return fitted(seven.bounds(), seven.coefficients(), toOnePascal);
    } else if (fit instanceof SpeciesThermo.Nasa9 nine) {
      return fitted(nine.bounds(), nine.coefficients(), toOnePascal);
    }
    SpeciesThermo.ConstantCp flat = (SpeciesThermo.ConstantCp) fit;
    double entropy = flat.s0() - flat.cp() * Math.log(flat.t0()) + toOnePascal;
    return constant(
        flat.cp(), flat.h0() - flat.cp() * flat.t0(), entropy, fit.lowest(), fit.highest());
  }

  private static NasaPolynomials fitted(double[] bounds, double[][] given, double toOnePascal) {
    double[][] ranges = new double[given.length][TERMS];
    double[] tops = new double[given.length];
    for (int r = 0; r < given.length; r++) {
      int skipped = TERMS - given[r].length;
      for (int i = skipped; i < TERMS; i++) {
        ranges[r][i] = GAS_CONSTANT * given[r][i - skipped];
      }
      ranges[r][ENTROPY_TERM] += toOnePascal;
      tops[r] = skipped == 0 ? Math.nextDown(bounds[r + 1]) : bounds[r + 1];
    }
    tops[given.length - 1] = Double.POSITIVE_INFINITY;
    return new NasaPolynomials(ranges, tops, bounds[0], bounds[given.length]);
  }

  private double[] range(double kelvin) {
    if (!(kelvin > inUseAbove && kelvin <= inUseTo)) {
      select(kelvin);
    }
    return inUse;
  }

  private void select(double kelvin) {
    int r = 0;
    while (kelvin > tops[r]) {
      r++;
    }
    inUse = ranges[r];
    inUseAbove = r == 0 ? Double.NEGATIVE_INFINITY : tops[r - 1];
    inUseTo = tops[r];
  }

  double heatCapacity(double t) {
    double[] a = range(t);
    double cp = a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * a[6])));
    return inverseTerms ? cp + (a[1] + a[0] / t) / t : cp;
  }

  double heatCapacitySlope(double t) {
    double[] a = range(t);
    double slope = a[3] + t * (2 * a[4] + t * (3 * a[5] + t * 4 * a[6]));
    return inverseTerms ? slope - (a[1] + 2 * a[0] / t) / (t * t) : slope;
  }

  double enthalpy(double kelvin) {
    return enthalpy(range(kelvin), kelvin);
  }

  private double enthalpy(double[] a, double t) {
    double upper = a[4] * (1.0 / 3) + t * (a[5] * 0.25 + t * a[6] * 0.2);
    double h = a[ENTHALPY_TERM] + t * (a[2] + t * (a[3] * 0.5 + t * upper));
    return inverseTerms ? h - a[0] / t + a[1] * Math.log(t) : h;
  }

  double entropy(double t, double logKelvin) {
    double[] a = range(t);
    double upper = a[4] * 0.5 + t * (a[5] * (1.0 / 3) + t * a[6] * 0.25);
    double s = a[ENTROPY_TERM] + a[2] * logKelvin + t * (a[3] + t * upper);
    return inverseTerms ? s - (a[1] + 0.5 * a[0] / t) / t : s;
  }

  double chemicalEnthalpy() {
    return chemical;
  }
}
