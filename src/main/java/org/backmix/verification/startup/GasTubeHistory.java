package org.backmix.verification.startup;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.Calculus;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.PiecewiseCurve;

/**
 * A gas on a single pass. Each parcel swells or shrinks as it reacts, and the outlet is where the
 * volumes of the parcels, counted from the inlet, add up to the tube's.
 */
final class GasTubeHistory extends TubeHistory {
  /** From the inlet to the outlet: when the last parcel entered, the flow, and the volume left. */
  private record Column(double entered, double flow, double unfilled) {}

  private final Map<Double, PiecewiseCurve> byAge = new HashMap<>();
  private double typicalFlow;

  GasTubeHistory(CheckContext context, Unit.Pfr tube, int index) {
    super(context, tube, index);
  }

  @Override
  void learn(double from, double to) {
    typicalFlow = tube.volume() / (to - from);
    for (double mark : upstream().marks(from, to)) {
      typicalFlow = Math.max(typicalFlow, inlet(mark).flow());
    }
  }

  @Override
  double outflow(double found, double inflow) {
    return found;
  }

  /** Each exit takes a search, so only the breaks are followed through. */
  @Override
  NavigableSet<Double> marks(double from, double to) {
    return upstream().breaks.subSet(Math.min(from, to), true, to, true);
  }

  @Override
  double entry(double time) {
    Column column = column(time);
    return column.entered() - column.unfilled() / typicalFlow;
  }

  @Override
  double exit(double entered, double latest) {
    double early = entered;
    for (double span = tube.volume() / typicalFlow; early < latest; span *= 2) {
      double late = Math.min(latest, entered + span);
      if (entry(late) >= entered) {
        return Calculus.root(time -> entry(time) - entered, early, late, 0.01 * accuracy);
      }
      early = late;
    }
    return Double.POSITIVE_INFINITY;
  }

  @Override
  Origin origin(double time) {
    Column column = column(time);
    double flow = column.flow();
    double[] state;
    if (column.unfilled() > 0) {
      state = fill();
      double[] size = sizeAndGrowth(state, upstream().start, time);
      flow += column.unfilled() * size[1] / size[0];
    } else {
      StreamState inlet = inlet(column.entered());
      state =
          characteristics()
              .elementAt(column.entered())
              .state(inlet.concentrations(), inlet.temperature(), 1);
    }
    if (flow < -accuracy * typicalFlow) {
      throw new CannotCheck("the gas in '" + tube.name() + "' shrinks faster than it is fed");
    }
    return new Origin(column.entered(), state, flow);
  }

  /** Adds up the parcels by their age, from one break in the inlet to the next. */
  private Column column(double time) {
    double start = upstream().start;
    double flow = swollen(time, 0)[0];
    double room = tube.volume();
    for (double entered = time; entered > start; ) {
      context.budget().spend(500);
      Double mark = upstream().breaks.lower(entered);
      double since = mark == null ? start : mark;
      double earlier =
          Math.max(since, entered - Math.max(tube.volume() / typicalFlow, time - entered));
      Double next = upstream().breaks.higher(since);
      boolean alike = upstream().isStatic() && (next == null || next >= time);
      PiecewiseCurve parcels =
          parcels(time, alike ? since : Double.NaN, time - entered, time - earlier);
      double before = parcels.integral(0, time - entered);
      double age = Math.min(time - earlier, parcels.reaching(before + room));
      // Among parcels that are alike, the growths add up to the change from the first to the last.
      flow =
          alike
              ? parcels.value(age, age)[0]
              : flow + parcels.integral(1, age) - parcels.integral(1, time - entered);
      if (age < time - earlier) {
        return new Column(time - age, flow, 0);
      }
      room -= parcels.integral(0, age) - before;
      entered = earlier;
    }
    return new Column(start, flow, room);
  }

  /**
   * The parcels between two ages. If all have entered alike since a break, those of one age are the
   * same at all times, and are kept; else {@code since} is NaN.
   */
  private PiecewiseCurve parcels(double time, double since, double youngest, double oldest) {
    boolean kept = !Double.isNaN(since);
    PiecewiseCurve curve = kept ? byAge.get(since) : null;
    if (curve == null) {
      double[] floors = {1e-3 * typicalFlow, 0.1 * typicalFlow * typicalFlow / tube.volume()};
      curve = new PiecewiseCurve(floors, 0.1 * accuracy, context.budget());
    }
    if (kept) {
      byAge.put(since, curve);
    }
    double known = curve.isEmpty() ? youngest : curve.end();
    if (known < oldest) {
      curve.extend(
          age -> kept ? new double[] {swollen(time, age)[0], 0} : swollen(time, age),
          known,
          oldest);
    }
    return curve;
  }

  /** For the parcels of one age, per time of entry: their volume, and its growth. */
  private double[] swollen(double time, double age) {
    StreamState inlet = inlet(time - age);
    if (!(inlet.flow() > 0)) {
      return new double[2];
    }
    double[] state = characteristics().elementAt(time - age).state(inlet, inlet.flow());
    double[] size = sizeAndGrowth(state, time - age, time);
    return new double[] {inlet.flow() * size[0], inlet.flow() * size[1]};
  }

  private double[] sizeAndGrowth(double[] start, double entered, double time) {
    double[] y = characteristics().follow(start, entered, time);
    FluidElement element = characteristics().elementAt(time);
    double[] rate = new double[y.length];
    element.derivative(y, rate);
    double kelvin = element.temperature(y);
    double heating =
        InputTimeline.heating(upstream().timeline.at(time), index, time, outputs(time));
    double volume = element.volume(y, kelvin);
    return new double[] {volume, volume * (element.swelling(y, kelvin, rate) + heating)};
  }
}
