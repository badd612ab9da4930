package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** Chooses where to begin local searches: one sample from each valley. */
public final class Starts {
  private Starts() {}

  /** The guess, and then the best of the samples that none of their nearest neighbours beats. */
  public static List<double[]> among(Landscape land, List<Point> samples, int most) {
    Comparator<Point> order = land.bestFirst();
    List<Point> starts = new ArrayList<>();
    for (Point sample : samples.stream().filter(Point::defined).sorted(order).toList()) {
      List<Point> neighbours =
          samples.stream()
              .filter(other -> sample.distance(other) > 0)
              .sorted(Comparator.comparingDouble(other -> distance(land.space(), sample, other)))
              .limit(2L * sample.z().length)
              .toList();
      boolean lowest = neighbours.stream().allMatch(other -> order.compare(sample, other) <= 0);
      boolean plateau = neighbours.stream().allMatch(other -> level(land, sample, other));
      if (starts.isEmpty() || (lowest && !plateau)) {
        starts.add(sample);
      }
      if (starts.size() == most) {
        break;
      }
    }
    return Stream.concat(Stream.of(land.space().guess()), starts.stream().map(Point::z)).toList();
  }

  private static boolean level(Landscape land, Point a, Point b) {
    double difference =
        land.met(a) && land.met(b) ? a.objective() - b.objective() : land.miss(a) - land.miss(b);
    return Math.abs(difference) < land.tolerance();
  }

  /** In shares of each range, as the samples are spread. */
  private static double distance(Space space, Point a, Point b) {
    double[] shares = Steps.between(a, b);
    Arrays.setAll(shares, i -> shares[i] / Math.max(1e-100, space.scale(i).length()));
    return MathArrays.safeNorm(shares);
  }
}
