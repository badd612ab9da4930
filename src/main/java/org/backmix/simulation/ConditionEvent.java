package org.backmix.simulation;

import org.backmix.dynamics.StateReader;
import org.backmix.model.Condition;
import org.backmix.model.Measure;
import org.backmix.result.Snapshot;

/** Finds the first time at which the two sides of a condition cross, in either direction. */
final class ConditionEvent {
  /** A step is searched at this many places, so that a brief crossing is not stepped over. */
  private static final int PLACES = 4;

  final Condition condition;

  /** The sign of left − right so far; zero while the sides were equal or undefined. */
  private double side;

  private boolean came;

  ConditionEvent(Condition condition) {
    this.condition = condition;
  }

  /** Such an event may still come when the state has stopped changing. */
  boolean mentionsTime() {
    return condition.left().measures().containsKey(Measure.TIME.name())
        || condition.right().measures().containsKey(Measure.TIME.name());
  }

  double gap(StateReader reader, double time, double[] y) {
    Snapshot now = reader.snapshot(time, y);
    return now.value(condition.left()) - now.value(condition.right());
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

  /** Notes the gap at one more time, and says whether the event has come. */
  boolean note(double gap) {
    came = passed(gap);
    side = side == 0 && !Double.isNaN(gap) ? Math.signum(gap) : side;
    return came;
  }

  boolean came() {
    return came;
  }

  /** The time of the event within a step, or NaN. */
  double find(StateReader reader, Step step) {
    double before = step.from();
    for (int k = 1; k <= PLACES; k++) {
      double after = k == PLACES ? step.to() : step.from() + (step.to() - step.from()) * k / PLACES;
      if (note(gap(reader, after, step.at(after)))) {
        for (int halvings = 0; halvings < 50; halvings++) {
          double middle = (before + after) / 2;
          if (passed(gap(reader, middle, step.at(middle)))) {
            after = middle;
          } else {
            before = middle;
          }
        }
        return after;
      }
      before = after;
    }
    return Double.NaN;
  }
}
