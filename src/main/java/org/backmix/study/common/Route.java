package org.backmix.study.common;

import java.util.List;
import java.util.stream.Stream;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.simulation.EndState;
import org.backmix.simulation.Simulator;
import org.backmix.simulation.Step;

/** How a study finds out where the run of a design ends. */
public enum Route {
  /** As quickly as the simulator can, which may skip some or all of the start-up. */
  QUICKEST,

  /** By integrating the whole start-up. */
  START_UP;

  /** The quickest route that gives all of these measures. */
  public static Route giving(Stream<Measure> measures) {
    return measures.anyMatch(measure -> measure.kind() == Measure.Kind.TIME) ? START_UP : QUICKEST;
  }

  /** The quickest route that gives all of these formulas. */
  public static Route giving(List<Formula> formulas) {
    return giving(formulas.stream().flatMap(formula -> formula.measures().values().stream()));
  }

  public EndState run(Scenario design, Monitor monitor) {
    return switch (this) {
      case QUICKEST -> Simulator.settle(design, monitor);
      case START_UP -> Simulator.follow(design, monitor, network -> Step.Observer.NONE);
    };
  }
}
