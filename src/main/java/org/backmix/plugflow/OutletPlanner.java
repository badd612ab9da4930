package org.backmix.plugflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.backmix.plugflow.OutletPlan.Ending;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds what will leave a tube, given what is in it and what is expected to enter.
 *
 * <p>A gas that contracts faster than it is fed would draw gas back in. The outlet is taken to be a
 * non-return valve instead: it shuts when the outflow falls to zero, and opens when the feed has
 * refilled the tube.
 */
final class OutletPlanner {
  /** A plan stops at this many pieces, which bounds the work that an event can waste. */
  private static final int MOST_PIECES = 24;

  /** The expansion is a sum over slugs, each with an error of its own. */
  private static final double EXPANSION_SHARE = 4;

  /** An outlet that stays shut is looked at again after this share of a pass. */
  private static final double SHUT_STRIDE = 0.25;

  private final ParcelSolver solver;
  private final SlugTrain train;
  private final double residence;
  private final double[] y;
  private int leaving;
  private boolean shut;

  /** The earliest time seen so far at which the gas would flow backwards. */
  private double reversal = Double.POSITIVE_INFINITY;

  /**
   * @param residence roughly, the time of one pass
   */
  OutletPlanner(ParcelSolver solver, SlugTrain train, double residence) {
    this.solver = solver;
    this.train = train;
    this.residence = residence;
    y = new double[solver.size];
  }

  /** The error allowed in each function of a plan. */
  static AdaptiveFit.Tolerance tolerance(ParcelSolver solver, double flow) {
    return (f, least, most) ->
        f < solver.size
            ? solver.allowed(f, least, most)
            : EXPANSION_SHARE * solver.relative() * (flow + most);
  }

  /** The outlet at one instant. */
  OutletPlan at(double time, boolean wasShut) {
    shut = wasShut;
    double[] values = new double[solver.size + 1];
    sample(time, values, new double[values.length]);
    return new OutletPlan(
        List.of(Chebyshev.constant(time, time, values)), List.of(0), Ending.NOTHING, shut);
  }

  /**
   * The outlet from one time towards another.
   *
   * @param lastSlug the plan ends when this slug has left
   */
  OutletPlan over(double from, double to, int lastSlug, boolean wasShut) {
    shut = wasShut || (solver.equations.expands() && outflow(from) < -leastFlow() / 4);
    AdaptiveFit fit =
        new AdaptiveFit(
            solver.size + 1,
            this::sample,
            tolerance(solver, train.volume / residence),
            solver.ofTime());
    List<Chebyshev> pieces = new ArrayList<>();
    List<Integer> slugs = new ArrayList<>();
    Ending ending;
    double start = from;
    for (leaving = 0; ; leaving++) {
      // With no inflow there are no passes, and the run's own length is the only scale.
      double pass = train.inflow(from) > 0 ? residence : Math.max(residence, from);
      double limit = shut ? Math.min(to, from + SHUT_STRIDE * pass) : to;
      double event =
          shut ? refillTime(from, limit) : train.fillTime(leaving + 1, start, limit, residence);
      ending = event > limit ? Ending.NOTHING : shut ? Ending.OUTLET_OPENS : Ending.SLUG_LEAVES;
      double end = Math.min(limit, event);
      List<Chebyshev> own =
          fit.checkedAt(busyTimes(start, end)).over(start, end, MOST_PIECES - pieces.size());
      if (reversal <= end) {
        end = stopTime(start);
        ending = Ending.OUTLET_SHUTS;
        own = fit.over(start, end, MOST_PIECES - pieces.size());
      }
      for (Chebyshev piece : own) {
        pieces.add(piece);
        slugs.add(leaving);
      }
      start = own.get(own.size() - 1).to();
      ending = start < end ? Ending.NOTHING : ending;
      if (ending != Ending.SLUG_LEAVES
          || leaving >= lastSlug
          || end >= to
          || pieces.size() >= MOST_PIECES) {
        return new OutletPlan(pieces, slugs, ending, shut);
      }
    }
  }

  /**
   * As a jump passes the place where the gas reacts, the flow has a brief surge or lull, and may
   * then be just as it was. The nodes of a fit could miss that.
   */
  private double[] busyTimes(double from, double to) {
    NavigableSet<Double> times = new TreeSet<>();
    for (int i = leaving; !shut && i < train.slugs.size(); i++) {
      train.slugs.get(i).addBusyTimes(times::add);
    }
    double[] within = new double[times.size()];
    int count = 0;
    for (double time : times.subSet(from, Math.max(from, to))) {
      within[count++] = time;
    }
    return Arrays.copyOf(within, count);
  }

  private void sample(double time, double[] values, double[] noise) {
    SlugTrain.Outlet outlet =
        shut ? new SlugTrain.Outlet(0, train.gone, 0) : train.outletIn(leaving, time);
    train.slugs.get(leaving).state(outlet.label(), time, y, noise);
    solver.equations.concentrate(y, values);
    values[solver.size] = outlet.expansion();
    if (!shut && outlet.expansion() < 0 && outlet.expansion() + train.inflow(time) < -leastFlow()) {
      reversal = Math.min(reversal, time);
    }
  }

  /** A backward flow of less than this is only the error of the expansion. */
  private double leastFlow() {
    return 100 * solver.relative() * train.volume / residence;
  }

  private double outflow(double time) {
    return train.inflow(time) + train.outletIn(leaving, time).expansion();
  }

  /**
   * When the outflow has just passed zero, before the reversal that has been seen. A window that
   * ends a little short of that then still finds the outlet shut, and does not creep up to it for
   * ever.
   */
  private double stopTime(double from) {
    UnivariateFunction excess = time -> outflow(time) + leastFlow() / 2;
    return excess.value(from) > 0 && excess.value(reversal) < 0
        ? new BrentSolver(1e-15, 0.1 * solver.ofTime()).solve(1000, excess, from, reversal)
        : from;
  }

  /** The tube is full as its outlet shuts, so the search starts near where it is emptiest. */
  private double refillTime(double from, double to) {
    double losing = from;
    double next = from;
    for (double wait = solver.ofTime(); losing < to && gain(next) < 0; wait *= 4) {
      losing = next;
      next = Math.min(to, from + wait);
    }
    return losing < to
        ? train.fillTime(0, losing, to, Math.max(next - losing, solver.ofTime()))
        : Double.POSITIVE_INFINITY;
  }

  private double gain(double time) {
    return train.inflow(time) + train.behind(0, time)[1];
  }
}
