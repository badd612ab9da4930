package org.backmix.result;

import java.util.List;
import org.backmix.model.Measure;

/** A sustained oscillation, with the range over one period of each measure that swings. */
public record Oscillation(double period, List<Swing> swings) {
  /** The least and the most of one measure. */
  public record Swing(Measure measure, double low, double high) {}
}
