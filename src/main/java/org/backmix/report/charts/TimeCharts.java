package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.chart.Thinning;
import org.backmix.model.Measure;
import org.backmix.model.Measure.Kind;
import org.backmix.model.Unit;
import org.backmix.output.SpeciesRanking;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Check;
import org.backmix.result.RunResult;

/** The charts of a run against time. None has more curves than the palette has colours. */
public final class TimeCharts {
  private static final int CURVES = Palette.LINES.size();
  private static final int MAX_PLACES = 24;
  private static final double LOG_DEPTH = 1e-4;

  private final DisplayTrace trace;
  private final Chart.Axis time;
  private final Map<String, Double> analytic;

  private record Line(String label, int colour, Measure measure) {}

  private TimeCharts(DisplayTrace trace, Chart.Axis time, Map<String, Double> analytic) {
    this.trace = trace;
    this.time = time;
    this.analytic = analytic;
  }

  public static TimeCharts of(DisplayTrace trace, RunResult run, List<Check> checks) {
    return new TimeCharts(trace, TimeWindow.of(trace, run), AnalyticState.of(run, checks));
  }

  /** For a run that is still being computed. */
  public static TimeCharts growing(DisplayTrace trace) {
    return new TimeCharts(trace, TimeWindow.whole(trace), Map.of());
  }

  /** Where the answer appears: the products, or else the vessels. */
  public static List<String> mainPlaces(DisplayTrace trace) {
    List<String> products = new ArrayList<>(trace.plant().products());
    products.retainAll(trace.places());
    if (products.isEmpty()) {
      products.addAll(trace.places());
      products.removeIf(place -> trace.plant().unitAt(place) == null);
    }
    return spread(products, CURVES);
  }

  /** The name of the chart of every species at one place. */
  public static String nameAt(String place) {
    return "concentrations-" + place;
  }

  public Chart.Axis time() {
    return time;
  }

  /** Every chart that has a curve, the main one first. */
  public List<Chart> all() {
    List<Chart> charts = new ArrayList<>();
    List<String> main = mainPlaces(trace);
    charts.addAll(ControlCharts.of(trace, time));
    for (String place : main) {
      charts.addAll(at(place));
    }
    charts.add(temperature());
    for (Measure named : trace.traced(Kind.NAMED)) {
      String name = named.name();
      charts.add(chart("measure-" + name, name, name, List.of(new Line(name, 0, named))));
    }
    charts.add(conversion());
    charts.add(across("flow", "Flow", "Flow", Kind.FLOW, -1));
    charts.add(across("volume", "Volume", "Volume", Kind.VOLUME, -1));
    charts.add(across("pressure", "Pressure", "Pressure", Kind.PRESSURE, -1));
    if (distinctPlaces().size() > 1) {
      for (int species : trace.species()) {
        charts.add(everywhere(species));
      }
    }
    for (String place : spread(trace.places(), MAX_PLACES)) {
      if (!main.contains(place)) {
        charts.addAll(at(place));
      }
    }
    charts.removeIf(chart -> chart.layers().isEmpty());
    return charts;
  }

  /** Those that are worth a PNG. */
  public List<Chart> figures() {
    List<Chart> charts = new ArrayList<>();
    List<String> main = mainPlaces(trace);
    if (!main.isEmpty()) {
      List<Chart> pages = at(main.get(0));
      for (int i = 0; i < Math.min(2, pages.size()); i++) {
        charts.add(renamed(pages.get(i), i == 0 ? "start-up" : "start-up-minor-species"));
      }
    }
    if (distinctPlaces().size() > 1) {
      charts.add(renamed(everywhere(SpeciesRanking.key(trace.plant())), "start-up-by-unit"));
    }
    charts.add(renamed(temperature(), "start-up-temperature"));
    charts.addAll(spread(ControlCharts.of(trace, time), CURVES));
    charts.removeIf(chart -> chart.layers().isEmpty());
    return charts;
  }

  private List<Chart> at(String place) {
    List<Chart> charts = new ArrayList<>();
    List<Integer> species = trace.species();
    boolean leaving = trace.plant().units().stream().anyMatch(u -> u.outlets().contains(place));
    String quantity = Field.quantity(trace.amountKind());
    String title = quantity + (leaving ? "s leaving " : "s in ") + place;
    for (int first = 0; first < species.size(); first += CURVES) {
      List<Line> lines = new ArrayList<>();
      for (int i = first; i < Math.min(species.size(), first + CURVES); i++) {
        Measure measure = trace.measure(trace.amountKind(), place, species.get(i));
        lines.add(new Line(trace.speciesName(species.get(i)), i, measure));
      }
      String ranks = ": species " + (first + 1) + " to " + (first + lines.size());
      String part = species.size() <= CURVES ? "" : first == 0 ? ": main species" : ranks;
      String name = nameAt(place) + (first == 0 ? "" : " " + first);
      Chart chart = chart(name, title + part, quantity, lines);
      charts.add(trace.needsLogAxis(first) ? logarithmic(chart) : chart);
    }
    if (!charts.isEmpty() && SpeciesRanking.isMechanism(trace.plant())) {
      // A radical matters long before a linear axis would show it.
      Chart main = logarithmic(charts.get(0));
      String name = main.name() + " log";
      charts.add(new Chart(name, main.title() + ", log axis", main.x(), main.y(), main.layers()));
    }
    return charts;
  }

  /** Down to a few decades below the lowest peak, under which curves are of no interest. */
  private static Chart logarithmic(Chart chart) {
    Range peaks = Range.EMPTY;
    for (Chart.Layer layer : chart.layers()) {
      if (layer instanceof Curve curve) {
        peaks = peaks.with(Range.ofPositive(curve.y()).high());
      }
    }
    double low =
        Math.max(peaks.low() * LOG_DEPTH, peaks.high() * LOG_DEPTH * LOG_DEPTH * LOG_DEPTH);
    Chart.Axis y = Chart.Axis.log(chart.y().label(), chart.y().unit()).between(low, Double.NaN);
    return peaks.empty()
        ? chart
        : new Chart(chart.name(), chart.title(), chart.x(), y, chart.layers());
  }

  private Chart everywhere(int species) {
    String name = trace.speciesName(species);
    return across(
        "species-" + name,
        name + " through the network",
        Field.quantity(trace.amountKind()) + " of " + name,
        trace.amountKind(),
        species);
  }

  private Chart temperature() {
    return across("temperature", "Temperature", "Temperature", Kind.TEMPERATURE, -1);
  }

  private Chart conversion() {
    List<Integer> reactants = SpeciesRanking.reactants(trace.plant());
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < trace.species().size() && lines.size() < CURVES; i++) {
      int species = trace.species().get(i);
      if (reactants.contains(species)) {
        Measure measure = trace.measure(Kind.OVERALL_CONVERSION, "", species);
        lines.add(new Line(measure.name(), i, measure));
      }
    }
    return chart("conversion", "Overall conversion", "Conversion", lines);
  }

  private Chart across(String name, String title, String label, Kind kind, int species) {
    List<String> places = new ArrayList<>(distinctPlaces());
    List<String> heaters = new ArrayList<>(trace.placesWithTemperature());
    heaters.removeAll(trace.places());
    places.addAll(heaters);
    places.removeIf(place -> trace.values(trace.measure(kind, place, species)) == null);
    List<Line> lines = new ArrayList<>();
    // Temperatures start at the warm colour, and leave the cold one to the first coolant.
    int first = kind == Kind.TEMPERATURE ? 1 : 0;
    for (String place : spread(places, CURVES)) {
      lines.add(new Line(place, first + lines.size(), trace.measure(kind, place, species)));
    }
    List<Measure> coolants =
        kind == Kind.TEMPERATURE ? trace.traced(Kind.COOLANT_TEMPERATURE) : List.of();
    for (int c = 0; c < coolants.size() && lines.size() < CURVES; c++) {
      Measure coolant = coolants.get(c);
      lines.add(new Line("coolant of " + coolant.place(), c == 0 ? 0 : lines.size(), coolant));
    }
    String some = " (" + CURVES + " of " + places.size() + " places)";
    return chart(name, places.size() > CURVES ? title + some : title, label, lines);
  }

  /** Leaves out a product that only repeats the reactor before it. */
  private List<String> distinctPlaces() {
    StreamOrigins plumbing = new StreamOrigins(trace.plant());
    List<String> places = new ArrayList<>(trace.places());
    for (String product : trace.plant().products()) {
      var inlet = plumbing.onlyInlet(product);
      if (inlet != null && plumbing.owner(plumbing.origin(inlet.from())) instanceof Unit.Reactor) {
        places.remove(product);
      }
    }
    return places;
  }

  private Chart chart(String name, String title, String label, List<Line> lines) {
    List<Chart.Layer> curves = new ArrayList<>();
    List<Chart.Layer> dashes = new ArrayList<>();
    Chart.Axis y = Chart.Axis.linear(label, "");
    for (Line line : lines) {
      double[] values = trace.values(line.measure);
      if (values == null || Range.of(values).empty()) {
        continue;
      }
      UnitOfMeasure unit = trace.unit(line.measure.dimension());
      boolean fromZero = line.measure.kind() == trace.amountKind();
      y = Chart.Axis.linear(label, unit.symbol()).between(fromZero ? 0 : Double.NaN, Double.NaN);
      curves.add(new Curve(line.label, Style.SOLID, line.colour, trace.time(), values));
      Double steady = analytic.get(line.measure.name());
      if (steady != null) {
        double level = unit.fromSi(steady);
        double[] span = {0, trace.time()[values.length - 1]};
        dashes.add(new Curve("", Style.DASHED, line.colour, span, new double[] {level, level}));
      }
    }
    if (!dashes.isEmpty()) {
      double[] none = {};
      dashes.add(new Curve("analytic steady state", Style.DASHED, Curve.NEUTRAL, none, none));
    }
    curves.addAll(dashes);
    return new Chart(name, title, time, y, curves);
  }

  private static Chart renamed(Chart chart, String name) {
    return new Chart(name, chart.title(), chart.x(), chart.y(), chart.layers());
  }

  public static <T> List<T> spread(List<T> all, int most) {
    if (all.size() <= most) {
      return all;
    }
    List<T> some = new ArrayList<>();
    for (int index : Thinning.spread(all.size(), most)) {
      some.add(all.get(index));
    }
    return some;
  }
}
