package org.backmix.dynamics.cells;

import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.model.chemistry.Fluid;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * The energy balance of a liquid whose heat capacity is Σ C cp. Enthalpy is carried and dispersed,
 * and what a cell gains of it, less what its new matter takes up, warms the cell.
 */
final class LiquidEnthalpy {
  private final Cells cells;
  private final FluidModel fluid;
  private final int species;

  // Each cell's heat capacity, its rise, and its dT/dt, when last evaluated.
  private final double[] capacity;
  private final double[] capacityRise;
  private final double[] dTdt;

  LiquidEnthalpy(Cells cells, FluidModel fluid) {
    this.cells = cells;
    this.fluid = fluid;
    species = fluid.species;
    capacity = new double[cells.count];
    capacityRise = new double[cells.count];
    dTdt = new double[cells.count];
  }

  /** Those of a liquid's species do not vary with temperature. */
  private double[] heatCapacities() {
    return fluid.heatCapacities(Fluid.STANDARD_TEMPERATURE);
  }

  /** Writes the temperatures' part of f, once that has the species'. */
  void transport(MaterialStream inlet, double[] f) {
    double[] cp = heatCapacities();
    double in = inlet.flux[species];
    for (int i = 0; i < cells.count; i++) {
      double out = flux(inlet, i + 1, null).value();
      capacity[i] = 0;
      capacityRise[i] = 0;
      for (int s = 0; s < species; s++) {
        capacity[i] += cp[s] * cells.mean[s][i];
        capacityRise[i] += cp[s] * f[cells.state(s, i)];
      }
      double gain = (in - out) * cells.inverseVolume[i] + cells.source[species][i];
      dTdt[i] = (gain - cells.mean[species][i] * capacityRise[i]) / capacity[i];
      f[cells.state(species, i)] = dTdt[i];
      in = out;
    }
  }

  /** The enthalpy flow through a face. */
  private Dual flux(MaterialStream inlet, int at, @Nullable Partials p) {
    Dual faceCapacity = weighed(cells.face, cells.faceId, at, p);
    Dual kelvin = new Dual(cells.face[species][at], cells.faceId[species][at], p);
    Dual carried = faceCapacity.times(kelvin);
    if (cells.disperses(at)) {
      Dual slope = new Dual(cells.gradient[species][at], cells.gradientId[species][at], p);
      Dual gradient =
          weighed(cells.gradient, cells.gradientId, at, p)
              .times(kelvin)
              .plus(faceCapacity.times(slope));
      carried = carried.minus(gradient.times(cells.dispersion));
    }
    return carried.times(inlet.flow(p));
  }

  /** Σ cp × value at one face. */
  private Dual weighed(double[][] values, int[][] ids, int at, @Nullable Partials p) {
    double[] cp = heatCapacities();
    int id = p == null ? Partials.NONE : p.temporary();
    double sum = 0;
    for (int s = 0; s < species; s++) {
      sum += cp[s] * values[s][at];
      if (p != null) {
        p.add(id, ids[s][at], cp[s]);
      }
    }
    return new Dual(sum, id, p);
  }

  /**
   * Turns the gains into the states' rows, and returns what stands for the enthalpy that leaves.
   */
  int partials(MaterialStream inlet, Partials p) {
    double[] cp = heatCapacities();
    int in = inlet.ids[species];
    for (int i = 0; i < cells.count; i++) {
      int out = flux(inlet, i + 1, p).id();
      int row = cells.state(species, i);
      double perHeat = 1 / capacity[i];
      p.add(row, in, cells.inverseVolume[i] * perHeat);
      p.add(row, out, -cells.inverseVolume[i] * perHeat);
      p.add(row, cells.gainId[species][i], perHeat);
      p.add(row, row, -capacityRise[i] * perHeat);
      for (int s = 0; s < species; s++) {
        p.add(cells.state(s, i), cells.gainId[s][i], 1);
        p.add(row, cells.gainId[s][i], -cells.mean[species][i] * cp[s] * perHeat);
        p.add(row, cells.state(s, i), -dTdt[i] * cp[s] * perHeat);
      }
      in = out;
    }
    return in;
  }
}
