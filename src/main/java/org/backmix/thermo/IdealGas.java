package org.backmix.thermo;

import java.util.List;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;

/** P V = n R T, with heat capacities that are constant, formulas or NASA polynomials. */
final class IdealGas extends IdealMixture {
  private static final double LOG_R = Math.log(Fluid.GAS_CONSTANT);

  IdealGas(List<Species> species) {
    super(species);
  }

  @Override
  public boolean isGas() {
    return true;
  }

  @Override
  public double volume(double[] amounts, double liquidVolume, double kelvin, double pressure) {
    double moles = 0;
    for (int s = 0; s < count(); s++) {
      moles += amounts[s];
    }
    return moles == 0 ? 0 : moles * Fluid.GAS_CONSTANT * kelvin / pressure;
  }

  @Override
  double logVolume(double logKelvin) {
    return LOG_R + logKelvin;
  }
}
