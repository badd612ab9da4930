package org.backmix.dynamics.reactor;

import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.ReactionRates;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Heat;
import org.jspecify.annotations.Nullable;

/** The numbers now in force in one reactor: its reactions, its catalyst and its temperature. */
public final class ReactorConditions {
  public final FluidModel fluid;
  public final Mechanism mechanism;

  /** Whether it has an energy balance. */
  public final boolean thermal;

  /** R for a gas in a rigid vessel, whose energy is its enthalpy less RT a mole; else zero. */
  public final double pressureWork;

  private final ReactionRates rates;

  /** The reactions whose rates are per mass of catalyst. */
  private final int[] catalytic;

  private final double[] heats;
  private Unit.Reactor unit;
  private double heldAt;
  private double catalystDensity;
  private boolean heatsStale;
  private boolean heatsKnown;

  public ReactorConditions(Unit.Reactor unit, FluidModel fluid, boolean rigid) {
    this.unit = unit;
    this.fluid = fluid;
    List<Reaction> own = unit.kinetics().reactions();
    mechanism = own == null ? fluid.mechanism : new Mechanism(fluid.plant(), own, 1, fluid.levels);
    rates = new ReactionRates(mechanism, fluid.species);
    thermal = !unit.heat().isIsothermal();
    pressureWork = rigid && fluid.gas ? Fluid.GAS_CONSTANT : 0;
    List<Reaction> reactions = fluid.plant().reactions();
    heats = new double[reactions.size()];
    int[] found = new int[heats.length];
    int count = 0;
    for (int j = 0; j < found.length; j++) {
      if (reactions.get(j).perCatalyst()) {
        found[count++] = j;
      }
    }
    catalytic = Arrays.copyOf(found, count);
    load(unit);
  }

  public void load(Unit.Reactor now) {
    if (mechanism != fluid.mechanism && now.kinetics().reactions() != unit.kinetics().reactions()) {
      mechanism.reload(fluid.plant().reactionsIn(now));
    }
    unit = now;
    heldAt = now.heat() instanceof Heat.Isothermal held ? held.temperature() : Double.NaN;
    catalystDensity = now.catalyst() / now.volume();
    heatsStale = true;
  }

  public Unit.Reactor unit() {
    return unit;
  }

  /** The temperature at which it is held; NaN if it has an energy balance. */
  public double heldAt() {
    return heldAt;
  }

  /** Only if it has an energy balance. */
  public Heat.Exchange wall() {
    return (Heat.Exchange) unit.heat();
  }

  public int reactions() {
    return heats.length;
  }

  public boolean isCatalytic(int reaction) {
    return Arrays.binarySearch(catalytic, reaction) >= 0;
  }

  /** The concentrations at which the rates are found, to be written in place. */
  public double[] concentrations() {
    return rates.concentrations();
  }

  /**
   * Writes {@code scale} times the rate of each reaction, per volume of fluid.
   *
   * @param dilution the catalyst's mass per volume, over what it was at the start
   */
  public void rates(double kelvin, double scale, double dilution, double[] out) {
    rates.rates(kelvin, scale, out);
    for (int j : catalytic) {
      out[j] *= catalystDensity * dilution;
    }
  }

  /** The same at each of n places; see {@link ReactionRates#along}. */
  public void ratesAlong(double[][] c, double @Nullable [] kelvins, double[][] out, int n) {
    rates.along(c, kelvins, heldAt, out, n);
    for (int j : catalytic) {
      for (int i = 0; i < n; i++) {
        out[j][i] *= catalystDensity;
      }
    }
  }

  /** The slopes of {@link #rates} at a scale of one; see {@link ReactionRates#gradients}. */
  public double[] gradients(double kelvin, double dilution) {
    double[] gradients = rates.gradients(kelvin);
    for (int j : catalytic) {
      for (int k = mechanism.gradientAt(j); k < mechanism.gradientAt(j + 1); k++) {
        gradients[k] *= catalystDensity * dilution;
      }
    }
    return gradients;
  }

  /** Adds what these rates make of each species to {@code f}, from an offset on. */
  public void produce(double[] reactionRates, double[] f, int offset) {
    rates.produce(reactionRates, f, offset);
  }

  /**
   * The heat that one unit of each reaction gives: to the sensible enthalpy if there is an energy
   * balance, and otherwise to the wall. It is zero where data are missing.
   */
  public double[] heats() {
    if (heatsStale) {
      heatsStale = false;
      heatsKnown = true;
      List<Reaction> reactions = fluid.plant().reactionsIn(unit);
      for (int j = 0; j < heats.length; j++) {
        Reaction reaction = reactions.get(j);
        double heat = thermal ? fluid.thermo().heatReleased(reaction) : heatToWall(reaction);
        boolean runs = catalystDensity > 0 || !reaction.perCatalyst();
        heatsKnown &= !(runs && Double.isNaN(heat));
        heats[j] = Double.isNaN(heat) ? 0 : heat;
      }
    }
    return heats;
  }

  /** Whether the data give all of {@link #heats}. */
  public boolean heatsKnown() {
    heats();
    return heatsKnown;
  }

  private double heatToWall(Reaction reaction) {
    double heat = -fluid.thermo().heatOfReaction(reaction, heldAt);
    for (Term term : reaction.net()) {
      if (fluid.gas
          && heldAt != Fluid.STANDARD_TEMPERATURE
          && !fluid.knowsHeatCapacity(term.species())) {
        return Double.NaN;
      }
      heat += term.value() * pressureWork * heldAt;
    }
    return heat;
  }
}
