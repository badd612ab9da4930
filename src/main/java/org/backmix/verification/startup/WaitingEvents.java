package org.backmix.verification.startup;

import java.util.List;
import java.util.Objects;
import org.backmix.model.Condition;
import org.backmix.model.Inputs;
import org.backmix.verification.numerics.CannotCheck;
import org.jspecify.annotations.Nullable;

/**
 * The `when` events that have not yet acted.
 *
 * @param sides the sign of each condition's left side less its right, for as long as it waits
 */
record WaitingEvents(List<Inputs.Action> actions, double[] sides) {
  static final WaitingEvents NONE = new WaitingEvents(List.of(), new double[0]);

  /** An equality holds once its sides have crossed, so it needs the side on which they start. */
  static WaitingEvents of(List<Inputs.Action> actions, MeasureReader reader, double[] state) {
    double[] sides = new double[actions.size()];
    for (int i = 0; i < sides.length; i++) {
      Condition when = Objects.requireNonNull(actions.get(i).when());
      if (when.margin() != null) {
        throw new CannotCheck("the checker cannot follow an event with a margin");
      }
      sides[i] =
          switch (when.relation()) {
            case AT_LEAST -> -1;
            case AT_MOST -> 1;
            case EQUAL -> Math.signum(gap(when, reader, state));
          };
      if (Double.isNaN(sides[i])) {
        throw new CannotCheck("the condition `" + when.text() + "` is undefined for a time");
      }
    }
    return new WaitingEvents(actions, sides);
  }

  boolean isEmpty() {
    return actions.isEmpty();
  }

  /** The first that holds, in the network as it was last evaluated. */
  Inputs.@Nullable Action due(MeasureReader reader, double[] state) {
    for (int i = 0; i < sides.length; i++) {
      if (sides[i] * gap(Objects.requireNonNull(actions.get(i).when()), reader, state) <= 0) {
        return actions.get(i);
      }
    }
    return null;
  }

  private static double gap(Condition when, MeasureReader reader, double[] state) {
    return reader.value(when.left(), state) - reader.value(when.right(), state);
  }
}
