package org.backmix.input.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Inputs;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The columns of a log of inputs, checked and with their gaps filled. */
final class LogTable {
  private final DataTable table;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private double @Nullable [] times;

  LogTable(DataTable table) {
    this.table = table;
  }

  void addTimes(int column, double[] values) {
    claim(column);
    times = values;
  }

  void addParameter(int column, double[] values) {
    columns.put(claim(column), values);
  }

  private String claim(int column) {
    DataColumn heading = table.columns().get(column);
    if (positions.putIfAbsent(heading.name(), column) != null) {
      table.error(
          heading.heading(), Spelling.quote(heading.name()) + " heads two columns; keep one");
    }
    return heading.name();
  }

  /** The log; null if it lacks its times or its parameters. Faults go to the table. */
  Inputs.@Nullable Log make(String file) {
    double[] all = times;
    YamlNode first = table.columns().get(0).heading();
    if (all == null || columns.isEmpty()) {
      table.error(
          first,
          "a log needs a column of times and one for each parameter that it sets, as in 't [min],q [L/min]'"
              + (columns.containsKey(ParameterValues.CLOCK)
                  ? "; the parameter 't' hides the clock, so rename it"
                  : ""));
      return null;
    }
    int clock = Objects.requireNonNull(positions.get(ParameterValues.CLOCK));
    int[] rows =
        IntStream.range(0, all.length)
            .filter(r -> columns.values().stream().anyMatch(column -> !Double.isNaN(column[r])))
            .toArray();
    double[] kept = Arrays.stream(rows).mapToDouble(r -> all[r]).toArray();
    for (int i = 0; i < kept.length; i++) {
      if (Double.isNaN(kept[i])) {
        table.error(table.cell(rows[i], clock), "this row has a value but no time; fill it in");
      } else if (i > 0 && kept[i] < kept[i - 1]) {
        table.error(
            table.cell(rows[i], clock),
            "this time is before the one above it; sort the rows by time. Two rows at one time make a step");
      }
    }
    Map<String, double[]> filled = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> {
          double[] values = Arrays.stream(rows).mapToDouble(r -> column[r]).toArray();
          if (Arrays.stream(values).allMatch(Double::isNaN)) {
            table.error(
                table.columns().get(Objects.requireNonNull(positions.get(name))).heading(),
                "column " + Spelling.quote(name) + " has no values; fill it in, or remove it");
          } else {
            filled.put(name, fill(kept, values));
          }
        });
    return new Inputs.Log(file, kept, Collections.unmodifiableMap(filled));
  }

  /** An empty cell lies on the line between its neighbours, or at the nearest value. */
  private static double[] fill(double[] times, double[] values) {
    int known = -1;
    for (int i = 0; i <= values.length; i++) {
      if (i < values.length && Double.isNaN(values[i])) {
        continue;
      }
      for (int gap = known + 1; gap < i; gap++) {
        boolean between = known >= 0 && i < values.length && times[i] > times[known];
        values[gap] =
            between
                ? values[known]
                    + (values[i] - values[known])
                        * (times[gap] - times[known])
                        / (times[i] - times[known])
                : values[known >= 0 ? known : i];
      }
      known = i;
    }
    return values;
  }
}
