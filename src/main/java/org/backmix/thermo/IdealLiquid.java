package org.backmix.thermo;

import java.util.List;
import org.backmix.model.chemistry.Species;

/** A liquid of constant density whose heat capacity is Σ C cp, over all species and the solvent. */
final class IdealLiquid extends IdealMixture {
  IdealLiquid(List<Species> species) {
    super(species);
  }

  @Override
  public boolean isGas() {
    return false;
  }

  @Override
  public double volume(double[] amounts, double liquidVolume, double kelvin, double pressure) {
    return liquidVolume;
  }

  @Override
  double logVolume(double logKelvin) {
    return 0;
  }
}
