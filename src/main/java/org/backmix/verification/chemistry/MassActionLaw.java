package org.backmix.verification.chemistry;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.jspecify.annotations.Nullable;

/** A rate k ∏ C^order, less a reverse one, whose constants a subclass finds. */
public abstract class MassActionLaw extends ReferenceRate {
  double forward;
  double reverse;
  private final Term[] orders;
  private final Term[] reverseOrders;
  private final int[] inputs;
  private final boolean reversible;

  /** Each side's species, once for each unit of its order; null unless all orders are 1 or 2. */
  private final int @Nullable [] forwardFactors;

  private final int @Nullable [] reverseFactors;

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
    forwardFactors = factors(this.orders);
    reverseFactors = factors(reverseOrders);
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

  private static int @Nullable [] factors(Term[] terms) {
    int[] factors = new int[2 * terms.length];
    int count = 0;
    for (Term term : terms) {
      if (term.value() != 1 && term.value() != 2) {
        return null;
      }
      Arrays.fill(factors, count, count + (int) term.value(), term.species());
      count += (int) term.value();
    }
    return Arrays.copyOf(factors, count);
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
    double net =
        forward * (forwardFactors != null ? product(forwardFactors, c) : product(orders, 1, c));
    return !reversible
        ? net
        : net
            - reverse
                * (reverseFactors != null
                    ? product(reverseFactors, c)
                    : product(reverseOrders, -1, c));
  }

  private static double product(int[] factors, double[] c) {
    double product = 1;
    boolean undershot = false;
    for (int s : factors) {
      product *= c[s];
      undershot |= c[s] < 0;
    }
    return undershot ? -Math.abs(product) : product;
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
