package org.backmix.dynamics.unit;

import java.util.Arrays;
import org.backmix.model.chemistry.Fluid;

/** The mixture in a stream or a vessel, as a sensor reads it. */
public record MixtureReading(Dual temperature, Dual pressure, Dual[] concentrations) {
  /** A gas at this temperature and pressure, whose species are in these proportions. */
  public static MixtureReading ofGas(Dual temperature, Dual pressure, Dual[] amounts) {
    Dual scale = pressure.over(temperature.times(Fluid.GAS_CONSTANT)).over(sum(amounts));
    Dual[] concentrations = new Dual[amounts.length];
    Arrays.setAll(concentrations, s -> amounts[s].times(scale));
    return new MixtureReading(temperature, pressure, concentrations);
  }

  public Dual moleFraction(int species) {
    return concentrations[species].over(sum(concentrations));
  }

  private static Dual sum(Dual[] terms) {
    Dual sum = Dual.ZERO;
    for (Dual term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }
}
