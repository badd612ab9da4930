package org.backmix.study.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.model.Scenario;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.RunResult;
import org.backmix.result.Table;
import org.backmix.study.common.Findings;

/** The sensitivities in words, tables and charts. */
final class SensitivityReport {
  private final Scenario scenario;
  private final Sensitivities found;

  SensitivityReport(RunResult run, Sensitivities found) {
    scenario = run.scenario();
    this.found = found;
  }

  void write(Findings findings) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (int f = 0; f < found.formulas.size(); f++) {
      Map<String, Object> byParameter = new LinkedHashMap<>();
      for (int p = 0; p < found.parameters.size(); p++) {
        byParameter.put(found.parameters.get(p), found.atEnd()[f][p]);
      }
      json.put(name(f), byParameter);
      findings.lines.add(strongest(f));
      findings.charts.add(chart(f));
    }
    findings.json.put("sensitivities", json);

    findings.shown.add(atEnd());
    findings.files.add(along());
    warn(findings);
  }

  private String name(int formula) {
    return found.formulas.get(formula).text();
  }

  private String strongest(int formula) {
    double[] slopes = found.atEnd()[formula];
    int most = 0;
    for (int p = 1; p < slopes.length; p++) {
      // Of two that are equal but for the tolerance, the first is named.
      most = Math.abs(slopes[p]) > Math.abs(slopes[most]) * (1 + 1e-4) ? p : most;
    }
    if (Double.isNaN(slopes[most])) {
      return name(formula) + " is zero or undefined where the run ends, so it has no sensitivity.";
    } else if (Math.abs(slopes[most]) < scenario.run().tolerance()) {
      return "Where the run ends, " + name(formula) + " answers none of these parameters.";
    }
    return "Where the run ends, "
        + name(formula)
        + (slopes.length > 1 ? " answers " + found.parameters.get(most) + " most: it" : "")
        + (slopes[most] > 0 ? " grows by " : " shrinks by ")
        + Numbers.format(Math.abs(slopes[most]), 4)
        + "% for each 1% more of "
        + found.parameters.get(most)
        + ".";
  }

  private void warn(Findings findings) {
    for (String parameter : found.parameters) {
      if (SensitivityStudy.value(scenario, parameter) == 0) {
        findings.warnings.add(
            parameter + " is zero, so 1% more of it is no change, and its sensitivities are zero");
      }
    }
  }

  private Table atEnd() {
    List<Table.Column> columns = new ArrayList<>();
    columns.add(new Table.Column("p", Dimension.NONE));
    for (int f = 0; f < found.formulas.size(); f++) {
      columns.add(new Table.Column(heading(f, "p"), Dimension.NONE));
    }
    List<List<Object>> rows = new ArrayList<>();
    for (int p = 0; p < found.parameters.size(); p++) {
      List<Object> row = new ArrayList<>(List.of(found.parameters.get(p)));
      for (double[] slopes : found.atEnd()) {
        row.add(Math.abs(slopes[p]) < scenario.run().tolerance() ? 0 : slopes[p]);
      }
      rows.add(row);
    }
    return new Table("sensitivities", columns, rows);
  }

  private String heading(int formula, String parameter) {
    String name = name(formula);
    return "d ln " + (name.matches("[\\w.]+") ? name : "(" + name + ")") + " / d ln " + parameter;
  }

  private Table along() {
    List<Table.Column> columns = new ArrayList<>(List.of(new Table.Column("t", Dimension.TIME)));
    for (int f = 0; f < found.formulas.size(); f++) {
      for (String parameter : found.parameters) {
        columns.add(new Table.Column(heading(f, parameter), Dimension.NONE));
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < found.times.length; row++) {
      List<Object> cells = new ArrayList<>(List.of(found.times[row]));
      for (double[] slopes : found.slopes[row]) {
        Arrays.stream(slopes).forEach(cells::add);
      }
      rows.add(cells);
    }
    return new Table("sensitivity", columns, rows);
  }

  /** The end is a point apart, since its time may move with the parameter. */
  private Chart chart(int formula) {
    UnitOfMeasure unit = scenario.display().unit(Dimension.TIME);
    double[] times = Arrays.stream(found.times).map(unit::fromSi).toArray();
    int last = found.last();
    List<Chart.Layer> layers = new ArrayList<>();
    for (int p = 0; p < found.parameters.size(); p++) {
      double[] slopes = new double[last];
      for (int row = 0; row < last; row++) {
        slopes[row] = found.slopes[row][formula][p];
      }
      layers.add(
          new Chart.Curve(
              found.parameters.get(p), Chart.Style.SOLID, p, Arrays.copyOf(times, last), slopes));
      layers.add(
          new Chart.Curve(
              "",
              Chart.Style.POINTS,
              p,
              new double[] {times[last]},
              new double[] {found.atEnd()[formula][p]}));
    }
    return new Chart(
        formula == 0 ? "sensitivity" : "sensitivity-" + (formula + 1),
        "Sensitivity of " + name(formula) + " to each parameter p",
        Chart.Axis.linear("t", unit.symbol()),
        Chart.Axis.linear(heading(formula, "p"), ""),
        layers);
  }
}
