package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** Chooses where to begin local searches: one sample from each valley. */
public final class StartingPoints {
  private StartingPoints() {}

  /** The guess, and then the best of the samples that none of their nearest neighbours beats. */
  public static List<double[]> among(SearchProblem problem, List<SearchPoint> samples, int most) {
    Comparator<SearchPoint> order = problem.bestFirst();
    List<SearchPoint> starts = new ArrayList<>();
    for (SearchPoint sample :
        samples.stream().filter(SearchPoint::defined).sorted(order).toList()) {
      List<SearchPoint> neighbours =
          samples.stream()
              .filter(other -> sample.distance(other) > 0)
              .sorted(Comparator.comparingDouble(other -> distance(problem.space(), sample, other)))
              .limit(2L * sample.z().length)
              .toList();
      boolean lowest = neighbours.stream().allMatch(other -> order.compare(sample, other) <= 0);
      boolean plateau = neighbours.stream().allMatch(other -> level(problem, sample, other));
      if (starts.isEmpty() || (lowest && !plateau)) {
        starts.add(sample);
      }
      if (starts.size() == most) {
        break;
      }
    }
    return Stream.concat(Stream.of(problem.space().guess()), starts.stream().map(SearchPoint::z))
        .toList();
  }

  private static boolean level(SearchProblem problem, SearchPoint a, SearchPoint b) {
    double difference =
        problem.met(a) && problem.met(b)
            ? a.objective() - b.objective()
            : problem.miss(a) - problem.miss(b);
    return Math.abs(difference) < problem.tolerance();
  }

  /** In shares of each range, as the samples are spread. */
  private static double distance(SearchSpace space, SearchPoint a, SearchPoint b) {
    double[] shares = StepSubproblem.between(a, b);
    Arrays.setAll(shares, i -> shares[i] / Math.max(StepSubproblem.TINY, space.scale(i).length()));
    return MathArrays.safeNorm(shares);
  }
}
