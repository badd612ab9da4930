package org.backmix.report.html;

import static org.backmix.report.html.ChartData.object;

import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Range;
import org.backmix.chart.Thinning;
import org.backmix.model.Change;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.report.charts.DisplayTrace;
import org.backmix.report.charts.Field;
import org.backmix.report.charts.ProfileCharts;
import org.backmix.report.charts.TimeCharts;
import org.backmix.result.Check;
import org.backmix.result.Frame;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** What the page plays: the flowsheet, each place against time, and the profiles frame by frame. */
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
  private final List<Field> fields;
  private final int numbersPerCurve;

  private StageData(RunResult run, DisplayTrace trace, ArrayPool pool) {
    this.run = run;
    this.trace = trace;
    this.pool = pool;
    fields = Field.all(trace, run);
    // With no profiles to show, the curves get their share too.
    int shares = run.frames().isEmpty() ? 1 + FRAME_NUMBERS / TRACE_NUMBERS : 1;
    numbersPerCurve = shares * numbersPerCurve(trace);
  }

  static Object of(RunResult run, List<Check> checks, DisplayTrace trace, ArrayPool pool) {
    StageData stage = new StageData(run, trace, pool);
    TimeCharts charts = TimeCharts.of(trace, run, checks);
    return object(
        "time", ChartData.axis(charts.time()),
        "end", trace.time()[trace.time().length - 1],
        "steady", run.status() == Status.STEADY,
        "gas", trace.plant().fluid().gas(),
        "charts", ChartData.of(charts.all(), pool, stage.numbersPerCurve),
        "fields", stage.fields(),
        "key", Math.max(0, trace.species().indexOf(DisplayTrace.keySpecies(trace.plant()))),
        "flowsheet", FlowsheetData.of(run),
        "places", stage.places(),
        "profiles", stage.profiles());
  }

  static int numbersPerCurve(DisplayTrace trace) {
    int curves = (trace.places().size() + 1) * (trace.species().size() + 1);
    return Math.max(32, TRACE_NUMBERS / curves);
  }

  private List<Object> fields() {
    List<Object> all = new ArrayList<>();
    for (Field field : fields) {
      Range range = field.range(trace, run);
      all.add(
          object(
              "name", field.name(),
              "unit", field.unit().symbol(),
              "temperature", field.isTemperature(),
              "colour", field.colour(),
              "low", range.low(),
              "high", range.high()));
    }
    return all;
  }

  private List<Object> places() {
    List<Object> places = new ArrayList<>();
    for (int f = 0; f < trace.plant().feeds().size(); f++) {
      List<Object> lines = new ArrayList<>();
      for (Field field : fields) {
        lines.add(feed(f, field));
      }
      places.add(
          object("name", trace.plant().feeds().get(f).name(), "lines", lines, "volume", null));
    }
    for (String place : trace.places()) {
      List<Object> lines = new ArrayList<>();
      for (Field field : fields) {
        Object traced = line(field.measure(trace, place));
        double[] constant = {field.in(run.end().stream(place))};
        lines.add(traced != null ? traced : pool.line(new double[1], constant, 1));
      }
      Object volume = line(trace.measure(Measure.Kind.VOLUME, place, -1));
      places.add(object("name", place, "lines", lines, "volume", volume));
    }
    return places;
  }

  private @Nullable Object line(Measure measure) {
    double[] values = trace.values(measure);
    return values == null ? null : pool.line(trace.time(), values, numbersPerCurve);
  }

  /** A feed is constant but for the schedule's steps. */
  private Object feed(int index, Field field) {
    List<Change> schedule = run.scenario().schedule();
    double[] times = new double[2 * schedule.size() + 1];
    double[] values = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      Plant plant = i < 2 ? trace.plant() : schedule.get(i / 2 - 1).plant();
      Feed feed = plant.feeds().get(index);
      times[i] = i == 0 ? 0 : trace.unit(Dimension.TIME).fromSi(schedule.get((i - 1) / 2).at());
      values[i] = field.in(new StreamState(feed.flow(), feed.temperature(), feed.concentrations()));
    }
    return pool.line(times, values, times.length);
  }

  private List<Object> profiles() {
    List<Unit.Reactor> units = ProfileCharts.units(run);
    List<Object> profiles = new ArrayList<>();
    for (Unit.Reactor unit : units) {
      int budget = FRAME_NUMBERS / (units.size() * fields.size());
      List<Frame> frames = moving(unit, Math.max(MIN_FRAMES, budget / NUMBERS_PER_PROFILE));
      int numbers = Math.max(NUMBERS_PER_PROFILE / 2, budget / frames.size());
      double[] times = new double[frames.size()];
      List<Object> lines = new ArrayList<>();
      for (Frame frame : frames) {
        times[lines.size()] = trace.unit(Dimension.TIME).fromSi(frame.time());
        List<Object> byField = new ArrayList<>();
        for (Field field : fields) {
          Chart.Curve curve = ProfileCharts.curve("", 0, unit, frame, field);
          byField.add(pool.line(curve.x(), curve.y(), numbers));
        }
        lines.add(byField);
      }
      profiles.add(
          object(
              "unit", unit.name(),
              "x", ChartData.axis(ProfileCharts.position(unit)),
              "times", pool.add(times),
              "frames", lines));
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
    List<Change> schedule = run.scenario().schedule();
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
