package org.backmix.dynamics.unit;

import java.util.Collection;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Drive;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Species;
import org.backmix.thermo.Thermo;

/**
 * What all the units of one network share: the fluid, its chemistry, and the layout of a stream.
 * Where inputs change, it holds the numbers now in force.
 */
public final class FluidModel {
  public final boolean gas;
  public final SpeciesScales levels;

  /** The plant's own reactions. A rate per mass of catalyst comes out per kilogram. */
  public final Mechanism mechanism;

  /** The number of species. A stream carries each one's molar flow, then enthalpy, then volume. */
  public final int species;

  public final int enthalpyIndex;
  public final int flowIndex;

  /** Whether the species hold the heat, and not a liquid's volume. */
  public final boolean speciesHoldHeat;

  private final double[] enthalpies;
  private final double[] heatCapacities;
  private final double[] heatCapacitySlopes;
  private double propertiesAt = Double.NaN;
  private Plant plant;
  private Thermo thermo;
  private double volumetricHeatCapacity;
  private double pressure;
  private double feedFlow;
  private double time;
  private boolean enthalpyActs;
  private boolean fixedFlows;

  public FluidModel(Plant plant, SpeciesScales levels) {
    this.plant = plant;
    this.levels = levels;
    gas = plant.fluid().gas();
    mechanism = new Mechanism(plant, plant.reactions(), 1, levels);
    species = plant.species().size();
    enthalpyIndex = species;
    flowIndex = species + 1;
    thermo = Thermo.of(plant);
    speciesHoldHeat = thermo.volumetricHeatCapacity() == 0;
    enthalpies = new double[species];
    heatCapacities = new double[species];
    heatCapacitySlopes = new double[species];
    load(plant, Drive.Parts.NONE);
  }

  /** Takes the numbers of the same plant at another time, of which these parts may differ. */
  public void load(Plant now, Drive.Parts moved) {
    if (moved.properties()
        && !(now.species().equals(plant.species())
            && Double.compare(now.fluid().heatCapacity(), plant.fluid().heatCapacity()) == 0)) {
      thermo = Thermo.of(now);
      propertiesAt = Double.NaN;
    }
    if (!moved.reactions().isEmpty()) {
      mechanism.reload(now.reactions());
    }
    plant = now;
    pressure = now.fluid().pressure();
    volumetricHeatCapacity = thermo.volumetricHeatCapacity();
    feedFlow = 0;
    for (Feed feed : now.feeds()) {
      feedFlow += feed.flow();
    }
  }

  /** Notes which entries of a stream matter, once the units are known. */
  public void declare(Collection<UnitModel> units, boolean sensed) {
    enthalpyActs = sensed;
    fixedFlows = !gas;
    for (UnitModel unit : units) {
      enthalpyActs |= unit.readsTemperature();
      fixedFlows &= unit.fixesFlows();
    }
  }

  /** The plant in force. */
  public Plant plant() {
    return plant;
  }

  public Thermo thermo() {
    return thermo;
  }

  /** The pressure of the feeds. */
  public double pressure() {
    return pressure;
  }

  /** The sum of the feeds' volumetric flows. */
  public double feedFlow() {
    return feedFlow;
  }

  /** The time at which the streams were last found; zero if nothing follows the clock. */
  public double time() {
    return time;
  }

  public void setTime(double seconds) {
    time = seconds;
  }

  /** J/(m³ K) of a liquid whose species do not hold the heat; otherwise zero. */
  public double volumetricHeatCapacity() {
    return volumetricHeatCapacity;
  }

  /** Whether flows follow from the feeds alone, as a liquid's do but past a floating separator. */
  public boolean fixedFlows() {
    return fixedFlows;
  }

  /** Whether this entry of a stream can both vary and affect the state. */
  public boolean live(int entry) {
    return entry < species || (entry == enthalpyIndex ? enthalpyActs : !fixedFlows && !gas);
  }

  public int streamWidth() {
    return species + 2;
  }

  /** The concentration below which a result's error is judged absolutely. */
  public double floor(int s) {
    return levels.level(s) * (mechanism.exhaustible(s) ? 1e-3 : 1e-6);
  }

  /** The sum over species. */
  public double total(double[] amounts) {
    double total = 0;
    for (int s = 0; s < species; s++) {
      total += amounts[s];
    }
    return total;
  }

  /** Each species' sensible enthalpy; valid until another temperature is asked for. */
  public double[] enthalpies(double kelvin) {
    if (kelvin != propertiesAt) {
      propertiesAt = kelvin;
      thermo.species(kelvin, enthalpies, heatCapacities);
    }
    return enthalpies;
  }

  /** Each species' heat capacity; valid until another temperature is asked for. */
  public double[] heatCapacities(double kelvin) {
    enthalpies(kelvin);
    return heatCapacities;
  }

  /** Each species' d cp/dT; valid until the next call. */
  public double[] heatCapacitySlopes(double kelvin) {
    thermo.heatCapacitySlopes(kelvin, heatCapacitySlopes);
    return heatCapacitySlopes;
  }

  /** Whether a species' heat capacity was given, so that no stand-in is used for it. */
  public boolean knowsHeatCapacity(int s) {
    Species one = plant.species().get(s);
    return thermo.knowsHeatCapacities() || (gas && !Double.isNaN(one.cp()));
  }

  /** Scales a gas's concentrations so that those that are present give this pressure. */
  public void fillVolume(double[] c, double kelvin, double pascals) {
    if (gas) {
      double present = 0;
      for (int s = 0; s < species; s++) {
        present += Math.max(0, c[s]);
      }
      double scale = pascals / (Fluid.GAS_CONSTANT * kelvin) / present;
      for (int s = 0; s < species; s++) {
        c[s] *= scale;
      }
    }
  }
}
