package org.backmix.simulation.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps just the rows that straight lines need to follow every column, by the swinging-door method.
 * So memory follows the shape of the transient and not the number of steps, and peaks and fronts
 * survive.
 */
final class Trace {
  /** A line may miss by this share of a column's range, and of its value, for log plots. */
  private static final double OF_RANGE = 2e-4;

  private static final double OF_VALUE = 1e-2;
  private static final int MOST_ROWS = 50_000;
  private static final int MOST_VALUES = 4_000_000;

  private final int columns;
  private final int mostRows;
  private final double[] size;
  private final double[] least;
  private final double[] most;
  private final double[] lowSlope;
  private final double[] highSlope;
  private List<double[]> kept = new ArrayList<>();
  private double @Nullable [] pending;
  private double coarseness = 1;

  /**
   * @param size a typical value of each column; the caller may change it
   */
  Trace(double[] size) {
    this.size = size;
    columns = size.length;
    mostRows = Math.max(100, Math.min(MOST_ROWS, MOST_VALUES / columns));
    least = new double[columns];
    most = new double[columns];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    lowSlope = new double[columns];
    highSlope = new double[columns];
  }

  /** How far a line may miss this value of a column. */
  double slack(int column, double value) {
    double range = most[column] - least[column];
    double smallest = 0.02 * size[column];
    double linear = OF_RANGE * (range > smallest ? range : smallest);
    double logarithmic = OF_VALUE * Math.abs(value) + 1e-7 * size[column];
    return coarseness * (linear < logarithmic ? linear : logarithmic);
  }

  /** Adds a row, whose time is no earlier than the last one's. */
  void add(double[] row) {
    for (int c = 1; c < columns; c++) {
      least[c] = row[c] < least[c] ? row[c] : least[c];
      most[c] = row[c] > most[c] ? row[c] : most[c];
    }
    pass(row);
    while (kept.size() > mostRows && coarseness < 1e9) {
      coarseness *= 4;
      thin();
    }
  }

  private void pass(double[] row) {
    double[] before = pending;
    if (before != null && (row[0] == before[0] || !reaches(row, before))) {
      keep(before);
    }
    if (kept.isEmpty() || row[0] == kept.get(kept.size() - 1)[0]) {
      keep(row);
      return;
    }
    double[] anchor = kept.get(kept.size() - 1);
    double perTime = 1 / (row[0] - anchor[0]);
    for (int c = 1; c < columns; c++) {
      double slack = slack(c, row[c]);
      double low = (row[c] - slack - anchor[c]) * perTime;
      double high = (row[c] + slack - anchor[c]) * perTime;
      lowSlope[c] = low > lowSlope[c] ? low : lowSlope[c];
      highSlope[c] = high < highSlope[c] ? high : highSlope[c];
    }
    pending = row;
  }

  /** Whether a line from the last kept row to this one passes near all those between. */
  private boolean reaches(double[] row, double[] before) {
    double[] anchor = kept.get(kept.size() - 1);
    double perTime = 1 / (row[0] - anchor[0]);
    for (int c = 1; c < columns; c++) {
      double slope = (row[c] - anchor[c]) * perTime;
      if (!(slope >= lowSlope[c] && slope <= highSlope[c])
          && !(Double.isNaN(row[c]) && Double.isNaN(before[c]) && Double.isNaN(anchor[c]))) {
        return false;
      }
    }
    return true;
  }

  private void keep(double[] row) {
    if (kept.isEmpty() || !Arrays.equals(row, kept.get(kept.size() - 1))) {
      kept.add(row);
    }
    pending = null;
    Arrays.fill(lowSlope, Double.NEGATIVE_INFINITY);
    Arrays.fill(highSlope, Double.POSITIVE_INFINITY);
  }

  private void thin() {
    List<double[]> all = rows();
    kept = new ArrayList<>();
    pending = null;
    for (double[] row : all) {
      pass(row);
    }
  }

  /** A copy of the list so far, with the latest row. */
  List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(kept);
    if (pending != null) {
      rows.add(pending);
    }
    return rows;
  }
}
