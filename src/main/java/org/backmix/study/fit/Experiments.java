package org.backmix.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.backmix.chart.Range;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.result.Snapshot;
import org.backmix.study.common.Route;
import org.backmix.study.common.SearchBudget;
import org.backmix.study.common.Trial;
import org.backmix.study.common.TrialRunner;
import org.backmix.study.search.ExactSlopes;
import org.backmix.study.search.PointEvaluator;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** The data as runs: one for each set of conditions, which gives all of its rows. */
final class Experiments {
  /** One measured value. */
  record Observation(Measure measure, int row, double value) {}

  /**
   * The model's value for each observation.
   *
   * @param fault why there are none; else empty
   */
  record Prediction(double[] values, String fault, long steps) {}

  /** Rows that share their conditions. */
  record Experiment(Map<String, Double> conditions, List<Integer> rows) {}

  private record Key(Map<String, Double> values, double tolerance) {}

  final Study.Data data;
  final List<Experiment> all = new ArrayList<>();
  final List<Observation> observations = new ArrayList<>();

  final SearchBudget budget;

  private final Scenario scenario;
  private final TrialRunner runner;
  private final Map<Key, Prediction> predictions = new ConcurrentHashMap<>();
  private final double[] scales;

  Experiments(Scenario scenario, Study.Data data, TrialRunner runner, SearchBudget budget) {
    this.scenario = scenario;
    this.data = data;
    this.runner = runner;
    this.budget = budget;
    Map<Map<String, Double>, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < data.rows(); row++) {
      Map<String, Double> conditions = new LinkedHashMap<>();
      for (Map.Entry<String, double[]> column : data.conditions().entrySet()) {
        conditions.put(column.getKey(), column.getValue()[row]);
      }
      groups.computeIfAbsent(conditions, key -> new ArrayList<>()).add(row);
      for (Map.Entry<Measure, double[]> column : data.observations().entrySet()) {
        if (!Double.isNaN(column.getValue()[row])) {
          observations.add(new Observation(column.getKey(), row, column.getValue()[row]));
        }
      }
    }
    groups.forEach((conditions, rows) -> all.add(new Experiment(conditions, rows)));
    // Conditions that no plant could have are a fault in the input, not a failure of the fit.
    groups.keySet().forEach(scenario::with);
    Map<Dimension, Double> sizes = new HashMap<>();
    scales =
        observations.stream()
            .mapToDouble(o -> sizes.computeIfAbsent(o.measure().dimension(), this::scale))
            .toArray();
  }

  /**
   * What residuals of one dimension are divided by: the largest value measured, or for a
   * temperature, whose zero says nothing of its changes, the spread.
   */
  double scale(Dimension dimension) {
    Range range =
        Range.of(
            observations.stream()
                .filter(o -> o.measure().dimension().matches(dimension))
                .mapToDouble(Observation::value)
                .toArray());
    if (dimension.matches(Dimension.TEMPERATURE)) {
      return Math.max(1, range.width());
    }
    double largest = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    return largest > 0 ? largest : 1;
  }

  /** Each row is a scaled residual, the model less the data. */
  SearchProblem problem(SearchSpace space, double tolerance) {
    // A row counts as met only when it is far inside the noise, so that no fit stops early.
    List<SearchProblem.Constraint> rows =
        Collections.nCopies(scales.length, new SearchProblem.Constraint(true, 1e-3));
    List<Measure> measures = List.copyOf(data.observations().keySet());
    ExactSlopes exact =
        new ExactSlopes(scenario, space, measures.stream().map(Formula::of).toList());
    PointEvaluator residuals =
        new PointEvaluator() {
          @Override
          public SearchPoint at(double[] z, double accuracy) {
            Prediction prediction = predict(space.values(z), accuracy);
            if (!prediction.fault().isEmpty()) {
              return SearchPoint.undefined(z);
            }
            double[] misses = new double[scales.length];
            Arrays.setAll(misses, k -> scaledResidual(k, prediction.values()));
            return new SearchPoint(z, 0, misses);
          }

          @Override
          public double @Nullable [][] slopes(double[] z, double accuracy) {
            double[][][] byRow = new double[data.rows()][][];
            if (exact.isEmpty()
                || !all.parallelStream()
                    .allMatch(each -> findSlopes(each, exact, z, space, accuracy, byRow))) {
              return null;
            }
            double[][] slopes = new double[scales.length + 1][z.length];
            for (int k = 0; k < scales.length; k++) {
              Observation seen = observations.get(k);
              double[] own = byRow[seen.row()][measures.indexOf(seen.measure())];
              slopes[k + 1] = MathArrays.scale(1 / scales[k], own);
            }
            return slopes;
          }
        };
    return new SearchProblem(space, rows, tolerance, residuals, budget);
  }

  /** Fills in one experiment's rows, by measure and coordinate; false if it has no exact slopes. */
  private boolean findSlopes(
      Experiment experiment,
      ExactSlopes exact,
      double[] z,
      SearchSpace space,
      double tolerance,
      double[][][] byRow) {
    double[] times = data.times();
    double[] rising = times == null ? new double[0] : rising(experiment, times);
    List<double[][]> found =
        runner.slopes(
            () -> design(space.values(z), experiment.conditions()),
            tolerance,
            budget,
            (design, monitor) -> exact.at(z, design, rising, runner.route(), monitor));
    if (found == null) {
      return false;
    }
    for (int row : experiment.rows()) {
      byRow[row] = found.get(times == null ? 0 : Arrays.binarySearch(rising, times[row]));
    }
    return true;
  }

  private static double[] rising(Experiment experiment, double[] times) {
    return experiment.rows().stream().mapToDouble(row -> times[row]).sorted().distinct().toArray();
  }

  double scaledResidual(int observation, double[] predicted) {
    return (predicted[observation] - observations.get(observation).value()) / scales[observation];
  }

  /** As in "the row on line 4 (sample 3, t = 5 min)". */
  String nameOf(int row) {
    Shown shown = new Shown(scenario.display());
    StringJoiner where = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (!data.labels().get(row).isEmpty()) {
      where.add(data.labels().get(row));
    }
    double[] times = data.times();
    if (times != null) {
      where.add("t = " + shown.quantity(times[row], Dimension.TIME));
    }
    for (Parameter parameter : scenario.parameters()) {
      double[] column = data.conditions().get(parameter.name());
      if (column != null) {
        where.add(
            parameter.name() + " = " + Shown.quantity(column[row], parameter.unit(), Shown.DIGITS));
      }
    }
    return "the row on line " + data.lines()[row] + where;
  }

  Prediction predict(Map<String, Double> values, double tolerance) {
    Key key = new Key(values, tolerance);
    Prediction prediction = predictions.get(key);
    if (prediction == null) {
      prediction = simulate(values, tolerance);
      if (predictions.putIfAbsent(key, prediction) == null) {
        budget.charge(prediction.steps(), prediction.fault());
      }
    }
    return prediction;
  }

  /** False if full start-ups end elsewhere than was predicted for these values. */
  boolean confirms(Map<String, Double> values, Prediction prediction) {
    if (runner.route() == Route.START_UP || !prediction.fault().isEmpty()) {
      return true;
    }
    double tolerance = scenario.run().tolerance();
    Prediction full = byStartUps().predict(values, tolerance);
    return !full.fault().isEmpty()
        || IntStream.range(0, scales.length)
            .allMatch(
                k ->
                    Math.abs(full.values()[k] - prediction.values()[k])
                        <= Trial.ALIKE * tolerance * scales[k]);
  }

  Experiments byStartUps() {
    return new Experiments(scenario, data, runner.byStartUps(), budget);
  }

  int runs() {
    return predictions.size() * all.size();
  }

  private Prediction simulate(Map<String, Double> values, double tolerance) {
    Trial[] byRow = new Trial[data.rows()];
    long steps = all.parallelStream().mapToLong(each -> run(each, values, tolerance, byRow)).sum();
    double[] predicted = new double[observations.size()];
    for (int k = 0; k < predicted.length; k++) {
      Observation observation = observations.get(k);
      Trial trial = byRow[observation.row()];
      Snapshot end = trial.end();
      predicted[k] = end == null ? Double.NaN : end.value(observation.measure());
      if (Double.isNaN(predicted[k])) {
        String fault =
            end == null ? trial.fault() : "`" + observation.measure().name() + "` is undefined";
        return new Prediction(predicted, "for " + nameOf(observation.row()) + ", " + fault, steps);
      }
    }
    return new Prediction(predicted, "", steps);
  }

  /** Fills in the rows of one experiment, and returns the steps taken. */
  private long run(
      Experiment experiment, Map<String, Double> values, double tolerance, Trial[] byRow) {

    double[] times = data.times();
    if (times == null) {
      Trial trial = settle(values, experiment.conditions(), tolerance);
      experiment.rows().forEach(row -> byRow[row] = trial);
      return trial.steps();
    }
    double[] rising = rising(experiment, times);
    List<Trial> trials = sample(values, experiment.conditions(), rising, tolerance);
    experiment
        .rows()
        .forEach(row -> byRow[row] = trials.get(Arrays.binarySearch(rising, times[row])));
    return trials.get(rising.length - 1).steps();
  }

  Trial settle(Map<String, Double> values, Map<String, Double> conditions, double tolerance) {
    return runner.run(() -> design(values, conditions), tolerance);
  }

  /** A trial for each time. */
  List<Trial> sample(
      Map<String, Double> values,
      Map<String, Double> conditions,
      double[] times,
      double tolerance) {
    return runner.sample(() -> design(values, conditions), times, tolerance);
  }

  Scenario design(Map<String, Double> values, Map<String, Double> conditions) {
    Map<String, Double> both = new LinkedHashMap<>(conditions);
    both.putAll(values);
    return scenario.with(both);
  }
}
