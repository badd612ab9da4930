package org.backmix.kinetics;

import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.RateTable;
import org.backmix.model.Reaction;
import org.backmix.model.Term;
import org.jspecify.annotations.Nullable;

/** A plant's reactions, compiled. One thread may use it. */
public final class Mechanism {
  /** A reaction's rate, and the species that it changes, with their net coefficients. */
  public record Step(Rate rate, int[] species, double[] coefficients) {}

  private final Step[] steps;
  private final boolean[] abrupt;
  private final boolean[] autocatalytic;
  private int widest;

  public Mechanism(Plant plant, SpeciesScales levels) {
    steps = new Step[plant.reactions().size()];
    abrupt = new boolean[plant.species().size()];
    autocatalytic = new boolean[abrupt.length];
    for (int j = 0; j < steps.length; j++) {
      steps[j] = compile(plant.reactions().get(j), plant, levels);
      widest = Math.max(widest, steps[j].rate().inputs().length);
    }
  }

  private Step compile(Reaction reaction, Plant plant, SpeciesScales levels) {
    int[] species = new int[reaction.net().size()];
    double[] coefficients = new double[species.length];
    for (int i = 0; i < species.length; i++) {
      species[i] = reaction.net().get(i).species();
      coefficients[i] = reaction.net().get(i).value();
    }
    if (reaction.law() instanceof RateLaw.MassAction law) {
      classify(reaction, law.forward(), 1);
      classify(reaction, law.reverse(), -1);
      return new Step(new MassActionRate(reaction, law, levels), species, coefficients);
    }
    for (Term term : reaction.net()) {
      String name = "C_" + plant.species().get(term.species()).name();
      boolean speeds =
          reaction.law() instanceof RateLaw.Formula formula
              ? ApparentOrder.mayRise(formula.rate(), name)
              : ((RateTable) reaction.law()).species() == term.species();
      abrupt[term.species()] |= term.value() < 0;
      autocatalytic[term.species()] |= speeds && term.value() > 0;
    }
    return new Step(new GatedRate(reaction, plant, levels), species, coefficients);
  }

  private void classify(Reaction reaction, RateLaw.@Nullable PowerLaw law, int direction) {
    if (law != null) {
      for (Term order : law.orders()) {
        double made = direction * reaction.coefficient(order.species());
        abrupt[order.species()] |= made < 0 && order.value() < 1;
        autocatalytic[order.species()] |= made > 0 && order.value() > 0;
      }
    }
  }

  /** In the plant's order; not a copy. */
  public Step[] steps() {
    return steps;
  }

  /** An array long enough for any rate's gradient. */
  public double[] newGradient() {
    return new double[widest + 1];
  }

  /** Whether this species may run out in a finite time. */
  public boolean abrupt(int species) {
    return abrupt[species];
  }

  /** Whether this species may speed its own formation, so that the least trace of it matters. */
  public boolean autocatalytic(int species) {
    return autocatalytic[species];
  }
}
