package org.backmix.steady;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Unit;
import org.backmix.quantity.Units;
import org.backmix.result.Monitor;
import org.backmix.steady.GridComparison.Sample;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A steady state on grids that meet the tolerance. It is solved again with every cell cut in two,
 * and cells are added where the profile needs them until the two agree.
 *
 * @param error estimated for the free grids, over outlets and profiles; NaN if it could not be
 * @param firstError the same for the grids that were given
 */
public record RefinedSteadyState(Network network, double[] state, double error, double firstError) {
  /** The grids may take this share of the tolerance. */
  public static final double SHARE = 0.5;

  /** A second or two of work. */
  private static final double BUDGET = 1e6;

  /** Analysing a new grid's Jacobian takes as much work as this many iterations. */
  private static final int SETTING_UP = 10;

  private static final int MOST_ROUNDS = 20;
  private static final int MOST_CELLS = 3000;
  private static final int MOST_STATES = 250_000;

  /** From a steady state on any grids. */
  public static RefinedSteadyState of(Network given, double[] root, Monitor monitor) {
    List<Unit.Pfr> tubes = GriddedTubes.free(given);
    RefinedSteadyState best = new RefinedSteadyState(given, root, Double.NaN, Double.NaN);
    if (tubes.isEmpty()) {
      return new RefinedSteadyState(given, root, 0, 0);
    }
    WorkBudget budget = new WorkBudget(BUDGET + 500 * Work.ofIteration(given), monitor);
    double target = SHARE * given.tolerance();
    Network coarse = given;
    double[] y = root;
    for (int round = 0;
        y != null && round < MOST_ROUNDS && coarse.limit(y, Units::si) == null;
        round++) {
      Network fine = coarse.on(GriddedTubes.bisected(coarse));
      double[] z = solve(coarse, y, fine, budget);
      if (z == null) {
        break;
      }
      Sample before = sample(coarse, y);
      Sample after = sample(fine, z);
      ErrorIndicator indicator = indicator(coarse, before);
      GridComparison comparison = new GridComparison(fine).noteEnd(before, after, true);
      double error = comparison.errorOfFiner(2, indicator(fine, after).total() / indicator.total());
      if (!(error >= best.error)) {
        best =
            new RefinedSteadyState(
                fine, z, error, round == 0 ? comparison.gap() + error : best.firstError);
      }
      double room = (double) MOST_CELLS * tubes.size() / cells(fine);
      if (error <= target || room < 1.1) {
        break;
      }
      coarse =
          coarse.on(indicator.refined(0.3 * target / error, round < 2 ? 1 : 1.1, room).grids());
      y = solve(fine, z, coarse, budget);
    }
    return best;
  }

  /** The error of the grids that the scenario sets with {@code cells}; NaN if it is not found. */
  public double errorOfSetGrids(Monitor monitor) {
    Network other = network.on(besideSetGrids(network));
    double[] z =
        solve(
            network, state, other, new WorkBudget(BUDGET + 100 * Work.ofIteration(other), monitor));
    if (z == null) {
      return Double.NaN;
    }
    GridComparison comparison =
        new GridComparison(other).noteEnd(sample(network, state), sample(other, z), true);
    return comparison.gap() + comparison.errorOfFiner(2, 0);
  }

  /** The grids with which to compare those that are set: twice as fine, unless that is too dear. */
  public static Map<String, Grid> besideSetGrids(Network network) {
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    for (Unit.Pfr tube : GriddedTubes.all(network)) {
      int cells = tube.cells();
      if (cells > 0) {
        grids.put(tube.name(), Grid.uniform(2 * cells > MOST_CELLS ? cells / 2 : 2 * cells));
      }
    }
    return grids;
  }

  private static int cells(Network network) {
    int cells = 0;
    for (Unit.Pfr tube : GriddedTubes.free(network)) {
      cells += network.grid(tube.name()).cells();
    }
    return cells;
  }

  private static double @Nullable [] solve(
      Network from, double[] y, Network to, WorkBudget budget) {
    if (to.states() > MOST_STATES || !budget.spend(SETTING_UP * Work.ofIteration(to))) {
      return null;
    }
    double[] root = new SteadySolver(to, budget).solve(Regridding.transfer(from, y, to));
    return root == null || to.limit(root, Units::si) != null ? null : root;
  }

  private static Sample sample(Network network, double[] y) {
    return Sample.of(new StateReader(network), Double.NaN, y);
  }

  private static ErrorIndicator indicator(Network network, Sample sample) {
    ErrorIndicator indicator = new ErrorIndicator(network);
    indicator.noteEnd(sample.profiles(), true);
    return indicator;
  }
}
