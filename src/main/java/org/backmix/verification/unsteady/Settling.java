package org.backmix.verification.unsteady;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Profile;
import org.backmix.result.Series;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Period;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.steady.SteadyReactor;

/**
 * Tells whether a reactor obeys its steady equation in a run that did not end at a steady state.
 */
public final class Settling {
  public static final String UNSETTLED =
      "the design equations hold at steady state, and the run ended before that";

  /** A plug flow tube has lost all trace of a front after this many residence times. */
  private static final double FLUSH = 1.3;

  /** Where fluid mixes back, the outlet must have stood still for this many residence times. */
  private static final double STANDSTILL = 2;

  /** The thinned trace shows reliably only changes above this share of a value. */
  private static final double RESOLUTION = 1e-2;

  private final CheckContext context;
  private final PlantLayout layout;
  private final Map<String, Double> stillSince = new HashMap<>();
  private final double lastChange;

  public Settling(CheckContext context, PlantLayout layout) {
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

  /**
   * A reactor's steady check. It is binding for a flushed plug flow tube on fresh feed. Any other
   * reactor can only look settled.
   */
  public Check check(Unit.Reactor unit) {
    if (!looksSettled(unit)) {
      throw new CannotCheck(UNSETTLED);
    }
    Check check = new SteadyReactor(context, unit).check();
    return isPlug(unit) && layout.reactorsFeeding(unit.name()).isEmpty()
        ? check
        : unlessDoubtful(check);
  }

  public boolean looksSettled(Unit.Reactor unit) {
    boolean plug = isPlug(unit);
    double since = plug ? lastChange : stillSince(unit.name());
    for (String reactor : layout.reactorsFeeding(unit.name())) {
      since = Math.max(since, stillSince(reactor));
    }
    double slowest = context.end().reactor(unit.name()).inlet().flow();
    Profile profile = context.profile(unit.name());
    for (double flow : profile == null ? new double[0] : profile.flows()) {
      slowest = Math.min(slowest, flow);
    }
    double passed = (context.end().time() - since) * slowest;
    return passed > (plug ? FLUSH : STANDSTILL) * unit.volume();
  }

  /** A miss that an unseen tail of the transient could explain is neither a pass nor a failure. */
  public static Check unlessDoubtful(Check check) {
    if (!check.passed() && check.error() < 10 * RESOLUTION) {
      throw new CannotCheck(UNSETTLED);
    }
    return check;
  }

  /** Whether the outlet of a liquid's plug flow tube is still what the tube held at the start. */
  public boolean unflushed(Unit.Pfr tube) {
    double passed = context.end().time() * context.end().reactor(tube.name()).inlet().flow();
    return !tube.dispersed()
        && !context.plant().fluid().gas()
        && lastChange == 0
        && passed < (2 - FLUSH) * tube.volume();
  }

  private static boolean isPlug(Unit.Reactor unit) {
    return unit instanceof Unit.Pfr tube && !tube.dispersed();
  }

  private double stillSince(String place) {
    return stillSince.getOrDefault(place, lastChange);
  }

  /** The time from which a column shows no change. */
  private double lastMove(Series trace, int column) {
    Measure measure = trace.columns().get(column);
    List<double[]> rows = trace.rows();
    double last = rows.get(rows.size() - 1)[column];
    double allowed =
        switch (measure.kind()) {
          case CONCENTRATION ->
              RESOLUTION * Math.max(last, context.accuracy().floor(measure.species()));
          // Rates follow the absolute temperature some thirty times over.
          case TEMPERATURE -> RESOLUTION / 30 * last;
          default -> RESOLUTION * Math.abs(last);
        };
    for (int row = rows.size() - 2; row >= 0; row--) {
      if (Math.abs(rows.get(row)[column] - last) > allowed) {
        return rows.get(row + 1)[0];
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
