package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** Takes what was found on the search's grids to ever finer ones, until it stops changing. */
final class RichardsonRefinement {
  /** Halving the cells of a fourth-order scheme leaves this share of the change as error. */
  private static final double RICHARDSON = 1.0 / 15;

  /** A state that moves this far with its grid was not resolved by it, and may be an artefact. */
  private static final double UNRESOLVED = 0.03;

  /** A bifurcation is first looked for this far along the branch, to each side. */
  private static final double FIRST_REACH = 1e-3;

  private static final int MOST_UNKNOWNS = 100_000;

  /**
   * A point on the last grids that it was taken to.
   *
   * @param error estimated, and measured as the tolerance is; infinite if the first step failed
   */
  record Refined(ContinuationProblem family, BranchPoint point, Snapshot state, double error) {}

  private interface Solver {
    @Nullable BranchPoint near(ContinuationProblem family, BranchPoint guess);
  }

  private final List<ContinuationProblem> levels = new ArrayList<>();
  private final double tolerance;

  RichardsonRefinement(ContinuationProblem coarsest, double tolerance) {
    levels.add(coarsest);
    this.tolerance = tolerance;
  }

  /** The state at the same value of the parameter. */
  Refined state(BranchPoint point) {
    return refine(point, ContinuationProblem::at, 6);
  }

  /** A point of a branch, which next to a fold may move a little in the parameter. */
  Refined onBranch(BranchPoint point) {
    boolean free = levels.get(0).steep(point) && point.u() > 0 && point.u() < 1;
    return refine(point, free ? ContinuationProblem::across : ContinuationProblem::at, 4);
  }

  Refined bifurcation(Bifurcation found) {
    return refine(found.point(), (family, guess) -> relocate(found, family, guess), 5);
  }

  /** Along the finer grids' branch, between ever more distant points until they enclose it. */
  private static @Nullable BranchPoint relocate(
      Bifurcation found, ContinuationProblem family, BranchPoint guess) {
    for (double reach = FIRST_REACH; reach < 0.5; reach *= 4) {
      BranchPoint behind = family.across(guess.ahead(-reach));
      BranchPoint ahead = family.across(guess.ahead(reach));
      if (behind == null || ahead == null) {
        return null;
      }
      if (found.test(family, behind) * found.test(family, ahead) <= 0) {
        return family.locate(behind, ahead, point -> found.test(family, point));
      }
    }
    return null;
  }

  private Refined refine(BranchPoint start, Solver solver, int mostLevels) {
    Refined refined = new Refined(levels.get(0), start, snapshot(levels.get(0), start), 0);
    for (int level = 1; level <= mostLevels; level++) {
      ContinuationProblem finer = level(level);
      if (finer == null) {
        break;
      }
      BranchPoint guess = transfer(refined.family(), refined.point(), finer);
      BranchPoint point = solver.near(finer, guess);
      if (point == null || !finer.balances.fields.within(point.y(), guess.y(), 0, UNRESOLVED)) {
        return level > 1
            ? refined
            : new Refined(refined.family(), start, refined.state(), Double.POSITIVE_INFINITY);
      }
      Snapshot state = snapshot(finer, point);
      double change =
          Math.max(
              10 * Math.abs(point.u() - guess.u()),
              gap(refined.state(), state, finer.network(point.u())));
      refined = new Refined(finer, point, state, RICHARDSON * change);
      if (refined.error() <= 0.3 * tolerance) {
        break;
      }
    }
    return refined;
  }

  private @Nullable ContinuationProblem level(int level) {
    ContinuationProblem top = levels.get(levels.size() - 1);
    if (level == levels.size() && (level == 1 || top.balances.states() < MOST_UNKNOWNS / 2)) {
      ContinuationProblem finer = top.bisected();
      if (finer != null) {
        levels.add(finer);
      }
    }
    return level < levels.size() ? levels.get(level) : null;
  }

  private static BranchPoint transfer(
      ContinuationProblem from, BranchPoint point, ContinuationProblem to) {
    double nudge = 1e-4;
    Network coarse = from.network(point.u());
    Network fine = to.network(point.u());
    double[] y = Regridding.transfer(coarse, point.y(), fine);
    double[] dy = Regridding.transfer(coarse, point.ahead(nudge).y(), fine);
    Arrays.setAll(dy, i -> (dy[i] - y[i]) / nudge);
    return new BranchPoint(point.u(), y, point.du(), dy);
  }

  private static Snapshot snapshot(ContinuationProblem family, BranchPoint point) {
    Snapshot state = new StateReader(family.network(point.u())).snapshot(Double.NaN, point.y());
    // At washout, what leaves differs from what is fed by rounding alone.
    double[] conversions = state.conversions();
    Arrays.setAll(conversions, s -> Math.abs(conversions[s]) < 1e-12 ? 0 : conversions[s]);
    return state;
  }

  private static double gap(Snapshot coarse, Snapshot fine, Network network) {
    double gap = 0;
    for (String name : fine.reactors().keySet()) {
      StreamState a = coarse.stream(name);
      StreamState b = fine.stream(name);
      gap = Math.max(gap, Math.abs(a.temperature() - b.temperature()) / b.temperature());
      for (int s = 0; s < a.concentrations().length; s++) {
        double size = Math.max(b.concentrations()[s], network.floor(s));
        gap = Math.max(gap, Math.abs(a.concentrations()[s] - b.concentrations()[s]) / size);
      }
    }
    return gap;
  }
}
