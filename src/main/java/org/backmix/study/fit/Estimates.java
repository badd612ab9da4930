package org.backmix.study.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.output.Shown;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.study.common.Findings;
import org.backmix.study.search.DesignText;
import org.backmix.study.search.SearchSpace;

/** Reports the fitted values, their errors, and what the data leave open. */
final class Estimates {
  private static final double NOTABLE_CORRELATION = 0.95;
  private static final double HOPELESS_CORRELATION = 0.9999;

  /** A standard error above this share of the value leaves even its sign in doubt. */
  private static final double VAGUE = 0.5;

  private final DesignText wording;
  private final SearchSpace space;
  private final double[] z;
  private final ParameterCovariance uncertainty;
  private final Findings findings;
  private final Scenario design;

  Estimates(DesignText wording, double[] z, ParameterCovariance uncertainty, Findings findings) {
    this.wording = wording;
    this.z = z;
    this.uncertainty = uncertainty;
    this.findings = findings;
    space = wording.space();
    design = wording.design(z);
  }

  void write(String file, int measurements) {
    Map<String, Double> errors = new LinkedHashMap<>();
    List<String> estimates = new ArrayList<>();
    for (int i = 0; i < z.length; i++) {
      errors.put(name(i), error(i));
      estimates.add(estimate(i));
    }
    findings.json.put("standard_errors", errors);
    findings.json.put("measurements", measurements);
    findings.json.put("on_bound", wording.bounds(z));
    findings.lines.add("Found: " + Findings.list(estimates) + ".");
    findings.lines.add(
        "Fitted to "
            + (measurements == 1 ? "one value" : measurements + " values")
            + " in "
            + file
            + (measurements == z.length
                ? ". With no more values than parameters, there are no standard errors."
                : ". Each +- is one standard error."));
    addCorrelations();
    warn();
  }

  private String name(int i) {
    return space.scale(i).name();
  }

  /** A fitted order gives the rate constant another unit, which scales its error alike. */
  private double error(int i) {
    double searched = space.scale(i).value(z[i]);
    double reported = wording.parameter(design, i).value();
    return uncertainty.standardError(i) * (searched == 0 ? 1 : Math.abs(reported / searched));
  }

  private String estimate(int i) {
    Parameter parameter = wording.parameter(design, i);
    UnitOfMeasure unit = parameter.unit();
    if (Double.isNaN(error(i))) {
      return wording.setting(design, i);
    }
    UnitOfMeasure interval = new UnitOfMeasure(unit.symbol(), unit.dimension(), unit.factor(), 0);
    return name(i)
        + " = "
        + Numbers.format(unit.fromSi(parameter.value()), Shown.DIGITS)
        + " +- "
        + Shown.quantity(error(i), interval, 2);
  }

  private void addCorrelations() {
    Map<String, Map<String, Double>> matrix = new LinkedHashMap<>();
    for (int i = 0; i < z.length; i++) {
      Map<String, Double> row = new LinkedHashMap<>();
      matrix.put(name(i), row);
      for (int j = 0; j < z.length; j++) {
        double correlation = uncertainty.correlation(i, j);
        row.put(name(j), correlation);
        if (j > i && Math.abs(correlation) > NOTABLE_CORRELATION) {
          String pair = name(i) + " and " + name(j);
          String figure = Numbers.format(correlation, 5);
          if (Math.abs(correlation) > HOPELESS_CORRELATION || vague(i) || vague(j)) {
            findings.warnings.add(
                "The data can hardly tell "
                    + pair
                    + " apart: their correlation is "
                    + figure
                    + ". Fix one of them, or measure over a wider range of conditions.");
          } else if (!Double.isNaN(error(i))) {
            findings.lines.add(
                "The errors of " + pair + " go together (correlation " + figure + ").");
          }
        }
      }
    }
    findings.json.put("correlations", matrix);
  }

  private boolean vague(int i) {
    // A value that is zero to within rounding is well determined.
    return error(i) > VAGUE * Math.abs(wording.parameter(design, i).value())
        && uncertainty.standardError(i) > 1e-4 * space.scale(i).slope(z[i]);
  }

  private void warn() {
    warnOf(
        uncertainty::confounded,
        "The data cannot tell %s apart: they are fully correlated, so these values are one choice"
            + " of many. Fix one of them, or measure something that depends on it alone.");
    warnOf(
        i -> space.moving()[i] && !uncertainty.hasEffect(i),
        "The data cannot determine %s: near the value shown, no measurement depends on it.");
    warnOf(
        i -> vague(i) && space.side(z, i) == 0,
        "The data hardly determine %s: the standard error is over half of the value.");
    String onBounds = wording.onBounds(z);
    if (!onBounds.isEmpty()) {
      findings.warnings.add(
          onBounds + "; a better fit may lie beyond it, and the standard errors ignore the bound.");
    }
  }

  private void warnOf(IntPredicate affected, String sentence) {
    List<String> names =
        IntStream.range(0, z.length).filter(affected).mapToObj(this::name).toList();
    if (!names.isEmpty()) {
      findings.warnings.add(sentence.replace("%s", Findings.list(names)));
    }
  }
}
