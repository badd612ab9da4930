package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Oscillation;
import org.backmix.result.RunResult;
import org.backmix.result.Status;

/**
 * Chooses the part of a run that a time chart opens on. A run goes on long after it has settled, to
 * prove that it has; and some runs span so many decades that only logarithmic time can show them.
 */
final class TimeWindow {
  private static final double SETTLING_TIMES = 1.4;
  private static final int PERIODS = 8;

  /** Time turns logarithmic when a curve makes half its move within this share of the window. */
  private static final double CROWDED = 0.02;

  private TimeWindow() {}

  /** All of a trace that is still growing. */
  static Chart.Axis whole(DisplayTrace trace) {
    return Chart.Axis.linear("Time", trace.unit(Dimension.TIME).symbol()).between(0, Double.NaN);
  }

  static Chart.Axis of(DisplayTrace trace, RunResult run) {
    UnitOfMeasure unit = trace.unit(Dimension.TIME);
    double[] time = trace.time();
    double last = time[time.length - 1];
    if (!(last > 0)) {
      return whole(trace).between(0, 1);
    }
    List<double[]> curves = visibleCurves(trace);
    Oscillation oscillation = run.oscillation();
    double end = last;
    if (run.status() == Status.STEADY && run.settlingTime() > 0) {
      end = Math.min(last, roundUp(unit.fromSi(SETTLING_TIMES * lastEvent(run))));
    } else if (run.status() == Status.OSCILLATING && oscillation != null) {
      double onset = onset(trace, oscillation);
      end = Math.min(last, roundUp(onset + unit.fromSi(PERIODS * oscillation.period())));
    }
    boolean mayBeLogarithmic =
        oscillation == null
            && run.scenario().inputs().lastChange() == 0
            && run.scenario().plant().controllers().isEmpty();
    if (mayBeLogarithmic && earliest(time, curves, end, 0.5) < CROWDED * end) {
      double start = Math.pow(10, Math.floor(Math.log10(earliest(time, curves, end, 0.03))));
      double decadeUp = Math.pow(10, Math.ceil(Math.log10(end)));
      return Chart.Axis.log("Time", unit.symbol()).between(start, Math.min(last, decadeUp));
    }
    return whole(trace).between(0, end);
  }

  /** The settling time, or the last scheduled change if that is later. */
  private static double lastEvent(RunResult run) {
    return Math.max(run.settlingTime(), run.scenario().inputs().lastChange());
  }

  /** When a measure first crosses most of its final swing. */
  private static double onset(DisplayTrace trace, Oscillation oscillation) {
    for (Oscillation.Swing swing : oscillation.swings()) {
      double[] values = trace.values(swing.measure());
      if (values != null) {
        UnitOfMeasure unit = trace.unit(swing.measure().dimension());
        double width = unit.fromSi(swing.high()) - unit.fromSi(swing.low());
        Range seen = Range.EMPTY;
        for (int i = 0; i < values.length; i++) {
          seen = seen.with(values[i]);
          if (seen.width() > 0.8 * width) {
            return trace.time()[i];
          }
        }
      }
    }
    return 0;
  }

  /** The concentrations that move enough to be seen on a shared linear axis. */
  private static List<double[]> visibleCurves(DisplayTrace trace) {
    List<double[]> curves = new ArrayList<>();
    double largest = 0;
    for (String place : TimeCharts.mainPlaces(trace)) {
      for (int species : trace.species()) {
        double[] values = trace.values(trace.measure(Measure.Kind.CONCENTRATION, place, species));
        if (values != null) {
          curves.add(values);
          largest = Math.max(largest, Range.of(values).high());
        }
      }
    }
    double seen = 0.1 * largest;
    curves.removeIf(values -> !(Range.of(values).width() > seen));
    return curves;
  }

  /** The first time by which any curve has gone this share of its whole path up to the end. */
  private static double earliest(double[] time, List<double[]> curves, double end, double share) {
    double earliest = end;
    for (double[] values : curves) {
      double[] path = new double[time.length];
      for (int i = 1; i < time.length; i++) {
        double step = Math.abs(values[i] - values[i - 1]);
        path[i] = path[i - 1] + (step > 0 && time[i - 1] < end && time[i] > 0 ? step : 0);
      }
      double wanted = share * path[path.length - 1];
      for (int i = 1; i < time.length && wanted > 0; i++) {
        if (path[i] >= wanted) {
          double part = (wanted - path[i - 1]) / (path[i] - path[i - 1]);
          earliest = Math.min(earliest, time[i - 1] + part * (time[i] - time[i - 1]));
          break;
        }
      }
    }
    return earliest;
  }

  /** Up to a round number, so that the axis holds still while a slider moves a little. */
  private static double roundUp(double value) {
    double decade = Math.pow(10, Math.floor(Math.log10(value)));
    for (double round : new double[] {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8}) {
      if (round * decade >= value) {
        return round * decade;
      }
    }
    return 10 * decade;
  }
}
