package org.backmix.verification.chemistry;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.RateTable;
import org.backmix.model.Reaction;
import org.backmix.model.Term;

/** The rate laws of one plant. */
public final class ReferenceKinetics {
  private final List<Reaction> reactions;
  private final Map<String, Integer> variables = new HashMap<>();
  private final int[][] inputs;
  private final double[] traces;
  private final int cost;
  private final ErrorScales accuracy;

  public ReferenceKinetics(Plant plant, ErrorScales accuracy) {
    this.accuracy = accuracy;
    reactions = plant.reactions();
    traces = new double[plant.species().size()];
    for (int s = 0; s < traces.length; s++) {
      traces[s] = accuracy.trace(s);
      variables.put("C_".concat(plant.species().get(s).name()), s);
    }
    inputs = new int[reactions.size()][];
    int operations = 1 + traces.length;
    for (int j = 0; j < inputs.length; j++) {
      inputs[j] = findInputs(reactions.get(j));
      operations += inputs[j].length * (reactions.get(j).law() instanceof RateLaw.Formula ? 8 : 3);
    }
    cost = operations;
  }

  /** Which species a law can use up in a finite time: one of order below one, or of any shape. */
  static boolean[] exhaustible(Plant plant) {
    boolean[] found = new boolean[plant.species().size()];
    for (Reaction reaction : plant.reactions()) {
      for (Term term : reaction.net()) {
        if (reaction.law() instanceof RateLaw.MassAction law) {
          RateLaw.PowerLaw consuming = term.value() < 0 ? law.forward() : law.reverse();
          found[term.species()] |= consuming != null && order(consuming, term.species()) < 1;
        } else {
          found[term.species()] |= term.value() < 0;
        }
      }
    }
    return found;
  }

  public static double order(RateLaw.PowerLaw law, int species) {
    for (Term term : law.orders()) {
      if (term.species() == species) {
        return term.value();
      }
    }
    return 0;
  }

  /** The species on which a reaction's rate may depend. */
  public int[] inputs(int reaction) {
    return inputs[reaction];
  }

  /** Roughly the operations in one evaluation of every rate. */
  public int cost() {
    return cost;
  }

  public double rate(int index, double[] c, double kelvin) {
    Reaction reaction = reactions.get(index);
    if (reaction.law() instanceof RateLaw.MassAction law) {
      RateLaw.PowerLaw reverse = law.reverse();
      double forward = oneWay(reaction, law.forward(), 1, c, kelvin);
      return reverse == null ? forward : forward - oneWay(reaction, reverse, -1, c, kelvin);
    }
    double rate =
        reaction.law() instanceof RateTable table
            ? table.rate(seen(reaction, c, table.species()))
            : evaluate(((RateLaw.Formula) reaction.law()).rate(), reaction, c, kelvin);
    double share = 1;
    for (Term term : reaction.net()) {
      if (term.value() * rate < 0) {
        share = Math.min(share, c[term.species()] / traces[term.species()]);
      }
    }
    return rate * share;
  }

  /** The derivative of a rate by one concentration. */
  public double slope(int reaction, double[] c, double kelvin, int species, double rate) {
    double held = c[species];
    c[species] += accuracy.nudge(species, held, 1);
    double slope = (rate(reaction, c, kelvin) - rate) / (c[species] - held);
    c[species] = held;
    return slope;
  }

  /**
   * Below a trace of a reactant, a law of order under one falls linearly to zero, so the reaction
   * runs as fast as that reactant is supplied. An undershoot turns the rate round, which mends it.
   */
  private double oneWay(
      Reaction reaction, RateLaw.PowerLaw law, int direction, double[] c, double kelvin) {
    double rate = law.k().at(kelvin);
    double share = 1;
    boolean undershot = false;
    for (Term term : law.orders()) {
      int s = term.species();
      double order = term.value();
      if (order >= 1) {
        double size = Math.abs(c[s]);
        rate *= order == 1 ? size : order == 2 ? size * size : Math.pow(size, order);
        undershot |= c[s] < 0;
      } else if (direction * reaction.coefficient(s) < 0) {
        rate *= Math.pow(Math.max(c[s], traces[s]), order);
        share = Math.min(share, c[s] / traces[s]);
      } else {
        rate *= Math.pow(Math.max(c[s], order < 0 ? traces[s] : 0), order);
      }
    }
    return undershot ? -Math.abs(rate * share) : rate * share;
  }

  /** A law sees at least a trace of its reactants, and is scaled down where there is less. */
  private double seen(Reaction reaction, double[] c, int species) {
    return Math.max(c[species], reaction.coefficient(species) < 0 ? traces[species] : 0);
  }

  private double evaluate(Expr expr, Reaction reaction, double[] c, double kelvin) {
    if (expr instanceof Expr.Binary b) {
      return b.operator()
          .apply(evaluate(b.left(), reaction, c, kelvin), evaluate(b.right(), reaction, c, kelvin));
    }
    if (expr instanceof Expr.Unary u) {
      return u.operation().apply(evaluate(u.argument(), reaction, c, kelvin));
    }
    if (expr instanceof Expr.Variable v) {
      Integer species = variables.get(v.name());
      return species == null ? kelvin : seen(reaction, c, species);
    }
    return ((Expr.Constant) expr).value();
  }

  private int[] findInputs(Reaction reaction) {
    Set<Integer> found = new LinkedHashSet<>();
    if (reaction.law() instanceof RateLaw.MassAction law) {
      RateLaw.PowerLaw reverse = law.reverse();
      addSpecies(found, law.forward().orders());
      addSpecies(found, reverse == null ? List.of() : reverse.orders());
    } else if (reaction.law() instanceof RateLaw.Formula law) {
      addSpecies(found, reaction.net());
      for (String name : law.rate().variables()) {
        if (variables.containsKey(name)) {
          found.add(variables.get(name));
        }
      }
    } else {
      addSpecies(found, reaction.net());
      found.add(((RateTable) reaction.law()).species());
    }
    int[] species = new int[found.size()];
    int i = 0;
    for (int s : found) {
      species[i++] = s;
    }
    return species;
  }

  private static void addSpecies(Set<Integer> found, List<Term> terms) {
    for (Term term : terms) {
      found.add(term.species());
    }
  }
}
