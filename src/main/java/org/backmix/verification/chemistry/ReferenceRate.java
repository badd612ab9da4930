package org.backmix.verification.chemistry;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;

/** One reaction: its coefficients, its heat and its rate. */
public abstract class ReferenceRate {
  /** The species whose net coefficient is not zero, reactants first. */
  public final int[] species;

  /** Their coefficients, over that of the basis. */
  public final double[] coefficients;

  /** The size of the basis species' coefficient as written; 1 with no basis. */
  final double basis;

  final Reaction reaction;
  final ReferenceThermo thermo;
  final ErrorScales scales;

  ReferenceRate(
      Reaction reaction,
      List<Term> left,
      List<Term> right,
      ReferenceThermo thermo,
      ErrorScales scales) {
    this.reaction = reaction;
    this.thermo = thermo;
    this.scales = scales;
    Map<Integer, Double> net = new LinkedHashMap<>();
    for (Term term : left) {
      net.put(term.species(), net.getOrDefault(term.species(), 0.0) - term.value());
    }
    for (Term term : right) {
      net.put(term.species(), net.getOrDefault(term.species(), 0.0) + term.value());
    }
    net.values().removeAll(List.of(0.0));
    basis = Math.abs(net.getOrDefault(reaction.basis(), 1.0));
    species = new int[net.size()];
    coefficients = new double[net.size()];
    int i = 0;
    for (Map.Entry<Integer, Double> term : net.entrySet()) {
      species[i] = term.getKey();
      coefficients[i++] = term.getValue() / basis;
    }
  }

  /** Per volume of fluid, or per mass of catalyst. */
  public abstract double rate(double[] c, double kelvin);

  /** The species on which the rate depends, apart from third bodies. */
  public abstract int[] inputs();

  /** Roughly the operations in one evaluation. */
  abstract int cost();

  /** The constants of the law at this temperature; {@code number} is empty or such as "1". */
  public abstract List<Check.Symbol> constants(
      double kelvin, String number, Dimension rate, Dimension concentration);

  /** The rate just after a call of {@link #rate}, with one concentration moved a little. */
  double nearby(double[] c, double kelvin) {
    return rate(c, kelvin);
  }

  /** ΔH at 298.15 K, for one unit of the rate. */
  public double enthalpy() {
    return reaction.enthalpy();
  }

  public final boolean perCatalyst() {
    return reaction.perCatalyst();
  }

  public double coefficient(int s) {
    for (int i = 0; i < species.length; i++) {
      if (species[i] == s) {
        return coefficients[i];
      }
    }
    return 0;
  }

  /** The derivative of the rate just found, by one concentration. */
  public double slope(double[] c, double kelvin, int s, double rate) {
    double held = c[s];
    c[s] += scales.nudge(s, held, 1);
    double slope = (nearby(c, kelvin) - rate) / (c[s] - held);
    c[s] = held;
    return slope;
  }

  /** Scales a rate down where there is less than a trace of a species that it uses up. */
  double limited(double rate, double[] c) {
    double share = 1;
    for (int i = 0; i < species.length; i++) {
      if (coefficients[i] * rate < 0) {
        share = Math.min(share, c[species[i]] / scales.trace(species[i]));
      }
    }
    return share == 0 ? 0 : rate * share;
  }

  /** A law sees at least a trace of its reactants. */
  double seen(double[] c, int s) {
    return Math.max(c[s], coefficient(s) < 0 ? scales.trace(s) : 0);
  }

  /** The reaction's own species, and these others. */
  int[] with(Collection<Integer> others) {
    Set<Integer> all = new LinkedHashSet<>(others);
    for (int s : species) {
      all.add(s);
    }
    int[] found = new int[all.size()];
    int i = 0;
    for (int s : all) {
      found[i++] = s;
    }
    return found;
  }
}
