package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The whole search: a scan of the box, local searches from its valleys and from the guess, and a
 * polish of the best on more accurate values.
 */
public final class Search {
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
   * @param others that meet the rows too, and lie elsewhere
   */
  public record Result(Point best, boolean met, List<Point> others) {}

  private final Landscape land;
  private final Landscape scan;
  private final Landscape fine;
  private final List<Descent> descents = new ArrayList<>();
  private List<Point> samples = List.of();

  private Search(Landscape land, double scanTolerance, double fineTolerance) {
    this.land = land;
    scan = land.within(scanTolerance);
    fine = land.within(fineTolerance);
  }

  /**
   * Searches, with other accuracies for the scan and for the polish.
   *
   * @param density of the first scan; a closer one is made before giving up
   */
  public static Result of(Landscape land, double scanTolerance, double fineTolerance, int density) {
    Search search = new Search(land, scanTolerance, fineTolerance);
    List<Point> reached = search.explore(density);
    if (!land.met(reached.get(0)) && density == 1) {
      reached = search.explore(4);
    }
    Point best = reached.get(0);
    if (!best.defined()) {
      return new Result(best, false, List.of());
    }
    reached.stream().filter(land::met).limit(DESCENTS).forEach(search::descend);
    best = search.stepCounts(search.descents.isEmpty() ? best : search.leader().point());
    if (!land.met(best)) {
      best = search.closest(best);
      if (!search.excusable(best)) {
        return new Result(best, false, List.of());
      }
    }
    Point answer = search.finish(best);
    List<Point> others = new ArrayList<>();
    for (Point other : reached) {
      if (land.met(other)
          && other.distance(answer) > SAME_VALLEY
          && others.stream().allMatch(seen -> seen.distance(other) > SAME_VALLEY)) {
        others.add(other);
      }
    }
    return new Result(answer, true, others);
  }

  /** The points reached from each start, the best first. */
  private List<Point> explore(int density) {
    samples = scan.at(land.space().samples(density));
    return Starts.among(scan, samples, STARTS).parallelStream()
        .map(z -> reach(standing(z)))
        .sorted(land.bestFirst())
        .toList();
  }

  /** The point, or if it has a result only at the scan's accuracy, the best sample nearby. */
  private Point standing(double[] z) {
    Point start = land.at(z);
    if (start.defined() || !scan.at(z).defined()) {
      return start;
    }
    return samples.stream()
        .filter(Point::defined)
        .sorted(Comparator.comparingDouble(start::distance))
        .limit(STARTS)
        .map(sample -> land.at(sample.z()))
        .min(land.bestFirst())
        .orElse(start);
  }

  private Point reach(Point start) {
    Point point = Restoration.of(land, start);
    if (land.met(point)) {
      return point;
    }
    Point crossing = Crossing.from(land, point, samples);
    return land.miss(crossing) < land.miss(point) ? Restoration.of(land, crossing) : point;
  }

  private Point descend(Point start) {
    Predicate<Point> known =
        point -> descents.stream().anyMatch(earlier -> sameValley(earlier.point(), point));
    if (known.test(start)) {
      return start;
    }
    Descent descent = new Descent(start);
    descent.run(land, 0.5, known);
    if (!known.test(descent.point())) {
      descents.add(descent);
    }
    return descent.point();
  }

  private boolean sameValley(Point floor, Point point) {
    return point.objective() >= floor.objective()
        && floor.distance(point) < SAME_VALLEY
        && IntStream.range(0, floor.z().length)
            .allMatch(i -> land.space().moving()[i] || floor.z()[i] == point.z()[i]);
  }

  private Descent leader() {
    return Collections.min(descents, Comparator.comparing(Descent::point, land.bestFirst()));
  }

  /** Tries other whole numbers in ever shorter strides, and searches the rest again for each. */
  private Point stepCounts(Point start) {
    return Counts.best(
        land,
        start,
        point -> {
          Point reached = reach(point);
          return land.met(reached) ? descend(reached) : reached;
        });
  }

  /** Gauss-Newton is slow where the least miss is a peak, such as that of an intermediate. */
  private Point closest(Point start) {
    Landscape misses = land.ofMisses();
    Descent descent = new Descent(misses.at(start.z()));
    descent.run(misses, 0.5, point -> false);
    Point closer = land.at(ontoBounds(misses, descent.point()).z());
    return Restoration.of(land, closer);
  }

  /** Whether the rows are met, or missed by no more than the noise that the values show. */
  private boolean excusable(Point point) {
    return land.met(point)
        || (land.met(point, WORST_NOISE) && land.met(Restoration.of(fine, fine.at(point.z()))));
  }

  private Point finish(Point start) {
    if (descents.isEmpty() && land.met(start)) {
      descend(start);
    }
    Descent descent = descents.isEmpty() ? new Descent(start) : leader();
    Point rough = descent.smooth() ? descent.point() : Crawl.from(land, descent.point());
    rough = descent.smooth() ? ontoBounds(land, rough) : rough;
    Landscape close = land.near(rough).within(fine.tolerance());
    Point polished = Restoration.of(close, close.at(rough.z()));
    if (close.met(polished) && descent.smooth()) {
      descent.moveTo(polished);
      descent.run(close, SAME_VALLEY, point -> false);
      polished = descent.point();
    }
    // At the edge of a jump, the polish may have gone over.
    Point confirmed = land.at(polished.z());
    boolean holds =
        land.met(polished)
            && land.met(confirmed, Math.max(WORST_NOISE, 10 * land.tolerance()))
            && confirmed.objective() < rough.objective() + Math.max(WORST_NOISE, land.step());
    return holds ? polished : rough;
  }

  /** A slope that fades toward a bound, as conversion does with volume, stops a descent early. */
  private Point ontoBounds(Landscape land, Point start) {
    Point best = start;
    Space space = land.space();
    for (int i = 0; i < space.size(); i++) {
      int axis = i;
      if (space.moving()[i] && space.side(best.z(), i) == 0) {
        Point here = best;
        Landscape glance = land.within(scan.tolerance());
        List<Point> asGood =
            Stream.of(0.0, space.scale(i).length())
                .map(end -> space.with(here.z(), axis, end))
                .filter(z -> glance.met(glance.at(z), 10 * glance.tolerance()))
                .map(z -> land.at(z))
                .filter(end -> land.bestFirst().compare(end, here) <= 0)
                .toList();
        best = asGood.size() == 1 ? asGood.get(0) : best;
      }
    }
    return best;
  }
}
