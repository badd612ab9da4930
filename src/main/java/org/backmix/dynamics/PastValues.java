package org.backmix.dynamics;

import java.util.List;
import org.backmix.model.Measure;

/** What a run remembers for its measures over time, such as {@code peak(x)}. */
public interface PastValues {
  /** For a state that no run led to. */
  PastValues NONE =
      new PastValues() {
        @Override
        public List<Measure> measures() {
          return List.of();
        }

        @Override
        public double value(Measure measure, double time, double now) {
          return Double.NaN;
        }
      };

  /** The measures that it can give. */
  List<Measure> measures();

  /** One of them at a time when its argument has the value {@code now}. */
  double value(Measure measure, double time, double now);
}
