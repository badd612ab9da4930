package org.backmix.design;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.result.Series;

/**
 * Tells whether a reactor obeys its steady equation in a run that did not end at a steady state.
 */
final class Settling {
  /** A plug flow tube has lost all trace of a front after this many residence times. */
  private static final double FLUSH = 1.3;

  /** Where fluid mixes back, the outlet must have stood still for this many residence times. */
  private static final double STANDSTILL = 2;

  private final Context context;
  private final Layout layout;
  private final Map<String, Double> stillSince = new HashMap<>();
  private final double lastChange;

  Settling(Context context, Layout layout) {
    this.context = context;
    this.layout = layout;
    List<Period> periods = Period.of(context, 0);
    boolean steadyStart = periods.size() == 1 && context.run().scenario().run().startSteady();
    lastChange =
        steadyStart
            ? Double.NEGATIVE_INFINITY
            : context.end().time() - periods.get(periods.size() - 1).duration();
    Series trace = context.run().trace();
    for (int column = 1; column < trace.columns().size(); column++) {
      String place = trace.columns().get(column).place();
      stillSince.put(place, Math.max(stillSince(place), lastMove(trace, column)));
    }
  }

  /** A tube needs only a constant inlet; a tank must have stopped changing itself. */
  boolean settled(Unit.Reactor unit) {
    if (unit instanceof Unit.Vessel) {
      return false;
    }
    boolean plug = unit instanceof Unit.Pfr tube && !tube.dispersed();
    double since = plug ? lastChange : stillSince(unit.name());
    for (String reactor : layout.reactorsFeeding(unit.name())) {
      since = Math.max(since, stillSince(reactor));
    }
    double slowest = context.end().reactor(unit.name()).inlet().flow();
    Profile profile = context.profile(unit.name());
    for (double flow : profile == null ? new double[0] : profile.flows()) {
      slowest = Math.min(slowest, flow);
    }
    return slowest > 0
        && context.end().time() - since > (plug ? FLUSH : STANDSTILL) * unit.volume() / slowest;
  }

  /** Whether the outlet of a liquid's plug flow tube is still what the tube held at the start. */
  boolean unflushed(Unit.Reactor unit) {
    double passed = context.end().time() * context.end().reactor(unit.name()).inlet().flow();
    return unit instanceof Unit.Pfr tube
        && !tube.dispersed()
        && !context.plant().fluid().gas()
        && lastChange == 0
        && passed < (2 - FLUSH) * unit.volume();
  }

  private double stillSince(String place) {
    return stillSince.getOrDefault(place, lastChange);
  }

  /** The time from which a column has stayed within the tolerance of its last value. */
  private double lastMove(Series trace, int column) {
    Measure measure = trace.columns().get(column);
    List<double[]> rows = trace.rows();
    double last = rows.get(rows.size() - 1)[column];
    double floor =
        measure.kind() == Measure.Kind.CONCENTRATION
            ? context.accuracy().floor(measure.species())
            : 0;
    double allowed = 2 * context.accuracy().tolerance() * Math.max(floor, Math.abs(last));
    for (int row = rows.size() - 2; row >= 0; row--) {
      if (Math.abs(rows.get(row)[column] - last) > allowed) {
        return rows.get(row + 1)[0];
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
