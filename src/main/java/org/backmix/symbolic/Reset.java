package org.backmix.symbolic;

import java.util.ArrayList;
import java.util.List;
import org.backmix.graph.Scalar;

/** An instant change: each target, a state or a held number, takes its value, all found before. */
public record Reset(List<Scalar> targets, List<Scalar> values) {
  public Reset() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  public void set(Scalar target, Scalar value) {
    targets.add(target);
    values.add(target.row().spread(value));
  }
}
