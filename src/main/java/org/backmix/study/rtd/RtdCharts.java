package org.backmix.study.rtd;

import java.util.Arrays;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.model.Display;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;

/** The E and F curves; for plug flow alone, the spikes and their staircase. */
final class RtdCharts {
  /**
   * A spread wider than that of this many tanks has a tail that hides the rest on a linear axis.
   */
  private static final double LONG_TAILED = 0.2;

  private final StepResponse curves;
  private final Moments moments;
  private final UnitOfMeasure time;
  private final UnitOfMeasure perTime;

  RtdCharts(StepResponse curves, Moments moments, Display display) {
    this.curves = curves;
    this.moments = moments;
    time = display.unit(Dimension.TIME);
    perTime = display.unit(RtdStudy.PER_TIME);
  }

  List<Chart> charts() {
    Spikes spikes = curves.spikes();
    return spikes == null
        ? List.of(
            exitAges(
                Chart.Axis.linear("E", perTime.symbol()),
                curves.times(),
                Arrays.stream(curves.e()).map(perTime::fromSi).toArray()),
            step(curves.times(), curves.f()))
        : List.of(stems(spikes), staircase(spikes));
  }

  private Chart stems(Spikes spikes) {
    double[] t = new double[3 * spikes.times().length];
    double[] y = new double[t.length];
    Arrays.setAll(t, i -> spikes.times()[i / 3]);
    Arrays.setAll(y, i -> i % 3 == 0 ? 0 : i % 3 == 1 ? spikes.shares()[i / 3] : Double.NaN);
    return exitAges(Chart.Axis.linear("area of the spike", ""), t, y);
  }

  private Chart staircase(Spikes spikes) {
    int count = spikes.times().length;
    double[] after = spikes.leftBy(spikes.times());
    double[] t = new double[2 * count + 2];
    double[] y = new double[t.length];
    Arrays.setAll(t, i -> i == 0 ? 0 : i > 2 * count ? end() : spikes.times()[(i - 1) / 2]);
    Arrays.setAll(y, i -> i < 2 ? 0 : after[i / 2 - 1]);
    return step(t, y);
  }

  private Chart exitAges(Chart.Axis axis, double[] t, double[] y) {
    return chart("E", "Exit age distribution", axis, t, y);
  }

  private Chart step(double[] t, double[] y) {
    return chart("F", "Response to a step", Chart.Axis.linear("F", ""), t, y);
  }

  private Chart chart(String name, String title, Chart.Axis axis, double[] t, double[] y) {
    double mean = time.fromSi(moments.mean());
    double top = Arrays.stream(y).filter(Double::isFinite).max().orElse(1);
    return new Chart(
        "rtd-" + name,
        title,
        timeAxis(),
        axis,
        List.of(
            new Curve(name, Style.SOLID, 0, Arrays.stream(t).map(time::fromSi).toArray(), y),
            new Curve(
                "mean",
                Style.DASHED,
                Curve.NEUTRAL,
                new double[] {mean, mean},
                new double[] {0, 1.05 * top})));
  }

  private Chart.Axis timeAxis() {
    double end = time.fromSi(end());
    if (moments.tanks() >= LONG_TAILED || (curves.spikes() != null && moments.bypass() > 0)) {
      return Chart.Axis.linear("t", time.symbol())
          .between(moments.bypass() > 0 ? -end / 100 : 0, end);
    }
    int first = 1;
    while (first < curves.f().length - 1
        && curves.f()[first] - curves.f()[0] < 0.05 * (1 - curves.f()[0])) {
      first++;
    }
    double start = Math.max(curves.times()[1], curves.times()[first] / 3);
    return Chart.Axis.log("t", time.symbol()).between(time.fromSi(start), end);
  }

  private double end() {
    return curves.times()[curves.times().length - 1];
  }
}
