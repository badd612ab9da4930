package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.jspecify.annotations.Nullable;

/**
 * One direction of mass action, k ∏ C^order.
 *
 * <p>A step of the solver may leave a concentration slightly negative. If the species is consumed,
 * the reaction then runs backwards and restores it; if not, it counts as zero. An order below one
 * turns linear once the species is used up, which stops the reaction without losing mass.
 */
final class PowerProduct {
  /** The common shapes, which have loops of their own. */
  private enum Shape {
    FIRST,
    SQUARE,
    PAIR,
    CATALYSED,
    OTHER
  }

  final int[] species;
  private final double[] orders;
  private final boolean[] consumed;
  final RateConstant constant;
  private final SpeciesScales levels;
  private final Shape shape;
  private final int first;
  private final int second;

  /** The direction is 1 for forward and −1 for reverse. */
  PowerProduct(
      Reaction reaction,
      RateConstant constant,
      List<Term> given,
      int direction,
      SpeciesScales levels) {
    this.levels = levels;
    this.constant = constant;
    List<Term> terms = new ArrayList<>();
    int consumedCount = 0;
    for (Term term : given) {
      if (direction * reaction.coefficient(term.species()) < 0) {
        terms.add(consumedCount++, term);
      } else if (term.value() != 0) {
        terms.add(term);
      }
    }
    species = new int[terms.size()];
    orders = new double[species.length];
    consumed = new boolean[species.length];
    for (int i = 0; i < species.length; i++) {
      species[i] = terms.get(i).species();
      orders[i] = terms.get(i).value();
      consumed[i] = i < consumedCount;
    }
    shape = shape();
    first = species.length > 0 ? species[0] : 0;
    second = species.length > 1 ? species[1] : first;
  }

  private Shape shape() {
    if (species.length == 1 && consumed[0]) {
      return orders[0] == 1 ? Shape.FIRST : orders[0] == 2 ? Shape.SQUARE : Shape.OTHER;
    }
    if (species.length == 2 && consumed[0] && orders[0] == 1 && orders[1] == 1) {
      return consumed[1] ? Shape.PAIR : Shape.CATALYSED;
    }
    return Shape.OTHER;
  }

  boolean linear() {
    return shape == Shape.FIRST || species.length == 0;
  }

  /** Whether it is k C or k C C′, while those are not negative. */
  boolean elementary() {
    return shape != Shape.OTHER;
  }

  double k(double kelvin) {
    return constant.at(kelvin);
  }

  double at(double[] c, double kelvin) {
    double k = k(kelvin);
    if (shape == Shape.FIRST) {
      return k * c[first];
    }
    if (shape != Shape.OTHER && c[first] >= 0 && c[second] >= 0) {
      return k * c[first] * c[second];
    }
    return k * sign(c) * product(c, -1);
  }

  /** Adds weight times each derivative to {@code out}, at {@code slots}, then at {@code last}. */
  void addGradient(double[] c, double kelvin, double weight, int[] slots, int last, double[] out) {
    double k = weight * k(kelvin);
    if (shape == Shape.FIRST) {
      out[slots[0]] += k;
    } else if (shape != Shape.OTHER && c[first] >= 0 && c[second] >= 0) {
      out[slots[0]] += k * c[second];
      out[slots[slots.length - 1]] += k * c[first];
    } else {
      for (int i = 0; i < species.length; i++) {
        out[slots[i]] += k * sign(c) * product(c, i) * slope(i, c[species[i]]);
      }
    }
    if (!constant.isConstant()) {
      out[last] += weight * at(c, kelvin) * constant.logSlope(kelvin);
    }
  }

  void along(double[][] c, double @Nullable [] kelvins, double kelvin, double[] out, int n) {
    boolean uniform = kelvins == null || constant.isConstant();
    double k = uniform ? k(kelvin) : 1;
    switch (shape) {
      case FIRST -> first(k, c[first], out, n);
      case SQUARE -> square(k, c[first], out, n);
      case PAIR -> pair(k, c[first], c[second], out, n);
      case CATALYSED -> catalysed(k, c[first], c[second], out, n);
      case OTHER -> other(k, c, out, n);
    }
    if (kelvins != null && !uniform) {
      for (int i = 0; i < n; i++) {
        out[i] *= constant.at(kelvins[i]);
      }
    }
  }

  private static void first(double k, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = k * a[i];
    }
  }

  private static void square(double k, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = k * a[i] * Math.abs(a[i]);
    }
  }

  private static void pair(double k, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = k * Math.min(a[i] * Math.abs(b[i]), Math.abs(a[i]) * b[i]);
    }
  }

  private static void catalysed(double k, double[] a, double[] b, double[] out, int n) {
    double half = k / 2;
    for (int i = 0; i < n; i++) {
      out[i] = half * a[i] * (b[i] + Math.abs(b[i]));
    }
  }

  private void other(double k, double[][] c, double[] out, int n) {
    for (int place = 0; place < n; place++) {
      double rate = k;
      boolean negative = false;
      for (int i = 0; i < species.length; i++) {
        double value = c[species[i]][place];
        rate *= factor(i, value);
        negative |= consumed[i] && value < 0;
      }
      out[place] = negative ? -rate : rate;
    }
  }

  private double sign(double[] c) {
    for (int i = 0; i < species.length && consumed[i]; i++) {
      if (c[species[i]] < 0) {
        return -1;
      }
    }
    return 1;
  }

  private double product(double[] c, int without) {
    double product = 1;
    for (int i = 0; i < species.length; i++) {
      product *= i == without ? 1 : factor(i, c[species[i]]);
    }
    return product;
  }

  /** The concentration below which this factor leaves its power law. */
  private double edge(int i) {
    return orders[i] >= 1 ? 0 : levels.depleted(species[i]);
  }

  private double factor(int i, double c) {
    double edge = edge(i);
    if (c >= edge || (edge == 0 && consumed[i])) {
      return power(Math.abs(c), orders[i]);
    }
    if (!consumed[i] && orders[i] < 0) {
      return power(edge, orders[i]);
    }
    return c < 0 && !consumed[i] ? 0 : power(edge, orders[i]) * Math.abs(c) / edge;
  }

  private double slope(int i, double c) {
    double edge = edge(i);
    if (c < edge && !consumed[i] && (c < 0 || orders[i] < 0)) {
      return 0;
    }
    double slope =
        c >= edge || edge == 0
            ? orders[i] * power(Math.abs(c), orders[i] - 1)
            : power(edge, orders[i]) / edge;
    return c < 0 ? -slope : slope;
  }

  private static double power(double base, double order) {
    if (order == 0 || order == 1) {
      return order == 0 ? 1 : base;
    }
    return order == 2 ? base * base : order == 0.5 ? Math.sqrt(base) : Math.pow(base, order);
  }
}
