package org.backmix.thermo;

import java.util.List;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;

/**
 * The properties of one plant's fluid, in SI units. One thread may use it.
 *
 * <p>Every fluid has the enthalpy H = ρcp V T + Σ n h(T), where ρcp is {@link
 * #volumetricHeatCapacity} and h is a species' sensible enthalpy. That is counted from 0 K as if cp
 * were constant below 298.15 K, so it is cp T where cp is constant, and H is positive and about Cp
 * T. Chemical energy is not in H: a reaction adds {@link #heatReleased} to it as it runs.
 *
 * <p>Amounts and a volume may as well be molar flows and a volumetric flow, or concentrations and
 * 1. Arrays over species may be longer than needed. A gas ignores the volume that it is given.
 */
public sealed interface Thermo permits UniformLiquid, IdealMixture {
  static Thermo of(Plant plant) {
    List<Species> species = plant.species();
    if (plant.fluid().gas()) {
      return new IdealGas(species);
    }
    boolean bySpecies = Double.isNaN(plant.fluid().heatCapacity()) && !species.isEmpty();
    for (Species one : species) {
      bySpecies &= SpeciesProperties.isKnown(one);
    }
    return bySpecies
        ? new IdealLiquid(species)
        : new UniformLiquid(species.size(), plant.fluid().heatCapacity());
  }

  /** Whether the volume follows from the amounts, the temperature and the pressure. */
  boolean isGas();

  /** Whether no heat capacity varies with temperature, so that H = Cp T. */
  boolean constantHeatCapacities();

  /**
   * False if a heat capacity was not given. A stand-in then decides the temperature at which
   * streams mix, and heat duties have no meaning.
   */
  boolean knowsHeatCapacities();

  /** J/(m³ K) of a liquid whose species have no cp of their own; otherwise zero. */
  double volumetricHeatCapacity();

  /** Writes each species' sensible enthalpy and heat capacity; zeros if the liquid has ρcp. */
  void species(double kelvin, double[] enthalpies, double[] heatCapacities);

  /** Writes each species' d cp/dT. */
  void heatCapacitySlopes(double kelvin, double[] out);

  double enthalpy(double[] amounts, double volume, double kelvin);

  /** Cp = dH/dT. */
  double heatCapacity(double[] amounts, double volume, double kelvin);

  /** dCp/dT. */
  double heatCapacitySlope(double[] amounts, double kelvin);

  /** The temperature at which this is the enthalpy; NaN if there is none. */
  double temperature(double[] amounts, double volume, double enthalpy);

  /** n R T/P of a gas. A liquid keeps the volume that it is given. */
  double volume(double[] amounts, double liquidVolume, double kelvin, double pressure);

  /**
   * What one unit of a reaction adds to H, at any temperature. It is zero if the reaction has no
   * enthalpy.
   */
  double heatReleased(Reaction reaction);

  /** ΔH(T) = Σ ν h(T) − {@link #heatReleased}; NaN if the reaction has no enthalpy. */
  double heatOfReaction(Reaction reaction, double kelvin);

  /**
   * ln Kc, with concentrations in mol/m³. Unless the species come from a mechanism, their entropies
   * are unknown and it lacks a constant: its change with temperature is still van 't Hoff's.
   */
  double logEquilibriumConstant(Reaction reaction, double kelvin);

  /**
   * Writes μ for each species, such that ln Kc = −Σ ν μ for a reaction of a mechanism, and dμ/dT.
   */
  void potentials(double kelvin, double[] potentials, double[] slopes);

  /** The lowest temperature at which this species' properties hold; zero if there is no limit. */
  double lowestFitted(int species);

  /** The highest such temperature; infinite if there is no limit. */
  double highestFitted(int species);

  /**
   * The sum of the steps in this species' enthalpy where its fitted ranges meet, J/mol. No energy
   * balance can close better than that.
   */
  double enthalpyMismatch(int species);
}
