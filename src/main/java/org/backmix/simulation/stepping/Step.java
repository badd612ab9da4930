package org.backmix.simulation.stepping;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.model.Condition;
import org.backmix.model.Inputs;
import org.backmix.result.Monitor;
import org.backmix.tube.MeshEdit;
import org.jspecify.annotations.Nullable;

/** One accepted step of a run, on the run's clock. It lapses when the next one begins. */
public interface Step {
  double from();

  double to();

  /** The state at a time within the step; valid until the next call. */
  double[] at(double time);

  /** Whether the streams at its start may differ from those at the end of the step before. */
  default boolean mayJump() {
    return false;
  }

  /** The same step, ending sooner. */
  default Step until(double end) {
    return new View(this, end, time -> {});
  }

  /** The same step, which passes on each time at which it is read. */
  default Step notifying(DoubleConsumer listener) {
    return new View(this, to(), listener);
  }

  /** Another step, up to a time. */
  record View(Step whole, double to, DoubleConsumer listener) implements Step {
    @Override
    public double from() {
      return whole.from();
    }

    @Override
    public double[] at(double time) {
      listener.accept(time);
      return whole.at(time);
    }

    @Override
    public boolean mayJump() {
      return whole.mayJump();
    }
  }

  /** Follows the steps of a run. */
  interface Observer {
    Observer NONE = new Observer() {};

    /** A stretch with one plant begins. */
    default void begin(Network network, double time, double[] y) {}

    default void step(Step step) {}

    /**
     * Between two steps, these edits are about to change a tube's mesh, and so the network's
     * states.
     */
    default void beforeRemesh(MeshedTube tube, List<MeshEdit> edits, double time, double[] y) {}

    /** They have, and this is the state now. */
    default void afterRemesh(double time, double[] y) {}

    /** The stretch ends, at this event or else at its time, and another is to follow. */
    default void end(Inputs.Segment next, @Nullable Condition event) {}

    /** Called whenever the run reports its progress. */
    default void report(Monitor monitor) {}
  }
}
