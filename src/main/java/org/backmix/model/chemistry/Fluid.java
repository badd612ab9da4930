package org.backmix.model.chemistry;

import org.backmix.quantity.Dimension;
import org.backmix.quantity.Units;

/**
 * The phase and its default conditions.
 *
 * @param heatCapacity a liquid's, per volume, J/(m³ K); NaN if not given, when an energy balance
 *     uses the sum of C cp over the species
 * @param byMass whether amounts are kilograms, not moles
 * @param density a liquid's, kg/m³; NaN if not given
 * @param viscosity Pa s; NaN if not given
 */
public record Fluid(
    boolean gas,
    double temperature,
    double pressure,
    double heatCapacity,
    boolean byMass,
    double density,
    double viscosity) {
  public Fluid(
      boolean gas, double temperature, double pressure, double heatCapacity, boolean byMass) {
    this(gas, temperature, pressure, heatCapacity, byMass, Double.NaN, Double.NaN);
  }

  /** J/(mol K). */
  public static final double GAS_CONSTANT = Units.GAS_CONSTANT;

  /** Where a gas reaction's enthalpy holds, K. */
  public static final double STANDARD_TEMPERATURE = 298.15;

  public Dimension amount() {
    return byMass ? Dimension.MASS : Dimension.AMOUNT;
  }

  public Dimension concentration() {
    return amount().over(Dimension.VOLUME);
  }

  /** The total concentration of the ideal gas at this temperature. */
  public double gasConcentration(double kelvin) {
    return pressure / (GAS_CONSTANT * kelvin);
  }
}
