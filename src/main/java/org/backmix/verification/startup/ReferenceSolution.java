package org.backmix.verification.startup;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.verification.balance.DesignEquation;

/** Some part of a plant against time, as the checker solves it. */
public interface ReferenceSolution {
  /** Each measure at this time; NaN for one that it does not cover, or that is undefined then. */
  double[] values(double time, List<Measure> measures);

  /** What a reactor obeys at this time, with the values of the symbols. */
  DesignEquation equation(Unit.Reactor reactor, double time);

  /** Times at which something jumps or bends, for a chart. */
  default List<Double> breaks() {
    return List.of();
  }
}
