package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.output.Shown;
import org.backmix.output.SpeciesRanking;
import org.backmix.output.StateTables;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Status;

/** The charts along tubes and cascades. */
public final class ProfileCharts {
  private static final int MAX_UNITS = 4;

  /** A cascade of more tanks is drawn as a smooth curve, since its steps would not be seen. */
  private static final int MAX_STEPS = 60;

  /** How far the start-up has got at each of the times drawn. */
  private static final double[] STAGES = {0.12, 0.3, 0.5, 0.7, 0.87};

  private static final int PROBES = 41;
  private static final int MAX_MAPS = 2;
  private static final int MAP_TIMES = 120;
  private static final int MAP_PASSES = 6;

  private ProfileCharts() {}

  /** The reactors that have a profile. */
  public static List<Unit.Reactor> units(RunResult run) {
    List<Unit.Reactor> units = new ArrayList<>(run.scenario().plant().reactors());
    List<Frame> frames = run.frames();
    units.removeIf(unit -> frames.isEmpty() || !frames.get(0).profiles().containsKey(unit.name()));
    return units;
  }

  /** Tanks passed, a length where the tube has one, a bed's catalyst, or a share of the volume. */
  public static Chart.Axis position(Unit.Reactor unit, Display display) {
    double length = StateTables.length(unit);
    if (!Double.isNaN(length)) {
      return distance("Distance from the inlet", length, display.unit(Dimension.LENGTH));
    }
    if (unit instanceof Unit.Pfr bed && bed.packing() != null && bed.catalyst() > 0) {
      return distance("Catalyst passed", bed.catalyst(), display.unit(Dimension.MASS));
    }
    return unit instanceof Unit.Tanks cascade
        ? Chart.Axis.linear("Tanks passed", "").between(0, cascade.tanks())
        : Chart.Axis.linear("Fraction of the volume passed", "").between(0, 1);
  }

  private static Chart.Axis distance(String label, double whole, UnitOfMeasure unit) {
    return Chart.Axis.linear(label, unit.symbol()).between(0, unit.fromSi(whole));
  }

  public static Profile profile(Frame frame, Unit.Reactor unit) {
    return Objects.requireNonNull(frame.profiles().get(unit.name()), unit.name());
  }

  /** A field on the axis of {@link #position}. A stirred tank is uniform, so it makes a step. */
  public static Curve curve(
      String label, int colour, Unit.Reactor unit, Frame frame, Field field, Display display) {
    Profile profile = profile(frame, unit);
    double[] values = DisplayTrace.convert(field.along(profile), field.unit());
    if (values.length == 0) {
      return new Curve(label, Style.SOLID, colour, values, values);
    }
    if (!(unit instanceof Unit.Tanks cascade)) {
      double whole = position(unit, display).high();
      double[] along = new double[values.length];
      Arrays.setAll(along, i -> whole * profile.positions()[i]);
      return new Curve(label, Style.SOLID, colour, along, values);
    }
    int copies = cascade.tanks() <= MAX_STEPS ? 2 : 1;
    double[] x = new double[copies * (values.length - 1) + 1];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.rint(profile.positions()[i / copies] * cascade.tanks());
      y[i] = values[(i + copies - 1) / copies];
    }
    return new Curve(label, Style.SOLID, colour, x, y);
  }

  /**
   * For each of the first few units: the key species, the temperature and the pressure at a series
   * of times.
   */
  public static List<Chart> figures(DisplayTrace trace, RunResult run) {
    List<Chart> charts = new ArrayList<>();
    if (run.frames().isEmpty()) {
      return charts;
    }
    List<Field> fields = Field.all(trace, run);
    int key = SpeciesRanking.key(trace.plant());
    Frame last = run.frames().get(run.frames().size() - 1);
    for (Unit.Reactor unit : TimeCharts.spread(units(run), MAX_UNITS)) {
      for (Field field : fields) {
        boolean varies =
            field.species() < 0
                && field.kind() != Measure.Kind.COOLANT_TEMPERATURE
                && !Range.of(field.along(profile(last, unit))).flat();
        if (field.species() == key || varies) {
          charts.add(overTime(run, unit, field, fields));
        }
      }
      if (trace.plant().reactions().size() > 1) {
        charts.add(everySpecies(run, unit, last, fields));
      }
    }
    return charts;
  }

  /** The field that the page opens on, over position and time, in each of the first few tubes. */
  public static List<Chart> maps(DisplayTrace trace, RunResult run, Chart.Axis time) {
    List<Unit.Reactor> tubes = new ArrayList<>(units(run));
    tubes.removeIf(unit -> unit.is(Unit.Trait.STIRRED));
    List<Chart> charts = new ArrayList<>();
    if (tubes.isEmpty() || run.frames().size() < 3) {
      return charts;
    }
    List<Field> fields = Field.all(trace, run);
    Field field = fields.get(mapped(fields, run));
    for (Unit.Reactor tube : TimeCharts.spread(tubes, MAX_MAPS)) {
      charts.add(map(trace, run, tube, field, time));
    }
    return charts;
  }

  /** Which field a map shows. A pressure follows the flow at once, and so has no story in time. */
  public static int mapped(List<Field> fields, RunResult run) {
    int opening = Field.opening(fields, run);
    return fields.get(opening).kind() == Measure.Kind.PRESSURE ? 0 : opening;
  }

  private static Chart map(
      DisplayTrace trace, RunResult run, Unit.Reactor tube, Field field, Chart.Axis window) {
    Chart.Axis position = position(tube, run.scenario().display());
    UnitOfMeasure clock = trace.unit(Dimension.TIME);
    double shown = window.high();
    // With more than a few passes in view, each front would be narrower than a cell.
    double pass = clock.fromSi(tube.volume() / run.end().reactor(tube.name()).inlet().flow());
    if (pass > 0 && run.scenario().inputs().lastChange() == 0 && run.oscillation() == null) {
      shown = Math.min(shown, MAP_PASSES * pass);
    }
    double[] times = new double[MAP_TIMES];
    double[][] values = new double[MAP_TIMES][];
    List<Frame> frames = run.frames();
    for (int i = 0, f = 0; i < MAP_TIMES; i++) {
      times[i] = (i + 0.5) * shown / MAP_TIMES;
      while (f + 1 < frames.size() && clock.fromSi(frames.get(f + 1).time()) <= times[i]) {
        f++;
      }
      values[i] = DisplayTrace.convert(probe(profile(frames.get(f), tube), field), field.unit());
    }
    double[] places = new double[PROBES];
    Arrays.setAll(places, p -> position.high() * p / (PROBES - 1));
    String unit = field.unit().symbol();
    return new Chart(
        "map-" + tube.name(),
        "Map of " + tube.name() + " in place and time",
        Chart.Axis.linear("Time", clock.symbol()).between(0, shown),
        position,
        List.of(
            new Chart.HeatMap(
                field.label() + (unit.isEmpty() ? "" : " [" + unit + "]"), times, places, values)));
  }

  private static Chart overTime(RunResult run, Unit.Reactor unit, Field field, List<Field> all) {
    Display display = run.scenario().display();
    List<Frame> frames = run.frames();
    double[] progress = progress(frames, unit, field);
    int last = frames.size() - 1;
    List<Chart.Layer> layers = new ArrayList<>();
    int index = 0;
    for (double stage : STAGES) {
      do {
        index++;
      } while (index < last && progress[index] < stage * progress[last]);
      if (index < last && progress[last] > 0) {
        Frame frame = frames.get(index);
        layers.add(curve(when(run, frame), layers.size(), unit, frame, field, display));
      }
    }
    Frame end = frames.get(last);
    layers.add(curve(when(run, end), Curve.NEUTRAL, unit, end, field, display));
    for (Field other : all) {
      if (field.kind() == Measure.Kind.TEMPERATURE
          && other.kind() == Measure.Kind.COOLANT_TEMPERATURE) {
        Curve coolant = curve("", 0, unit, end, other, display);
        if (coolant.x().length > 0) {
          String label = "coolant, " + when(run, end);
          layers.add(new Curve(label, Style.DASHED, Curve.NEUTRAL, coolant.x(), coolant.y()));
        }
      }
    }
    boolean species = field.species() >= 0;
    return new Chart(
        "profile-" + unit.name() + (species ? "" : "-" + field.name().toLowerCase(Locale.ROOT)),
        field.name() + " along " + unit.name(),
        position(unit, display),
        Chart.Axis.linear(field.label(), field.unit().symbol())
            .between(species ? 0 : Double.NaN, Double.NaN),
        layers);
  }

  private static Chart everySpecies(RunResult run, Unit.Reactor unit, Frame last, List<Field> all) {
    Display display = run.scenario().display();
    List<Chart.Layer> layers = new ArrayList<>();
    for (Field field : all) {
      if (field.species() >= 0 && layers.size() < Palette.LINES.size()) {
        layers.add(curve(field.name(), field.colour(), unit, last, field, display));
      }
    }
    return new Chart(
        "profile-" + unit.name() + "-final",
        "Along " + unit.name() + ", " + when(run, last),
        position(unit, display),
        Chart.Axis.linear(all.get(0).quantity(), all.get(0).unit().symbol()).between(0, Double.NaN),
        layers);
  }

  private static String when(RunResult run, Frame frame) {
    return run.status() == Status.STEADY && frame.time() >= run.end().time()
        ? "steady state"
        : "t = " + new Shown(run.scenario().display()).quantity(frame.time(), Dimension.TIME, 3);
  }

  /** How far a field's profile has moved by each frame: the sum of its mean changes. */
  private static double[] progress(List<Frame> frames, Unit.Reactor unit, Field field) {
    double[][] rows = probed(frames, unit, List.of(field));
    double[] progress = new double[rows.length];
    for (int f = 1; f < rows.length; f++) {
      progress[f] = progress[f - 1];
      for (int p = 0; p < PROBES; p++) {
        double change = Math.abs(rows[f][p] - rows[f - 1][p]);
        progress[f] += Double.isNaN(change) ? 0 : change;
      }
    }
    return progress;
  }

  /** For each frame, each field along the unit, as a share of the range that it covers there. */
  public static double[][] probed(List<Frame> frames, Unit.Reactor unit, List<Field> fields) {
    double[][] rows = new double[frames.size()][PROBES * fields.size()];
    for (int i = 0; i < fields.size(); i++) {
      double[][] values = new double[rows.length][];
      Range range = Range.EMPTY;
      for (int f = 0; f < rows.length; f++) {
        values[f] = probe(profile(frames.get(f), unit), fields.get(i));
        range = range.with(Range.of(values[f]));
      }
      for (int f = 0; f < rows.length && !range.flat(); f++) {
        for (int p = 0; p < PROBES; p++) {
          rows[f][i * PROBES + p] = values[f][p] / range.width();
        }
      }
    }
    return rows;
  }

  /** The field at evenly spaced positions, since frames need not share a grid. */
  private static double[] probe(Profile profile, Field field) {
    double[] positions = profile.positions();
    double[] values = field.along(profile);
    double[] probed = new double[PROBES];
    for (int p = 0, i = 1; p < PROBES && values.length > 1; p++) {
      double at = p / (PROBES - 1.0);
      while (i < positions.length - 1 && positions[i] <= at) {
        i++;
      }
      double width = positions[i] - positions[i - 1];
      double share = width > 0 ? (at - positions[i - 1]) / width : 1;
      probed[p] = values[i - 1] + share * (values[i] - values[i - 1]);
    }
    return probed;
  }
}
