package org.backmix.report.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.chart.Thinning;
import org.backmix.report.charts.Subscripts;
import org.jspecify.annotations.Nullable;

/** Charts in the form that the page draws, which its types.d.ts describes. */
final class ChartData {
  private static final int MAX_CELLS = 120;
  private static final int MAX_MARKS = 5000;

  private ChartData() {}

  /** A JSON object that keeps its order, from keys and values in turn. */
  static Map<String, @Nullable Object> object(@Nullable Object... entries) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      map.put(String.valueOf(entries[i]), entries[i + 1]);
    }
    return map;
  }

  /** The charts, with each curve thinned to about this many numbers. */
  static List<Object> of(List<Chart> charts, ArrayPool pool, int numbers) {
    List<Object> all = new ArrayList<>();
    for (Chart chart : charts) {
      List<Object> layers = new ArrayList<>();
      for (Chart.Layer layer : chart.layers()) {
        layers.add(layer(layer, pool, numbers));
      }
      all.add(
          object(
              "name", chart.name(),
              "title", Subscripts.signs(chart.title()),
              "x", axis(chart.x()),
              "y", axis(chart.y()),
              "layers", layers));
    }
    return all;
  }

  static Object axis(Chart.Axis axis) {
    return object(
        "label", Subscripts.signs(axis.label()),
        "unit", axis.unit(),
        "log", axis.logarithmic(),
        "low", axis.low(),
        "high", axis.high());
  }

  private static Object layer(Chart.Layer layer, ArrayPool pool, int numbers) {
    if (layer instanceof Chart.Curve curve) {
      // Points are not joined, so none of them can stand in for another.
      int most = curve.style() == Chart.Style.POINTS ? Math.max(numbers, MAX_MARKS) : numbers;
      return object(
          "kind", "curve",
          "label", Subscripts.signs(curve.label()),
          "style", curve.style().name().toLowerCase(Locale.ROOT),
          "colour", curve.colour(),
          "line", pool.line(curve.x(), curve.y(), most));
    }
    if (layer instanceof Chart.Note note) {
      return object("kind", "note", "text", note.text(), "x", note.x(), "y", note.y());
    }
    if (layer instanceof Chart.SecondAxis second) {
      return object(
          "kind", "axis",
          "curve", second.curve(),
          "axis", axis(second.axis()),
          "offset", second.offset(),
          "slope", second.slope());
    }
    Chart.HeatMap map = Thinning.map((Chart.HeatMap) layer, MAX_CELLS);
    List<Integer> columns = new ArrayList<>();
    for (double[] column : map.values()) {
      columns.add(pool.add(column));
    }
    return object(
        "kind",
        "map",
        "label",
        map.label(),
        "line",
        List.of(pool.add(map.x()), pool.add(map.y())),
        "columns",
        columns);
  }
}
