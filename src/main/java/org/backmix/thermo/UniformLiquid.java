package org.backmix.thermo;

import java.util.Arrays;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Reaction;

/** A liquid with one heat capacity per volume, whatever is dissolved in it. */
final class UniformLiquid implements Thermo {
  /** Water's, J/(m³ K). Where only streams mix, any value gives the same temperatures. */
  private static final double STAND_IN = 4.18e6;

  private final int species;
  private final boolean known;
  private final double capacity;

  UniformLiquid(int species, double heatCapacity) {
    this.species = species;
    known = !Double.isNaN(heatCapacity);
    capacity = known ? heatCapacity : STAND_IN;
  }

  @Override
  public boolean isGas() {
    return false;
  }

  @Override
  public boolean constantHeatCapacities() {
    return true;
  }

  @Override
  public boolean knowsHeatCapacities() {
    return known;
  }

  @Override
  public double volumetricHeatCapacity() {
    return capacity;
  }

  @Override
  public void species(double kelvin, double[] enthalpies, double[] heatCapacities) {
    Arrays.fill(enthalpies, 0, species, 0);
    Arrays.fill(heatCapacities, 0, species, 0);
  }

  @Override
  public void heatCapacitySlopes(double kelvin, double[] out) {
    Arrays.fill(out, 0, species, 0);
  }

  @Override
  public double enthalpy(double[] amounts, double volume, double kelvin) {
    return capacity * volume * kelvin;
  }

  @Override
  public double heatCapacity(double[] amounts, double volume, double kelvin) {
    return capacity * volume;
  }

  @Override
  public double heatCapacitySlope(double[] amounts, double kelvin) {
    return 0;
  }

  @Override
  public double temperature(double[] amounts, double volume, double enthalpy) {
    return enthalpy / (capacity * volume);
  }

  @Override
  public double volume(double[] amounts, double liquidVolume, double kelvin, double pressure) {
    return liquidVolume;
  }

  @Override
  public double heatReleased(Reaction reaction) {
    return Double.isNaN(reaction.enthalpy()) ? 0 : -reaction.enthalpy();
  }

  @Override
  public double heatOfReaction(Reaction reaction, double kelvin) {
    return reaction.enthalpy();
  }

  @Override
  public double logEquilibriumConstant(Reaction reaction, double kelvin) {
    return heatReleased(reaction) / (Fluid.GAS_CONSTANT * kelvin);
  }

  @Override
  public void potentials(double kelvin, double[] potentials, double[] slopes) {
    species(kelvin, potentials, slopes);
  }

  @Override
  public double lowestFitted(int species) {
    return 0;
  }

  @Override
  public double highestFitted(int species) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double enthalpyMismatch(int species) {
    return 0;
  }
}
