package org.backmix.study.states;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.backmix.chart.Chart;
import org.backmix.model.Measure;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.output.Shown;
import org.backmix.output.SummaryJson;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.steady.Uniqueness;
import org.backmix.study.states.SteadyStateSet.Row;
import org.backmix.study.states.SteadyStateSet.State;
import org.jspecify.annotations.Nullable;

/** The steady states and their branches, in words, tables and summary.json. */
final class StatesReport {
  private static final int SHOWN_MEASURES = 4;

  private final Scenario scenario;
  private final SteadyStateSet set;
  private final @Nullable ParameterRange span;
  private final Shown shown;
  private final List<Measure> measures;

  StatesReport(Scenario scenario, SteadyStateSet set, @Nullable ParameterRange span) {
    this.scenario = scenario;
    this.set = set;
    this.span = span;
    shown = new Shown(scenario.display());
    measures = StateMeasures.all(scenario.plant());
  }

  StudyResult result(Monitor monitor) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", "states");
    json.put("complete", proven());
    json.put("states", set.states.stream().map(StatesReport::json).toList());
    List<String> lines = new ArrayList<>(List.of(headline()));
    List<Table> tables = new ArrayList<>();
    List<Table> files = new ArrayList<>();
    if (!set.states.isEmpty()) {
      tables.add(statesTable());
    }
    if (span != null) {
      json.put("bifurcations", set.bifurcations.stream().map(StatesReport::json).toList());
      lines.add(alongTheRange(span));
      files.add(branchesTable(span.parameter()));
      if (!set.bifurcations.isEmpty()) {
        tables.add(bifurcationsTable(span.parameter()));
      }
    }
    lines.add(assurance());
    List<Chart> charts = new ArrayList<>(new StatesCharts(scenario, set).of(span));
    Chart heat = HeatCurves.of(scenario.plant().heldAt(0), set.states, scenario.display(), monitor);
    if (heat != null) {
      charts.add(span == null ? 0 : 1, heat);
    }
    return new StudyResult("states", !set.states.isEmpty(), lines, json, tables, files, charts);
  }

  private boolean proven() {
    return set.states.size() == 1
        && Uniqueness.holds(scenario.plant())
        && (span == null || span.singleValued());
  }

  private String headline() {
    int count = set.states.size();
    long stable = set.states.stream().filter(State::stable).count();
    String where = span == null ? "" : " at " + at(span.parameter(), span.parameter().value());
    if (count <= 1) {
      return count == 0
          ? "No steady state was found" + where + "."
          : "One steady state" + where + ", which is " + (stable == 1 ? "stable." : "unstable.");
    }
    return count
        + " steady states"
        + where
        + ": "
        + stable
        + " stable and "
        + (count - stable)
        + " unstable.";
  }

  private String at(Parameter parameter, double value) {
    return parameter.name() + " = " + shown.quantity(value, parameter.unit().dimension());
  }

  private String alongTheRange(ParameterRange range) {
    Parameter parameter = range.parameter();
    List<String> counts = new ArrayList<>();
    for (Bifurcation.Type type : Bifurcation.Type.values()) {
      long count = set.bifurcations.stream().filter(row -> row.type() == type).count();
      if (count > 0) {
        counts.add(count + " " + type.noun() + (count > 1 ? "s" : ""));
      }
    }
    int branches = set.branches.size();
    return "From "
        + at(parameter, range.value(0))
        + " to "
        + shown.quantity(range.value(1), parameter.unit().dimension())
        + (branches == 1 ? " there is one branch" : " there are " + branches + " branches")
        + ", with "
        + (counts.isEmpty() ? "no bifurcation" : String.join(" and ", counts))
        + ".";
  }

  private String assurance() {
    if (proven()) {
      return "There can be no other: "
          + (Uniqueness.onceThrough(scenario.plant())
              ? "nothing mixes back, so the feeds alone decide what leaves."
              : "the plant is isothermal, and no rate can rise fast enough as its reaction proceeds.");
    }
    return "The search cannot prove that it found them all. It ran Newton's method from starts over"
        + " the whole range of conversion, and followed each state while the reactions were made"
        + " slower and faster"
        + (span == null
            ? "."
            : ", at "
                + set.slices
                + " values of "
                + span.parameter().name()
                + " and from starts between them.");
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double tolerance = scenario.run().tolerance();
    if (!scenario.schedule().isEmpty()) {
      warnings.add("'states' leaves the schedule out, and uses the parameters that hold before it");
    } else if (!scenario.inputs().isStepwise() && scenario.inputs().lastChange() > 0) {
      warnings.add("'states' holds every input at its value at t = 0");
    }
    if (set.continuum) {
      warnings.add(
          "a state is neutral: it lies on a bifurcation, or something is trapped in the plant, so"
              + " that each amount of it has its own steady state; only one such state is listed");
    }
    if (set.outOfWork) {
      warnings.add(
          "the search ran out of the work that it is allowed, so states or parts of branches may be"
              + " missing"
              + (span == null ? "" : "; a narrower range needs less"));
    }

    if (set.truncated) {
      warnings.add("the search stopped at its limit of states or branches; there are more");
    }
    if (Double.isInfinite(set.stateError) || Double.isInfinite(set.branchError)) {
      warnings.add(
          "a front in a tube is too steep for the search's finest grid, so some states or folds may"
              + " be artefacts of it");
    } else if (set.stateError > 2 * tolerance || set.branchError > 100 * tolerance) {
      boolean states = set.stateError > 2 * tolerance;
      warnings.add(
          "the tubes' grids leave an error of up to "
              + Numbers.format(states ? set.stateError : set.branchError, 2)
              + (states ? " in the states" : " along the branches"));
    }
    if (span != null && !set.stalls.isEmpty() && !set.outOfWork) {
      Parameter parameter = span.parameter();
      warnings.add(
          "a branch could not be followed past "
              + set.stalls.stream()
                  .map(value -> at(parameter, value))
                  .distinct()
                  .limit(5)
                  .collect(Collectors.joining(", ")));
    }
    return warnings;
  }

  private static Map<String, Object> json(State state) {
    Eigenvalue leading = state.leading();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("stable", state.stable());
    json.put("growth_rate", leading == null ? Double.NaN : leading.growth());
    json.put("frequency", leading == null ? Double.NaN : Math.abs(leading.frequency()));
    json.put("values", SummaryJson.values(state.snapshot()));
    return json;
  }

  private static Map<String, Object> json(Row row) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", row.word());
    json.put("at", row.at());
    if (row.type() == Bifurcation.Type.HOPF) {
      json.put("period", row.period());
    }
    json.put("values", SummaryJson.values(row.snapshot()));
    return json;
  }

  private Table statesTable() {
    List<Measure> few = measures.subList(0, Math.min(SHOWN_MEASURES, measures.size()));
    List<List<Object>> rows = new ArrayList<>();
    for (State state : set.states) {
      Eigenvalue leading = state.leading();
      boolean swings = leading != null && leading.frequency() != 0;
      String stability = state.stable() ? "stable" : swings ? "unstable, oscillatory" : "unstable";
      rows.add(cells(List.of(String.valueOf(rows.size() + 1), stability), few, state.snapshot()));
    }
    return new Table("states", columns(List.of(text("state"), text("stability")), few), rows);
  }

  private Table bifurcationsTable(Parameter parameter) {
    List<Measure> few = measures.subList(0, Math.min(SHOWN_MEASURES - 1, measures.size()));
    List<Table.Column> columns = columns(List.of(text("bifurcation"), column(parameter)), few);
    boolean periods = set.bifurcations.stream().anyMatch(row -> row.period() > 0);
    if (periods) {
      columns.add(new Table.Column("period", Dimension.TIME));
    }
    List<List<Object>> rows = new ArrayList<>();
    for (Row row : set.bifurcations) {
      List<Object> cells = cells(List.of(row.word(), row.at()), few, row.snapshot());
      if (periods) {
        cells.add(row.period());
      }
      rows.add(cells);
    }
    return new Table("bifurcations", columns, rows);
  }

  private Table branchesTable(Parameter parameter) {
    List<List<Object>> rows = new ArrayList<>();
    for (int b = 0; b < set.branches.size(); b++) {
      for (Row row : set.branches.get(b)) {
        List<Object> first = List.of(row.at(), b + 1.0, String.valueOf(row.stable()), row.word());
        rows.add(cells(first, measures, row.snapshot()));
      }
    }
    List<Table.Column> first =
        List.of(column(parameter), text("branch"), text("stable"), text("bifurcation"));
    return new Table("branches", columns(first, measures), rows);
  }

  private static Table.Column text(String name) {
    return new Table.Column(name, Dimension.NONE);
  }

  private static Table.Column column(Parameter parameter) {
    return new Table.Column(parameter.name(), parameter.unit().dimension());
  }

  private static List<Table.Column> columns(List<Table.Column> first, List<Measure> then) {
    List<Table.Column> columns = new ArrayList<>(first);
    then.forEach(measure -> columns.add(new Table.Column(measure.name(), measure.dimension())));
    return columns;
  }

  private static List<Object> cells(List<Object> first, List<Measure> then, Snapshot state) {
    List<Object> cells = new ArrayList<>(first);
    then.forEach(measure -> cells.add(state.value(measure)));
    return cells;
  }
}
