package org.backmix.verification.unsteady;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Check;
import org.backmix.result.GridReport;
import org.backmix.result.RunResult;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.startup.ReferenceSolution;

/**
 * Holds a run against an independent solution: at its end, and at rows spread over its transient.
 * In a steep change, such as a front or an ignition, a tiny error in time is a large one in value,
 * so there the tolerance applies to the time, and the check says what shift it granted.
 */
final class TraceComparison {
  /** The rows are close where things happen, so this many evenly by count see all of it. */
  private static final int SAMPLES = 24;

  /** Halvings of the allowed shift, in a change that is over within it. */
  private static final int MOST_HALVINGS = 36;

  /** A product with less than this share of the feed has no composition to speak of. */
  private static final double IDLE = 1e-6;

  /** A flow is measured against at least this share of the plant's volume in the run's time. */
  private static final double LEAST_FLOW = 1e-3;

  private final CheckContext context;
  private final RunResult run;
  private final ReferenceSolution solution;
  private final List<Measure> measures;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, List<Integer>> columnsAt = new HashMap<>();
  private final Map<String, Integer> columnOf = new HashMap<>();
  private final Map<Double, double[]> known = new HashMap<>();
  private final List<double[]> samples = new ArrayList<>();
  private final double end;
  private final double endFloor;

  /** What the run says that its transient was held to, where that is not the tolerance. */
  private double looser;

  /**
   * @param end the solution's time that stands for the end of the run
   * @param endFloor the least share of its peak that a last concentration is measured against
   * @param since before this time, the solution is not known
   */
  TraceComparison(
      CheckContext context,
      RunResult run,
      ReferenceSolution solution,
      List<String> places,
      List<Measure> atEnd,
      double end,
      double endFloor,
      double since) {
    this.context = context;
    this.run = run;
    this.solution = solution;
    this.end = end;
    this.endFloor = endFloor;
    for (GridReport grid : run.grids()) {
      looser = grid.transientError() > looser ? grid.transientError() : looser;
    }
    measures = new ArrayList<>();
    for (Measure measure : atEnd) {
      include(measure);
    }
    for (String place : places) {
      columnsAt.put(place, new ArrayList<>());
    }
    List<Measure> columns = run.trace().columns();
    for (int column = 1; column < columns.size(); column++) {
      List<Integer> list = columnsAt.get(columns.get(column).place());
      if (list != null && isCompared(columns.get(column))) {
        list.add(column);
        columnOf.put(columns.get(column).name(), column);
        include(columns.get(column));
      }
    }
    for (String place : places) {
      include(Measure.of(context.plant(), Measure.Kind.FLOW, place, -1));
    }
    List<double[]> rows = new ArrayList<>();
    for (double[] row : run.trace().rows()) {
      if (row[0] > since && row[0] < context.end().time()) {
        rows.add(row);
      }
    }
    int count = Math.min(SAMPLES, rows.size());
    for (int i = 0; i < count; i++) {
      samples.add(rows.get((int) ((i + 0.5) * rows.size() / count)));
    }
  }

  private boolean isCompared(Measure measure) {
    return switch (measure.kind()) {
      case CONCENTRATION, TEMPERATURE, FLOW, VOLUME, COOLANT_TEMPERATURE, OUTPUT -> true;
      case PRESSURE -> context.plant().fluid().gas();
      default -> false;
    };
  }

  private void include(Measure measure) {
    if (indices.putIfAbsent(measure.name(), measures.size()) == null) {
      measures.add(measure);
    }
  }

  /** The most by which a time may be out. */
  static double shift(CheckContext context, double time) {
    return ErrorScales.MARGIN * context.accuracy().tolerance() * time;
  }

  /** Adds these measures at the end of the run. */
  void atEnd(Comparison comparison, List<Measure> wanted) {
    for (Measure measure : wanted) {
      add(comparison, measure, measure.name(), end, context.end()::value, endFloor, 0);
    }
  }

  /** Adds the columns of one place, at the sampled rows. */
  void onTheWay(Comparison comparison, String place) {
    UnitOfMeasure clock = context.scenario().display().unit(Dimension.TIME);
    List<Integer> columns = columnsAt.getOrDefault(place, List.of());
    double[] largest = new double[columns.size()];
    for (double[] row : samples) {
      for (int i = 0; i < largest.length; i++) {
        largest[i] =
            Math.abs(row[columns.get(i)]) > largest[i] ? Math.abs(row[columns.get(i)]) : largest[i];
      }
    }
    for (double[] row : samples) {
      ToDoubleFunction<Measure> inRow =
          one -> columnOf.containsKey(one.name()) ? row[columnOf.get(one.name())] : Double.NaN;
      String when = " at " + Numbers.format(clock.fromSi(row[0]), 6) + " " + clock.symbol();
      for (int i = 0; i < largest.length; i++) {
        Measure measure = run.trace().columns().get(columns.get(i));
        if (measure.kind() != Measure.Kind.FLOW || !isFirstInstant(row[0], largest[i])) {
          add(comparison, measure, measure.name() + when, row[0], inRow, 1, largest[i]);
        }
      }
    }
  }

  /**
   * Whether no more than a trace of fluid has passed. A rate of order zero starts with a jump as
   * its reactant arrives, and so does a gas's flow, which has no one value within that jump.
   */
  private boolean isFirstInstant(double time, double flow) {
    return flow > 0 && time * flow < context.accuracy().tolerance() * wholeVolume();
  }

  /** Solves for the sampled rows in their order, which is the cheapest. */
  void prepare() {
    for (double[] row : samples) {
      at(row[0]);
    }
  }

  private void add(
      Comparison comparison,
      Measure measure,
      String label,
      double time,
      ToDoubleFunction<Measure> ofRun,
      double floor,
      double largest) {
    double simulated = ofRun.applyAsDouble(measure);
    int index = Objects.requireNonNull(indices.get(measure.name()));
    double expected = at(time)[index];
    if (!Double.isFinite(expected) || isIdle(measure, time, simulated)) {
      return;
    }
    double scale = scale(measure, expected, floor, largest);
    double error = simulated == expected ? 0 : Math.abs(simulated - expected) / scale;
    double margin = ErrorScales.MARGIN * context.accuracy().tolerance();
    double excess = error;
    Check.Symbol allowance = null;
    if (error > margin && time <= context.end().time()) {
      double[] nearest = nearest(measure, time, ofRun, margin * scale);
      excess = nearest[1] / scale;
      allowance = new Check.Symbol("shift in time", Dimension.TIME, nearest[0]);
    }
    if (excess > margin && time < context.end().time() && excess <= ErrorScales.MARGIN * looser) {
      excess = 0;
      allowance = new Check.Symbol("the looser tolerance on the way", Dimension.NONE, looser);
    }
    comparison.add(
        new Comparison.Item(
            label, measure.dimension(), expected, simulated, error, excess, allowance));
  }

  /** Whether it is the composition of a stream that does not flow on either side of this time. */
  private boolean isIdle(Measure measure, double time, double simulated) {
    boolean product = context.plant().products().contains(measure.place());
    if (measure.kind() == Measure.Kind.FLOW || !(product || Double.isNaN(simulated))) {
      return false;
    }
    double fed = 0;
    for (Feed feed : context.plant().feeds()) {
      fed += feed.flow();
    }
    int flow = Objects.requireNonNull(indices.get(measure.place() + ".flow"));
    double shift = Double.isNaN(simulated) ? shift(context, time) : 0;
    return at(time - shift)[flow] <= IDLE * fed || at(time + shift)[flow] <= IDLE * fed;
  }

  private double scale(Measure measure, double expected, double floor, double largest) {
    ErrorScales scales = context.accuracy();
    int s = measure.species();
    return switch (measure.kind()) {
      case CONCENTRATION -> Math.max(expected, Math.max(scales.floor(s), floor * scales.peak(s)));
      case CONVERSION -> Math.max(1, 1 - expected);
      case OUTPUT ->
          measure.name().endsWith(".output")
              ? outputScale(measure.place(), expected)
              : Math.max(Math.abs(expected), largest);
      case FLOW ->
          Math.max(
              Math.max(Math.abs(expected), largest),
              LEAST_FLOW * wholeVolume() / context.end().time());
      default -> Math.abs(expected);
    };
  }

  private double wholeVolume() {
    double volume = 0;
    for (Unit.Reactor reactor : context.plant().reactors()) {
      volume += reactor.volume();
    }
    return volume;
  }

  /** An output carries its measure's error, times the gain of all three actions. */
  private double outputScale(String name, double expected) {
    for (Controller law : context.plant().controllers()) {
      if (law.name().equals(name)) {
        double size =
            Math.max(Math.abs(law.setpoint()), Math.abs(context.end().value(law.measure())));
        return Math.abs(expected)
            + Math.abs(law.gain())
                * size
                * (law.derivativeTime() > 0 ? 1 + 1 / Controller.FILTER_SHARE : 1);
      }
    }
    return Math.abs(expected);
  }

  /**
   * The shift within the allowance at which the solution comes nearest to a value, and the gap that
   * is left. The solution counts as passing through all between two of its values. A radical's
   * spike may be far narrower than the allowance, so the search closes in on the shift at which the
   * species that changes most has its simulated value.
   */
  private double[] nearest(
      Measure measure, double time, ToDoubleFunction<Measure> simulated, double enough) {
    int index = Objects.requireNonNull(indices.get(measure.name()));
    double value = simulated.applyAsDouble(measure);
    double high = shift(context, time);
    double low = -high;
    int guide = guide(measure.place(), at(time + low), at(time + high));
    double goal = guide < 0 ? Double.NaN : simulated.applyAsDouble(measures.get(guide));
    double here = at(time)[index] - value;
    double[] best = {0, Math.abs(here)};
    for (int round = 0; round <= MOST_HALVINGS && best[1] > enough; round++) {
      double middle = (low + high) / 2;
      for (double shift : new double[] {low, middle, high}) {
        double gap = at(time + shift)[index] - value;
        if (gap * here <= 0) {
          return new double[] {shift * here / (here - gap), 0};
        }
        best = Math.abs(gap) < best[1] ? new double[] {shift, Math.abs(gap)} : best;
      }
      if (guide < 0
          || Math.abs(at(time + high)[guide] - at(time + low)[guide])
              < context.accuracy().tolerance()
                  * context.accuracy().peak(measures.get(guide).species())) {
        break;
      }
      double first = at(time + low)[guide] - goal;
      double centre = at(time + middle)[guide] - goal;
      double last = at(time + high)[guide] - goal;
      // The edge of a jump may lie beyond both ends; the jump is in the half that changes more.
      boolean early =
          first * last <= 0
              ? first * centre <= 0
              : Math.abs(centre - first) > Math.abs(last - centre);
      low = early ? low : middle;
      high = early ? middle : high;
    }
    return best;
  }

  /** The concentration at this place that changes most between two times; -1 if none does. */
  private int guide(String place, double[] before, double[] after) {
    int found = -1;
    double most = 0;
    for (int i = 0; i < before.length; i++) {
      Measure measure = measures.get(i);
      if (measure.kind() == Measure.Kind.CONCENTRATION && measure.place().equals(place)) {
        double change = Math.abs(after[i] - before[i]);
        found = change > most ? i : found;
        most = change > most ? change : most;
      }
    }
    return found;
  }

  private double[] at(double time) {
    double[] values = known.get(time);
    if (values == null) {
      values = solution.values(time, measures);
      known.put(time, values);
    }
    return values;
  }
}
