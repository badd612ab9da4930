package org.backmix.verification.chemistry;

import java.util.List;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.verification.numerics.CannotCheck;

/** The reactions of a plant, or of one reactor that has constants of its own. */
public final class ReferenceKinetics {
  private final List<Reaction> reactions;
  private final ReferenceThermo thermo;
  private final ErrorScales scales;
  private final ReferenceRate[] rates;
  private final double[] heats;
  private final int cost;

  public ReferenceKinetics(
      Plant plant, List<Reaction> reactions, ReferenceThermo thermo, ErrorScales scales) {
    this.reactions = reactions;
    this.thermo = thermo;
    this.scales = scales;
    rates = new ReferenceRate[reactions.size()];
    heats = new double[rates.length];
    int operations = 4 * plant.species().size();
    for (int j = 0; j < rates.length; j++) {
      ReferenceRate rate = compile(plant, reactions.get(j));
      rates[j] = rate;
      heats[j] = -rate.enthalpy();
      for (int i = 0; i < rate.species.length; i++) {
        heats[j] +=
            rate.coefficients[i] * thermo.enthalpy(rate.species[i], ReferenceThermo.STANDARD);
      }
      operations += rate.cost();
    }
    cost = operations;
  }

  /** This, if the reactions and the thermochemistry are the very same. */
  public ReferenceKinetics with(Plant plant, List<Reaction> others, ReferenceThermo otherThermo) {
    return same(thermo, otherThermo) && sameItems(reactions, others)
        ? this
        : new ReferenceKinetics(plant, others, otherThermo, scales);
  }

  private ReferenceRate compile(Plant plant, Reaction reaction) {
    if (reaction.law() instanceof RateLaw.FromMechanism law) {
      return new MechanismLaw(reaction, law.reaction(), thermo, scales);
    }
    WrittenReaction written = reaction.written();
    if (written != null && written.law() instanceof WrittenReaction.MassAction law) {
      return new WrittenMassAction(reaction, written, law, plant.fluid().gas(), thermo, scales);
    }
    if (written != null && written.law() instanceof WrittenReaction.Expression law) {
      return new WrittenFormula(reaction, written, law, plant, thermo, scales);
    }
    if (written != null && written.law() instanceof WrittenReaction.Table law) {
      return new WrittenTable(reaction, written, law, thermo, scales);
    }
    throw new CannotCheck("the checker does not know the rate law of " + reaction.equation());
  }

  /** Adds what the reactions make in this much fluid and catalyst: each species, then any heat. */
  public void produce(
      double[] c, double kelvin, double fluid, double catalyst, double[] out, boolean withHeat) {
    double heat = 0;
    for (int j = 0; j < rates.length; j++) {
      ReferenceRate law = rates[j];
      double size = law.perCatalyst() ? catalyst : fluid;
      double rate = size == 0 ? 0 : size * law.rate(c, kelvin);
      for (int i = 0; i < law.species.length; i++) {
        out[law.species[i]] += law.coefficients[i] * rate;
      }
      heat += heats[j] * rate;
    }
    if (withHeat) {
      out[c.length] += heat;
    }
  }

  public int size() {
    return rates.length;
  }

  public ReferenceRate reaction(int index) {
    return rates[index];
  }

  /** The enthalpy, as {@link ReferenceThermo} counts it, that one unit of a reaction makes. */
  public double heat(int index) {
    return heats[index];
  }

  /** Roughly the operations in one evaluation of every rate. */
  public int cost() {
    return cost;
  }

  /** A part of a plant that has not changed is the same object. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean same(Object a, Object b) {
    return a == b;
  }

  static boolean sameItems(List<?> a, List<?> b) {
    if (same(a, b)) {
      return true;
    }
    boolean same = a.size() == b.size();
    for (int i = 0; same && i < a.size(); i++) {
      same = same(a.get(i), b.get(i));
    }
    return same;
  }
}
