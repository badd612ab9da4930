package org.backmix.plugflow;

import java.util.List;

/**
 * The slugs in a tube, from its outlet to its inlet, and where they are at any time. The outlet is
 * where their volumes, counted from the inlet, add up to the tube's.
 */
final class SlugTrain {
  private static final int MOST_ITERATIONS = 100;

  /** A liquid's positions are found to this share of the tube's volume. */
  private static final double CLOSED = 1e-13;

  /** A gas's are found to this share of the error in its volume. */
  private static final double GAS_SHARE = 0.01;

  /**
   * The parcel at the outlet.
   *
   * @param expansion of all the fluid behind it, m³/s
   */
  record Outlet(int slug, double label, double expansion) {}

  /** A function and its derivative, which is negative where the function falls. */
  interface Rising {
    void at(double x, double[] valueAndSlope);
  }

  final List<Slug> slugs;
  final double volume;

  /** Parcels of the first slug before this label have left. */
  final double gone;

  SlugTrain(List<Slug> slugs, double gone, double volume) {
    this.slugs = slugs;
    this.gone = gone;
    this.volume = volume;
  }

  /** The first label of a slug that has not left. */
  double first(int slug) {
    return slug == 0 ? gone : slugs.get(slug).from();
  }

  /** The inflow, m³/s. */
  double inflow(double time) {
    for (int i = slugs.size() - 1; i >= 0 && !slugs.get(i).resident(); i--) {
      Slug slug = slugs.get(i);
      if (slug.from() <= time) {
        return time <= slug.to() ? slug.density(time) : 0;
      }
    }
    return 0;
  }

  /** The volume of the slugs from this one on, and the rate at which it expands. */
  double[] behind(int slug, double time) {
    double[] sums = new double[2];
    for (int i = slug; i < slugs.size(); i++) {
      slugs.get(i).addVolume(first(i), slugs.get(i).last(time), time, sums);
    }
    return sums;
  }

  /** The parcel at the outlet; or the foremost, if the fluid does not reach the outlet. */
  Outlet outlet(double time) {
    double[] sums = new double[2];
    int index = slugs.size() - 1;
    // Going downstream, a slug that has left is never integrated to ages that it does not reach.
    for (; index > 0; index--) {
      Outlet within = outletIn(index, time, sums);
      if (within.label() > first(index)) {
        return within;
      }
      slugs.get(index).addVolume(first(index), slugs.get(index).last(time), time, sums);
    }
    return outletIn(index, time, sums);
  }

  /** The parcel of this slug that is nearest the outlet. */
  Outlet outletIn(int index, double time) {
    return outletIn(index, time, behind(index + 1, time));
  }

  private Outlet outletIn(int index, double time, double[] behind) {
    Slug slug = slugs.get(index);
    double last = slug.last(time);
    double room = volume - behind[0];
    double[] sums = new double[2];
    double[] summedFrom = {last};
    double[] y = new double[slug.solver.size];
    ParcelEquations equations = slug.solver.equations;
    // The unknown is how far the outlet is from the slug's last label.
    Rising overfill =
        (reach, out) -> {
          double label = Math.max(first(index), last - reach);
          // Only what lies between this try and the last is integrated.
          double[] between = new double[2];
          slug.addVolume(
              Math.min(label, summedFrom[0]), Math.max(label, summedFrom[0]), time, between);
          double sign = label < summedFrom[0] ? 1 : -1;
          sums[0] += sign * between[0];
          sums[1] += sign * between[1];
          summedFrom[0] = label;
          out[0] = sums[0] - room;
          out[1] = slug.density(label);
          if (equations.expands()) {
            double age = slug.age(label, time);
            slug.node(slug.start.scaled(label) < 0 ? 0 : Chebyshev.HIGHEST, age).state(age, y);
            out[1] *= equations.volume(y);
          }
        };
    double length = last - first(index);
    double reach = root(overfill, 0, length, length);
    return new Outlet(index, reach < length ? last - reach : first(index), behind[1] + sums[1]);
  }

  /**
   * When the slugs from this one on have come to fill the tube, or infinity if not by {@code to}.
   *
   * @param stride the longest that is looked ahead at once
   */
  double fillTime(int slug, double from, double to, double stride) {
    Rising overfill =
        (time, out) -> {
          double[] sums = behind(slug, time);
          out[0] = sums[0] - volume;
          out[1] = sums[1] + inflow(time);
        };
    return slug < slugs.size() ? root(overfill, from, to, stride) : Double.POSITIVE_INFINITY;
  }

  /**
   * Where a function first rises through zero, by Newton's method within a bracket; infinity if it
   * has not by {@code high}. The function is last evaluated there.
   */
  private double root(Rising function, double low, double high, double stride) {
    ParcelSolver solver = slugs.get(0).solver;
    double near = volume * (solver.equations.expands() ? GAS_SHARE * solver.relative() : CLOSED);
    double[] at = new double[2];
    double below = low;
    double above = Double.POSITIVE_INFINITY;
    double x = low;
    double before = Double.NaN;
    double valueBefore = Double.NaN;
    for (int iteration = 0; ; iteration++) {
      function.at(x, at);
      // A gas that is about to contract fills the tube too, but is not yet through it.
      boolean closed = Math.abs(at[0]) <= near && at[1] > 0;
      if (closed || (x == low && at[0] > near) || iteration == MOST_ITERATIONS) {
        return x;
      }
      if (at[0] < 0 || x == low) {
        below = x;
      } else {
        above = x;
      }
      if (below >= high) {
        return Double.POSITIVE_INFINITY;
      }
      // The slope of a gas's volume is only roughly known, so the secant takes over near the root.
      double secant = (at[0] - valueBefore) / (x - before);
      double slope = iteration > 2 && secant > 0 ? secant : at[1];
      double next = slope > 0 ? x - at[0] / slope : Double.POSITIVE_INFINITY;
      if (Math.abs(next - x) <= 2 * Math.ulp(x) || above - below <= 4 * Math.ulp(x)) {
        return x;
      }
      before = x;
      valueBefore = at[0];
      if (Double.isInfinite(above)) {
        x = Math.min(high, Math.min(next, x + Math.max(stride, x - low)));
      } else {
        x = next > below && next < above ? next : (below + above) / 2;
      }
    }
  }
}
