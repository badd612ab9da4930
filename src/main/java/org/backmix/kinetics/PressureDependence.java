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
  abstract void setTemperature(Temperature t);

  abstract double at(double partner, boolean withSlopes);

  /** A temperature, with the functions of it that every rate needs. */
  record Temperature(double kelvin, double log, double inverse) {
    static final Temperature NONE = of(Double.NaN);

    static Temperature of(double kelvin) {
      return new Temperature(kelvin, Math.log(kelvin), 1 / kelvin);
    }

    /** ln(k/a). */
    double exponent(RateCoefficient.Elementary k) {
      return k.b() * log - k.activation() * inverse;
    }

    double value(RateCoefficient.Elementary k) {
      return k.a() * FastExp.exp(exponent(k));
    }

    /** d ln k/dT. */
    double logSlope(RateCoefficient.Elementary k) {
      return (k.b() + k.activation() * inverse) * inverse;
    }
  }
}
