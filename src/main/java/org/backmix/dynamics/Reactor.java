package org.backmix.dynamics;

import org.backmix.model.Fluid;
import org.backmix.model.Heat;
import org.backmix.model.Reaction;
import org.backmix.model.Term;
import org.backmix.model.Unit;

/** A node that holds fluid, on its own slice of the state. */
abstract sealed class Reactor extends Node permits ThroughFlowReactor, Vessel {
  final Unit.Reactor unit;

  /** Whether it has an energy balance. */
  final boolean thermal;

  /** The temperature at which it is held, if it is. */
  final double heldAt;

  /** UA of the whole unit, in the setting's units of enthalpy. */
  final double conductance;

  final double coolant;

  /** How fast each reaction ran in the whole unit when last evaluated. */
  final double[] extents;

  /** The concentrations that it held when the run began, whatever has been scheduled since. */
  double[] charge;

  /** The heat that then came from reactions and through the wall. */
  double heatGained;

  /** Where its slice of the state begins, and its length. */
  int offset;

  int size;

  Reactor(Unit.Reactor unit, Setting setting) {
    super(unit.name(), unit.outlets(), setting);
    this.unit = unit;
    charge = unit.initial().concentrations();
    extents = new double[setting.mechanism.steps().length];
    if (unit.heat() instanceof Heat.Exchange wall) {
      thermal = true;
      heldAt = Double.NaN;
      conductance = wall.ua() / setting.joules;
      coolant = wall.coolant();
    } else {
      thermal = false;
      heldAt = ((Heat.Isothermal) unit.heat()).temperature();
      conductance = 0;
      coolant = 0;
    }
  }

  abstract void initialise(double[] y);

  /** Brings contents that were another plant's to this one's temperature and pressure. */
  abstract void adapt(Reactor before, double[] y);

  /** Adds the amount of each species that it holds, and then, if it is thermal, its enthalpy. */
  abstract void addHeld(double[] y, double[] held);

  /** Notes its concentrations in the levels, and says whether any level rose. */
  abstract boolean notePeaks(double[] y);

  abstract void tolerances(
      double[] before, double[] after, StepTolerances accuracy, double[] allowed);

  /** The species of the state at this index in its slice, or -1 for a temperature or a volume. */
  abstract int speciesAt(int local);

  /** Writes the concentrations at its outlet, or within; returns the temperature there. */
  abstract double contents(double[] y, double[] concentrations);

  abstract double hottest(double[] y);

  /** The heat taken in through the wall when last evaluated, W; NaN if data are missing. */
  abstract double duty(double[] y);

  double volume(double[] y) {
    return unit.volume();
  }

  double pressure(double[] y) {
    return setting.fluid.pressure();
  }

  /** The duty from the extents last evaluated, where the fluid has this mean temperature. */
  final double dutyAt(double meanKelvin) {
    if (unit.heat() instanceof Heat.Exchange wall) {
      return wall.ua() == 0 ? 0 : wall.ua() * (coolant - meanKelvin);
    }
    double duty = inletDuty();
    for (int j = 0; j < extents.length; j++) {
      duty += heatOfReaction(j) * extents[j];
    }
    return duty;
  }

  /** The heat that brings what enters to the held temperature. */
  final double inletDuty() {
    double warming = heldAt - setting.temperature(inlet.flux);
    if (!(Math.abs(warming) > 1e-9 * heldAt)) {
      return 0;
    }
    if (!setting.gas) {
      return setting.joules * inlet.flux[setting.flowIndex] * warming;
    }
    for (int s = 0; s < setting.species; s++) {
      if (inlet.flux[s] != 0 && Double.isNaN(setting.plant.species().get(s).cp())) {
        return Double.NaN;
      }
    }
    return setting.heatCapacity(inlet.flux) * warming;
  }

  /** At the held temperature, J per unit of the reaction's rate; NaN if data are missing. */
  final double heatOfReaction(int j) {
    Reaction reaction = setting.plant.reactions().get(j);
    double enthalpy = reaction.enthalpy();
    for (Term term : reaction.net()) {
      if (setting.gas && heldAt != Fluid.STANDARD_TEMPERATURE) {
        enthalpy +=
            term.value()
                * setting.plant.species().get(term.species()).cp()
                * (heldAt - Fluid.STANDARD_TEMPERATURE);
      }
      enthalpy -= term.value() * pressureWork() * heldAt;
    }
    return enthalpy;
  }

  /** R for a gas in a rigid vessel, whose energy is its enthalpy less RT a mole; else zero. */
  double pressureWork() {
    return 0;
  }
}
