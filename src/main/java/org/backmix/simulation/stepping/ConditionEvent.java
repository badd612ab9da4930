package org.backmix.simulation.stepping;

import java.util.stream.Stream;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Condition;
import org.backmix.model.Measure;
import org.backmix.model.Plant;

/** Finds the first time at which the two sides of a condition cross, in either direction. */
public final class ConditionEvent {
  /** A step is searched at this many places, so that a brief crossing is not stepped over. */
  private static final int PLACES = 4;

  final Condition condition;

  /** The sign of left − right so far; zero while the sides were equal or undefined. */
  private double side;

  private double cameAt = Double.NaN;

  public ConditionEvent(Condition condition) {
    this.condition = condition;
  }

  /** An event that rests on the time or an integral may still come when the state is at rest. */
  boolean restsOn(Measure.Kind kind, Plant plant) {
    return Stream.of(condition.left(), condition.right())
        .flatMap(side -> side.primitives(plant).stream())
        .anyMatch(measure -> measure.kind() == kind);
  }

  double gap(StateReader reader, double time, double[] y) {
    return reader.value(condition.left(), time, y) - reader.value(condition.right(), time, y);
  }

  /** Whether the event lies between what was seen so far and this gap. */
  boolean passed(double gap) {
    if (Double.isNaN(gap)) {
      return false;
    }
    return switch (condition.relation()) {
      case AT_LEAST -> gap >= 0;
      case AT_MOST -> gap <= 0;
      case EQUAL -> side != 0 && gap * side <= 0;
    };
  }

  /** Notes the plant at one more time, and says whether the event has come. */
  boolean note(StateReader reader, double time, double[] y) {
    double gap = gap(reader, time, y);
    cameAt = passed(gap) ? time : Double.NaN;
    side = side == 0 && !Double.isNaN(gap) ? Math.signum(gap) : side;
    return !Double.isNaN(cameAt);
  }

  /** Whether it has come by this time. */
  public boolean cameBy(double time) {
    return cameAt <= time;
  }

  /** The time of the event within a step, or infinity. */
  double find(StateReader reader, Step step) {
    EventFunction event =
        (time, y) -> {
          double gap = gap(reader, time, y);
          side = side == 0 && !Double.isNaN(gap) ? Math.signum(gap) : side;
          return passed(gap) ? -Math.max(Math.abs(gap), Double.MIN_NORMAL) : Math.abs(gap);
        };
    cameAt = event.find(step, PLACES);
    return cameAt;
  }
}
