package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.mechanism.GasReaction;
import org.jspecify.annotations.Nullable;

/** What the solvers need to know of a plant's reactions, beside their equations. */
public final class Mechanism {
  private final boolean[] exhaustible;
  private final boolean[] autocatalytic;
  private final boolean[] inhibitsItself;
  private boolean smooth = true;
  private boolean linear = true;

  public Mechanism(Plant plant) {
    exhaustible = new boolean[plant.species().size()];
    autocatalytic = new boolean[exhaustible.length];
    inhibitsItself = new boolean[exhaustible.length];
    plant.reactions().forEach(reaction -> classify(plant, reaction));
    for (Unit.Reactor reactor : plant.reactors()) {
      if (reactor.kinetics().reactions() != null) {
        plant.reactionsIn(reactor).forEach(reaction -> classify(plant, reaction));
      }
    }
    for (boolean runsOut : exhaustible) {
      smooth &= !runsOut;
    }
  }

  private void classify(Plant plant, Reaction reaction) {
    if (reaction.law() instanceof RateLaw.MassAction law) {
      classify(reaction, law.forward(), 1);
      classify(reaction, law.reverse(), -1);
      return;
    }
    linear = false;
    if (reaction.law() instanceof RateLaw.FromMechanism law) {
      // Radicals branch, but other steps make them from nothing, so no seed has to be resolved.
      for (GasReaction.Participant one : law.reaction().orders()) {
        exhaustible[one.species()] |= one.value() < 1 && reaction.coefficient(one.species()) < 0;
      }
      for (GasReaction.Participant one : law.reaction().products()) {
        exhaustible[one.species()] |= law.reaction().reversible() && one.value() < 1;
      }
      return;
    }
    smooth = false;
    for (Term term : reaction.net()) {
      int s = term.species();
      boolean speeds =
          reaction.law() instanceof RateLaw.Formula formula
              ? ApparentOrder.mayRise(formula.rate(), "C_" + plant.species().get(s).name())
              : ((RateTable) reaction.law()).species() == s;
      exhaustible[s] |= term.value() < 0;
      autocatalytic[s] |= speeds && term.value() > 0;
      inhibitsItself[s] |= term.value() < 0 && dividesBy(plant, reaction, s);
    }
  }

  private void classify(Reaction reaction, RateLaw.@Nullable PowerLaw law, int direction) {
    double overall = 0;
    for (Term order : law == null ? List.<Term>of() : law.orders()) {
      double made = direction * reaction.coefficient(order.species());
      exhaustible[order.species()] |= made < 0 && order.value() < 1;
      inhibitsItself[order.species()] |= made < 0 && order.value() < 0;
      autocatalytic[order.species()] |= made > 0 && order.value() > 0;
      linear &= made < 0 ? order.value() == 1 : order.value() == 0;
      overall += order.value();
    }
    linear &= overall <= 1;
  }

  /**
   * What the numbers in a plant's rate formulas decide of this class and of the equations' form.
   * Plants can share a model only if it is equal.
   */
  public static List<Boolean> form(Plant plant) {
    List<Boolean> form = new ArrayList<>();
    for (Unit.Reactor reactor : plant.reactors()) {
      for (Reaction reaction : plant.reactionsIn(reactor)) {
        if (reaction.law() instanceof RateLaw.Formula formula) {
          for (int s = 0; s < plant.species().size(); s++) {
            form.add(dividesBy(plant, reaction, s));
            form.add(ApparentOrder.mayRise(formula.rate(), "C_" + plant.species().get(s).name()));
          }
        }
      }
    }
    return form;
  }

  /** Whether a reaction's formula is infinite where this species alone is absent. */
  static boolean dividesBy(Plant plant, Reaction reaction, int species) {
    String absent = "C_" + plant.species().get(species).name();
    double kelvin = plant.fluid().temperature();
    return reaction.law() instanceof RateLaw.Formula formula
        && Double.isInfinite(
            formula
                .rate()
                .evaluate(name -> name.equals("T") ? kelvin : name.equals(absent) ? 0 : 1e-3));
  }

  /** Whether no rate has a corner, as it has where a reactant runs out. */
  public boolean smooth() {
    return smooth;
  }

  /** Whether every rate is linear in the concentrations. */
  public boolean linear() {
    return linear;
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
}
