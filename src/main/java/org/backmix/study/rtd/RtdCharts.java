package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.model.Display;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;
import org.jspecify.annotations.Nullable;

/** The E and F curves, beside those of an ideal tank and an ideal tube of the same mean. */
final class RtdCharts {
  /**
   * A spread wider than that of this many tanks has a tail that hides the rest on a linear axis.
   */
  private static final double LONG_TAILED = 0.2;

  private static final int MOST_NOTES = 3;
  private static final String TUBE = "ideal tube, at the mean";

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
    return spikes != null && spikes.whole()
        ? List.of(spikesAlone(spikes), staircase(spikes))
        : List.of(exitAges(spikes), step(curves.times(), curves.f()));
  }

  private Chart spikesAlone(Spikes spikes) {
    double tallest = Arrays.stream(spikes.shares()).max().orElse(1);
    return chart(
        "E",
        "Exit age distribution",
        Chart.Axis.linear("area of the spike", ""),
        List.of(idealTube(1.05 * tallest), stems("E", 0, spikes, 1)));
  }

  /**
   * A spike has no height, so beside a curve it is drawn in proportion to its area, and labelled.
   */
  private Chart exitAges(@Nullable Spikes spikes) {
    double[] e = Arrays.stream(curves.e()).map(perTime::fromSi).toArray();
    double mean = moments.mean();
    double top = Math.max(perTime.fromSi(1 / mean), Arrays.stream(e).max().orElse(0));
    List<Chart.Layer> layers = new ArrayList<>();
    layers.add(idealTank(t -> perTime.fromSi(Math.exp(-t / mean) / mean)));
    layers.add(idealTube(1.05 * top));
    layers.add(new Curve("E", Style.SOLID, 0, shown(curves.times()), e));
    if (spikes != null && spikes.times().length > 0) {
      double tallest = Arrays.stream(spikes.shares()).max().orElse(1);
      layers.add(stems("spike", 1, spikes, top / tallest));
      for (int i = 0; i < Math.min(MOST_NOTES, spikes.times().length); i++) {
        double share = spikes.shares()[i];
        layers.add(
            new Chart.Note(
                Numbers.format(100 * share, 3) + "%",
                time.fromSi(spikes.times()[i]),
                share * top / tallest));
      }
    }
    return chart("E", "Exit age distribution", Chart.Axis.linear("E", perTime.symbol()), layers);
  }

  private Curve stems(String label, int colour, Spikes spikes, double height) {
    double[] t = new double[3 * spikes.times().length];
    double[] y = new double[t.length];
    Arrays.setAll(t, i -> spikes.times()[i / 3]);
    Arrays.setAll(
        y, i -> i % 3 == 0 ? 0 : i % 3 == 1 ? height * spikes.shares()[i / 3] : Double.NaN);
    return new Curve(label, Style.SOLID, colour, shown(t), y);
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

  private Chart step(double[] t, double[] f) {
    double mean = moments.mean();
    double[] jump = {curves.times()[1], mean, mean, end()};
    return chart(
        "F",
        "Response to a step",
        Chart.Axis.linear("F", ""),
        List.of(
            idealTank(at -> -Math.expm1(-at / mean)),
            new Curve(TUBE, Style.DASHED, Curve.NEUTRAL, shown(jump), new double[] {0, 0, 1, 1}),
            new Curve("F", Style.SOLID, 0, shown(t), f)));
  }

  private Curve idealTank(DoubleUnaryOperator curve) {
    double[] t = curves.times();
    return new Curve(
        "ideal tank", Style.DASHED, 2, shown(t), Arrays.stream(t).map(curve).toArray());
  }

  private Curve idealTube(double height) {
    double[] t = {moments.mean(), moments.mean()};
    return new Curve(TUBE, Style.DASHED, Curve.NEUTRAL, shown(t), new double[] {0, height});
  }

  private double[] shown(double[] seconds) {
    return Arrays.stream(seconds).map(time::fromSi).toArray();
  }

  private Chart chart(String name, String title, Chart.Axis axis, List<Chart.Layer> layers) {
    return new Chart("rtd-" + name, title, timeAxis(), axis, layers);
  }

  private Chart.Axis timeAxis() {
    double end = time.fromSi(end());
    if (moments.tanks() >= LONG_TAILED
        || (curves.spikes() != null && curves.spikes().whole() && moments.bypass() > 0)) {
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
