package org.backmix.dynamics.unit;

import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.chemistry.Fluid;
import org.backmix.thermo.Thermo;

/**
 * The balances of one well-mixed body of fluid: a vessel's contents, a tank, a cell of a tube or a
 * parcel in one. Amounts, gains and the volume are all per unit of a fixed volume.
 *
 * <p>Its energy is ρcp v T + Σ n u(T), where u is a species' enthalpy, less RT if walls hold a gas.
 *
 * @param rigid whether its volume is fixed, and not its pressure
 */
public record ControlVolume(
    Thermo thermo, Vector amounts, Scalar volume, Scalar temperature, boolean rigid) {
  /** A gas at constant pressure, or a liquid, that has no walls to fill. */
  public static ControlVolume free(Thermo thermo, Vector amounts, Scalar liquid, Scalar kelvin) {
    Scalar volume =
        thermo.gas ? amounts.sum().over(Thermo.gasConcentration(thermo.pressure, kelvin)) : liquid;
    return new ControlVolume(thermo, amounts, volume, kelvin, false);
  }

  public Vector concentrations() {
    return amounts.over(volume);
  }

  /** What a mole's enthalpy exceeds its energy by, over T. */
  private double work() {
    return rigid && thermo.gas ? Fluid.GAS_CONSTANT : 0;
  }

  public Scalar energy() {
    return thermo
        .enthalpy(amounts, volume, temperature)
        .minus(amounts.sum().times(work()).times(temperature));
  }

  /**
   * The energy balance: dT/dt is the heat that is left once what it gains is at its temperature.
   */
  public Scalar warming(Gain gain) {
    Scalar taken =
        new ControlVolume(thermo, gain.moles(), gain.liquid(), temperature, rigid).energy();
    Scalar capacity =
        thermo.heatCapacity(amounts, volume, temperature).minus(amounts.sum().times(work()));
    return gain.enthalpy().minus(taken).over(capacity);
  }
}
