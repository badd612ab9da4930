package org.backmix.study.states;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.backmix.result.Monitor;
import org.backmix.study.states.BifurcationDetector.Station;
import org.jspecify.annotations.Nullable;

/**
 * Every branch over the range of a parameter. The plant is searched at many values, and each state
 * that no branch yet passes through begins a new one, which is how an isola is found.
 */
final class BifurcationDiagram {
  private static final int MOST_STEPS = 4000;
  private static final int MOST_BRANCHES = 100;
  private static final int MOST_CORNERS = 8;

  /** Where two branches meet, the second is looked for this far to each side. */
  private static final double BESIDE = 2e-3;

  private final ContinuationProblem family;
  private final ParameterRange span;
  private final BifurcationDetector detector;
  private final List<Branch> branches = new ArrayList<>();
  private final List<List<Station>> stations = new ArrayList<>();

  private BifurcationDiagram(ContinuationProblem family, ParameterRange span) {
    this.family = family;
    this.span = span;
    detector = new BifurcationDetector(family, span.plant(0.5));
  }

  /**
   * @param own the states at the file's own value
   * @param slices how many other values to search at
   */
  static BifurcationDiagram of(
      ContinuationProblem family,
      ParameterRange span,
      List<double[]> own,
      int slices,
      int patience,
      Monitor monitor) {
    BifurcationDiagram diagram = new BifurcationDiagram(family, span);
    if (!Double.isNaN(span.own())) {
      diagram.follow(span.own(), own);
    }
    for (int i = 0; i < slices; i++) {
      monitor.progress("Following the branches", (double) i / slices);
      // Within the range, not at round values, which are where textbooks put their bifurcations.
      boolean end = i == 0 || i == slices - 1;
      diagram.search((i + (end ? 0 : 1 / Math.PI / Math.PI)) / (slices - 1), patience);
    }
    diagram.searchBetween(slices == 2 ? 0 : slices * patience / 2);
    diagram.turnCorners(patience);
    List<Double> tried = new ArrayList<>();
    for (int b = 0; b < diagram.branches.size(); b++) {
      List<Station> along = diagram.detector.along(diagram.branches.get(b));
      diagram.stations.add(along);
      for (Station station : along) {
        Bifurcation found = station.bifurcation();
        double u = station.point().u();
        if (found != null
            && found.type() == Bifurcation.Type.TRANSCRITICAL
            && tried.stream().allMatch(other -> Math.abs(other - u) > BESIDE / 10)) {
          tried.add(u);
          diagram.searchBeside(u, patience);
        }
      }
    }
    return diagram;
  }

  /** A small isola may lie between two slices. Starts that are free to move along u find it. */
  private void searchBetween(int count) {
    Random random = new Random(1);
    for (int i = 0; i < count; i++) {
      double u = (i + 0.5) / count;
      double[] guess =
          new StartingGuesses(span.plant(u), random)
              .scattered(family.network(u), family.balances.fields);
      BranchPoint point = Corrector.nearest(family, u, guess);
      if (point != null) {
        follow(point.u(), List.of(point.y()));
      }
    }
  }

  /**
   * Where a reactant of order zero runs out, a branch folds in a corner too sharp to step round.
   */
  private void turnCorners(int patience) {
    List<BranchPoint> stalls =
        branches.stream().flatMap(branch -> branch.stalls().stream()).limit(MOST_CORNERS).toList();
    stalls.forEach(stall -> searchBeside(stall.u(), patience));
    for (int i = 0; i < branches.size(); i++) {
      for (int j = i + 1; j < branches.size(); j++) {
        Branch joined = joined(branches.get(i), branches.get(j));
        if (joined != null) {
          branches.set(i, joined);
          branches.remove(j);
          j = i;
        }
      }
    }
  }

  private @Nullable Branch joined(Branch one, Branch other) {
    for (Branch a : List.of(one, one.reversed())) {
      for (Branch b : List.of(other, other.reversed())) {
        if (a.lastStalled()
            && b.firstStalled()
            && a.last().meets(b.first(), family.balances.fields)) {
          return a.joined(b);
        }
      }
    }
    return null;
  }

  private void searchBeside(double u, int patience) {
    search(Math.max(0, u - BESIDE), patience);
    search(Math.min(1, u + BESIDE), patience);
  }

  private void search(double u, int patience) {
    follow(u, StateSearch.of(family.balances, span.plant(u), statesAt(u), patience).states());
  }

  private void follow(double u, List<double[]> states) {
    List<double[]> passed = statesAt(u);
    for (double[] state : states) {
      if (!full()
          && passed.stream().noneMatch(other -> family.balances.fields.same(other, state))
          && !Continuation.vanishing(family, u, state)
          && !singular(u, state)) {
        Branch branch = Continuation.through(family, u, state, MOST_STEPS);
        branches.add(branch);
        passed.addAll(branch.statesAt(u, family));
      }
    }
  }

  /** A state right on a fold has no side to set out from; the other values will find its branch. */
  private boolean singular(double u, double[] state) {
    return !(Math.abs(family.start(u, state).du()) > 1e-7);
  }

  List<double[]> statesAt(double u) {
    List<double[]> states = new ArrayList<>();
    for (Branch branch : branches) {
      states.addAll(branch.statesAt(u, family));
    }
    return states;
  }

  /** Whether the limit on the number of branches was reached. */
  boolean full() {
    return branches.size() == MOST_BRANCHES;
  }

  List<List<Station>> stations() {
    return stations;
  }

  /** The values of the parameter past which some branch could not be followed. */
  List<Double> stalls() {
    return branches.stream()
        .flatMap(branch -> branch.stalls().stream())
        .map(point -> span.value(point.u()))
        .sorted()
        .toList();
  }
}
