package org.backmix.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Trial;

/** Judges a fit by its residuals, since the check of the simulation cannot. */
final class ResidualDiagnostics {
  /** Fewer values than this show no pattern. */
  private static final int FEWEST = 5;

  /** Chance gives this many residuals one sign 3% of the time. */
  private static final int FEWEST_OF_ONE_SIGN = 6;

  /** The one-sided 5% point of the normal distribution. */
  private static final double SIGNIFICANT = 1.645;

  /** Among many values, a Durbin-Watson statistic above this is significant but slight. */
  private static final double SLIGHT = 1.3;

  /** Residuals below this share of the data's size say nothing against a model. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A residual this many times the root mean square of the others stands out. */
  private static final double OUTLIER = 8;

  private final Residuals residuals;
  private final Experiments experiments;
  private final Shown shown;

  ResidualDiagnostics(Residuals residuals) {
    this.residuals = residuals;
    experiments = residuals.experiments();
    shown = new Shown(residuals.scenario().display());
  }

  void write(Findings findings) {
    if (!residuals.isExact()) {
      nameWorst(findings);
    }
    List<String> patterned =
        experiments.data.observations().keySet().stream()
            .filter(this::hasPattern)
            .map(Measure::name)
            .toList();
    findings.json.put("patterned_residuals", patterned);
    if (!patterned.isEmpty()) {
      findings.warnings.add(
          "The residuals of "
              + Findings.list(patterned)
              + " run one way for long stretches, which random scatter would seldom do. The model"
              + " probably does not suit the data, and then the standard errors mean little. Look"
              + " at the residuals, and try another rate law or order.");
    }
    findings.lines.add(
        "The check tests the simulation at these values. It does not judge whether the model suits"
            + " the data; the residuals do.");
  }

  private void nameWorst(Findings findings) {
    int count = experiments.observations.size();
    double[] misses = new double[count];
    Arrays.setAll(misses, k -> Math.abs(experiments.scaledResidual(k, residuals.predicted())));
    int worst =
        IntStream.range(0, count).boxed().max(Comparator.comparing(k -> misses[k])).orElseThrow();
    Experiments.Observation seen = experiments.observations.get(worst);
    Dimension dimension = seen.measure().dimension();
    String row = experiments.nameOf(seen.row());
    findings.json.put("worst_line", experiments.data.lines()[seen.row()]);
    findings.lines.add(
        "The worst is "
            + row
            + ", where "
            + seen.measure().name()
            + " is "
            + shown.quantity(seen.value(), dimension)
            + " and the model gives "
            + shown.quantity(residuals.predicted()[worst], dimension)
            + ".");
    double others =
        IntStream.range(0, count)
            .filter(k -> k != worst)
            .mapToDouble(k -> misses[k] * misses[k])
            .average()
            .orElse(0);
    if (count > FEWEST && misses[worst] > Math.max(negligible(), OUTLIER * Math.sqrt(others))) {
      findings.warnings.add(
          "The residual of " + row + " is far larger than the others. Check that row for a slip.");
    }
  }

  private double negligible() {
    return Math.max(NEGLIGIBLE, Trial.ALIKE * residuals.scenario().run().tolerance());
  }

  private boolean hasPattern(Measure measure) {
    double[] misses = residuals.of(measure);
    List<Integer> rows =
        IntStream.range(0, misses.length)
            .filter(row -> !Double.isNaN(misses[row]))
            .boxed()
            .toList();
    double least = negligible() * experiments.scale(measure.dimension());
    if (rows.size() < FEWEST || rows.stream().allMatch(row -> Math.abs(misses[row]) < least)) {
      return false;
    }
    if (rows.size() >= FEWEST_OF_ONE_SIGN
        && rows.stream().allMatch(row -> misses[row] * misses[rows.get(0)] > 0)) {
      return true;
    }
    return orders().stream()
        .map(order -> rows.stream().sorted(order).mapToDouble(row -> misses[row]).toArray())
        .anyMatch(ResidualDiagnostics::neighboursAreAlike);
  }

  /** By time within each experiment; or for steady data, by each condition that varies. */
  private List<Comparator<Integer>> orders() {
    List<Comparator<Integer>> orders = new ArrayList<>();
    for (double[] column : experiments.data.conditions().values()) {
      if (Range.of(column).width() > 0) {
        orders.add(Comparator.comparingDouble(row -> column[row]));
      }
    }
    double[] times = experiments.data.times();
    if (times == null) {
      return orders;
    }
    orders.add(Comparator.comparingDouble(row -> times[row]));
    return List.of(orders.stream().reduce(Comparator::thenComparing).orElseThrow());
  }

  /**
   * The Durbin-Watson test. For n independent errors its statistic has a mean of 2 and, after von
   * Neumann, a variance of 4(n - 2)/(n^2 - 1); a trend makes it small.
   */
  static boolean neighboursAreAlike(double[] series) {
    double n = series.length;
    double mean = Arrays.stream(series).average().orElse(0);
    double differences = 0;
    double squares = Arrays.stream(series).map(value -> Math.pow(value - mean, 2)).sum();
    for (int k = 1; k < series.length; k++) {
      differences += Math.pow(series[k] - series[k - 1], 2);
    }
    double limit = 2 - SIGNIFICANT * Math.sqrt(4 * (n - 2) / (n * n - 1));
    return differences < Math.min(SLIGHT, limit) * squares;
  }
}
