package org.backmix.verification.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;
import org.jspecify.annotations.Nullable;

/** 1/(−r) against conversion, on which each reactor's area is its V/F0. */
final class LevenspielPlot {
  private static final int POINTS = 160;

  /** Beyond this, the tanks of a cascade are too narrow for lines between them. */
  private static final int MOST_DIVIDED = 40;

  /** Over a wider range of rates, the areas cannot be seen side by side. */
  private static final double WIDEST_RANGE = 2e4;

  private final CheckContext context;
  private final RateCurve curve;
  private final boolean onCurve;
  private final UnitOfMeasure unit;
  private final List<Chart.Layer> layers = new ArrayList<>();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest;

  /**
   * Reactors that are not {@code onCurve}, being cooled or at other temperatures, have their own.
   */
  LevenspielPlot(CheckContext context, RateCurve curve, boolean onCurve) {
    this.context = context;
    this.curve = curve;
    this.onCurve = onCurve;
    Dimension dimension =
        Dimension.NONE.over(new SymbolTable(context).rateDimension(curve.perCatalyst()));
    unit = context.scenario().display().unit(dimension);
  }

  /** Null if a rate is zero or runs backwards, so that an area has no end. */
  @Nullable Chart of(List<DesignCharts.Course> courses, List<PlantLayout.Loop> loops) {
    boolean batch = courses.get(0).unit() instanceof Unit.Batch;
    if (batch && (!onCurve || curve.perCatalyst())) {
      return null;
    }
    Map<String, PlantLayout.Loop> recycled = new HashMap<>();
    for (PlantLayout.Loop loop : loops) {
      if (loop.only() instanceof Unit.Pfr tube && loop.ratio() > 0) {
        recycled.put(tube.name(), loop);
      }
    }
    for (DesignCharts.Course course : courses) {
      PlantLayout.Loop loop = recycled.get(course.unit().name());

      CurvePoints area =
          course.unit() instanceof Unit.Tanks ? rectangles(course) : underCurve(course);
      if (loop == null) {
        add(area, course.label(), Chart.Style.AREA, course.colour());
      } else {
        add(meanRectangle(course, loop), course.label(), Chart.Style.AREA, course.colour());
        add(area, courses.size() == 1 ? "one pass" : "", Chart.Style.DASHED, course.colour());
      }
    }
    if (!(lowest > 0 && highest < WIDEST_RANGE * lowest)) {
      return null;
    }
    double top = 1.3 * highest;
    String species = context.plant().species().get(curve.key()).name();
    String height = "1/(−r_" + species + ")";
    if (onCurve) {
      add(wholeCurve(top), height, Chart.Style.SOLID, Chart.Curve.NEUTRAL);
    }
    return new Chart(
        "levenspiel",
        "Levenspiel plot: " + (batch ? "the area is t/C_0" : areas(courses, loops)),
        Chart.Axis.linear("Conversion X_" + species, "").between(0, 1),
        Chart.Axis.linear(height, unit.symbol()).between(0, unit.fromSi(top)),
        layers);
  }

  /** Within a loop, F0 counts the returned stream too, as if that were unconverted. */
  private String areas(List<DesignCharts.Course> courses, List<PlantLayout.Loop> loops) {
    String area = (curve.perCatalyst() ? "W" : "V") + "/F_0";
    if (courses.size() == 1
        && loops.size() == 1
        && loops.get(0).only() instanceof Unit.Pfr
        && loops.get(0).ratio() > 0) {
      return "the rectangle is " + area + " of the fresh feed; one pass has (R + 1) F_0";
    }
    boolean branched = false;
    for (Unit one : context.plant().units()) {
      branched |= one.outlets().size() > 1;
    }
    return "each area is "
        + area
        + (!branched
            ? ""
            : loops.isEmpty()
                ? ", with that reactor's own F_0"
                : "; F_0 includes the recycle, except in a recycle tube");
  }

  private CurvePoints rectangles(DesignCharts.Course course) {
    List<StreamState> states = course.states();
    double from = curve.conversion(course.inlet());
    CurvePoints sketch = new CurvePoints().to(from, 0);
    for (StreamState state : states.subList(1, states.size())) {
      double to = curve.conversion(state);
      double height = height(curve.rate(state));
      sketch.to(from, height).to(to, height);
      if (states.size() <= MOST_DIVIDED) {
        sketch.to(to, 0);
      }
      from = to;
    }
    return sketch.to(from, 0);
  }

  private CurvePoints underCurve(DesignCharts.Course course) {
    double from = curve.conversion(course.inlet());
    double to = curve.conversion(course.outlet());
    CurvePoints sketch = new CurvePoints().to(from, 0);
    if (onCurve) {
      for (int i = 0; i <= POINTS; i++) {
        double x = crowded(from, to, i);
        sketch.to(x, height(curve.rate(x)));
      }
    } else {
      for (StreamState state : course.states()) {
        sketch.to(curve.conversion(state), height(curve.rate(state)));
      }
    }
    return sketch.to(to, 0);
  }

  /** From the fresh feed's conversion to the product's, at the mean height of one pass. */
  private CurvePoints meanRectangle(DesignCharts.Course course, PlantLayout.Loop loop) {
    StreamState fresh = StreamSums.joined(context, loop.fresh());
    double from = curve.conversion(fresh);
    double to = curve.conversion(course.outlet());
    double converted = fresh.molarFlow(curve.key()) * (to - from) / (1 - from);
    double mean = height(converted / curve.size(course.unit()));
    return new CurvePoints().to(from, 0).to(from, mean).to(to, mean).to(to, 0);
  }

  /** Where the rate is too slow to show, the curve leaves by the top edge. */
  private CurvePoints wholeCurve(double top) {
    CurvePoints sketch = new CurvePoints();
    double before = 0;
    boolean wasShown = curve.rate(0) * top >= 1;
    for (int i = 0; i <= POINTS; i++) {
      double x = crowded(0, curve.limit() * (1 - 1e-9), i);
      boolean shown = curve.rate(x) * top >= 1;
      if (shown != wasShown) {
        if (shown) {
          sketch.to(before, Double.NaN);
        }
        sketch.to(shown ? edge(x, before, top) : edge(before, x, top), top);
      }
      if (shown) {
        sketch.to(x, 1 / curve.rate(x));
      }
      before = x;
      wasShown = shown;
    }
    return sketch;
  }

  private double edge(double inside, double outside, double top) {
    double in = inside;
    double out = outside;
    for (int i = 0; i < 30; i++) {
      double middle = (in + out) / 2;
      if (curve.rate(middle) * top >= 1) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  /** Points that lie closer near the ends, where the curve is steep. */
  private static double crowded(double from, double to, int i) {
    return from + (to - from) * (1 - Math.cos(Math.PI * i / POINTS)) / 2;
  }

  private double height(double rate) {
    lowest = Math.min(lowest, 1 / rate);
    highest = Math.max(highest, 1 / rate);
    return 1 / rate;
  }

  private void add(CurvePoints sketch, String label, Chart.Style style, int colour) {
    layers.add(sketch.curve(label, style, colour, Units.NONE, unit));
  }
}
