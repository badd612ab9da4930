package org.backmix.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.backmix.model.Measure;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Table;
import org.backmix.study.common.Findings;
import org.hipparchus.util.MathArrays;

/** Sets the model's values beside the data. A residual is the measured value less the model's. */
record Residuals(Scenario scenario, Experiments experiments, double[] predicted) {
  void write(Findings findings) {
    Study.Data data = experiments.data;
    Map<Table.Column, double[]> columns = new LinkedHashMap<>();
    double[] times = data.times();
    if (times != null) {
      columns.put(new Table.Column("t", Dimension.TIME), times);
    }
    for (Parameter parameter : scenario.parameters()) {
      double[] condition = data.conditions().get(parameter.name());
      if (condition != null) {
        columns.put(new Table.Column(parameter.name(), parameter.unit().dimension()), condition);
      }
    }
    Map<String, Double> rms = new LinkedHashMap<>();
    List<String> sizes = new ArrayList<>();
    data.observations()
        .forEach(
            (measure, measured) -> {
              columns.put(new Table.Column(measure.name(), measure.dimension()), measured);
              columns.put(
                  new Table.Column("fitted " + measure.name(), measure.dimension()),
                  fitted(measure));
              double[] residuals = Arrays.stream(of(measure)).filter(Double::isFinite).toArray();
              double size = Math.sqrt(Arrays.stream(residuals).map(r -> r * r).average().orElse(0));
              rms.put(measure.name(), size);
              sizes.add(Shown.quantity(size, interval(measure), 2) + " in " + measure.name());
            });
    findings.json.put("rms_residuals", rms);
    findings.lines.add(
        isExact()
            ? "The model passes through the data."
            : "The root mean square residual is " + Findings.list(sizes) + ".");
    findings.files.add(
        new Table(
            "fit",
            List.copyOf(columns.keySet()),
            IntStream.range(0, data.rows())
                .mapToObj(row -> columns.values().stream().<Object>map(c -> c[row]).toList())
                .toList()));
  }

  /** Whether every residual is within the simulator's own error. */
  boolean isExact() {
    return experiments.data.observations().keySet().stream()
        .allMatch(m -> Arrays.stream(of(m)).noneMatch(miss -> Math.abs(miss) > noise(m)));
  }

  /** The size of residual that the simulator's error alone could make, in SI units. */
  double noise(Measure measure) {
    return scenario.run().tolerance() * experiments.scale(measure.dimension());
  }

  /** By data row; NaN where nothing was measured. */
  double[] fitted(Measure measure) {
    double[] fitted = new double[experiments.data.rows()];
    Arrays.fill(fitted, Double.NaN);
    for (int k = 0; k < predicted.length; k++) {
      Experiments.Observation observation = experiments.observations.get(k);
      if (observation.measure().equals(measure)) {
        fitted[observation.row()] = predicted[k];
      }
    }
    return fitted;
  }

  double[] measured(Measure measure) {
    return Objects.requireNonNull(experiments.data.observations().get(measure));
  }

  /** By data row, in SI units. */
  double[] of(Measure measure) {
    return MathArrays.ebeSubtract(measured(measure), fitted(measure));
  }

  /** The display unit of a difference, which has no offset. */
  UnitOfMeasure interval(Measure measure) {
    UnitOfMeasure unit = scenario.display().unit(measure.dimension());
    return new UnitOfMeasure(unit.symbol(), unit.dimension(), unit.factor(), 0);
  }
}
