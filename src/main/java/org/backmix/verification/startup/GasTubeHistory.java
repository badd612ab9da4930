package org.backmix.verification.startup;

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
    double[] floors = {1e-3 * typicalFlow, 0.1 * typicalFlow * typicalFlow / room};
    for (double entered = time; entered > start; ) {
      Double mark = upstream().breaks.lower(entered);
      double span = Math.max(tube.volume() / typicalFlow, time - entered);
      double earlier = Math.max(mark == null ? start : mark, entered - span);
      PiecewiseCurve parcels = new PiecewiseCurve(floors, 0.1 * accuracy, context.budget());
      parcels.extend(age -> swollen(time, age), time - entered, time - earlier);
      double age = parcels.reaching(room);
      flow += parcels.integral(1, age);
      if (Double.isFinite(age)) {
        return new Column(time - age, flow, 0);
      }
      room -= parcels.integral(0, age);
      entered = earlier;
    }
    return new Column(start, flow, room);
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
