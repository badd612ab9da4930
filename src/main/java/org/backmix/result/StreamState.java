package org.backmix.result;

/**
 * A stream, or the contents of a vessel, whose flow is NaN. Where nothing flows and nothing is
 * held, concentrations and temperature are NaN.
 *
 * @param pressure NaN stands for the fluid's own
 */
public record StreamState(
    double flow, double temperature, double[] concentrations, double pressure) {
  public StreamState(double flow, double temperature, double[] concentrations) {
    this(flow, temperature, concentrations, Double.NaN);
  }

  public double molarFlow(int species) {
    return flow == 0 && !Double.isInfinite(concentrations[species])
        ? 0
        : flow * concentrations[species];
  }

  public double moleFraction(int species) {
    double total = 0;
    for (double concentration : concentrations) {
      total += concentration;
    }
    return concentrations[species] / total;
  }
}
