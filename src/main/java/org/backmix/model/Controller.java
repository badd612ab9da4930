package org.backmix.model;

import org.backmix.model.error.Location;
import org.backmix.quantity.Dimension;

/**
 * A PID controller, in SI units. The parameter {@code adjust} becomes bias + gain (e + ∫e dt/τI −
 * τD dm/dt), within the limits, where m is the measure and e = setpoint − m.
 *
 * @param dimension that of the parameter
 * @param integralTime infinite if there is no integral action
 * @param derivativeTime zero if there is no derivative action
 * @param low minus infinity with no limits
 */
public record Controller(
    String name,
    Measure measure,
    double setpoint,
    String adjust,
    Dimension dimension,
    double bias,
    double gain,
    double integralTime,
    double derivativeTime,
    double low,
    double high,
    Location at,
    Location measureAt) {
  /** The derivative acts on the measure after a lag of this share of the derivative time. */
  public static final double FILTER_SHARE = 0.1;

  /** The measure {@code name.output}. */
  public Measure output() {
    return new Measure(name + ".output", Measure.Kind.OUTPUT, name, -1, dimension);
  }
}
