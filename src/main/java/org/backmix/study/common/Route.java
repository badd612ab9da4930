package org.backmix.study.common;

import java.util.List;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.simulation.EndState;
import org.backmix.simulation.Simulator;
import org.backmix.simulation.stepping.Step;

/** How a study finds out where the run of a design ends. */
public enum Route {
  /** As quickly as the simulator can, which may skip some or all of the start-up. */
  QUICKEST,

  /** By integrating the whole start-up, which alone gives its time, peaks and integrals. */
  START_UP;

  /** The quickest route that gives all of these formulas. */
  public static Route giving(Scenario scenario, List<Formula> formulas) {
    for (Formula formula : formulas) {
      for (Measure measure : formula.primitives(scenario.plant())) {
        Measure.Kind kind = measure.kind();
        // The fast paths keep no unit's contents.
        if (kind == Measure.Kind.TIME
            || kind == Measure.Kind.PEAK_TEMPERATURE
            || Measure.Kind.SO_FAR.contains(kind)
            || Measure.Kind.OF_STIRRED.contains(kind)) {
          return START_UP;
        }
      }
    }
    return QUICKEST;
  }

  public EndState run(Scenario design, Monitor monitor) {
    return switch (this) {
      case QUICKEST -> Simulator.settle(design, monitor);
      case START_UP -> Simulator.follow(design, monitor, network -> Step.Observer.NONE);
    };
  }
}
