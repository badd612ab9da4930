package org.backmix.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Axis;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Snapshot;
import org.backmix.study.common.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Draws the fit against the data, and the residuals, for each dimension measured. They are drawn
 * against time, or against the one condition that varies, or else against the fitted value.
 */
final class FitCharts {
  private static final int TIME_POINTS = 200;
  private static final int CONDITION_POINTS = 40;

  /** With more series than this, the experiments share a colour and stay out of the legend. */
  private static final int MOST_LABELS = 8;

  /** Rows that lie on one curve, and the model along it. */
  private record Trace(String label, List<Integer> rows, double[] x, List<Trial> model) {}

  private final Scenario scenario;
  private final Experiments experiments;
  private final Residuals residuals;
  private final Map<String, Double> answer;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Parameter> varying;
  private double @Nullable [] positions;
  private UnitOfMeasure positionUnit;
  private Axis across = Axis.linear("", "");

  FitCharts(Residuals residuals, Map<String, Double> answer) {
    this.residuals = residuals;
    this.answer = answer;
    scenario = residuals.scenario();
    experiments = residuals.experiments();
    positionUnit = scenario.display().unit(Dimension.TIME);
    Map<String, double[]> conditions = experiments.data.conditions();
    varying =
        scenario.parameters().stream()
            .filter(p -> Range.of(conditions.getOrDefault(p.name(), new double[0])).width() > 0)
            .toList();
    List<Integer> rows = IntStream.range(0, experiments.data.rows()).boxed().toList();
    double[] times = experiments.data.times();
    if (times != null) {
      traceTime(times);
    } else if (varying.size() == 1) {
      traceCondition(varying.get(0), rows);
    } else {
      traces.add(new Trace("", rows, new double[0], List.of()));
    }
  }

  private void traceTime(double[] times) {
    positions = times;
    across = Axis.linear("t", positionUnit.symbol());
    for (Experiments.Experiment experiment : experiments.all) {
      double end = experiment.rows().stream().mapToDouble(row -> times[row]).max().orElseThrow();
      double[] grid =
          IntStream.rangeClosed(0, TIME_POINTS).mapToDouble(k -> end * k / TIME_POINTS).toArray();
      List<Trial> model =
          experiments.sample(answer, experiment.conditions(), grid, scenario.run().tolerance());
      traces.add(new Trace(label(experiment), experiment.rows(), grid, model));
    }
  }

  private void traceCondition(Parameter parameter, List<Integer> rows) {
    double[] set = Objects.requireNonNull(experiments.data.conditions().get(parameter.name()));
    positions = set;
    positionUnit = parameter.unit();
    Range range = Range.of(set);
    boolean log = range.low() > 0 && range.high() > 30 * range.low();
    across = new Axis(parameter.name(), positionUnit.symbol(), log, Double.NaN, Double.NaN);
    double[] grid =
        IntStream.rangeClosed(0, CONDITION_POINTS)
            .mapToDouble(k -> (double) k / CONDITION_POINTS)
            .map(
                share ->
                    log
                        ? range.low() * Math.pow(range.high() / range.low(), share)
                        : range.low() + share * range.width())
            .toArray();
    DoubleFunction<Trial> settle =
        value -> {
          Map<String, Double> conditions = new HashMap<>(experiments.all.get(0).conditions());
          conditions.put(parameter.name(), value);
          return experiments.settle(answer, conditions, scenario.run().tolerance());
        };
    traces.add(new Trace("", rows, grid, Arrays.stream(grid).parallel().mapToObj(settle).toList()));
  }

  private String label(Experiments.Experiment experiment) {
    return varying.stream()
        .map(
            p ->
                ", "
                    + p.name()
                    + " = "
                    + Shown.quantity(
                        Objects.requireNonNull(experiment.conditions().get(p.name())), p.unit(), 4))
        .collect(Collectors.joining());
  }

  List<Chart> all() {
    Map<Dimension, List<Measure>> groups = new LinkedHashMap<>();
    for (Measure measure : experiments.data.observations().keySet()) {
      groups.computeIfAbsent(measure.dimension(), key -> new ArrayList<>()).add(measure);
    }
    List<Chart> charts = new ArrayList<>();
    for (List<Measure> measures : groups.values()) {
      charts.addAll(pair(measures, groups.size() == 1 ? "" : "-" + measures.get(0).name()));
    }
    return charts;
  }

  /** The fit and the residuals of some measures that share a dimension. */
  private List<Chart> pair(List<Measure> measures, String suffix) {
    UnitOfMeasure unit = scenario.display().unit(measures.get(0).dimension());
    List<Chart.Layer> fit = new ArrayList<>();
    List<Chart.Layer> misses = new ArrayList<>();
    boolean few = measures.size() * traces.size() <= MOST_LABELS;
    Range span = Range.EMPTY;
    for (int m = 0; m < measures.size(); m++) {
      Measure measure = measures.get(m);
      for (int t = 0; t < traces.size(); t++) {
        Trace trace = traces.get(t);
        int colour = few ? m * traces.size() + t : m;
        String label = few ? measure.name() + trace.label() : t == 0 ? measure.name() : "";
        double[] x =
            positions == null
                ? pick(residuals.fitted(measure), trace, unit)
                : pick(positions, trace, positionUnit);
        span = span.with(Range.of(x));
        if (positions != null) {
          fit.add(model(trace, measure, unit, colour));
        }
        double[] measured = pick(residuals.measured(measure), trace, unit);
        double[] apart = pick(residuals.of(measure), trace, residuals.interval(measure));
        fit.add(new Curve(label, Style.POINTS, colour, x, measured));
        misses.add(new Curve(label, Style.POINTS, colour, x, apart));
      }
    }
    double[] ends = {span.low(), span.high()};
    misses.add(0, new Curve("", Style.GUIDE, Curve.NEUTRAL, ends, new double[2]));
    if (positions == null) {
      fit.add(0, new Curve("", Style.GUIDE, Curve.NEUTRAL, ends, ends));
    }
    Axis x = positions == null ? Axis.linear("fitted", unit.symbol()) : across;
    Axis y = Axis.linear(measures.size() == 1 ? measures.get(0).name() : "measured", unit.symbol());
    // An exact fit leaves only rounding, which must not be blown up to look like a trend.
    double noise =
        residuals.interval(measures.get(0)).fromSi(10 * residuals.noise(measures.get(0)));
    Axis missed = Axis.linear("measured less fitted", unit.symbol());
    return List.of(
        new Chart("fit" + suffix, "The data and the fitted model", x, y, fit),
        new Chart(
            "residuals" + suffix,
            "Residuals",
            x,
            residuals.isExact() ? missed.between(-noise, noise) : missed,
            misses));
  }

  private Curve model(Trace trace, Measure measure, UnitOfMeasure unit, int colour) {
    double[] y = new double[trace.x().length];
    for (int k = 0; k < y.length; k++) {
      Snapshot state = trace.model().get(k).end();
      y[k] = state == null ? Double.NaN : unit.fromSi(state.value(measure));
    }
    return new Curve(
        "", Style.SOLID, colour, Arrays.stream(trace.x()).map(positionUnit::fromSi).toArray(), y);
  }

  private static double[] pick(double[] column, Trace trace, UnitOfMeasure unit) {
    return trace.rows().stream().mapToDouble(row -> unit.fromSi(column[row])).toArray();
  }
}
