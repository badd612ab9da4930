package org.backmix.steady;

import java.util.List;
import org.backmix.kinetics.ApparentOrder;
import org.backmix.model.Feature;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Heat;

/** Recognises plants that provably have one steady state, which attracts every start. */
public final class Uniqueness {
  private Uniqueness() {}

  public static boolean holds(Plant plant) {
    return monotone(plant) || onceThrough(plant);
  }

  /** Plug flow in which nothing acts upstream is an initial-value problem, whatever reacts. */
  public static boolean onceThrough(Plant plant) {
    for (Unit unit : plant.units()) {
      boolean forward =
          actsDownstream(unit) && !(unit instanceof Unit.Pfr tube && tube.cells() > 0);
      if (!(forward || unit.is(Unit.Trait.NO_HOLDUP))) {
        return false;
      }
    }
    for (Unit unit : plant.units()) {
      if (!unit.is(Unit.Trait.FIXED_SHARES) && Feedback.reaches(plant, unit)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it is plug flow in which nothing, not even its coolant, acts upstream. */
  static boolean actsDownstream(Unit unit) {
    return unit instanceof Unit.Pfr tube
        && tube.is(Unit.Trait.PLUG_FLOW)
        && !(tube.heat() instanceof Heat.Exchange wall
            && wall.cooling() instanceof Heat.TubeJacket jacket
            && jacket.countercurrent());
  }

  /**
   * True of isothermal reactors joined by fixed shares, if they have one reaction whose rate falls
   * as it proceeds, or a chain of reactions in which each depends only on the one species it uses.
   */
  public static boolean monotone(Plant plant) {
    for (Unit unit : plant.units()) {
      if (!unit.is(Unit.Trait.ISOTHERMAL) && !unit.is(Unit.Trait.FIXED_SHARES)) {
        return false;
      }
    }
    if (!plant.usesOnly(Feature.CATALYST, Feature.LIQUID_SPECIES_CP, Feature.VARIABLE_CP)) {
      return false;
    }
    List<Reaction> reactions = plant.reactions();
    boolean gas = plant.fluid().gas();
    if (reactions.size() == 1 && reactions.get(0).law() instanceof RateLaw.MassAction law) {
      RateLaw.PowerLaw reverse = law.reverse();
      // As a gas shrinks, a reactant in excess grows more concentrated.
      if (!gas && reverse == null && saturates(reactions.get(0), law.forward(), plant)) {
        return true;
      }
      return slows(reactions.get(0), law.forward(), 1)
          && (reverse == null || slows(reactions.get(0), reverse, -1))
          && (!gas
              || (law.forward().orders().size() == 1
                  && (reverse == null || reverse.orders().size() == 1)));
    }
    if (reactions.size() == 1 && reactions.get(0).law() instanceof RateLaw.Formula law) {
      return !gas && slows(reactions.get(0), law, plant);
    }
    return reactions.isEmpty() || (!gas && chain(plant));
  }

  /**
   * Autocatalysis of first order at most, by a product that is in every feed. The rate over the
   * amount of product then falls as the reaction proceeds, which also leaves room for one state.
   */
  private static boolean saturates(Reaction reaction, RateLaw.PowerLaw law, Plant plant) {
    double inProducts = 0;
    for (Term order : law.orders()) {
      double made = reaction.coefficient(order.species());
      if (order.value() < 0 || made == 0) {
        return false;
      }
      for (Feed feed : plant.feeds()) {
        if (made > 0 && !(feed.concentrations()[order.species()] > 0)) {
          return false;
        }
      }
      inProducts += made > 0 ? order.value() : 0;
    }
    return !plant.feeds().isEmpty()
        && inProducts <= 1
        && reaction.net().stream().anyMatch(term -> term.value() < 0);
  }

  private static boolean slows(Reaction reaction, RateLaw.PowerLaw law, int direction) {
    for (Term order : law.orders()) {
      if (order.value() < 0 || direction * reaction.coefficient(order.species()) >= 0) {
        return false;
      }
    }
    return !law.orders().isEmpty();
  }

  private static boolean slows(Reaction reaction, RateLaw.Formula law, Plant plant) {
    boolean consumes = false;
    for (Term term : reaction.net()) {
      ApparentOrder order =
          ApparentOrder.of(law.rate(), "C_" + plant.species().get(term.species()).name());
      if (order == null || (term.value() < 0 ? order.least() < 0 : order.most() > 0)) {
        return false;
      }
      consumes |= term.value() < 0;
    }
    return consumes;
  }

  /** As the reactions are listed, nothing is formed after it has been used. */
  private static boolean chain(Plant plant) {
    boolean[] used = new boolean[plant.species().size()];
    for (Reaction reaction : plant.reactions()) {
      if (!(reaction.law() instanceof RateLaw.MassAction law)
          || law.reverse() != null
          || law.forward().orders().size() != 1
          || !slows(reaction, law.forward(), 1)) {
        return false;
      }
      used[law.forward().orders().get(0).species()] = true;
      for (Term term : reaction.net()) {
        if (term.value() > 0 && used[term.species()]) {
          return false;
        }
      }
    }
    return true;
  }
}
