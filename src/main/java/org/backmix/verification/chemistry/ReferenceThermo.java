package org.backmix.verification.chemistry;

import org.backmix.model.Plant;
import org.backmix.model.chemistry.Species;
import org.backmix.model.mechanism.GasSpecies;

/**
 * The enthalpy of a plant's fluid. It is counted without the heats of formation, as cp T at 298.15
 * K and by ∫ cp dT from there, so it is always positive, and a reaction makes a fixed amount of it
 * as it makes a species.
 */
public final class ReferenceThermo {
  /** J/(mol K): the product of the SI's exact constants of Avogadro and Boltzmann. */
  public static final double GAS_CONSTANT = 6.02214076e23 * 1.380649e-23;

  /** Where an enthalpy of reaction holds, K. */
  public static final double STANDARD = 298.15;

  /** Newton's method needs a few; more mean that it is hopping across a seam of two fits. */
  private static final int MOST_ITERATIONS = 40;

  private final Plant plant;
  private final HeatCapacityCurve[] species;
  private final double[] offsets;
  private final boolean bySpecies;
  private final boolean varies;
  private final boolean known;
  private final double[] potentials;
  private double potentialsAt = Double.NaN;
  private double logKelvin;
  private double lastKelvin = STANDARD;

  public ReferenceThermo(Plant plant) {
    this.plant = plant;
    species = new HeatCapacityCurve[plant.species().size()];
    offsets = new double[species.length];
    potentials = new double[species.length];
    bySpecies = plant.fluid().gas() || Double.isNaN(plant.fluid().heatCapacity());
    boolean anyVaries = false;
    boolean allKnown = true;
    for (int s = 0; s < species.length; s++) {
      Species one = plant.species().get(s);
      boolean fitted = one.data() != null || one.cpFormula() != null;
      anyVaries |= fitted;
      allKnown &= fitted || !Double.isNaN(one.cp());
      species[s] = HeatCapacityCurve.of(one);
      offsets[s] = species[s].cp(STANDARD) * STANDARD - species[s].enthalpy(STANDARD);
    }
    varies = anyVaries;
    known = allKnown || !bySpecies;
  }

  /** This, if the other plant has the very same fluid and species. */
  public ReferenceThermo in(Plant other) {
    return ReferenceKinetics.same(plant.fluid(), other.fluid())
            && ReferenceKinetics.sameItems(plant.species(), other.species())
        ? this
        : new ReferenceThermo(other);
  }

  /** Whether the file gives the heat capacity of everything in the fluid. */
  public boolean known() {
    return known;
  }

  /** Whether the heat is held by the species, and not by a liquid's volume. */
  public boolean bySpecies() {
    return bySpecies;
  }

  /** Of one mole; zero where a liquid's volume holds the heat. */
  public double enthalpy(int s, double kelvin) {
    return bySpecies ? species[s].enthalpy(kelvin) + offsets[s] : 0;
  }

  /** Of these amounts, which as a liquid fill this volume. */
  public double enthalpy(double[] amounts, double volume, double kelvin) {
    if (!bySpecies) {
      return volume * plant.fluid().heatCapacity() * kelvin;
    }
    double sum = 0;
    for (int s = 0; s < species.length; s++) {
      sum += amounts[s] == 0 ? 0 : amounts[s] * enthalpy(s, kelvin);
    }
    return sum;
  }

  /** The derivative of the enthalpy by temperature. */
  public double capacity(double[] amounts, double volume, double kelvin) {
    if (!bySpecies) {
      return volume * plant.fluid().heatCapacity();
    }
    double sum = 0;
    for (int s = 0; s < species.length; s++) {
      sum += amounts[s] == 0 ? 0 : amounts[s] * species[s].cp(kelvin);
    }
    return sum;
  }

  /**
   * The temperature at which the enthalpy, less {@code work} times the temperature, is this energy.
   * For the internal energy of a gas, {@code work} is its moles times the gas constant.
   */
  public double temperature(double[] amounts, double volume, double energy, double work) {
    if (!varies) {
      return energy / (capacity(amounts, volume, STANDARD) - work);
    }
    double kelvin = lastKelvin;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double miss = energy - enthalpy(amounts, volume, kelvin) + work * kelvin;
      double step = miss / (capacity(amounts, volume, kelvin) - work);
      kelvin += Math.max(-kelvin / 2, Math.min(kelvin / 2, step));
      if (Math.abs(step) < (i < MOST_ITERATIONS - 1 ? 1e-8 : 1e-4) * kelvin) {
        lastKelvin = kelvin;
        return kelvin;
      }
    }
    return Double.NaN;
  }

  /** ∫ cp dT from 298.15 K. */
  double sensibleEnthalpy(int s, double kelvin) {
    return species[s].enthalpy(kelvin) - species[s].enthalpy(STANDARD);
  }

  double entropy(int s, double kelvin) {
    return species[s].entropy(kelvin, Math.log(kelvin));
  }

  /** The enthalpy at 298.15 K of a mechanism's species, with its heat of formation. */
  double formation(int s) {
    return species[s].enthalpy(STANDARD);
  }

  /** Of each species of a mechanism, g°/RT − ln(P°/RT), so that ln Kc is minus their sum. */
  double[] potentials(double kelvin) {
    return kelvin == potentialsAt ? potentials : findPotentials(kelvin);
  }

  private double[] findPotentials(double kelvin) {
    potentialsAt = kelvin;
    logKelvin = Math.log(kelvin);
    double pressure = Double.NaN;
    double standardState = 0;
    for (int s = 0; s < species.length; s++) {
      GasSpecies data = plant.species().get(s).data();
      if (data != null && data.thermo().referencePressure() != pressure) {
        pressure = data.thermo().referencePressure();
        standardState = Math.log(pressure / (GAS_CONSTANT * kelvin));
      }
      double gibbs = species[s].enthalpy(kelvin) / kelvin - species[s].entropy(kelvin, logKelvin);
      potentials[s] = gibbs / GAS_CONSTANT - standardState;
    }
    return potentials;
  }

  /** Of the temperature last given to {@link #potentials}. */
  double logKelvin() {
    return logKelvin;
  }
}
