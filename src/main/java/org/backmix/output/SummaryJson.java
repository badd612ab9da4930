package org.backmix.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.result.Check;
import org.backmix.result.GridReport;
import org.backmix.result.HeatReport;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;
import org.backmix.result.Unchecked;
import org.jspecify.annotations.Nullable;

/** The contents of summary.json, in SI units. Outside scripts rely on every name here. */
public final class SummaryJson {
  private static final int FORMAT = 1;

  private SummaryJson() {}

  public static Map<String, @Nullable Object> of(Outcome outcome) {
    RunResult run = outcome.run();
    StudyResult study = outcome.study();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("name", outcome.scenario().name());
    json.put("status", status(outcome).word());
    json.put("verdict", outcome.verdict().word());
    if (run != null) {
      addRun(json, run);
    }
    json.put("parameters", parameters(outcome.scenario()));
    json.put("values", run == null ? Map.of() : values(run.end()));
    json.put("checks", checks(outcome.checks()));
    json.put("unchecked", unchecked(outcome.unchecked()));
    if (run != null) {
      json.put("grids", grids(run.grids()));
      json.put("heat", heat(run));
      addYields(json, run);
    }
    json.put("warnings", outcome.warnings());
    json.put("study", study == null ? Map.of() : study.json());
    return json;
  }

  /** A study with no single start-up has simply finished. */
  public static Status status(Outcome outcome) {
    RunResult run = outcome.run();
    return run == null ? Status.FINISHED : run.status();
  }

  /** Every measure, by name. */
  public static Map<String, Double> values(Snapshot snapshot) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Measure measure : Measure.all(snapshot.plant())) {
      values.put(measure.name(), Shown.physical(measure.kind(), snapshot.value(measure)));
    }
    return values;
  }

  /** The parameters, before any scheduled change. */
  public static Map<String, Double> parameters(Scenario scenario) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Parameter parameter : scenario.parameters()) {
      values.put(parameter.name(), parameter.value());
    }
    return values;
  }

  private static void addRun(Map<String, @Nullable Object> json, RunResult run) {
    json.put("message", run.message());
    json.put("stable", run.stable());
    json.put("settling_time", run.settlingTime());
    Oscillation oscillation = run.oscillation();
    if (oscillation != null) {
      Map<String, double[]> ranges = new LinkedHashMap<>();
      for (Oscillation.Swing swing : oscillation.swings()) {
        ranges.put(swing.measure().name(), new double[] {swing.low(), swing.high()});
      }
      json.put("period", oscillation.period());
      json.put("ranges", ranges);
    }
    json.put("balance_error", run.balanceError());
    json.put("energy_error", run.energyError());
    Map<String, Double> elements = Throughput.elementErrors(run);
    if (!elements.isEmpty()) {
      json.put("element_errors", elements);
    }
  }

  private static void addYields(Map<String, @Nullable Object> json, RunResult run) {
    Yields yields = Yields.of(run);
    if (yields != null) {
      Map<String, Double> perFed = new LinkedHashMap<>();
      Map<String, Double> perReacted = new LinkedHashMap<>();
      for (Yields.Product product : yields.products()) {
        perFed.put(product.name(), product.perFed());
        perReacted.put(product.name(), product.perReacted());
      }
      json.put("key_reactant", yields.reactant());
      json.put("yields", perFed);
      json.put("selectivities", perReacted);
    }
  }

  private static List<Object> checks(List<Check> checks) {
    List<Object> list = new ArrayList<>();
    for (Check check : checks) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("name", check.name());
      json.put("kind", check.kind().words());
      json.put("unit", check.unit());
      json.put("equation", check.equation());
      json.put("measure", check.measure());
      json.put("expected", check.expected());
      json.put("simulated", check.simulated());
      json.put("error", check.error());
      json.put("passed", check.passed());
      if (!check.advice().isEmpty()) {
        json.put("advice", check.advice());
      }
      Map<String, Double> symbols = new LinkedHashMap<>();
      for (Check.Symbol symbol : check.symbols()) {
        symbols.put(symbol.name(), symbol.value());
      }
      json.put("symbols", symbols);
      Check.Symbol allowance = check.allowance();
      if (allowance != null) {
        json.put("allowance", Map.of(allowance.name(), allowance.value()));
      }
      if (!check.relations().isEmpty()) {
        json.put("relations", checks(check.relations()));
      }
      list.add(json);
    }
    return list;
  }

  private static List<Object> unchecked(List<Unchecked> entries) {
    List<Object> list = new ArrayList<>();
    for (Unchecked entry : entries) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("unit", entry.unit());
      json.put("reason", entry.reason());
      list.add(json);
    }
    return list;
  }

  private static Map<String, Object> grids(List<GridReport> grids) {
    Map<String, Object> byUnit = new LinkedHashMap<>();
    for (GridReport grid : grids) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("moving", grid.kind() != GridReport.Kind.FIXED);
      json.put("cells", grid.cells());
      json.put("graded", grid.kind() == GridReport.Kind.ELEMENTS);
      json.put("fixed", grid.kind() == GridReport.Kind.FIXED);
      json.put("estimated_error", grid.estimatedError());
      json.put("transient_error", grid.transientError());
      byUnit.put(grid.unit(), json);
    }
    return byUnit;
  }

  private static Map<String, Object> heat(RunResult run) {
    Map<String, Double> delays = IgnitionDelay.of(run);
    Map<String, Object> byUnit = new LinkedHashMap<>();
    for (HeatReport report : run.heat()) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("hot_spot", report.hotSpot());
      json.put("hot_spot_position", report.hotSpotPosition());
      json.put("peak", report.peak());
      json.put("peak_time", report.peakTime());
      double length = StateTables.length(run.end().plant().unitAt(report.unit()));
      if (!Double.isNaN(length)) {
        json.put("hot_spot_distance", length * report.hotSpotPosition());
      }
      Double delay = delays.get(report.unit());
      if (delay != null) {
        json.put("ignition_delay", delay);
      }
      byUnit.put(report.unit(), json);
    }
    return byUnit;
  }
}
