package org.backmix.kinetics;

import org.backmix.model.mechanism.RateCoefficient;

/**
 * A rate coefficient that depends on the concentration [M] of a third body, or of the whole gas.
 * One thread may use it.
 */
abstract sealed class PressureDependence
    permits FalloffCoefficient, PlogCoefficient, ChebyshevCoefficient {
  /** ∂k/∂[M] and ∂k/∂T where {@link #at} was last asked for them. */
  double byPartner;

  double byKelvin;

  /** Does the work that depends on temperature alone. */
  abstract void setTemperature(double kelvin, double logKelvin);

  abstract double at(double partner, boolean withSlopes);

  static double value(RateCoefficient.Elementary k, double kelvin, double logKelvin) {
    double exponent = k.b() * logKelvin - k.activation() / kelvin;
    return exponent == 0 ? k.a() : k.a() * FastExp.exp(exponent);
  }

  /** d ln k/dT. */
  static double logSlope(RateCoefficient.Elementary k, double kelvin) {
    return (k.b() + k.activation() / kelvin) / kelvin;
  }
}
