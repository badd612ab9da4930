package org.backmix.model.mechanism;

import java.util.List;

/**
 * A reaction's forward rate coefficient, in mol, m³ and s. Where it depends on pressure, that is
 * the local one, P = R T Σ C.
 */
public sealed interface RateCoefficient {
  /** The same coefficient times a positive factor, at every temperature and pressure. */
  RateCoefficient times(double factor);

  /**
   * k = a T^b exp(−activation/T); a may be negative.
   *
   * @param activation Ea/R, K
   */
  record Elementary(double a, double b, double activation) implements RateCoefficient {
    @Override
    public Elementary times(double factor) {
      return new Elementary(a * factor, b, activation);
    }
  }

  /** The elementary coefficient times [M]. */
  record ThreeBody(Elementary k, ThirdBody partner) implements RateCoefficient {
    @Override
    public ThreeBody times(double factor) {
      return new ThreeBody(k.times(factor), partner);
    }
  }

  /**
   * With the reduced pressure Pr = low × [M]/high, k = high × F Pr/(1 + Pr); or, if chemically
   * activated, k = low × F/(1 + Pr).
   */
  record Falloff(
      Elementary low,
      Elementary high,
      Broadening broadening,
      ThirdBody partner,
      boolean chemicallyActivated)
      implements RateCoefficient {
    @Override
    public Falloff times(double factor) {
      return new Falloff(
          low.times(factor), high.times(factor), broadening, partner, chemicallyActivated);
    }
  }

  /**
   * ln k is linear in ln P between the levels, and constant outside them.
   *
   * @param levels by rising pressure, each pressure once
   */
  record Plog(List<Level> levels) implements RateCoefficient {
    /** At this pressure, in Pa, k is the sum of the terms. */
    public record Level(double pressure, List<Elementary> terms) {
      private Level times(double factor) {
        return new Level(pressure, terms.stream().map(term -> term.times(factor)).toList());
      }
    }

    @Override
    public Plog times(double factor) {
      return new Plog(levels.stream().map(level -> level.times(factor)).toList());
    }
  }

  /**
   * log10 k = Σ coefficients[i][j] T_i(x) T_j(y), where T_i is a Chebyshev polynomial, x = (2/T −
   * 1/tMin − 1/tMax)/(1/tMax − 1/tMin), and y = (2 log P − log pMin − log pMax)/(log pMax − log
   * pMin). The first coefficient includes the change of units.
   */
  record Chebyshev(double tMin, double tMax, double pMin, double pMax, double[][] coefficients)
      implements RateCoefficient {
    @Override
    public Chebyshev times(double factor) {
      double[][] scaled = coefficients.clone();
      scaled[0] = scaled[0].clone();
      scaled[0][0] += Math.log10(factor);
      return new Chebyshev(tMin, tMax, pMin, pMax, scaled);
    }
  }
}
