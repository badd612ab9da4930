package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.kinetics.Mechanism;
import org.backmix.model.chemistry.Fluid;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;

/**
 * The mole and energy balances of one well-mixed body of fluid: a vessel's contents, or a parcel in
 * a tube. Amounts, heats and its volume are all per unit of the volume that it started with.
 *
 * <p>Its energy is ρcp v T + Σ n u(T), where u is a species' enthalpy, less RT in a rigid vessel.
 */
public final class BatchBalances {
  /** With more species, a gas's total amount is an unknown, which keeps the Jacobian sparse. */
  private static final int FEW_SPECIES = 6;

  /** What the rates are per. */
  public enum Basis {
    /** Its present volume, with all the catalyst that it started with. */
    VESSEL,
    /** Its present volume, with the catalyst that lies in that volume. */
    PARCEL,
    /** A unit of a tube's volume. */
    TUBE_VOLUME
  }

  private final ReactorConditions conditions;
  private final FluidModel fluid;
  private final Basis basis;
  private final int species;
  private final int offset;
  private final int temperatureAt;

  /** Whether it is a gas at constant pressure. */
  private final boolean swells;

  private final double[] c;
  private final double[] amounts;
  private final double[] rates;
  private final int[] concentrationIds;
  private int molesAt = Partials.NONE;
  private int volumeId = Partials.NONE;
  private double kelvin;
  private double volume;
  private double capacity;
  private double capacityRise;
  private double dTdt;

  /** The amounts are the states from an offset on; the temperature is a state if it is not held. */
  public BatchBalances(ReactorConditions conditions, Basis basis, int offset, int temperatureAt) {
    this.conditions = conditions;
    this.basis = basis;
    this.offset = offset;
    this.temperatureAt = temperatureAt;
    fluid = conditions.fluid;
    species = fluid.species;
    swells = fluid.gas && conditions.pressureWork == 0;
    c = conditions.concentrations();
    amounts = new double[species];
    rates = new double[conditions.reactions()];
    concentrationIds = new int[species + 1];
    for (int s = 0; s < species; s++) {
      concentrationIds[s] = offset + s;
    }
  }

  private boolean needsMoles() {
    return swells || conditions.mechanism.usesTotal();
  }

  public void numberAlgebraics(Numbering numbering) {
    molesAt = numbering.takeIf(needsMoles() && species > FEW_SPECIES);
  }

  public double temperature(double[] y) {
    return conditions.thermal ? y[temperatureAt] : conditions.heldAt();
  }

  public double moles(double[] y) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += y[offset + s];
    }
    return total;
  }

  /** That of a gas at constant pressure; anything else keeps the volume that it is given. */
  public double volume(double[] y, double given) {
    return swells ? moles(y) * Fluid.GAS_CONSTANT * temperature(y) / fluid.pressure() : given;
  }

  public double energy(double[] y, double given) {
    System.arraycopy(y, offset, amounts, 0, species);
    double temperature = temperature(y);
    return fluid.thermo().enthalpy(amounts, given, temperature)
        - conditions.pressureWork * moles(y) * temperature;
  }

  /** The volume that the rates were last multiplied by. */
  public double reacting() {
    return basis == Basis.TUBE_VOLUME ? 1 : volume;
  }

  /** How fast each reaction ran when last evaluated; not a copy. */
  public double[] rates() {
    return rates;
  }

  /** Adds what the reactions make to f. */
  public void react(double[] y, double givenVolume, double[] f) {
    // Past absolute zero the result is not a number, so the integrator takes a shorter step.
    kelvin = temperature(y) > 0 ? temperature(y) : Double.NaN;
    volume = volume(y, givenVolume);
    double dilution = volume == 1 ? 1 : 1 / volume;
    for (int s = 0; s < species; s++) {
      c[s] = y[offset + s] * dilution;
    }
    conditions.rates(kelvin, reacting(), basis == Basis.VESSEL ? dilution : 1, rates);
    conditions.produce(rates, f, offset);
  }

  /** The heat that the reactions gave; see {@link ReactorConditions#heats}. */
  public double reactionHeat() {
    return Vectors.dot(conditions.heats(), rates, rates.length);
  }

  /**
   * dT/dt, once f has the rise of each amount.
   *
   * @param heat from the reactions and the wall, and the enthalpy that is fed
   * @param filling the rise of a liquid's volume
   */
  public double dTdt(double[] y, double heat, double filling, double[] f) {
    capacity = fluid.volumetricHeatCapacity() * volume;
    capacityRise = fluid.volumetricHeatCapacity() * filling;
    double takenUp = capacityRise * kelvin;
    if (fluid.speciesHoldHeat) {
      double[] h = fluid.enthalpies(kelvin);
      double[] cp = fluid.heatCapacities(kelvin);
      double work = conditions.pressureWork;
      for (int s = 0; s < species; s++) {
        capacity += y[offset + s] * (cp[s] - work);
        capacityRise += f[offset + s] * (cp[s] - work);
        takenUp += f[offset + s] * (h[s] - work * kelvin);
      }
    }
    dTdt = (heat - takenUp) / capacity;
    return dTdt;
  }

  /** The slope of {@link #dTdt} by its heat. */
  public double perHeat() {
    return 1 / capacity;
  }

  /** The energy of one mole of a species, at the state last evaluated. */
  public double molarEnergy(int s) {
    return fluid.enthalpies(kelvin)[s] - conditions.pressureWork * kelvin;
  }

  /** What stands for the volume, after {@link #partials}. */
  public int volumeId() {
    return volumeId;
  }

  /** What stands for a concentration, after {@link #partials}. */
  public int concentrationId(int s) {
    return concentrationIds[s];
  }

  /**
   * States the partials of {@link #react}, and those of {@link #dTdt} but for what the caller adds
   * to the heat and to f. It has just been evaluated.
   *
   * @param givenId stands for a liquid's volume
   * @param extentAt the first row of the reactions' extents, which rise at this multiple of the
   *     rates
   * @param heatId the row to which {@link #reactionHeat} is added
   */
  public void partials(
      double[] y, Partials p, int givenId, int extentAt, double multiple, int heatId) {
    concentrationPartials(y, p, givenId);
    double dilution = basis == Basis.VESSEL ? 1 / volume : 1;
    double[] gradients = conditions.gradients(kelvin, dilution);
    double reacting = reacting();
    boolean grows = volumeId != Partials.NONE && basis != Basis.TUBE_VOLUME;
    Mechanism.Step[] steps = conditions.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      Mechanism.Step step = steps[j];
      int at = conditions.mechanism.gradientAt(j);
      int rateId = p.temporary();
      if (grows && !(basis == Basis.VESSEL && conditions.isCatalytic(j))) {
        p.add(rateId, volumeId, rates[j] / volume);
      }
      for (int input : step.inputs()) {
        p.add(rateId, concentrationIds[input], reacting * gradients[at++]);
      }
      if (conditions.thermal) {
        p.add(rateId, temperatureAt, reacting * gradients[at]);
        p.add(temperatureAt, rateId, (conditions.heats()[j] - takenUp(step)) / capacity);
      }
      int[] changed = step.species();
      for (int i = 0; i < changed.length; i++) {
        p.add(offset + changed[i], rateId, step.coefficients()[i]);
      }
      if (extentAt != Partials.NONE) {
        p.add(extentAt + j, rateId, multiple);
      }
      if (heatId != Partials.NONE) {
        p.add(heatId, rateId, conditions.heats()[j]);
      }
    }
    if (conditions.thermal) {
      capacityPartials(y, p, givenId);
    }
  }

  /** The energy that the matter made by one unit of a reaction holds. */
  private double takenUp(Mechanism.Step step) {
    double energy = 0;
    for (int i = 0; fluid.speciesHoldHeat && i < step.species().length; i++) {
      energy += step.coefficients()[i] * molarEnergy(step.species()[i]);
    }
    return energy;
  }

  private void concentrationPartials(double[] y, Partials p, int givenId) {
    if (givenId == Partials.NONE && !needsMoles()) {
      return;
    }
    int molesId = molesAt == Partials.NONE && needsMoles() ? p.temporary() : molesAt;
    for (int s = 0; s < species; s++) {
      p.add(molesId, offset + s, 1);
    }
    double moles = moles(y);
    volumeId = givenId;
    if (swells) {
      volumeId = p.of(temperatureAt, volume / kelvin);
      p.add(volumeId, molesId, volume / moles);
    }
    for (int s = 0; s <= species; s++) {
      int amountId = s < species ? offset + s : molesId;
      concentrationIds[s] = volumeId == Partials.NONE ? amountId : p.of(amountId, 1 / volume);
      double amount = s < species ? y[offset + s] : moles;
      p.add(concentrationIds[s], volumeId, -amount / (volume * volume));
    }
  }

  private void capacityPartials(double[] y, Partials p, int givenId) {
    System.arraycopy(y, offset, amounts, 0, species);
    double slope = fluid.thermo().heatCapacitySlope(amounts, kelvin);
    p.add(temperatureAt, temperatureAt, -(capacityRise + dTdt * slope) / capacity);
    p.add(temperatureAt, givenId, -dTdt * fluid.volumetricHeatCapacity() / capacity);
    double[] cp = fluid.heatCapacities(kelvin);
    for (int s = 0; fluid.speciesHoldHeat && s < species; s++) {
      p.add(temperatureAt, offset + s, -dTdt * (cp[s] - conditions.pressureWork) / capacity);
    }
  }
}
