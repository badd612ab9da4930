package org.backmix.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.model.Condition;
import org.backmix.model.Feed;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Study;
import org.backmix.model.Unit;
import org.backmix.model.error.InputException;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.ReactorState;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.design.SmallestDesign;
import org.backmix.verification.numerics.CannotCheck;

/**
 * The textbook's conditions for the smallest design: the best recycle ratio, the best pair of
 * tanks, and the best tank before a tube.
 */
public final class OptimumConditions {
  private static final double NUDGE = 1e-4;

  private OptimumConditions() {}

  /**
   * Whether a condition must hold at this optimum. It takes one reaction in one of the three
   * layouts, an answer inside its bounds, and a study that asks for the least total volume at a
   * given outlet, or for the best outlet from a given volume.
   */
  public static boolean applies(RunResult best, Study.Optimize study) {
    return !check(best, study).isEmpty();
  }

  /**
   * Holds the answer against the design that meets the condition at the same conversion. The error
   * is the share by which the answer is larger. Empty unless a condition {@link #applies}.
   */
  public static List<Check> check(RunResult best, Study.Optimize study) {
    if (best.status() != Status.STEADY || !best.scenario().schedule().isEmpty()) {
      return List.of();
    }
    try {
      SmallestDesign design = SmallestDesign.of(CheckContext.of(best, Monitor.NONE));
      return design != null && asksForSmallest(best, study) ? List.of(design.check()) : List.of();
    } catch (CannotCheck | InputException e) {
      return List.of();
    }
  }

  private static boolean asksForSmallest(RunResult best, Study.Optimize study) {
    Plant plant = best.end().plant();
    List<Plant> nudged = new ArrayList<>();
    for (Study.Range range : study.vary()) {
      double value = Objects.requireNonNull(plant.parameters().get(range.parameter()));
      double step = NUDGE * Math.abs(value);
      if (!(value - step > range.low() && value + step < range.high())) {
        return false;
      }
      Plant other = best.scenario().with(Map.of(range.parameter(), value + step)).plant();
      if (!onlySizesDiffer(best, other)) {
        return false;
      }
      nudged.add(other);
    }
    List<Formula> required = new ArrayList<>();
    for (Condition condition : study.require()) {
      required.addAll(List.of(condition.left(), condition.right()));
    }
    Formula objective = study.objective().formula();
    boolean outletRequired = false;
    boolean volumeRequired = false;
    for (Formula formula : required) {
      if (!onlyTotalsMatter(formula, best.end(), nudged)) {
        return false;
      }
      outletRequired |= readsOutlet(formula);
      volumeRequired |= moves(changes(formula, best.end(), nudged));
    }
    boolean posed =
        readsOutlet(objective)
            ? !outletRequired
            : outletRequired && !volumeRequired && moves(changes(objective, best.end(), nudged));
    return posed && onlyTotalsMatter(objective, best.end(), nudged) && shapeIsFree(plant, nudged);
  }

  /** Whether the same chemistry, feed and heat go through equipment of other sizes. */
  private static boolean onlySizesDiffer(RunResult best, Plant other) {
    CheckContext context = CheckContext.of(best, Monitor.NONE);
    Plant plant = context.plant();
    boolean same = plant.fluid().equals(other.fluid());
    for (int i = 0; i < plant.feeds().size(); i++) {
      Feed a = plant.feeds().get(i);
      Feed b = other.feeds().get(i);
      same &=
          a.flow() == b.flow()
              && a.temperature() == b.temperature()
              && Arrays.equals(a.concentrations(), b.concentrations());
    }
    for (int i = 0; i < plant.reactors().size(); i++) {
      Unit.Reactor unit = plant.reactors().get(i);
      FluidElement before = new FluidElement(context, unit);
      FluidElement after = new FluidElement(context.during(other), other.reactors().get(i));
      double[] outlet =
          before.state(best.end().stream(unit.name()), best.end().stream(unit.name()).flow());
      same &=
          unit.heat().equals(other.reactors().get(i).heat())
              && before.rate(0, outlet) == after.rate(0, outlet)
              && Arrays.equals(before.direction(0), after.direction(0));
    }
    return same;
  }

  /** Whether a formula reads only the product and the total volume. */
  private static boolean onlyTotalsMatter(Formula formula, Snapshot end, List<Plant> nudged) {
    PlantLayout layout = new PlantLayout(end.plant());
    for (Measure measure : formula.measures().values()) {
      boolean ofProduct =
          measure.kind() == Measure.Kind.OVERALL_CONVERSION
              || end.plant().products().contains(measure.place())
              || (measure.kind() == Measure.Kind.CONCENTRATION
                  && !(layout.target(measure.place()) instanceof Unit.Reactor));
      if (!ofProduct && measure.kind() != Measure.Kind.VOLUME) {
        return false;
      }
    }
    double[] changes = changes(formula, end, nudged);
    double[] growth = growth(end.plant(), nudged);
    return !moves(changes) || (moves(growth) && parallel(changes, growth));
  }

  private static boolean readsOutlet(Formula formula) {
    return formula.measures().values().stream().anyMatch(m -> m.kind() != Measure.Kind.VOLUME);
  }

  /** Whether the recycle ratio, or the first reactor's share, can move at a fixed total volume. */
  private static boolean shapeIsFree(Plant plant, List<Plant> nudged) {
    double[] reshaping = new double[nudged.size()];
    Arrays.setAll(reshaping, i -> significant(shape(nudged.get(i)), shape(plant)));
    double[] growth = growth(plant, nudged);
    return moves(reshaping) && !(moves(growth) && parallel(reshaping, growth));
  }

  private static double shape(Plant plant) {
    List<PlantLayout.Loop> loops = new PlantLayout(plant).loops();
    return loops.isEmpty()
        ? plant.reactors().get(0).volume() / volume(plant)
        : loops.get(0).ratio();
  }

  private static double volume(Plant plant) {
    return plant.reactors().stream().mapToDouble(Unit.Reactor::volume).sum();
  }

  private static double[] growth(Plant plant, List<Plant> nudged) {
    return nudged.stream().mapToDouble(p -> significant(volume(p), volume(plant))).toArray();
  }

  /** How a formula follows each nudge while the streams stay as they are. */
  private static double[] changes(Formula formula, Snapshot end, List<Plant> nudged) {
    double[] changes = new double[nudged.size()];
    for (int i = 0; i < changes.length; i++) {
      Map<String, ReactorState> resized = new HashMap<>();
      for (Unit.Reactor unit : nudged.get(i).reactors()) {
        ReactorState was = end.reactor(unit.name());
        resized.put(
            unit.name(),
            new ReactorState(
                was.inlet(), unit.volume(), was.pressure(), was.conversions(), was.duty()));
      }
      Snapshot moved =
          new Snapshot(end.time(), nudged.get(i), end.streams(), resized, end.conversions());
      changes[i] = significant(moved.value(formula), end.value(formula));
    }
    return changes;
  }

  /** The difference, or zero if it is only rounding. */
  private static double significant(double after, double before) {
    return Math.abs(after - before) > 1e-12 * Math.abs(before) ? after - before : 0;
  }

  private static boolean moves(double[] changes) {
    return Arrays.stream(changes).anyMatch(change -> change != 0);
  }

  private static boolean parallel(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(a[i] * b[j] - a[j] * b[i]) > 10 * NUDGE * Math.abs(a[i] * b[j])) {
          return false;
        }
      }
    }
    return true;
  }
}
