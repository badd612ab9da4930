package org.backmix.report.html;

import static org.backmix.report.html.ChartData.object;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.chart.Chart;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.chart.Thinning;
import org.backmix.model.Change;
import org.backmix.model.Controller;
import org.backmix.model.Display;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.report.charts.DisplayTrace;
import org.backmix.report.charts.Field;
import org.backmix.report.charts.ProfileCharts;
import org.backmix.report.charts.StreamOrigins;
import org.backmix.report.charts.TimeCharts;
import org.backmix.result.Frame;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** What the page plays: each place against time, and the profiles frame by frame. */
final class StageData {
  // Together with the page's code and its other charts, these budgets keep a report under 1 MB.
  private static final int TRACE_NUMBERS = 36_000;
  private static final int FRAME_NUMBERS = 72_000;

  /** A smooth profile with one front in it needs about this many. */
  private static final int NUMBERS_PER_PROFILE = 48;

  private static final int MIN_FRAMES = 16;

  /** A frame is left out if a blend of its neighbours is within this share of the range. */
  private static final double UNSEEN = 5e-4;

  private final RunResult run;
  private final DisplayTrace trace;
  private final ArrayPool pool;
  private final StreamOrigins origins;
  private final List<Field> fields;
  private final int numbersPerCurve;

  private StageData(RunResult run, DisplayTrace trace, ArrayPool pool) {
    this.run = run;
    this.trace = trace;
    this.pool = pool;
    origins = new StreamOrigins(trace.plant());
    fields = Field.all(trace, run);
    // With no profiles to show, the curves get their share too.
    int shares = run.frames().isEmpty() ? 1 + FRAME_NUMBERS / TRACE_NUMBERS : 1;
    numbersPerCurve = shares * numbersPerCurve(trace);
  }

  static Object of(RunResult run, TimeCharts charts, DisplayTrace trace, ArrayPool pool) {
    StageData stage = new StageData(run, trace, pool);
    return object(
        "time",
        ChartData.axis(charts.time()),
        "end",
        trace.time()[trace.time().length - 1],
        "steady",
        run.status() == Status.STEADY,
        "charts",
        ChartData.of(charts.all(), pool, stage.numbersPerCurve),
        "fields",
        stage.fields(),
        "key",
        Field.opening(stage.fields, run),
        "mapped",
        ProfileCharts.mapped(stage.fields, run),
        "outputs",
        stage.outputs(),
        "places",
        stage.places(),
        "profiles",
        stage.profiles());
  }

  static int numbersPerCurve(DisplayTrace trace) {
    int curves = (trace.places().size() + 1) * (trace.species().size() + 1);
    return Math.max(32, TRACE_NUMBERS / curves);
  }

  private List<Object> fields() {
    List<Object> all = new ArrayList<>();
    for (Field field : fields) {
      Range range = field.range(trace, run);
      int page = all.size() / Palette.LINES.size();
      all.add(
          object(
              "name", field.name(),
              "unit", field.unit().symbol(),
              "quantity", field.quantity(),
              "species", field.species() >= 0,
              "inFluid", field.kind() != Measure.Kind.COOLANT_TEMPERATURE,
              "log", field.species() >= 0 && trace.needsLogAxis(page * Palette.LINES.size()),
              "colour", field.colour(),
              "low", range.low(),
              "high", range.high()));
    }
    return all;
  }

  private List<Object> places() {
    Set<String> names = new LinkedHashSet<>(trace.placesWithTemperature());
    for (Feed feed : trace.plant().feeds()) {
      names.add(feed.name());
    }
    List<Object> places = new ArrayList<>();
    for (String place : names) {
      List<Object> lines = new ArrayList<>();
      for (Field field : fields) {
        lines.add(line(place, field));
      }
      Object volume = line(trace.measure(Measure.Kind.VOLUME, place, -1));
      places.add(object("name", place, "lines", lines, "volume", volume));
    }
    return places;
  }

  private List<Object> outputs() {
    List<Object> outputs = new ArrayList<>();
    for (Controller controller : trace.plant().controllers()) {
      outputs.add(
          object(
              "controller", controller.name(),
              "unit", trace.unit(controller.dimension()).symbol(),
              "line", line(controller.output())));
    }
    return outputs;
  }

  private @Nullable Object line(Measure measure) {
    double[] values = trace.values(measure);
    return values == null ? null : pool.line(trace.time(), values, numbersPerCurve);
  }

  /** Past a heater or an exchanger, a liquid is what it was upstream, if that is known. */
  private Object line(String place, Field field) {
    String source = place;
    for (int steps = 0; steps <= trace.plant().units().size(); steps++) {
      Object traced = line(field.measure(trace, source));
      Unit owner = origins.owner(source);
      if (traced != null || owner == null || !owner.is(Unit.Trait.NO_HOLDUP)) {
        return traced != null ? traced : untraced(source, field);
      }
      Link inlet = origins.onlyInlet(source);
      boolean expands = trace.plant().fluid().gas() && field.kind() == Measure.Kind.CONCENTRATION;
      if (inlet == null || expands || owner.outletsOf(source).size() > 1) {
        break;
      }
      source = origins.origin(inlet.from());
    }
    return pool.line(new double[1], new double[] {Double.NaN}, 1);
  }

  /** What the trace leaves out is constant, or is a feed that follows the schedule's steps. */
  private Object untraced(String place, Field field) {
    double last = field.in(trace, run.end(), place);
    List<Change> steps = run.scenario().schedule();
    int feed = trace.plant().feeds().stream().map(Feed::name).toList().indexOf(place);
    boolean ofFeed =
        feed >= 0 && (field.species() >= 0 || field.kind() == Measure.Kind.TEMPERATURE);
    if (!ofFeed || !run.scenario().inputs().isStepwise()) {
      return pool.line(new double[1], new double[] {last}, 1);
    }
    double[] times = new double[2 * steps.size() + 1];
    double[] values = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      Plant plant = i < 2 ? trace.plant() : steps.get(i / 2 - 1).plant();
      Feed then = plant.feeds().get(feed);
      StreamState stream = new StreamState(then.flow(), then.temperature(), then.concentrations());
      times[i] = i == 0 ? 0 : trace.unit(Dimension.TIME).fromSi(steps.get((i - 1) / 2).at());
      values[i] = field.in(stream);
    }
    return pool.line(times, values, times.length);
  }

  private List<Object> profiles() {
    List<Unit.Reactor> units = ProfileCharts.units(run);
    Display display = run.scenario().display();
    // A frame that is held until a step shares its profiles with the one that was computed.
    IdentityHashMap<Object, Double> computed = new IdentityHashMap<>();
    run.frames().forEach(frame -> computed.put(frame.profiles(), frame.time()));
    List<Object> profiles = new ArrayList<>();
    for (Unit.Reactor unit : units) {
      int budget = FRAME_NUMBERS / (units.size() * fields.size());
      List<Frame> frames = moving(unit, Math.max(MIN_FRAMES, budget / NUMBERS_PER_PROFILE));
      int numbers = Math.max(NUMBERS_PER_PROFILE / 2, budget / frames.size());
      double[] times = new double[frames.size()];
      double[] taken = new double[frames.size()];
      List<Object> lines = new ArrayList<>();
      for (Frame frame : frames) {
        taken[lines.size()] =
            trace
                .unit(Dimension.TIME)
                .fromSi(computed.getOrDefault(frame.profiles(), frame.time()));
        times[lines.size()] = trace.unit(Dimension.TIME).fromSi(frame.time());
        List<Object> byField = new ArrayList<>();
        for (Field field : fields) {
          Chart.Curve curve = ProfileCharts.curve("", 0, unit, frame, field, display);
          byField.add(pool.line(curve.x(), curve.y(), numbers));
        }
        lines.add(byField);
      }
      profiles.add(
          object(
              "unit",
              unit.name(),
              "x",
              ChartData.axis(ProfileCharts.position(unit, display)),
              "times",
              pool.add(times),
              "taken",
              pool.add(taken),
              "frames",
              lines));
    }
    return profiles;
  }

  /** At most this many frames, from which the page can best blend the rest. */
  private List<Frame> moving(Unit.Reactor unit, int most) {
    List<Frame> frames = heldUntilChanges();
    double[] times = new double[frames.size()];
    for (int f = 0; f < times.length; f++) {
      times[f] = frames.get(f).time();
    }
    List<Frame> kept = new ArrayList<>();
    for (int f :
        Thinning.keepRows(times, ProfileCharts.probed(frames, unit, fields), most, UNSEEN)) {
      kept.add(frames.get(f));
    }
    return kept;
  }

  /**
   * The frames, with the last before each scheduled step repeated at it, so no step shows early.
   */
  private List<Frame> heldUntilChanges() {
    Scenario scenario = run.scenario();
    List<Change> schedule = scenario.inputs().isStepwise() ? scenario.schedule() : List.of();
    List<Frame> frames = new ArrayList<>();
    int next = 0;
    for (Frame frame : run.frames()) {
      for (; next < schedule.size() && schedule.get(next).at() <= frame.time(); next++) {
        if (!frames.isEmpty()) {
          frames.add(new Frame(schedule.get(next).at(), frames.get(frames.size() - 1).profiles()));
        }
      }
      frames.add(frame);
    }
    return frames;
  }
}
