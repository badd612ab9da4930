package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Range;
import org.backmix.model.Display;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Table;
import org.jspecify.annotations.Nullable;

/**
 * Curves or a heat map of each recorded value, over the two longest axes of a sweep, with any
 * others at their first values. A long axis is thinned, and a point that missed its end is blank. A
 * sweep with a {@code plot} begins with that.
 */
final class SweepCharts {
  private static final int MOST_CHARTS = 8;
  private static final int MOST_CURVES = 8;
  private static final int MOST_GUIDES = 16;

  /** The share of a chart's width that the label of a guide needs. */
  private static final double LABEL_WIDTH = 0.08;

  private static final int ALONG_A_CURVE = 2000;
  private static final int ALONG_A_MAP = 300;

  /** A curve with no more points than this shows each of them. */
  private static final int FEW = 30;

  /** An axis of which every {@code stride}th value is drawn. */
  private record Side(int index, Study.Axis axis, UnitOfMeasure unit, int stride) {
    int size() {
      return (axis.values().length - 1) / stride + 1;
    }

    double value(int i) {
      return unit.fromSi(axis.values()[i * stride]);
    }

    /** The places by rising value, since a list may be in any order. */
    int[] rising() {
      return IntStream.range(0, size())
          .boxed()
          .sorted(Comparator.comparingDouble(this::value))
          .mapToInt(Integer::intValue)
          .toArray();
    }

    double[] values() {
      return Arrays.stream(rising()).mapToDouble(this::value).toArray();
    }

    Chart.Axis drawn() {
      boolean log = (axis.logarithmic() || spansDecades(values())) && unit.offset() == 0;
      return new Chart.Axis(axis.parameter(), unit.symbol(), log, Double.NaN, Double.NaN);
    }

    String label(int i) {
      return axis.parameter() + " = " + Shown.quantity(axis.values()[i * stride], unit, 4);
    }
  }

  private final Study.Sweep sweep;
  private final Display display;
  private final Side across;
  private final @Nullable Side second;
  private final List<Side> held = new ArrayList<>();

  /** By what is recorded, then the place across, then on the second axis. */
  private final double[][][] values;

  SweepCharts(Study.Sweep sweep, List<Table.Column> varied, Display display) {
    this.sweep = sweep;
    this.display = display;
    for (int a = varied.size() - 1; a >= 0; a--) {
      held.add(new Side(a, sweep.vary().get(a), display.unit(varied.get(a).dimension()), 1));
    }
    held.sort(Comparator.comparingInt(side -> -side.size()));
    boolean map = held.size() > 1 && held.get(1).size() > MOST_CURVES;
    across = thinned(held.remove(0), map ? ALONG_A_MAP : ALONG_A_CURVE);
    second = held.isEmpty() ? null : thinned(held.remove(0), ALONG_A_MAP);
    Study.Plot plot = sweep.plot();
    int charts = Math.min(MOST_CHARTS, sweep.record().size());
    if (plot != null) {
      charts = Math.max(charts, 1 + Math.max(plot.x().recorded(), plot.y().recorded()));
    }
    values = new double[charts][across.size()][second == null ? 1 : second.size()];
  }

  private static Side thinned(Side side, int most) {
    return new Side(side.index, side.axis, side.unit, (side.size() - 1) / most + 1);
  }

  void note(int[] places, SweepPoint point) {
    int i = places[across.index];
    int j = second == null ? 0 : places[second.index];
    int stride = second == null ? 1 : second.stride;
    if (i % across.stride == 0
        && j % stride == 0
        && held.stream().allMatch(side -> places[side.index] == 0)) {
      for (int r = 0; r < values.length; r++) {
        double shown = display.unit(sweep.record().get(r).dimension()).fromSi(point.values()[r]);
        values[r][i / across.stride][j / stride] = point.reached() ? shown : Double.NaN;
      }
    }
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    Study.Plot plot = sweep.plot();
    if (plot != null) {
      charts.add(plot(plot));
    }
    for (int r = 0; r < Math.min(MOST_CHARTS, values.length); r++) {
      Formula formula = sweep.record().get(r);
      String unit = display.unit(formula.dimension()).symbol();
      String name = r == 0 ? "sweep" : "sweep-" + (r + 1);
      Side up = second;
      if (up != null && up.size() > MOST_CURVES) {
        String label = new Shown(display).heading(formula.text(), formula.dimension());
        List<Chart.Layer> map = List.of(map(label, values[r], up));
        charts.add(new Chart(name, title(formula), across.drawn(), up.drawn(), map));
      } else {
        double[] all = Arrays.stream(values[r]).flatMapToDouble(Arrays::stream).toArray();
        boolean log = across.drawn().logarithmic() && spansDecades(all) && !fraction(formula);
        Chart.Axis y = new Chart.Axis(formula.text(), unit, log, Double.NaN, Double.NaN);
        charts.add(new Chart(name, title(formula), across.drawn(), y, curves(values[r])));
      }
    }
    return charts;
  }

  /** A curve for each value of the second axis, crossed by guides at values of the longest. */
  private Chart plot(Study.Plot plot) {
    double[][] x = values[plot.x().recorded()];
    double[][] y = values[plot.y().recorded()];
    Chart.Axis bottom = drawn(plot.x());
    int[] along = across.rising();
    Side up = second;
    int[] curves = up == null ? new int[1] : up.rising();
    List<Chart.Layer> layers = new ArrayList<>();
    double labelled = Double.POSITIVE_INFINITY;
    int gap = (along.length - 1) / MOST_GUIDES + 1;
    for (int k = 0; curves.length > 1 && k < along.length; k += gap) {
      int i = along[k];
      double[] xs = Arrays.stream(curves).mapToDouble(j -> x[i][j]).toArray();
      double[] ys = Arrays.stream(curves).mapToDouble(j -> y[i][j]).toArray();
      String legend = k == 0 ? "equal " + across.axis.parameter() : "";
      layers.add(new Curve(legend, Style.GUIDE, Curve.NEUTRAL, xs, ys));
      int top =
          IntStream.range(0, ys.length).boxed().max(Comparator.comparing(j -> ys[j])).orElseThrow();
      double place = share(bottom, x, xs[top]);
      if (place > LABEL_WIDTH / 2
          && place < 1 - 1.5 * LABEL_WIDTH
          && Math.abs(place - labelled) > LABEL_WIDTH) {
        layers.add(new Chart.Note(across.label(i), xs[top], ys[top]));
        labelled = place;
      }
    }
    int stride = (curves.length - 1) / MOST_CURVES + 1;
    for (int k = 0; k < curves.length; k += stride) {
      int j = curves[k];
      double[] xs = Arrays.stream(along).mapToDouble(i -> x[i][j]).toArray();
      double[] ys = Arrays.stream(along).mapToDouble(i -> y[i][j]).toArray();
      layers.add(new Curve(up == null ? "" : up.label(j), Style.SOLID, k / stride, xs, ys));
    }
    String title = plot.y().label() + " against " + plot.x().label() + heldAt();
    return new Chart("plot", title, bottom, drawn(plot.y()), layers);
  }

  /** How far along an axis a value lies, from 0 to 1. */
  private static double share(Chart.Axis axis, double[][] all, double value) {
    Range range = Range.of(Arrays.stream(all).flatMapToDouble(Arrays::stream).toArray());
    double low = Double.isNaN(axis.low()) ? range.low() : axis.low();
    double high = Double.isNaN(axis.high()) ? range.high() : axis.high();
    return axis.logarithmic()
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  private Chart.Axis drawn(Study.PlotAxis axis) {
    UnitOfMeasure unit = display.unit(sweep.record().get(axis.recorded()).dimension());
    return new Chart.Axis(
        axis.label(),
        unit.symbol(),
        axis.logarithmic(),
        unit.fromSi(axis.from()),
        unit.fromSi(axis.to()));
  }

  /** Whether a linear axis would crowd most of these values into its lowest tenth. */
  private static boolean spansDecades(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return sorted.length > 2
        && sorted[0] > 0
        && sorted[(sorted.length - 1) / 2] < 0.11 * sorted[sorted.length - 1];
  }

  /** A conversion or a mole fraction is read against 0 and 1. */
  private static boolean fraction(Formula formula) {
    Measure measure = formula.measures().get(formula.text());
    return measure != null && measure.dimension().equals(Dimension.NONE);
  }

  private String title(Formula formula) {
    return formula.text()
        + " against "
        + across.axis.parameter()
        + (second == null ? "" : " and " + second.axis.parameter())
        + heldAt();
  }

  private String heldAt() {
    return held.stream().map(side -> ", at " + side.label(0)).collect(Collectors.joining());
  }

  private Chart.HeatMap map(String label, double[][] grid, Side up) {
    int[] rows = up.rising();
    double[][] sorted =
        Arrays.stream(across.rising())
            .mapToObj(i -> Arrays.stream(rows).mapToDouble(j -> grid[i][j]).toArray())
            .toArray(double[][]::new);
    return new Chart.HeatMap(label, across.values(), up.values(), sorted);
  }

  private List<Chart.Layer> curves(double[][] grid) {
    List<Chart.Layer> layers = new ArrayList<>();
    double[] x = across.values();
    for (int j = 0; j < grid[0].length; j++) {
      int column = j;
      double[] y = Arrays.stream(across.rising()).mapToDouble(i -> grid[i][column]).toArray();
      layers.add(new Curve(second == null ? "" : second.label(j), Style.SOLID, j, x, y));
      if (x.length <= FEW) {
        layers.add(new Curve("", Style.POINTS, j, x, y));
      }
    }
    return layers;
  }
}
