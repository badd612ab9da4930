package org.backmix.verification.startup;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import org.backmix.model.Controller;
import org.backmix.model.Unit;
import org.backmix.output.folder.Origin;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.numerics.PiecewiseCurve;

/**
 * A liquid, or a gas whose volume does not change. It moves through the whole tube at the inlet's
 * flow.
 */
final class LiquidTubeHistory extends TubeHistory {
  /** Points at which what was assumed of a stretch is tried against its solution. */
  private static final int TRIALS = 5;

  /** A front that an event has stopped this near the outlet, by volume, has arrived there. */
  private static final double ARRIVED = 1e-9;

  /** The flow and, if the fluid feels them, the controllers' outputs. */
  private final PiecewiseCurve conditions;

  private final double[] floors;

  LiquidTubeHistory(CheckContext context, Unit.Pfr tube, int index) {
    super(context, tube, index);
    List<Controller> controllers = context.plant().controllers();
    boolean adjusted = false;
    for (Controller controller : controllers) {
      adjusted |=
          InputTimeline.feltIn(tube).anyMatch(path -> context.plant().adjusts(controller, path));
    }
    floors = new double[adjusted ? 1 + controllers.size() : 1];
    floors[0] = 1e-3 * tube.volume() / (context.end().time() + Double.MIN_NORMAL);
    for (int c = 1; c < floors.length; c++) {
      floors[c] = 0.01 * ControllerState.scale(controllers.get(c - 1));
    }
    conditions = new PiecewiseCurve(floors, accuracy, context.budget());
  }

  @Override
  void learn(double from, double to) {
    conditions.truncate(from);
    NavigableSet<Double> ends = upstream().marks(from, to);
    ends.add(to);
    double start = from;
    for (double end : ends.tailSet(from, false)) {
      conditions.extend(this::found, start, end);
      start = end;
    }
  }

  /** Takes the conditions that the inputs would bring if nothing else changed. */
  void assume(double from, double to) {
    conditions.truncate(from);
    conditions.extend(
        time -> {
          upstream().foresee(time);
          return present();
        },
        from,
        to);
  }

  /** Whether the solution between these times bears out the conditions that it was found with. */
  boolean borneOut(double from, double to) {
    for (int i = 0; i < TRIALS; i++) {
      double time = from + (to - from) * (i + 0.999) / TRIALS;
      double[] assumed = conditions.value(time, time);
      double[] found = found(time);
      for (int c = 0; c < found.length; c++) {
        if (!(Math.abs(found[c] - assumed[c]) <= 2 * accuracy * (floors[c] + Math.abs(found[c])))) {
          return false;
        }
      }
    }
    return true;
  }

  private double[] found(double time) {
    upstream().read(time);
    return present();
  }

  /** Those of the network as it was last evaluated. */
  double[] present() {
    NetworkBalances network = upstream().network;
    double[] values = new double[floors.length];
    values[0] = network.reader().inlet(tube.name()).flow();
    System.arraycopy(network.outputs, 0, values, 1, values.length - 1);
    return values;
  }

  @Override
  double[] outputs(double time) {
    return floors.length == 1 || conditions.isEmpty()
        ? super.outputs(time)
        : Arrays.copyOfRange(conditions.value(time, time), 1, floors.length);
  }

  @Override
  double outflow(double found, double inflow) {
    return inflow;
  }

  @Override
  double entry(double time) {
    double passed = conditions.isEmpty() ? 0 : conditions.integral(time);
    if (passed > 0 && conditions.value(time, time)[0] == 0) {
      passed += ARRIVED * tube.volume();
    }
    return passed <= tube.volume()
        ? upstream().start - 1
        : conditions.reaching(passed - tube.volume());
  }

  @Override
  double exit(double entered, double latest) {
    return conditions.isEmpty()
        ? Double.POSITIVE_INFINITY
        : conditions.reaching(conditions.integral(entered) + tube.volume());
  }

  @Override
  Origin origin(double time) {
    double entered = entry(time);
    if (entered < upstream().start) {
      return new Origin(upstream().start, fill(), 0);
    }
    StreamState inlet = inlet(entered);
    return new Origin(
        entered,
        characteristics().elementAt(entered).state(inlet.concentrations(), inlet.temperature(), 1),
        0);
  }
}
