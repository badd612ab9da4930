package org.backmix.result;

/**
 * Values along a tube or a cascade.
 *
 * @param positions the fraction of the volume passed: the inlet at 0, then a tube's cell faces or
 *     each tank's outlet, up to 1
 * @param concentrations by species, then position
 * @param pressures empty unless it has a pressure drop
 * @param coolants the coolant's temperatures; empty unless it has a jacket or a coil
 */
public record Profile(
    double[] positions,
    double[][] concentrations,
    double[] temperatures,
    double[] flows,
    double[] pressures,
    double[] coolants) {
  public Profile(
      double[] positions, double[][] concentrations, double[] temperatures, double[] flows) {
    this(positions, concentrations, temperatures, flows, new double[0], new double[0]);
  }
}
