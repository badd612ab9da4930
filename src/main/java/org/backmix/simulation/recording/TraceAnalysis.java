package org.backmix.simulation.recording;

import java.util.ArrayList;
import java.util.List;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Measure;
import org.backmix.result.Oscillation;
import org.backmix.result.Series;

/** What the recorded transient says about how a run settled, or how it swings. */
public final class TraceAnalysis {
  private static final double BAND = 0.01;

  private TraceAnalysis() {}

  /**
   * From this time on, each outlet concentration and temperature stays within 1% of its own largest
   * departure from the last row. A departure that is within the tolerance does not count.
   */
  public static double settlingTime(Series trace, SpeciesScales levels, double tolerance) {
    List<double[]> rows = trace.rows();
    double[] end = rows.get(rows.size() - 1);
    double settled = 0;
    for (int c = 1; c < end.length; c++) {
      Measure measure = trace.columns().get(c);
      boolean concentration = measure.kind() == Measure.Kind.CONCENTRATION;
      if (!concentration && measure.kind() != Measure.Kind.TEMPERATURE) {
        continue;
      }
      double largest = 0;
      for (double[] row : rows) {
        double departure = Math.abs(row[c] - end[c]);
        largest = departure > largest ? departure : largest;
      }
      double noise =
          tolerance
              * (concentration
                  ? Math.max(10 * end[c], 0.1 * levels.level(measure.species()))
                  : end[c]);
      double band = largest > noise ? Math.max(BAND * largest, 0.01 * noise) : Double.NaN;
      for (int r = rows.size() - 2; r >= 0 && rows.get(r + 1)[0] > settled; r--) {
        double[] outside = rows.get(r);
        double[] inside = rows.get(r + 1);
        double departure = outside[c] - end[c];
        if (Math.abs(departure) > band) {
          double share = (departure - Math.copySign(band, departure)) / (outside[c] - inside[c]);
          settled =
              Math.max(settled, outside[0] + (share > 0 ? share : 0) * (inside[0] - outside[0]));
          break;
        }
      }
    }
    return settled;
  }

  /** The range of each column that swings, over the last period. */
  public static Oscillation oscillation(Series trace, double period) {
    List<double[]> rows = trace.rows();
    double from = rows.get(rows.size() - 1)[0] - 1.05 * period;
    List<Oscillation.Swing> swings = new ArrayList<>();
    for (int c = 1; c < trace.columns().size(); c++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int r = rows.size() - 1; r >= 0 && rows.get(r)[0] >= from; r--) {
        low = Math.min(low, rows.get(r)[c]);
        high = Math.max(high, rows.get(r)[c]);
      }
      if (high - low > 1e-5 * Math.abs(high)) {
        swings.add(new Oscillation.Swing(trace.columns().get(c), low, high));
      }
    }
    return new Oscillation(period, swings);
  }
}
