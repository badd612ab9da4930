package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.model.Fluid;
import org.backmix.solver.Partials;

/**
 * Axial dispersion in a gas: the molar inlet flow over Pe, times the gradient of each mole fraction
 * and of the enthalpy per mole. It moves no moles in total.
 */
final class GasDispersion {
  private final Cells cells;
  private final Setting setting;
  private final int species;
  private final double[] fluxes;
  private final double[] slopes;
  private double total;
  private double totalGradient;
  private double meanCp;
  private double kelvin;

  GasDispersion(Cells cells, Setting setting) {
    this.cells = cells;
    this.setting = setting;
    species = setting.species;
    fluxes = new double[cells.fields];
    slopes = new double[cells.fields];
  }

  /** The flux of each field through a face; valid until the next call. */
  double[] fluxes(int at, double moles) {
    if (!cells.disperses(at)) {
      if (cells.dispersion > 0) {
        Arrays.fill(fluxes, 0);
      }
      return fluxes;
    }
    total = 0;
    totalGradient = 0;
    for (int s = 0; s < species; s++) {
      total += cells.face[s][at];
      totalGradient += cells.gradient[s][at];
    }
    meanCp = 0;
    double meanCpSlope = 0;
    for (int s = 0; s < species; s++) {
      double fraction = cells.face[s][at] / total;
      slopes[s] = (cells.gradient[s][at] - fraction * totalGradient) / total;
      meanCp += setting.cp[s] * fraction;
      meanCpSlope += setting.cp[s] * slopes[s];
    }
    if (cells.fields > species) {
      double c = cells.face[species][at];
      kelvin = setting.fluid.pressure() / (Fluid.GAS_CONSTANT * c);
      slopes[species] = kelvin * (meanCpSlope - meanCp * cells.gradient[species][at] / c);
    }
    for (int f = 0; f < fluxes.length; f++) {
      fluxes[f] = -moles * cells.dispersion * slopes[f];
    }
    return fluxes;
  }

  /** Adds the partials of the fluxes last found to the temporaries of the whole fluxes. */
  void addPartials(int at, double moles, int molesId, int[] fluxIds, Partials p) {
    if (!cells.disperses(at)) {
      return;
    }
    int totalId = p.temporary();
    int totalGradientId = p.temporary();
    for (int s = 0; s < species; s++) {
      p.add(totalId, cells.faceId[s][at], 1);
      p.add(totalGradientId, cells.gradientId[s][at], 1);
    }
    boolean thermal = cells.fields > species;
    double strength = -moles * cells.dispersion;
    double c = thermal ? cells.face[species][at] : 1;
    double cooling = thermal ? cells.gradient[species][at] / c : 0;
    for (int s = 0; s < species; s++) {
      double fraction = cells.face[s][at] / total;
      int fractionId = p.of(cells.faceId[s][at], 1 / total);
      p.add(fractionId, totalId, -fraction / total);
      int slopeId = p.of(cells.gradientId[s][at], 1 / total);
      p.add(slopeId, fractionId, -totalGradient / total);
      p.add(slopeId, totalGradientId, -fraction / total);
      p.add(slopeId, totalId, -slopes[s] / total);
      p.add(fluxIds[s], slopeId, strength);
      if (thermal) {
        p.add(fluxIds[species], slopeId, strength * kelvin * setting.cp[s]);
        p.add(fluxIds[species], fractionId, -strength * kelvin * setting.cp[s] * cooling);
      }
    }
    if (thermal) {
      double enthalpy = kelvin * meanCp;
      p.add(fluxIds[species], cells.gradientId[species][at], -strength * enthalpy / c);
      p.add(
          fluxIds[species],
          cells.faceId[species][at],
          strength * (enthalpy * cooling - slopes[species]) / c);
    }
    for (int f = 0; f < fluxIds.length; f++) {
      p.add(fluxIds[f], molesId, -cells.dispersion * slopes[f]);
    }
  }
}
