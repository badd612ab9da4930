package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.result.Oscillation;
import org.backmix.result.RunResult;

/** The path of an oscillating reactor in the plane of two of its measures. */
public final class PhasePortrait {
  private PhasePortrait() {}

  /** One chart for a run that oscillates, and none for any other. */
  public static List<Chart> of(DisplayTrace trace, RunResult run) {
    Oscillation oscillation = run.oscillation();
    if (oscillation == null) {
      return List.of();
    }
    for (String place : trace.places()) {
      List<Measure> moving = new ArrayList<>();
      for (Oscillation.Swing swing : oscillation.swings()) {
        Measure measure = swing.measure();
        double[] values = trace.values(measure);
        if (measure.place().equals(place) && values != null && !Range.of(values).flat()) {
          moving.add(measure);
        }
      }
      if (moving.size() >= 2) {
        Measure y = moving.get(1);
        for (Measure measure : moving.subList(1, moving.size())) {
          y = measure.kind() == Measure.Kind.TEMPERATURE ? measure : y;
        }
        double period = trace.unit(Measure.TIME.dimension()).fromSi(oscillation.period());
        return portrait(trace, moving.get(0), y, period);
      }
    }
    return List.of();
  }

  private static List<Chart> portrait(
      DisplayTrace trace, Measure across, Measure up, double period) {
    double[] x = trace.values(across);
    double[] y = trace.values(up);
    if (x == null || y == null) {
      return List.of();
    }
    double[] time = trace.time();
    int last = time.length - 1;
    int from = last;
    while (from > 0 && time[from] > time[last] - period) {
      from--;
    }
    List<Chart.Layer> layers =
        List.of(
            new Curve("start-up", Style.GUIDE, Curve.NEUTRAL, x, y),
            new Curve("limit cycle", Style.SOLID, 1, tail(x, from), tail(y, from)),
            new Curve("start", Style.POINTS, 0, new double[] {x[0]}, new double[] {y[0]}));
    return List.of(
        new Chart(
            "phase-portrait",
            "Phase portrait of " + across.place(),
            axis(trace, across),
            axis(trace, up),
            layers));
  }

  private static Chart.Axis axis(DisplayTrace trace, Measure measure) {
    String label =
        switch (measure.kind()) {
          case TEMPERATURE -> "Temperature";
          case CONCENTRATION -> "Concentration of " + trace.speciesName(measure.species());
          default -> measure.name();
        };
    return Chart.Axis.linear(label, trace.unit(measure.dimension()).symbol());
  }

  private static double[] tail(double[] values, int from) {
    return Arrays.copyOfRange(values, from, values.length);
  }
}
