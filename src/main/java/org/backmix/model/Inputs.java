package org.backmix.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.backmix.expression.Expr;
import org.backmix.model.error.Location;
import org.jspecify.annotations.Nullable;

/**
 * Everything that changes a plant during a run: steps, ramps, {@code when} events, a log, and
 * formulas of time. A run passes through {@link Segment}s, and restarts its integrator at each.
 */
public interface Inputs {
  /**
   * The segment that starts at time 0, before any step at that time, which then ends it at once.
   */
  Segment first();

  /** Whether {@link Scenario#schedule} tells all: there are only steps at fixed times. */
  default boolean isStepwise() {
    return true;
  }

  /** When inputs stop changing, leaving aside events and controllers; infinite if they never do. */
  double lastChange();

  /** The parameters that something drives, in the file's order. */
  default Map<String, Driver> driven() {
    return Map.of();
  }

  /** The schedule as written, in the file's order, for the checker and for display. */
  default List<Action> actions() {
    return List.of();
  }

  default @Nullable Log log() {
    return null;
  }

  /** What sets a parameter. */
  enum Driver {
    SCHEDULE,
    LOG,
    CONTROLLER,
    /** Its formula has {@code t} in it. */
    CLOCK
  }

  /**
   * An entry of the schedule.
   *
   * @param at NaN for an event
   * @param when null for an entry at a fixed time
   * @param over the length of its ramp; 0 for a step
   * @param set the new values, as formulas of the parameters just before. One that uses the clock
   *     goes on following it, unless the parameter is itself a time.
   */
  record Action(
      double at, @Nullable Condition when, double over, Map<String, Expr> set, Location where) {}

  /** Logged parameters, in SI units: linear between rows, and constant outside them. */
  record Log(String file, double[] times, Map<String, double[]> columns) {
    /** How fast a parameter changes just after this time. */
    public double slope(String name, double time) {
      int next = Arrays.binarySearch(times, Math.nextUp(time));
      next = next < 0 ? ~next : next;
      while (next > 0 && times[next - 1] > time) {
        next--;
      }
      double[] column = Objects.requireNonNull(columns.get(name));
      return next == 0 || next == times.length
          ? 0
          : (column[next] - column[next - 1]) / (times[next] - times[next - 1]);
    }
  }

  /** A stretch of time with no step, kink or narrow pulse inside it. It is immutable. */
  interface Segment {
    double start();

    /** The next step or kink; infinite if none is due. */
    double end();

    /**
     * Formulas see the clock held between this and {@link #latest}, so that each keeps to one side
     * of its jumps.
     */
    default double earliest() {
      return Double.NEGATIVE_INFINITY;
    }

    default double latest() {
      return Double.POSITIVE_INFINITY;
    }

    /**
     * The entries that acted at the start, in the order in which they did, by their indices in
     * {@link Formulas.Parameters#schedule}.
     */
    List<Integer> acted();

    /** The plant at the start. {@link #at} gives it up to and at the end, from the left. */
    Plant plant();

    /**
     * The plant at this time, with these outputs of its controllers, after their limits. A feed,
     * unit or reaction that does not move is the same object each time. No range is checked.
     */
    default Plant at(double time, double[] outputs) {
      return plant();
    }

    /** Why the plant is impossible there, as with a negative flow; null if it is not. */
    default @Nullable String fault(double time, double[] outputs) {
      return null;
    }

    /** The parameters that follow the clock here, and {@code t} itself if a formula does. */
    default Set<String> timed() {
      return Set.of();
    }

    /** The segment after a finite {@link #end}, given the controllers' outputs there. */
    Segment next(double[] outputs);

    /** The events that have not yet acted. One that holds at the start is due at once. */
    default List<Action> waiting() {
      return List.of();
    }

    /** The segment that starts when one of the {@link #waiting} events acts. */
    default Segment after(Action event, double time, double[] outputs) {
      throw new IllegalArgumentException("no such event is waiting");
    }
  }

  /** The same inputs, with every plant altered as by {@link Plant#map}. */
  Inputs map(UnaryOperator<Plant> change);

  /** Steps from one whole plant to another. */
  static Inputs of(Plant plant, List<Change> steps) {
    return new Steps(0, plant, List.of(), steps);
  }

  /** Steps at fixed times, and the first segment of them. */
  record Steps(double start, Plant plant, List<Integer> acted, List<Change> later)
      implements Inputs, Segment {
    @Override
    public Segment first() {
      return this;
    }

    @Override
    public double lastChange() {
      return later.isEmpty() ? 0 : later.get(later.size() - 1).at();
    }

    @Override
    public double end() {
      return later.isEmpty() ? Double.POSITIVE_INFINITY : later.get(0).at();
    }

    @Override
    public Segment next(double[] outputs) {
      Change step = later.get(0);
      return new Steps(step.at(), step.plant(), step.acted(), later.subList(1, later.size()));
    }

    @Override
    public Inputs map(UnaryOperator<Plant> change) {
      return new Steps(
          start, plant.map(change), acted, later.stream().map(step -> step.map(change)).toList());
    }
  }
}
