package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Works on a tube's whole contents at one instant: refits them as new slugs, or adds them up. */
final class WholeTube {
  /** A sum over the contents need not place a front closer than this share of a slug. */
  private static final double FRONT_IN_SUM = 1e-6;

  private WholeTube() {}

  /** The contents as slugs that start now, for other equations. */
  static List<Slug> restarted(
      SlugTrain train, double now, ParcelSolver next, UnaryOperator<double[]> adaptation) {
    return refit(train, now, now, next, adaptation);
  }

  /** The same, on a clock that starts again. */
  static List<Slug> shifted(SlugTrain train, double now, ParcelSolver next) {
    return refit(train, now, 0, next, y -> y);
  }

  private static List<Slug> refit(
      SlugTrain train,
      double now,
      double startTime,
      ParcelSolver next,
      UnaryOperator<double[]> adaptation) {
    List<Slug> slugs = new ArrayList<>();
    for (int i = 0; i < train.slugs.size(); i++) {
      Slug slug = train.slugs.get(i);
      ParcelSolver solver = slug.solver;
      double[] y = new double[solver.size];
      double low = train.first(i);
      double high = slug.last(now);
      if (!(high > low)) {
        continue;
      }
      AdaptiveFit.Sampler sampler =
          (label, values, noise) -> {
            slug.state(label, now, y, noise);
            values[solver.size] = slug.density(label);
            System.arraycopy(y, 0, values, 0, y.length);
          };
      double narrowest = solver.relative() * (high - low) * train.volume / slug.entered(low, high);
      for (Chebyshev piece :
          new AdaptiveFit(solver.size + 1, sampler, InletHistory.tolerance(solver, 0), narrowest)
              .over(low, high)) {
        slugs.add(new Slug(next, adapted(piece, adaptation, next.size), startTime, 0));
      }
    }
    return slugs;
  }

  private static Chebyshev adapted(Chebyshev piece, UnaryOperator<double[]> adaptation, int size) {
    double[][] values = new double[Chebyshev.HIGHEST + 1][size + 1];
    double[] negligible = new double[size + 1];
    double[] y = new double[piece.functions() - 1];
    for (int index = 0; index < values.length; index++) {
      double label = Chebyshev.node(index, piece.from(), piece.to());
      piece.values(label, y);
      System.arraycopy(adaptation.apply(y), 0, values[index], 0, size);
      values[index][size] = piece.value(y.length, label);
      for (int f = 0; f <= size; f++) {
        negligible[f] = Math.max(negligible[f], 1e-14 * Math.abs(values[index][f]));
      }
    }
    return Chebyshev.through(piece.from(), piece.to(), values, Chebyshev.HIGHEST, negligible);
  }

  /** A slug of one inlet that has been entering for long enough to fill the tube. */
  static Slug steady(ParcelSolver solver, double[] inlet, double now, double volume) {
    for (double duration = volume / inlet[solver.size]; ; duration *= 2) {
      Slug slug = Slug.entering(solver, Chebyshev.constant(now - duration, now, inlet));
      double[] sums = new double[2];
      slug.addVolume(slug.from(), now, now, sums);
      // A gas that reacts away to nothing never fills it.
      if (sums[0] >= volume * (1 - 1e-12) || duration * inlet[solver.size] > 1e9 * volume) {
        return slug;
      }
    }
  }

  /** The sum of some quantities over the parcels in the tube. */
  static double[] integral(SlugTrain train, double time, TubeContents.Amounts amounts, int count) {
    double[] sums = new double[count];
    SlugTrain.Outlet outlet = train.outlet(time);
    for (int i = outlet.slug(); i < train.slugs.size(); i++) {
      Slug slug = train.slugs.get(i);
      double low = i == outlet.slug() ? outlet.label() : slug.from();
      double high = slug.last(time);
      if (!(high > low)) {
        continue;
      }
      double[] y = new double[slug.solver.size];
      AdaptiveFit.Sampler sampler =
          (label, values, noise) -> {
            slug.state(label, time, y, null);
            amounts.of(y, values);
            double total = 0;
            for (int k = 0; k < count; k++) {
              values[k] *= slug.density(label);
              total += k + 1 < count ? Math.abs(values[k]) : 0;
            }
            // A trace matters no more than its share of the sum.
            Arrays.fill(noise, slug.solver.relative() * total);
          };
      AdaptiveFit.Tolerance tolerance = (f, least, most) -> 5 * slug.solver.relative() * most;
      for (Chebyshev piece :
          new AdaptiveFit(count, sampler, tolerance, FRONT_IN_SUM * (high - low)).over(low, high)) {
        for (int k = 0; k < count; k++) {
          sums[k] += piece.integral(k, piece.from(), piece.to());
        }
      }
    }
    return sums;
  }

  /** See {@link MovingGrid#flushed}. */
  static boolean flushed(SlugTrain train, ParcelSolver solver, double time, double share) {
    double[] latest = new double[solver.size + 1];
    double flow = train.inflow(time);
    int first = flow > 0 ? train.outlet(time).slug() : train.slugs.size();
    boolean seen = false;
    for (int i = train.slugs.size() - 1; i >= first; i--) {
      Slug slug = train.slugs.get(i);
      if (slug.resident()) {
        return false;
      } else if (slug.from() < time) {
        if (!seen) {
          slug.start.values(time, latest);
          seen = true;
        }
        double low = i == first ? train.outlet(time).label() : slug.from();
        for (int index = 0; index <= HIGHEST; index += 4) {
          double label = Chebyshev.node(index, low, slug.last(time));
          for (int f = 0; f <= solver.size; f++) {
            double scale = f < solver.size ? solver.equations.chartScale(f) : flow;
            if (Math.abs(slug.start.value(f, label) - latest[f]) > share * scale) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** The heat that all the parcels take in through the wall, W. */
  static double duty(SlugTrain train, double time) {
    SlugTrain.Outlet outlet = train.outlet(time);
    double[] sums = new double[2];
    for (int i = outlet.slug(); i < train.slugs.size(); i++) {
      Slug slug = train.slugs.get(i);
      slug.addWallHeat(
          i == outlet.slug() ? outlet.label() : slug.from(), slug.last(time), time, sums);
    }
    return sums[1];
  }
}
