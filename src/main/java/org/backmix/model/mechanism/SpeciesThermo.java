package org.backmix.model.mechanism;

/**
 * A species' heat capacity, enthalpy and entropy as an ideal gas at its reference pressure. The
 * enthalpy includes that of formation. Outside the fitted range the nearest fit is extrapolated.
 */
public sealed interface SpeciesThermo {
  /** Pa. */
  double referencePressure();

  /** The low end of the fitted range, K. */
  double lowest();

  /** The high end of the fitted range, K. */
  double highest();

  /**
   * NASA's polynomials of seven coefficients: cp/R = a0 + a1 T + a2 T² + a3 T³ + a4 T⁴, with a5 and
   * a6 the constants in the integrals for h/R and s/R. A shared bound belongs to the lower range.
   *
   * @param bounds rising, K; one more than there are ranges
   * @param coefficients by range
   */
  record Nasa7(double[] bounds, double[][] coefficients, double referencePressure)
      implements SpeciesThermo {
    @Override
    public double lowest() {
      return bounds[0];
    }

    @Override
    public double highest() {
      return bounds[bounds.length - 1];
    }
  }

  /**
   * NASA's polynomials of nine coefficients: cp/R = a0/T² + a1/T + a2 + a3 T + … + a6 T⁴, with a7
   * and a8 the constants in the integrals for h/R and s/R. A shared bound belongs to the upper
   * range.
   *
   * @param bounds rising, K; one more than there are ranges
   * @param coefficients by range
   */
  record Nasa9(double[] bounds, double[][] coefficients, double referencePressure)
      implements SpeciesThermo {
    @Override
    public double lowest() {
      return bounds[0];
    }

    @Override
    public double highest() {
      return bounds[bounds.length - 1];
    }
  }

  /** h = h0 + cp (T − t0) and s = s0 + cp ln(T/t0), in J/mol and J/(mol K). */
  record ConstantCp(
      double t0,
      double h0,
      double s0,
      double cp,
      double lowest,
      double highest,
      double referencePressure)
      implements SpeciesThermo {}
}
