package org.backmix.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.backmix.chart.Range;
import org.backmix.model.InputException;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.simulation.Simulator;
import org.backmix.study.common.ProgressCounter;
import org.backmix.study.common.Route;
import org.backmix.study.common.Trial;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;

/** The data as runs: one for each set of conditions, which gives all of its rows. */
final class Experiments {
  /** One measured value. */
  record Observation(Measure measure, int row, double value) {}

  /**
   * The model's value for each observation.
   *
   * @param fault why there are none; else empty
   */
  record Prediction(double[] values, String fault) {}

  /** Rows that share their conditions. */
  record Experiment(Map<String, Double> conditions, List<Integer> rows) {}

  private record Key(Map<String, Double> values, double tolerance) {}

  final Study.Data data;
  final List<Experiment> all = new ArrayList<>();
  final List<Observation> observations = new ArrayList<>();

  private final Scenario scenario;
  private final Route route;
  private final Monitor monitor;
  private final ProgressCounter tally;
  private final Map<Key, Prediction> predictions = new ConcurrentHashMap<>();
  private final double[] scales;

  Experiments(Scenario scenario, Study.Data data, Route route, Monitor monitor) {
    this.route = route;
    this.scenario = scenario;
    this.data = data;
    this.monitor = monitor;
    tally = new ProgressCounter(monitor, "Fitting", Double.NaN);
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
    return new SearchProblem(
        space,
        rows,
        tolerance,
        (z, accuracy) -> {
          Prediction prediction = predict(space.values(z), accuracy);
          if (!prediction.fault().isEmpty()) {
            return SearchPoint.undefined(z);
          }
          double[] residuals = new double[scales.length];
          Arrays.setAll(
              residuals, k -> (prediction.values()[k] - observations.get(k).value()) / scales[k]);
          return new SearchPoint(z, 0, residuals);
        });
  }

  Prediction predict(Map<String, Double> values, double tolerance) {
    Key key = new Key(values, tolerance);
    Prediction prediction = predictions.get(key);
    if (prediction == null) {
      prediction = simulate(values, tolerance);
      predictions.put(key, prediction);
    }
    return prediction;
  }

  /** Whether full start-ups give what was predicted for these values. */
  boolean confirms(Map<String, Double> values, Prediction prediction) {
    if (route == Route.FULL) {
      return true;
    }
    double tolerance = scenario.run().tolerance();
    Prediction full =
        new Experiments(scenario, data, Route.FULL, monitor).predict(values, tolerance);
    return full.fault().isEmpty()
        && prediction.fault().isEmpty()
        && IntStream.range(0, scales.length)
            .allMatch(
                k ->
                    Math.abs(full.values()[k] - prediction.values()[k])
                        <= Trial.ALIKE * tolerance * scales[k]);
  }

  int runs() {
    return predictions.size() * all.size();
  }

  private Prediction simulate(Map<String, Double> values, double tolerance) {
    Trial[] byRow = new Trial[data.rows()];
    all.parallelStream().forEach(experiment -> run(experiment, values, tolerance, byRow));
    double[] predicted = new double[observations.size()];
    for (int k = 0; k < predicted.length; k++) {
      Observation observation = observations.get(k);
      Trial trial = byRow[observation.row()];
      Snapshot end = trial.end();
      predicted[k] = end == null ? Double.NaN : end.value(observation.measure());
      if (Double.isNaN(predicted[k])) {
        String fault =
            end == null ? trial.fault() : "`" + observation.measure().name() + "` is undefined";
        return new Prediction(predicted, "for data row " + (observation.row() + 1) + ", " + fault);
      }
    }
    return new Prediction(predicted, "");
  }

  private void run(
      Experiment experiment, Map<String, Double> values, double tolerance, Trial[] byRow) {
    tally.count();
    double[] times = data.times();
    if (times == null) {
      Trial trial = settle(values, experiment.conditions(), tolerance);
      experiment.rows().forEach(row -> byRow[row] = trial);
      return;
    }
    double[] rising =
        experiment.rows().stream().mapToDouble(row -> times[row]).sorted().distinct().toArray();
    List<Trial> trials = sample(values, experiment.conditions(), rising, tolerance);
    experiment
        .rows()
        .forEach(row -> byRow[row] = trials.get(Arrays.binarySearch(rising, times[row])));
  }

  Trial settle(Map<String, Double> values, Map<String, Double> conditions, double tolerance) {
    return Trial.settle(() -> design(values, conditions), tolerance, route, null, monitor);
  }

  /** A trial for each time. */
  List<Trial> sample(
      Map<String, Double> values,
      Map<String, Double> conditions,
      double[] times,
      double tolerance) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    try {
      Scenario design = Trial.at(design(values, conditions), tolerance);
      List<Snapshot> taken = Simulator.sample(design, times, monitor.quiet());
      Trial failed = Trial.failed("the run fails before that time");
      return IntStream.range(0, times.length)
          .mapToObj(k -> k < taken.size() ? Trial.of(taken.get(k)) : failed)
          .toList();
    } catch (InputException impossible) {
      return Collections.nCopies(times.length, Trial.refused(impossible));
    }
  }

  Scenario design(Map<String, Double> values, Map<String, Double> conditions) {
    Map<String, Double> both = new LinkedHashMap<>(conditions);
    both.putAll(values);
    return scenario.with(both);
  }
}
