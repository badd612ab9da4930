package org.backmix.study.states;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.result.Snapshot;
import org.backmix.steady.SteadyMeshes;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/** Takes what was found on the search's meshes to ones that meet the tolerance. */
final class MeshRefinement {
  /** A state that moves this far with its mesh was not resolved by it, and may be an artefact. */
  private static final double UNRESOLVED = 0.03;

  /** A bifurcation is first looked for this far along the branch, to each side. */
  private static final double FIRST_REACH = 1e-3;

  private static final int MOST_ROUNDS = 12;
  private static final int MOST_KEPT = 32;

  /**
   * A point on the last meshes that it was taken to.
   *
   * @param error estimated, and measured as the tolerance is; infinite if the first step failed
   */
  record Refined(ContinuationProblem family, BranchPoint point, Snapshot state, double error) {}

  private interface Solver {
    @Nullable BranchPoint near(ContinuationProblem family, BranchPoint guess);
  }

  private final ContinuationProblem coarsest;

  /** Neighbours on a branch mostly need the same meshes. */
  private final Map<Map<String, Mesh>, ContinuationProblem> finer = new HashMap<>();

  MeshRefinement(ContinuationProblem coarsest) {
    this.coarsest = coarsest;
  }

  /** The state at the same value of the parameter. */
  Refined state(BranchPoint point) {
    return refine(point, ContinuationProblem::at);
  }

  /** A point of a branch, which next to a fold may move a little in the parameter. */
  Refined onBranch(BranchPoint point) {
    boolean free = coarsest.steep(point) && point.u() > 0 && point.u() < 1;
    return refine(point, free ? ContinuationProblem::across : ContinuationProblem::at);
  }

  Refined bifurcation(Bifurcation found) {
    return refine(found.point(), (family, guess) -> relocate(found, family, guess));
  }

  /** Along the finer meshes' branch, between ever more distant points until they enclose it. */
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

  private Refined refine(BranchPoint start, Solver solver) {
    ContinuationProblem family = coarsest;
    BranchPoint point = start;
    for (int round = 1; ; round++) {
      Network network = family.network(point.u());
      SteadyMeshes.Need need = SteadyMeshes.need(network, point.y());
      double error = Math.min(1, need.excess() * network.tolerance());
      if (need.excess() <= 1 || round == MOST_ROUNDS) {
        return new Refined(family, point, snapshot(family, point), error);
      }
      if (finer.size() == MOST_KEPT) {
        finer.clear();
      }
      ContinuationProblem next = finer.computeIfAbsent(need.finer(), coarsest::on);
      BranchPoint guess = transfer(family, point, next);
      BranchPoint found = solver.near(next, guess);
      if (found == null || !next.balances.fields.within(found.y(), guess.y(), 0, UNRESOLVED)) {
        return new Refined(
            family, point, snapshot(family, point), round > 1 ? error : Double.POSITIVE_INFINITY);
      }
      family = next;
      point = found;
    }
  }

  /** The change of mesh is linear, so it serves for the tangent too. */
  private static BranchPoint transfer(
      ContinuationProblem from, BranchPoint point, ContinuationProblem to) {
    Network coarse = from.network(point.u());
    Network fine = to.network(point.u());
    double[] tangent = Arrays.copyOf(point.dy(), point.y().length);
    return new BranchPoint(
        point.u(),
        Regridding.transfer(coarse, point.y(), fine),
        point.du(),
        Regridding.transfer(coarse, tangent, fine));
  }

  private static Snapshot snapshot(ContinuationProblem family, BranchPoint point) {
    Snapshot state = new StateReader(family.network(point.u())).snapshot(Double.NaN, point.y());
    // At washout, what leaves differs from what is fed by rounding alone.
    double[] conversions = state.conversions();
    Arrays.setAll(conversions, s -> Math.abs(conversions[s]) < 1e-12 ? 0 : conversions[s]);
    return state;
  }
}
