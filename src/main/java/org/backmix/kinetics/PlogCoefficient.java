package org.backmix.kinetics;

import org.backmix.model.Fluid;
import org.backmix.model.mechanism.RateCoefficient;

/** A coefficient interpolated between pressures. Only the two levels in use are evaluated. */
final class PlogCoefficient extends PressureDependence {
  /** Stands in for a sum of terms that is not positive, as it may be far outside its fit. */
  private static final double TINY = 1e-300;

  private final double[] logPressures;
  private final RateCoefficient.Elementary[][] terms;

  /** ln a of each level's first term. */
  private final double[] logFactors;

  private double kelvin;
  private double logKelvin;

  /** d ln k/dT at the level last evaluated. */
  private double levelSlope;

  PlogCoefficient(RateCoefficient.Plog law) {
    logPressures = new double[law.levels().size()];
    logFactors = new double[logPressures.length];
    terms = new RateCoefficient.Elementary[logPressures.length][];
    for (int i = 0; i < terms.length; i++) {
      RateCoefficient.Plog.Level level = law.levels().get(i);
      logPressures[i] = Math.log(level.pressure());
      terms[i] = level.terms().toArray(new RateCoefficient.Elementary[0]);
      logFactors[i] = Math.log(Math.max(terms[i][0].a(), TINY));
    }
  }

  @Override
  void setTemperature(double kelvin, double logKelvin) {
    this.kelvin = kelvin;
    this.logKelvin = logKelvin;
  }

  @Override
  double at(double total, boolean withSlopes) {
    double logPressure = Math.log(total * Fluid.GAS_CONSTANT * kelvin);
    int above = 0;
    while (above < terms.length && logPressures[above] <= logPressure) {
      above++;
    }
    double log = logAt(Math.max(above - 1, 0));
    double slope = levelSlope;
    double order = 0;
    if (above > 0 && above < terms.length) {
      double span = logPressures[above] - logPressures[above - 1];
      double share = (logPressure - logPressures[above - 1]) / span;
      double rise = logAt(above) - log;
      order = rise / span;
      log += share * rise;
      slope += share * (levelSlope - slope);
    }
    double k = FastExp.exp(log);
    byPartner = order == 0 ? 0 : k * order / total;
    byKelvin = k * (slope + order / kelvin);
    return k;
  }

  private double logAt(int level) {
    RateCoefficient.Elementary[] here = terms[level];
    if (here.length == 1) {
      levelSlope = logSlope(here[0], kelvin);
      return logFactors[level] + here[0].b() * logKelvin - here[0].activation() / kelvin;
    }
    double sum = 0;
    double slope = 0;
    for (RateCoefficient.Elementary term : here) {
      double k = value(term, kelvin, logKelvin);
      sum += k;
      slope += k * logSlope(term, kelvin);
    }
    levelSlope = sum > TINY ? slope / sum : 0;
    return Math.log(sum > TINY ? sum : TINY);
  }
}
