package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The whole search: a scan of the ranges, local searches from its valleys and from the guess, and a
 * polish of the best on more accurate values.
 */
public final class GlobalSearch {
  /** A scan that finds nothing is made again with this many times the points. */
  public static final int CLOSER = 4;

  private static final int STARTS = 4;
  private static final int DESCENTS = 3;

  /** A descent that comes this close to the end of an earlier one is in the same valley. */
  private static final double SAME_VALLEY = 0.05;

  /** The most by which noise may excuse a miss. */
  private static final double WORST_NOISE = 1e-3;

  /**
   * What was found.
   *
   * @param best the answer, or else the point that misses least; undefined if every point was
   * @param others that meet the constraints too, and lie elsewhere
   */
  public record Result(SearchPoint best, boolean met, List<SearchPoint> others) {}

  private final SearchProblem problem;
  private final SearchProblem scan;
  private final SearchProblem fine;
  private final List<Sqp> descents = new ArrayList<>();
  private List<SearchPoint> samples = List.of();

  private GlobalSearch(SearchProblem problem, double scanTolerance, double fineTolerance) {
    this.problem = problem;
    scan = problem.within(scanTolerance);
    fine = problem.within(fineTolerance);
  }

  /**
   * Searches, with other accuracies for the scan and for the polish.
   *
   * @param density of the first scan; a closer one is made before giving up
   */
  public static Result of(
      SearchProblem problem, double scanTolerance, double fineTolerance, int density) {
    GlobalSearch search = new GlobalSearch(problem, scanTolerance, fineTolerance);
    List<SearchPoint> reached = search.explore(density);
    if (!problem.met(reached.get(0)) && density == 1 && !problem.budget().spent()) {
      reached = search.explore(CLOSER);
    }
    SearchPoint best = reached.get(0);
    if (!best.defined()) {
      return new Result(best, false, List.of());
    }
    reached.stream().filter(problem::met).limit(DESCENTS).forEach(search::descend);
    best = search.stepCounts(search.descents.isEmpty() ? best : search.leader().point());
    if (!problem.met(best)) {
      best = search.closest(best);
      if (!search.excusable(best)) {
        return new Result(best, false, List.of());
      }
    }
    SearchPoint answer = search.finish(best);
    List<SearchPoint> others = new ArrayList<>();
    for (SearchPoint other : reached) {
      if (problem.met(other)
          && other.distance(answer) > SAME_VALLEY
          && others.stream().allMatch(seen -> seen.distance(other) > SAME_VALLEY)) {
        others.add(other);
      }
    }
    return new Result(answer, true, others);
  }

  /** The points reached from each start, the best first. */
  private List<SearchPoint> explore(int density) {
    samples = scan.at(problem.space().samples(density));
    return StartingPoints.among(scan, samples, STARTS).stream()
        .map(z -> reach(standing(z)))
        .sorted(problem.bestFirst())
        .toList();
  }

  /** The point, or if it has a result only at the scan's accuracy, the best sample nearby. */
  private SearchPoint standing(double[] z) {
    SearchPoint start = problem.at(z);
    if (start.defined() || !scan.at(z).defined()) {
      return start;
    }
    return samples.stream()
        .filter(SearchPoint::defined)
        .sorted(Comparator.comparingDouble(start::distance))
        .limit(STARTS)
        .map(sample -> problem.at(sample.z()))
        .min(problem.bestFirst())
        .orElse(start);
  }

  private SearchPoint reach(SearchPoint start) {
    SearchPoint point = LeastSquaresSearch.from(problem, start);
    if (problem.met(point)) {
      return point;
    }
    SearchPoint crossing = BracketedRoot.from(problem, point, samples);
    return problem.miss(crossing) < problem.miss(point)
        ? LeastSquaresSearch.from(problem, crossing)
        : point;
  }

  private SearchPoint descend(SearchPoint start) {
    Predicate<SearchPoint> known =
        point -> descents.stream().anyMatch(earlier -> sameValley(earlier.point(), point));
    if (known.test(start)) {
      return start;
    }
    Sqp descent = new Sqp(start);
    descent.run(problem, Sqp.FIRST_RADIUS, known);
    if (!known.test(descent.point())) {
      descents.add(descent);
    }
    return descent.point();
  }

  private boolean sameValley(SearchPoint floor, SearchPoint point) {
    return point.objective() >= floor.objective()
        && floor.distance(point) < SAME_VALLEY
        && IntStream.range(0, floor.z().length)
            .allMatch(i -> problem.space().moving()[i] || floor.z()[i] == point.z()[i]);
  }

  private Sqp leader() {
    return Collections.min(descents, Comparator.comparing(Sqp::point, problem.bestFirst()));
  }

  /** Tries other whole numbers in ever shorter strides, and searches the rest again for each. */
  private SearchPoint stepCounts(SearchPoint start) {
    return IntegerSearch.best(
        problem,
        start,
        point -> {
          SearchPoint reached = reach(point);
          return problem.met(reached) ? descend(reached) : reached;
        });
  }

  /** Gauss-Newton is slow where the least miss is a peak, such as that of an intermediate. */
  private SearchPoint closest(SearchPoint start) {
    SearchProblem misses = problem.ofMisses();
    Sqp descent = new Sqp(misses.at(start.z()));
    descent.run(misses, Sqp.FIRST_RADIUS, point -> false);
    SearchPoint closer = problem.at(ontoBounds(misses, descent.point()).z());
    return LeastSquaresSearch.from(problem, closer);
  }

  /** Whether the constraints are met, or missed by no more than the noise that the values show. */
  private boolean excusable(SearchPoint point) {
    return problem.met(point)
        || (problem.met(point, WORST_NOISE)
            && problem.met(LeastSquaresSearch.from(fine, fine.at(point.z()))));
  }

  private SearchPoint finish(SearchPoint start) {
    if (descents.isEmpty() && problem.met(start)) {
      descend(start);
    }
    Sqp descent = descents.isEmpty() ? new Sqp(start) : leader();
    SearchPoint rough =
        descent.smooth() ? descent.point() : NelderMead.from(problem, descent.point());
    rough = descent.smooth() ? ontoBounds(problem, rough) : rough;
    problem.budget().reserve();

    SearchPoint polished = LeastSquaresSearch.from(fine, fine.at(rough.z()));
    if (fine.met(polished) && descent.smooth()) {
      descent.moveTo(polished);
      descent.run(fine, SAME_VALLEY, point -> false);
      polished = descent.point();
    }
    // At the edge of a jump, the polish may have gone over.
    SearchPoint confirmed = problem.at(polished.z());
    boolean holds =
        problem.met(polished)
            && problem.met(confirmed, Math.max(WORST_NOISE, 10 * problem.tolerance()))
            && confirmed.objective() < rough.objective() + Math.max(WORST_NOISE, problem.step());
    return holds ? polished : rough;
  }

  /** A slope that fades toward a bound, as conversion does with volume, stops a descent early. */
  private SearchPoint ontoBounds(SearchProblem problem, SearchPoint start) {
    SearchPoint best = start;
    SearchSpace space = problem.space();
    for (int i = 0; i < space.size(); i++) {
      int axis = i;
      if (space.moving()[i] && space.side(best.z(), i) == 0) {
        SearchPoint here = best;
        SearchProblem glance = problem.within(scan.tolerance());
        List<SearchPoint> asGood =
            Stream.of(0.0, space.scale(i).length())
                .map(end -> space.with(here.z(), axis, end))
                .filter(z -> glance.met(glance.at(z), 10 * glance.tolerance()))
                .map(z -> problem.at(z))
                .filter(end -> problem.bestFirst().compare(end, here) <= 0)
                .toList();
        best = asGood.size() == 1 ? asGood.get(0) : best;
      }
    }
    return best;
  }
}
