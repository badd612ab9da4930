package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Palette;
import org.backmix.chart.Range;
import org.backmix.model.Unit;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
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

  private ProfileCharts() {}

  /** The reactors that have a profile. */
  public static List<Unit.Reactor> units(RunResult run) {
    List<Unit.Reactor> units = new ArrayList<>(run.scenario().plant().reactors());
    List<Frame> frames = run.frames();
    units.removeIf(unit -> frames.isEmpty() || !frames.get(0).profiles().containsKey(unit.name()));
    return units;
  }

  public static Chart.Axis position(Unit.Reactor unit) {
    return unit instanceof Unit.Tanks cascade
        ? Chart.Axis.linear("Tanks passed", "").between(0, cascade.tanks())
        : Chart.Axis.linear("Fraction of the volume passed", "").between(0, 1);
  }

  public static Profile profile(Frame frame, Unit.Reactor unit) {
    return Objects.requireNonNull(frame.profiles().get(unit.name()), unit.name());
  }

  /** A field on the axis of {@link #position}. A stirred tank is uniform, so it makes a step. */
  public static Curve curve(String label, int colour, Unit.Reactor unit, Frame frame, Field field) {
    Profile profile = profile(frame, unit);
    double[] values = DisplayTrace.convert(field.along(profile), field.unit());
    if (!(unit instanceof Unit.Tanks cascade)) {
      return new Curve(label, Style.SOLID, colour, profile.positions(), values);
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

  /** For each of the first few units: the key species and the temperature at a series of times. */
  public static List<Chart> figures(DisplayTrace trace, RunResult run) {
    List<Chart> charts = new ArrayList<>();
    List<Field> fields = Field.all(trace, run);
    int key = DisplayTrace.keySpecies(trace.plant());
    Frame last = run.frames().isEmpty() ? null : run.frames().get(run.frames().size() - 1);
    if (last == null) {
      return charts;
    }
    for (Unit.Reactor unit : TimeCharts.spread(units(run), MAX_UNITS)) {
      for (Field field : fields) {
        boolean warms = field.isTemperature() && !Range.of(field.along(profile(last, unit))).flat();
        if (field.species() == key || warms) {
          charts.add(overTime(run, unit, field));
        }
      }
      if (trace.plant().reactions().size() > 1) {
        charts.add(everySpecies(run, unit, last, fields));
      }
    }
    return charts;
  }

  private static Chart overTime(RunResult run, Unit.Reactor unit, Field field) {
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
        layers.add(curve(when(run, frame), layers.size(), unit, frame, field));
      }
    }
    layers.add(curve(when(run, frames.get(last)), Curve.NEUTRAL, unit, frames.get(last), field));
    boolean hot = field.isTemperature();
    return new Chart(
        "profile-" + unit.name() + (hot ? "-temperature" : ""),
        field.name() + " along " + unit.name(),
        position(unit),
        Chart.Axis.linear(
                hot ? "Temperature" : "Concentration of " + field.name(), field.unit().symbol())
            .between(hot ? Double.NaN : 0, Double.NaN),
        layers);
  }

  private static Chart everySpecies(RunResult run, Unit.Reactor unit, Frame last, List<Field> all) {
    List<Chart.Layer> layers = new ArrayList<>();
    for (Field field : all) {
      if (!field.isTemperature() && layers.size() < Palette.LINES.size()) {
        layers.add(curve(field.name(), field.colour(), unit, last, field));
      }
    }
    return new Chart(
        "profile-" + unit.name() + "-final",
        "Along " + unit.name() + ", " + when(run, last),
        position(unit),
        Chart.Axis.linear("Concentration", all.get(0).unit().symbol()).between(0, Double.NaN),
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
    for (int p = 0, i = 1; p < PROBES; p++) {
      double at = p / (PROBES - 1.0);
      while (i < positions.length - 1 && positions[i] < at) {
        i++;
      }
      double share = (at - positions[i - 1]) / (positions[i] - positions[i - 1]);
      probed[p] = values[i - 1] + share * (values[i] - values[i - 1]);
    }
    return probed;
  }
}
