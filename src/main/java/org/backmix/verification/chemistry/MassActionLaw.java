package org.backmix.verification.chemistry;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Reaction;
import org.backmix.model.Term;

/** A rate k ∏ C^order, less a reverse one, whose constants a subclass finds. */
public abstract class MassActionLaw extends ReferenceRate {
  double forward;
  double reverse;
  private final Term[] orders;
  private final Term[] reverseOrders;
  private final int[] inputs;
  private final boolean reversible;

  MassActionLaw(
      Reaction reaction,
      List<Term> left,
      List<Term> right,
      List<Term> orders,
      boolean reversible,
      ReferenceThermo thermo,
      ErrorScales scales) {
    super(reaction, left, right, thermo, scales);
    this.reversible = reversible;
    this.orders = orders.toArray(new Term[0]);
    reverseOrders = reversible ? right.toArray(new Term[0]) : new Term[0];
    Set<Integer> found = new LinkedHashSet<>();
    for (Term[] side : new Term[][] {this.orders, reverseOrders}) {
      for (Term term : side) {
        found.add(term.species());
      }
    }
    inputs = new int[found.size()];
    int i = 0;
    for (int s : found) {
      inputs[i++] = s;
    }
  }

  /** Sets {@link #forward} and {@link #reverse}. */
  abstract void findConstants(double[] c, double kelvin);

  public boolean reversible() {
    return reversible;
  }

  public List<Term> orders() {
    return List.of(orders);
  }

  public double order(int s) {
    for (Term term : orders) {
      if (term.species() == s) {
        return term.value();
      }
    }
    return 0;
  }

  @Override
  public double rate(double[] c, double kelvin) {
    findConstants(c, kelvin);
    return nearby(c, kelvin);
  }

  @Override
  double nearby(double[] c, double kelvin) {
    double net = forward * product(orders, 1, c);
    return reversible ? net - reverse * product(reverseOrders, -1, c) : net;
  }

  @Override
  public int[] inputs() {
    return inputs;
  }

  public double totalOrder(boolean backwards) {
    double sum = 0;
    for (Term term : backwards ? reverseOrders : orders) {
      sum += term.value();
    }
    return sum;
  }

  /**
   * Below a trace of a reactant, a law of order under one falls linearly to zero, so the reaction
   * runs as fast as that reactant is supplied. An undershoot turns the rate round, which undoes it.
   */
  private double product(Term[] terms, int direction, double[] c) {
    double product = 1;
    double share = 1;
    boolean undershot = false;
    for (Term term : terms) {
      int s = term.species();
      double order = term.value();
      if (order >= 1) {
        double size = Math.abs(c[s]);
        product *= order == 1 ? size : order == 2 ? size * size : Math.pow(size, order);
        undershot |= c[s] < 0;
      } else if (direction * coefficient(s) < 0) {
        product *= Math.pow(Math.max(c[s], scales.trace(s)), order);
        share = Math.min(share, c[s] / scales.trace(s));
      } else {
        product *= Math.pow(Math.max(c[s], order < 0 ? scales.trace(s) : 0), order);
      }
    }
    return undershot ? -Math.abs(product * share) : product * share;
  }
}
