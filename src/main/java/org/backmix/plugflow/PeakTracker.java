package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.function.DoubleUnaryOperator;
import org.backmix.solver.Trajectory;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The highest temperature that any parcel has had in a tube. Each parcel's whole history is known
 * as it leaves, so no peak is missed, however narrow.
 */
public final class PeakTracker {
  /** The parcels that are looked at first are the nodes of this degree. */
  private static final int DEGREE = 4;

  /** A smooth peak is placed to this share of an interval, and so is right to its square. */
  private static final double SMOOTH = 1e-4;

  private double kelvin;
  private double time;

  /** K; zero if nothing has been seen. */
  public double kelvin() {
    return kelvin;
  }

  public double time() {
    return time;
  }

  /** Notes the parcels of a slug that are given by a variable from one value to another. */
  void note(
      Slug slug, double low, double high, DoubleUnaryOperator label, DoubleUnaryOperator until) {
    int component = slug.solver.equations.temperatureIndex();
    if (component < 0) {
      return;
    }
    double negligible = 0.1 * slug.solver.allowed(component, kelvin, kelvin);
    double oldest =
        Math.max(
            slug.age(label.applyAsDouble(low), until.applyAsDouble(low)),
            slug.age(label.applyAsDouble(high), until.applyAsDouble(high)));
    if (ceiling(slug, oldest, component) <= kelvin + negligible) {
      return;
    }
    DoubleUnaryOperator peak =
        x -> note(slug, label.applyAsDouble(x), until.applyAsDouble(x), component, negligible);
    double[][] values = new double[HIGHEST + 1][1];
    double best = 0;
    for (int index = 0; index <= HIGHEST; index += HIGHEST / DEGREE) {
      values[index][0] = peak.applyAsDouble(Chebyshev.node(index, low, high));
      best = Math.max(best, values[index][0]);
    }
    Chebyshev curve = Chebyshev.through(low, high, values, DEGREE, new double[1]);
    for (int index = 1; index < HIGHEST; index++) {
      if (curve.value(0, Chebyshev.node(index, low, high)) > Math.max(best, kelvin) + negligible) {
        highest(peak, low, high, SMOOTH);
        return;
      }
    }
  }

  /** An upper estimate from the slug's own parcels: their highest, plus their spread. */
  private static double ceiling(Slug slug, double age, int component) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int index = 0; index <= HIGHEST; index += HIGHEST / Math.max(1, slug.degree())) {
      Trajectory parcel = slug.node(index, age);
      double top = parcel.value(hottestAge(parcel, age, component), component);
      least = Math.min(least, top);
      most = Math.max(most, top);
    }
    return most + 0.25 * (most - least);
  }

  private double note(Slug slug, double label, double until, int component, double negligible) {
    Trajectory parcel = slug.parcel(label, slug.age(label, until));
    double age = hottestAge(parcel, slug.age(label, until), component);
    double top = parcel.value(age, component);
    time = top > kelvin + negligible ? Math.max(0, slug.startTime(label) + age) : time;
    kelvin = Math.max(kelvin, top);
    return top;
  }

  private static double hottestAge(Trajectory parcel, double age, int component) {
    int best = 0;
    for (int step = 1; step <= parcel.steps() && parcel.time(step) < age; step++) {
      best =
          parcel.valueAfter(step, component) > parcel.valueAfter(best, component) * (1 + 1e-12)
              ? step
              : best;
    }
    double found = parcel.time(best);
    // The integrator's steps resolve the peak, so it lies within one of the hottest step's end.
    double reach =
        Math.min(age, parcel.time(Math.min(best + 1, parcel.steps())))
            - parcel.time(Math.max(0, best - 1));
    for (int halvings = 0; halvings < 16; halvings++) {
      reach /= 2;
      for (int side = -1; side <= 1; side += 2) {
        double other = Math.max(0, Math.min(age, found + side * reach));
        found = parcel.value(other, component) > parcel.value(found, component) ? other : found;
      }
    }
    return parcel.value(age, component) > parcel.value(found, component) * (1 + 1e-12)
        ? age
        : found;
  }

  /** Where a function is highest, to a share of the interval. */
  static double highest(DoubleUnaryOperator function, double low, double high, double share) {
    double found =
        new BrentOptimizer(1e-14, share)
            .optimize(
                new MaxEval(1000),
                new UnivariateObjectiveFunction(
                    u -> function.applyAsDouble(low + u * (high - low))),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1))
            .getPoint();
    return low + found * (high - low);
  }
}
