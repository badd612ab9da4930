package org.backmix.result;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Measure;

/** Measures against time, which is column 0. A time appears twice where a schedule makes a jump. */
public record Series(List<Measure> columns, List<double[]> rows) {
  /** The index of the column with this name, or -1. */
  public int indexOf(String name) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  public double[] column(int index) {
    double[] values = new double[rows.size()];
    Arrays.setAll(values, row -> rows.get(row)[index]);
    return values;
  }
}
