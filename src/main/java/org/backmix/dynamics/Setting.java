package org.backmix.dynamics;

import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Fluid;
import org.backmix.model.Heat;
import org.backmix.model.Plant;
import org.backmix.model.Species;
import org.backmix.model.Unit;

/** What all the units of one network share: the fluid, its chemistry, and what can vary. */
final class Setting {
  final Plant plant;
  final Fluid fluid;
  final boolean gas;
  final Mechanism mechanism;
  final SpeciesScales levels;

  /** The number of species. A pipe carries each one's molar flow, then enthalpy, then volume. */
  final int species;

  final int enthalpyIndex;
  final int flowIndex;

  /** Whether any reactor has an energy balance, so that enthalpy flows affect the state. */
  final boolean thermal;

  /** Whether flows follow from the feeds alone, as a liquid's do but past a floating separator. */
  final boolean fixedFlows;

  /** The sum of the feeds' volumetric flows. */
  final double feedFlow;

  /**
   * A gas's heat capacities. One that is not given is the inert's, which matters only to mixing.
   */
  final double[] cp;

  /**
   * Enthalpy is counted from 0 K: Σ n cp T in a gas, and in a liquid V T, which leaves out the heat
   * capacity. This is the number of joules in one such unit.
   */
  final double joules;

  /** The heat that each reaction releases at 0 K, in those units; zero if not given. */
  final double[] released;

  Setting(Plant plant, SpeciesScales levels) {
    this.plant = plant;
    this.levels = levels;
    fluid = plant.fluid();
    gas = fluid.gas();
    mechanism = new Mechanism(plant, levels);
    species = plant.species().size();
    enthalpyIndex = species;
    flowIndex = species + 1;
    boolean anyThermal = false;
    boolean floating = gas;
    for (Unit unit : plant.units()) {
      anyThermal |= unit instanceof Unit.Reactor r && r.heat() instanceof Heat.Exchange;
      floating |= unit instanceof Unit.Separator s && Double.isNaN(s.flowFraction());
    }
    thermal = anyThermal;
    fixedFlows = !floating;
    double total = 0;
    for (Feed feed : plant.feeds()) {
      total += feed.flow();
    }
    feedFlow = total;
    cp = new double[species];
    for (int s = 0; s < species; s++) {
      double given = plant.species().get(s).cp();
      cp[s] = Double.isNaN(given) ? Species.INERT.cp() : given;
    }
    joules = gas ? 1 : fluid.heatCapacity();
    released = new double[plant.reactions().size()];
    for (int j = 0; j < released.length; j++) {
      double heat =
          -plant.reactions().get(j).enthalpy() + heatCapacityChange(j) * Fluid.STANDARD_TEMPERATURE;
      released[j] = Double.isNaN(heat / joules) ? 0 : heat / joules;
    }
  }

  /** Σ ν cp of a gas's reaction; zero in a liquid. */
  double heatCapacityChange(int reaction) {
    Mechanism.Step step = mechanism.steps()[reaction];
    double change = 0;
    for (int i = 0; gas && i < step.species().length; i++) {
      change += step.coefficients()[i] * cp[step.species()[i]];
    }
    return change;
  }

  /** The concentration below which a result's error is judged absolutely. */
  double floor(int s) {
    return levels.level(s) * (mechanism.abrupt(s) ? 1e-3 : 1e-6);
  }

  int pipeWidth() {
    return species + 2;
  }

  /** Whether this entry of a pipe can both vary and affect the state. */
  boolean live(int entry) {
    return entry < species || (entry == enthalpyIndex ? thermal : !fixedFlows && !gas);
  }

  /** The sum over species. */
  double total(double[] amounts) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += amounts[s];
    }
    return total;
  }

  /** Σ n cp of a gas. */
  double heatCapacity(double[] amounts) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += amounts[s] * cp[s];
    }
    return total;
  }

  /** The temperature of what a pipe carries. */
  double temperature(double[] flux) {
    return flux[enthalpyIndex] / (gas ? heatCapacity(flux) : flux[flowIndex]);
  }

  /** The volumetric flow of what a pipe carries. */
  double flow(double[] flux) {
    if (!gas) {
      return flux[flowIndex];
    }
    double moles = total(flux);
    return moles == 0 ? 0 : moles / fluid.gasConcentration(temperature(flux));
  }

  /** Fills in the enthalpy and the volume that go with the molar flows already in a pipe. */
  void complete(double[] flux, double flow, double kelvin) {
    flux[enthalpyIndex] = kelvin * (gas ? heatCapacity(flux) : flow);
    flux[flowIndex] = gas ? 0 : flow;
  }
}
