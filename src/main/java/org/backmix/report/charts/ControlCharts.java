package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.chart.Range;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.quantity.UnitOfMeasure;

/** Each controller's set point, measure and output, on one chart against time. */
final class ControlCharts {
  private static final int MEASURE_COLOUR = 1;
  private static final int OUTPUT_COLOUR = 0;

  private ControlCharts() {}

  static List<Chart> of(DisplayTrace trace, Chart.Axis time) {
    List<Chart> charts = new ArrayList<>();
    for (Controller controller : trace.plant().controllers()) {
      double[] measured = trace.values(controller.measure());
      double[] output = trace.values(controller.output());
      if (measured != null && output != null && !Range.of(output).empty()) {
        charts.add(chart(trace, time, controller, measured, output));
      }
    }
    return charts;
  }

  private static Chart chart(
      DisplayTrace trace,
      Chart.Axis time,
      Controller controller,
      double[] measured,
      double[] output) {
    Measure measure = controller.measure();
    UnitOfMeasure unit = trace.unit(measure.dimension());
    double[] setpoint = trace.values(controller.name() + ".setpoint");
    if (setpoint == null) {
      setpoint = new double[measured.length];
      Arrays.fill(setpoint, unit.fromSi(controller.setpoint()));
    }
    double[] t = trace.time();
    Chart.SecondAxis second =
        Chart.SecondAxis.matching(
            "output " + controller.adjust() + " (right axis)",
            Chart.Axis.linear(controller.adjust(), trace.unit(controller.dimension()).symbol()),
            Range.of(output),
            Range.of(measured).with(Range.of(setpoint)));
    double[] placed = Arrays.stream(output).map(second::toLeft).toArray();
    List<Chart.Layer> layers =
        List.of(
            new Curve("set point", Style.DASHED, Curve.NEUTRAL, t, setpoint),
            new Curve(measure.name(), Style.SOLID, MEASURE_COLOUR, t, measured),
            new Curve(second.curve(), Style.SOLID, OUTPUT_COLOUR, t, placed),
            second);
    return new Chart(
        "controller-" + controller.name(),
        "Controller " + controller.name(),
        time,
        Chart.Axis.linear(measure.name(), unit.symbol()),
        layers);
  }
}
