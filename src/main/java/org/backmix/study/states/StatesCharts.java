package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Parameter;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Snapshot;
import org.backmix.steady.SteadySolver;
import org.backmix.study.states.SteadyStateSet.Row;
import org.backmix.study.states.SteadyStateSet.State;
import org.jspecify.annotations.Nullable;

/** The branch diagrams, with unstable parts dashed; or with nothing varied, the states alone. */
final class StatesCharts {
  private static final int MOST_CHARTS = 4;
  private static final int MOST_NOTES = 12;

  private final Plant plant;
  private final Display display;
  private final SteadyStateSet set;

  StatesCharts(Scenario scenario, SteadyStateSet set) {
    plant = scenario.plant();
    display = scenario.display();
    this.set = set;
  }

  List<Chart> of(@Nullable ParameterRange span) {
    if (span == null) {
      return set.states.isEmpty() || StateMeasures.all(plant).size() < 2
          ? List.of()
          : List.of(map());
    }
    List<Chart> charts =
        new ArrayList<>(List.of(diagram("branches", StateMeasures.first(plant), span)));
    // With one reaction, the conversion tells every concentration.
    List<Measure> more = new ArrayList<>(StateMeasures.temperatures(plant));
    for (int s = 0; plant.reactions().size() > 1 && s < plant.species().size(); s++) {
      if (s != StateMeasures.first(plant).species() && SteadySolver.lasts(plant, s)) {
        more.add(Measure.of(plant, Measure.Kind.CONCENTRATION, plant.products().get(0), s));
      }
    }
    for (Measure measure : more) {
      if (charts.size() < MOST_CHARTS) {
        charts.add(diagram("branches-" + (charts.size() + 1), measure, span));
      }
    }
    if (crowded()) {
      int species = StateMeasures.first(plant).species();
      Measure left =
          Measure.of(plant, Measure.Kind.CONCENTRATION, plant.products().get(0), species);
      Chart linear = diagram("branches-log", left, span);
      Chart.Axis log = Chart.Axis.log(linear.y().label(), linear.y().unit());
      charts.add(new Chart(linear.name(), linear.title(), linear.x(), log, linear.layers()));
    }
    return charts;
  }

  /** Whether bifurcations lie too near full conversion to be told apart on a linear axis. */
  private boolean crowded() {
    Measure first = StateMeasures.first(plant);
    return first.kind() == Measure.Kind.OVERALL_CONVERSION
        && set.bifurcations.stream().filter(row -> row.snapshot().value(first) > 0.95).count() > 1;
  }

  private Chart map() {
    Measure across = StateMeasures.all(plant).get(1);
    Measure up = StateMeasures.first(plant);
    List<Chart.Layer> layers = new ArrayList<>();
    for (boolean stable : List.of(true, false)) {
      List<State> states = set.states.stream().filter(each -> each.stable() == stable).toList();
      if (!states.isEmpty()) {
        layers.add(
            new Curve(
                stable ? "stable" : "unstable",
                Style.POINTS,
                stable ? 0 : 1,
                states.stream().mapToDouble(state -> value(across, state.snapshot())).toArray(),
                states.stream().mapToDouble(state -> value(up, state.snapshot())).toArray()));
      }
    }
    for (int i = 0; i < Math.min(MOST_NOTES, set.states.size()); i++) {
      Snapshot state = set.states.get(i).snapshot();
      layers.add(new Chart.Note("state " + (i + 1), value(across, state), value(up, state)));
    }
    return new Chart("states", "The steady states", axis(across), axis(up), layers);
  }

  private Chart diagram(String name, Measure measure, ParameterRange span) {
    Parameter parameter = span.parameter();
    UnitOfMeasure unit = display.unit(parameter.unit().dimension());
    ToDoubleFunction<Row> x = row -> unit.fromSi(row.at());
    ToDoubleFunction<Row> y = row -> value(measure, row.snapshot());
    List<Chart.Layer> layers = new ArrayList<>();
    add(layers, "stable", Style.SOLID, 0, pieces(true), x, y);
    add(layers, "unstable", Style.DASHED, 1, pieces(false), x, y);
    int colour = 2;
    for (Bifurcation.Type type : Bifurcation.Type.values()) {
      List<@Nullable Row> rows = new ArrayList<>();
      set.bifurcations.stream().filter(row -> row.type() == type).forEach(rows::add);
      add(layers, type.noun(), Style.POINTS, colour++, rows, x, y);
    }
    if (!Double.isNaN(span.own()) && !set.states.isEmpty()) {
      double[] own = new double[set.states.size()];
      Arrays.fill(own, unit.fromSi(parameter.value()));
      double[] values =
          set.states.stream().mapToDouble(s -> value(measure, s.snapshot())).toArray();
      layers.add(new Curve("this scenario", Style.POINTS, Curve.NEUTRAL, own, values));
    }
    boolean log = span.logarithmic() && unit.offset() == 0;
    Chart.Axis across =
        new Chart.Axis(
            parameter.name(),
            unit.symbol(),
            log,
            unit.fromSi(span.value(0)),
            unit.fromSi(span.value(1)));
    return new Chart(
        name, "Steady states against " + parameter.name(), across, axis(measure), layers);
  }

  /** The stretches of one stability, with a null between them. */
  private List<@Nullable Row> pieces(boolean stable) {
    List<@Nullable Row> pieces = new ArrayList<>();
    for (List<Row> branch : set.branches) {
      boolean open = false;
      for (int i = 1; i < branch.size(); i++) {
        // A bifurcation is neither; the stretch that leads to it is as its other end is.
        Row from = branch.get(i - 1);
        boolean wanted = (from.type() == null ? from : branch.get(i)).stable() == stable;
        if (wanted && !open) {
          if (!pieces.isEmpty()) {
            pieces.add(null);
          }
          pieces.add(from);
        }
        if (wanted) {
          pieces.add(branch.get(i));
        }
        open = wanted;
      }
    }
    return pieces;
  }

  private static void add(
      List<Chart.Layer> layers,
      String label,
      Style style,
      int colour,
      List<@Nullable Row> rows,
      ToDoubleFunction<Row> x,
      ToDoubleFunction<Row> y) {
    if (!rows.isEmpty()) {
      layers.add(new Curve(label, style, colour, column(rows, x), column(rows, y)));
    }
  }

  private static double[] column(List<@Nullable Row> rows, ToDoubleFunction<Row> value) {
    double[] column = new double[rows.size()];
    for (int i = 0; i < column.length; i++) {
      Row row = rows.get(i);
      column[i] = row == null ? Double.NaN : value.applyAsDouble(row);
    }
    return column;
  }

  private double value(Measure measure, Snapshot state) {
    return display.unit(measure.dimension()).fromSi(state.value(measure));
  }

  private Chart.Axis axis(Measure measure) {
    return Chart.Axis.linear(measure.name(), display.unit(measure.dimension()).symbol());
  }
}
