package org.backmix.verification.design;

import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.jspecify.annotations.Nullable;

/** Conversion against temperature through each reactor, with the line of equilibrium. */
final class ConversionTemperaturePlot {
  private static final int POINTS = 80;

  /** With a smaller range of temperature than this there is nothing to see, K. */
  private static final double LEAST_RANGE = 0.5;

  /** The chart reaches this share of the range beyond it, to show where equilibrium lies. */
  private static final double BORDER = 0.25;

  private ConversionTemperaturePlot() {}

  /** Null where the temperature hardly changes. */
  static @Nullable Chart of(
      CheckContext context, RateCurve curve, List<DesignCharts.Course> courses) {
    UnitOfMeasure across = context.scenario().display().unit(Dimension.TEMPERATURE);
    List<Chart.Layer> layers = new ArrayList<>();
    double coldest = Double.POSITIVE_INFINITY;
    double hottest = 0;
    StreamState before = null;
    for (DesignCharts.Course course : courses) {
      double entering = curve.conversion(course.inlet());
      if (before != null
          && Math.abs(curve.conversion(before) - entering) < 1e-6
          && Math.abs(before.temperature() - course.inlet().temperature()) > LEAST_RANGE) {
        CurvePoints between =
            new CurvePoints()
                .to(before.temperature(), entering)
                .to(course.inlet().temperature(), entering);
        layers.add(between.curve("", Chart.Style.DASHED, Chart.Curve.NEUTRAL, across, Units.NONE));
      }
      CurvePoints path = new CurvePoints();
      for (StreamState state : course.states()) {
        path.to(state.temperature(), curve.conversion(state));
        coldest = Math.min(coldest, state.temperature());
        hottest = Math.max(hottest, state.temperature());
      }
      if (course.unit() instanceof Unit.Batch && !curve.passesThrough(course.outlet())) {
        return null;
      }
      layers.add(
          path.curve(course.label(), Chart.Style.SOLID, course.colour(), across, Units.NONE));
      before = course.outlet();
    }
    if (!(hottest - coldest > LEAST_RANGE)) {
      return null;
    }
    double from = Math.max(coldest / 2, coldest - BORDER * (hottest - coldest));
    double to = hottest + BORDER * (hottest - coldest);
    CurvePoints equilibrium = new CurvePoints();
    boolean limited = false;
    for (int i = 0; i <= POINTS; i++) {
      double kelvin = from + (to - from) * i / POINTS;
      double conversion = curve.equilibrium(kelvin);
      limited |= conversion > 0 && conversion < curve.limit();
      equilibrium.to(kelvin, conversion);
    }
    if (limited) {
      layers.add(
          equilibrium.curve(
              "equilibrium", Chart.Style.SOLID, Chart.Curve.NEUTRAL, across, Units.NONE));
    }
    return new Chart(
        "conversion-temperature",
        "Conversion against temperature",
        Chart.Axis.linear("Temperature", across.symbol())
            .between(across.fromSi(from), across.fromSi(to)),
        Chart.Axis.linear("Conversion X_" + context.speciesName(curve.key()), "").between(0, 1),
        layers);
  }
}
