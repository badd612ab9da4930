package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.backmix.model.Plant;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.steady.Feedback;
import org.backmix.steady.Work;
import org.jspecify.annotations.Nullable;

/** Reads the stability along a branch, and locates the points at which an eigenvalue crosses. */
final class BifurcationDetector {
  /** A point of a branch, with the bifurcation that it is, if any. */
  record Station(BranchPoint point, boolean stable, @Nullable Bifurcation bifurcation) {}

  /**
   * Past this much work to an iteration, eigenvalues are dear, and are first read at every few
   * points.
   */
  private static final int SMALL = 120;

  private static final int STRIDE = 5;

  private final ContinuationProblem family;

  /**
   * A plug-flow tube in a loop is a delay, and each of its modes has endless overtones that cross
   * with it. They are no bifurcations of their own.
   */
  private final boolean delayed;

  BifurcationDetector(ContinuationProblem family, Plant plant) {
    this.family = family;
    delayed = Feedback.isDelayed(plant);
  }

  /** The branch's points in order, with its bifurcations among them. */
  List<Station> along(Branch branch) {
    List<Station> stations = new ArrayList<>();
    List<Bifurcation> between = new ArrayList<>();
    BranchPoint last = null;
    List<Eigenvalue> before = List.of();
    Iterator<List<Eigenvalue>> spectra = spectra(branch).iterator();
    for (BranchPoint point : branch.points()) {
      if (branch.folds().contains(point)) {
        between.add(new Bifurcation(Bifurcation.Type.FOLD, point, 0));
        continue;
      }
      List<Eigenvalue> now = spectra.next();
      if (last != null) {
        BranchPoint from = last;
        addRealCrossings(from, before, point, now, between);
        addHopfPoints(from, before, point, now, between);
        between.sort(Comparator.comparingDouble(found -> family.distance(from, found.point())));
      }
      flush(between, stations);
      stations.add(new Station(point, growing(now) == 0, null));
      last = point;
      before = now;
    }
    flush(between, stations);
    return stations;
  }

  /** For each point but the folds, its spectrum or that of a near one that is as stable. */
  private List<List<Eigenvalue>> spectra(Branch branch) {
    List<List<Eigenvalue>> spectra = new ArrayList<>();
    List<BranchPoint> points = branch.points();
    int stride = Work.ofIteration(family.network(0)) > SMALL ? STRIDE : 1;
    List<BranchPoint> skipped = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (branch.folds().contains(points.get(i))) {
        continue;
      }
      boolean needed =
          i % stride == 0
              || i == points.size() - 1
              || branch.folds().contains(points.get(i - 1))
              || branch.folds().contains(points.get(i + 1));
      if (!needed) {
        skipped.add(points.get(i));
        continue;
      }
      List<Eigenvalue> now = spectrum(points.get(i));
      boolean unchanged = !skipped.isEmpty() && alike(spectra.get(spectra.size() - 1), now);
      skipped.forEach(point -> spectra.add(unchanged ? now : spectrum(point)));
      skipped.clear();
      spectra.add(now);
    }
    return spectra;
  }

  private boolean alike(List<Eigenvalue> a, List<Eigenvalue> b) {
    return growing(real(a)) == growing(real(b))
        && (delayed ? (growing(a) > 0) == (growing(b) > 0) : growing(a) == growing(b));
  }

  private static void flush(List<Bifurcation> found, List<Station> stations) {
    found.forEach(each -> stations.add(new Station(each.point(), false, each)));
    found.clear();
  }

  private List<Eigenvalue> spectrum(BranchPoint point) {
    return family.balances.eigenvalues(family.network(point.u()), point.y());
  }

  private static int growing(List<Eigenvalue> spectrum) {
    return (int) spectrum.stream().filter(value -> value.growth() > 0).count();
  }

  private static List<Eigenvalue> real(List<Eigenvalue> spectrum) {
    return spectrum.stream().filter(value -> value.frequency() == 0).toList();
  }

  /** A real eigenvalue that crosses where the branch does not turn marks a crossing of branches. */
  private void addRealCrossings(
      BranchPoint a,
      List<Eigenvalue> atA,
      BranchPoint b,
      List<Eigenvalue> atB,
      List<Bifurcation> found) {
    int first = growing(real(atA));
    int second = growing(real(atB));
    if (growing(atA) == growing(atB) || Math.abs(first - second) <= found.size()) {
      return;
    }
    for (int rank = Math.min(first, second); rank < Math.max(first, second); rank++) {
      BranchPoint point = crossing(a, b, BifurcationDetector::real, rank);
      if (point != null && isNew(point, found)) {
        found.add(new Bifurcation(Bifurcation.Type.TRANSCRITICAL, point, 0));
      }
    }
  }

  private void addHopfPoints(
      BranchPoint a,
      List<Eigenvalue> atA,
      BranchPoint b,
      List<Eigenvalue> atB,
      List<Bifurcation> found) {
    int first = growing(atA);
    int second = growing(atB);
    if (first == growing(real(atA)) && second == growing(real(atB)) && found.isEmpty()) {
      return;
    }
    int most = delayed ? Math.min(1, Math.max(first, second)) : Math.max(first, second);
    for (int rank = Math.min(first, second); rank < most; rank++) {
      BranchPoint point = crossing(a, b, spectrum -> spectrum, rank);
      if (point == null || !isNew(point, found)) {
        continue;
      }
      List<Eigenvalue> spectrum = spectrum(point);
      double frequency = rank < spectrum.size() ? Math.abs(spectrum.get(rank).frequency()) : 0;
      boolean overtone =
          delayed && real(spectrum).stream().anyMatch(e -> e.size() < 1e-3 * frequency);
      if (frequency > 0 && !overtone) {
        found.add(new Bifurcation(Bifurcation.Type.HOPF, point, frequency));
      }
    }
  }

  private boolean isNew(BranchPoint point, List<Bifurcation> found) {
    return found.stream().allMatch(other -> family.distance(point, other.point()) > 1e-5);
  }

  /** Where the growth of this rank passes through zero; null if it only jumps, as a pair parts. */
  private @Nullable BranchPoint crossing(
      BranchPoint a, BranchPoint b, UnaryOperator<List<Eigenvalue>> among, int rank) {
    double flushing = 1 / TimeScales.of(family.network(a.u())).turnover();
    ToDoubleFunction<BranchPoint> growth =
        point -> {
          List<Eigenvalue> ranked = among.apply(spectrum(point));
          return rank < ranked.size() ? ranked.get(rank).growth() / flushing : -1;
        };
    BranchPoint point = family.locate(a, b, growth);
    return point != null && Math.abs(growth.applyAsDouble(point)) < 1e-3 ? point : null;
  }
}
