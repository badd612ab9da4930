package org.backmix.kinetics;

import org.backmix.model.chemistry.Fluid;
import org.backmix.model.mechanism.RateCoefficient;

/** A coefficient interpolated between pressures. Only the two levels in use are evaluated. */
final class PlogCoefficient extends PressureDependence {
  /** Stands in for a sum of terms that is not positive, as it may be far outside its fit. */
  private static final double TINY = 1e-300;

  private final double[] logPressures;
  private final RateCoefficient.Elementary[][] terms;

  /** ln a of each level's first term. */
  private final double[] logFactors;

  private Temperature t = Temperature.NONE;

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
  void setTemperature(Temperature t) {
    this.t = t;
  }

  @Override
  double at(double total, boolean withSlopes) {
    double logPressure = Math.log(total * Fluid.GAS_CONSTANT * t.kelvin());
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
    byKelvin = k * (slope + order * t.inverse());
    return k;
  }

  private double logAt(int level) {
    RateCoefficient.Elementary[] here = terms[level];
    if (here.length == 1) {
      levelSlope = t.logSlope(here[0]);
      return logFactors[level] + t.exponent(here[0]);
    }
    double sum = 0;
    double slope = 0;
    for (RateCoefficient.Elementary term : here) {
      double k = t.value(term);
      sum += k;
      slope += k * t.logSlope(term);
    }
    levelSlope = sum > TINY ? slope / sum : 0;
    return Math.log(sum > TINY ? sum : TINY);
  }
}
