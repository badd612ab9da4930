package org.backmix.verification.design;

import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.model.Display;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.jspecify.annotations.Nullable;

/** −r against concentration, with an operating line of slope −1/τ for each tank. */
final class TankStaircase {
  private static final int POINTS = 160;

  private TankStaircase() {}

  /** Null without a tank, or where the density changes, which bends the operating lines. */
  static @Nullable Chart of(
      CheckContext context, RateCurve curve, List<DesignCharts.Course> courses) {
    Display display = context.scenario().display();
    Dimension concentration = context.plant().fluid().concentration();
    UnitOfMeasure across = display.unit(concentration);
    UnitOfMeasure up = display.unit(concentration.over(Dimension.TIME));
    int key = curve.key();
    List<Chart.Layer> layers = new ArrayList<>();
    for (DesignCharts.Course course : courses) {
      if (!(course.unit() instanceof Unit.Tanks)) {
        continue;
      }
      if (Math.abs(course.outlet().flow() / course.inlet().flow() - 1) > 1e-4
          || !(curve.rate(course.outlet()) >= 0)) {
        return null;
      }
      CurvePoints steps = new CurvePoints().to(course.inlet().concentrations()[key], 0);
      for (StreamState state : course.states().subList(1, course.states().size())) {
        steps.to(state.concentrations()[key], curve.rate(state)).to(state.concentrations()[key], 0);
      }
      layers.add(steps.curve(course.label(), Chart.Style.SOLID, course.colour(), across, up));
    }
    if (layers.isEmpty()) {
      return null;
    }
    CurvePoints rates = new CurvePoints();
    for (int i = 0; i <= POINTS; i++) {
      StreamState state = curve.at(curve.limit() * (1 - 1e-9) * i / POINTS);
      double rate = curve.rate(state);
      rates.to(state.concentrations()[key], rate >= 0 ? rate : Double.NaN);
    }
    String species = context.plant().species().get(key).name();
    layers.add(rates.curve("−r_" + species, Chart.Style.SOLID, Chart.Curve.NEUTRAL, across, up));
    return new Chart(
        "staircase",
        "Tank staircase: each operating line has slope −1/τ",
        Chart.Axis.linear("Concentration C_" + species, across.symbol()).between(0, Double.NaN),
        Chart.Axis.linear("−r_" + species, up.symbol()).between(0, Double.NaN),
        layers);
  }
}
