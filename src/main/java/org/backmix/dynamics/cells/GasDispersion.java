package org.backmix.dynamics.cells;

import java.util.Arrays;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.solver.linear.Partials;

/**
 * Axial dispersion in a gas: the molar inlet flow over Pe, times the gradient of each mole fraction
 * and of the enthalpy per mole. It moves no moles in total.
 */
final class GasDispersion {
  private final Cells cells;
  private final FluidModel fluid;
  private final PhaseModel phase;
  private final int species;
  private final boolean thermal;
  private final double[] fluxes;
  private final double[] slopes;
  private double total;
  private double totalGradient;
  private double kelvin;
  private double kelvinGradient;

  GasDispersion(Cells cells, FluidModel fluid, PhaseModel phase) {
    this.cells = cells;
    this.fluid = fluid;
    this.phase = phase;
    species = fluid.species;
    thermal = cells.fields > species;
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
    for (int s = 0; s < species; s++) {
      slopes[s] = (cells.gradient[s][at] - cells.face[s][at] / total * totalGradient) / total;
    }
    if (thermal) {
      kelvin = phase.temperature(cells.face[species][at]);
      kelvinGradient = -kelvin * cells.gradient[species][at] / cells.face[species][at];
      double[] h = fluid.enthalpies(kelvin);
      double[] cp = fluid.heatCapacities(kelvin);
      slopes[species] = 0;
      for (int s = 0; s < species; s++) {
        slopes[species] += h[s] * slopes[s] + cp[s] * cells.face[s][at] / total * kelvinGradient;
      }
    }
    for (int f = 0; f < fluxes.length; f++) {
      fluxes[f] = -moles * cells.dispersion * slopes[f];
    }
    return fluxes;
  }

  /** Adds the partials of the fluxes last found to the temporaries of the whole fluxes. */
  void addPartials(int at, Dual moles, int[] fluxIds, Partials p) {
    if (!cells.disperses(at)) {
      return;
    }
    int totalId = p.temporary();
    int totalGradientId = p.temporary();
    for (int s = 0; s < species; s++) {
      p.add(totalId, cells.faceId[s][at], 1);
      p.add(totalGradientId, cells.gradientId[s][at], 1);
    }
    double strength = -moles.value() * cells.dispersion;
    double[] cpSlopes = thermal ? fluid.heatCapacitySlopes(kelvin) : slopes;
    double meanCp = 0;
    double byKelvin = 0;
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
        double cp = fluid.heatCapacities(kelvin)[s];
        p.add(fluxIds[species], slopeId, strength * fluid.enthalpies(kelvin)[s]);
        p.add(fluxIds[species], fractionId, strength * cp * kelvinGradient);
        meanCp += cp * fraction;
        byKelvin += cp * slopes[s] + cpSlopes[s] * fraction * kelvinGradient;
      }
    }
    if (thermal) {
      double c = cells.face[species][at];
      double byField = -(byKelvin * kelvin + 2 * meanCp * kelvinGradient) / c;
      p.add(fluxIds[species], cells.gradientId[species][at], -strength * meanCp * kelvin / c);
      p.add(fluxIds[species], cells.faceId[species][at], strength * byField);
    }
    for (int f = 0; f < fluxIds.length; f++) {
      p.add(fluxIds[f], moles.id(), -cells.dispersion * slopes[f]);
    }
  }
}
