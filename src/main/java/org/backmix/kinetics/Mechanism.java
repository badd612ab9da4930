package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/** A plant's reactions, or one unit's, compiled. One thread may use it. */
public final class Mechanism {
  /**
   * One reaction.
   *
   * @param inputs what {@link ReactionRates#gradients} differentiates by: species, and perhaps the
   *     total concentration, whose index is the number of species
   * @param species those that it changes
   * @param coefficients their net coefficients
   */
  public record Step(Rate rate, int[] inputs, int[] species, double[] coefficients) {
    /** Its whole law, if that is k C or k C C′. */
    @Nullable PowerProduct elementary() {
      return rate instanceof MassActionRate massAction ? massAction.elementary() : null;
    }
  }

  private final Plant plant;
  private final double catalyst;
  private final SpeciesScales levels;
  private final Reaction[] reactions;
  private final Step[] steps;
  private final int[] gradientAt;
  private final List<GasStep> gasSteps = new ArrayList<>();
  private final boolean[] exhaustible;
  private final boolean[] autocatalytic;
  private final boolean[] inhibitsItself;
  private boolean usesTotal;
  private boolean smooth = true;
  private int widest;
  private int reloads;
  private @Nullable Thermo thermo;
  private @Nullable RateTables tables;
  private @Nullable ReactionRates shared;

  /** The plant's own reactions, where there is no catalyst. */
  public Mechanism(Plant plant, SpeciesScales levels) {
    this(plant, plant.reactions(), 0, levels);
  }

  /**
   * One unit's reactions. All rates come out per volume of fluid.
   *
   * @param catalyst kg per m³ of fluid
   */
  public Mechanism(Plant plant, List<Reaction> reactions, double catalyst, SpeciesScales levels) {
    this.plant = plant;
    this.catalyst = catalyst;
    this.levels = levels;
    this.reactions = reactions.toArray(new Reaction[0]);
    steps = new Step[reactions.size()];
    gradientAt = new int[steps.length + 1];
    exhaustible = new boolean[species()];
    autocatalytic = new boolean[exhaustible.length];
    inhibitsItself = new boolean[exhaustible.length];
    for (int j = 0; j < steps.length; j++) {
      steps[j] = compile(j, this.reactions[j]);
      classify(this.reactions[j]);
      if (steps[j].rate() instanceof GatedRate rate) {
        rate.markInhibitors(inhibitsItself, plant.fluid().temperature());
      }
      gradientAt[j + 1] = gradientAt[j] + steps[j].inputs().length + 1;
      widest = Math.max(widest, steps[j].rate().inputs().length);
    }
    for (boolean runsOut : exhaustible) {
      smooth &= !runsOut;
    }
  }

  private Step compile(int index, Reaction reaction) {
    int[] species = new int[reaction.net().size()];
    double[] coefficients = new double[species.length];
    for (int i = 0; i < species.length; i++) {
      species[i] = reaction.net().get(i).species();
      coefficients[i] = reaction.net().get(i).value();
    }
    if (reaction.law() instanceof RateLaw.FromMechanism law) {
      GasStep step = new GasStep(index, reaction, law.reaction(), species(), levels);
      gasSteps.add(step);
      usesTotal |= step.usesTotal();
      return new Step(new SingleGasRate(this, step), step.inputs, species, coefficients);
    }
    double factor = reaction.perCatalyst() ? catalyst : 1;
    Rate rate =
        reaction.law() instanceof RateLaw.MassAction law
            ? massAction(reaction, law, factor)
            : new GatedRate(reaction, factor, plant, levels);
    return new Step(rate, rate.inputs(), species, coefficients);
  }

  private Rate massAction(Reaction reaction, RateLaw.MassAction law, double factor) {
    RateConstant k = new RateConstant(law.forward().k(), factor);
    PowerProduct forward = new PowerProduct(reaction, k, law.forward().orders(), 1, levels);
    RateLaw.PowerLaw back = law.reverse();
    if (back == null) {
      return new MassActionRate(forward, null);
    }
    RateConstant reverse = new RateConstant(back.k(), factor);
    RateLaw.Equilibrium equilibrium = law.equilibrium();
    if (equilibrium != null) {
      reverse = reverse.following(equilibrium, reaction, thermo());
    }
    return new MassActionRate(
        forward, new PowerProduct(reaction, reverse, back.orders(), -1, levels));
  }

  private void classify(Reaction reaction) {
    if (reaction.law() instanceof RateLaw.MassAction law) {
      classify(reaction, law.forward(), 1);
      classify(reaction, law.reverse(), -1);
    } else if (reaction.law() instanceof RateLaw.FromMechanism) {
      // Radicals branch, but other steps make them from nothing, so no seed has to be resolved.
      gasSteps.get(gasSteps.size() - 1).markExhaustible(exhaustible);
    } else {
      smooth = false;
      for (Term term : reaction.net()) {
        String name = "C_" + plant.species().get(term.species()).name();
        boolean speeds =
            reaction.law() instanceof RateLaw.Formula formula
                ? ApparentOrder.mayRise(formula.rate(), name)
                : ((RateTable) reaction.law()).species() == term.species();
        exhaustible[term.species()] |= term.value() < 0;
        autocatalytic[term.species()] |= speeds && term.value() > 0;
      }
    }
  }

  private void classify(Reaction reaction, RateLaw.@Nullable PowerLaw law, int direction) {
    if (law != null) {
      for (Term order : law.orders()) {
        double made = direction * reaction.coefficient(order.species());
        exhaustible[order.species()] |= made < 0 && order.value() < 1;
        inhibitsItself[order.species()] |= made < 0 && order.value() < 0;
        autocatalytic[order.species()] |= made > 0 && order.value() > 0;
      }
    }
  }

  /**
   * Takes new numbers for the same reactions, as when a controller moves a rate constant. Only
   * those that differ are compiled again.
   *
   * @throws IllegalArgumentException if a reaction now has other species, or is a mechanism file's
   */
  public void reload(List<Reaction> changed) {
    for (int j = 0; j < steps.length; j++) {
      Reaction now = changed.get(j);
      Reaction before = reactions[j];
      if (sameNumbers(now, before)) {
        continue;
      } else if (now.law() instanceof RateLaw.FromMechanism) {
        throw new IllegalArgumentException("a mechanism file's " + now.equation() + " has changed");
      }
      Step step = compile(j, now);
      if (!Arrays.equals(step.inputs(), steps[j].inputs())
          || !Arrays.equals(step.species(), steps[j].species())) {
        throw new IllegalArgumentException("the species of " + now.equation() + " have changed");
      }
      if (!Arrays.equals(step.coefficients(), steps[j].coefficients())
          || !(step.rate() instanceof GatedRate || sameOrders(now, before))) {
        tables = null;
      }
      classify(now);
      reactions[j] = now;
      steps[j] = step;
      reloads++;
    }
  }

  private static boolean sameNumbers(Reaction a, Reaction b) {
    return a.law().equals(b.law())
        && a.net().equals(b.net())
        && Double.compare(a.enthalpy(), b.enthalpy()) == 0;
  }

  private static boolean sameOrders(Reaction a, Reaction b) {
    return a.law() instanceof RateLaw.MassAction first
        && b.law() instanceof RateLaw.MassAction second
        && first.forward().orders().equals(second.forward().orders());
  }

  /** In the plant's order; not a copy. */
  public Step[] steps() {
    return steps;
  }

  /** Where a step's slopes begin in {@link ReactionRates#gradients}. */
  public int gradientAt(int step) {
    return gradientAt[step];
  }

  /** An array long enough for any rate's gradient. */
  public double[] newGradient() {
    return new double[widest + 1];
  }

  /** Whether any step has the total concentration among its inputs. */
  public boolean usesTotal() {
    return usesTotal;
  }

  /** Whether no rate has a corner, as it has where a reactant runs out. */
  public boolean smooth() {
    return smooth;
  }

  /** Whether this species may run out in a finite time. */
  public boolean exhaustible(int species) {
    return exhaustible[species];
  }

  /** Whether this species may speed its own formation, so that the least trace of it matters. */
  public boolean autocatalytic(int species) {
    return autocatalytic[species];
  }

  /** Whether this species is consumed at a rate that grows without bound as it runs out. */
  public boolean inhibitsItself(int species) {
    return inhibitsItself[species];
  }

  int species() {
    return plant.species().size();
  }

  /** Rises whenever a step is replaced. */
  int reloads() {
    return reloads;
  }

  List<GasStep> gasSteps() {
    return gasSteps;
  }

  RateTables tables() {
    if (tables == null) {
      tables = RateTables.of(steps, gasSteps, species());
    }
    return tables;
  }

  Thermo thermo() {
    if (thermo == null) {
      thermo = Thermo.of(plant);
    }
    return thermo;
  }

  /** For rates that are asked for one at a time. */
  ReactionRates shared() {
    if (shared == null) {
      shared = new ReactionRates(this, species());
    }
    return shared;
  }
}
