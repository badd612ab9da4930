package org.backmix.simulation;

import org.backmix.dynamics.Network;
import org.backmix.result.Monitor;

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
    Step whole = this;
    return new Step() {
      @Override
      public double from() {
        return whole.from();
      }

      @Override
      public double to() {
        return end;
      }

      @Override
      public double[] at(double time) {
        return whole.at(time);
      }

      @Override
      public boolean mayJump() {
        return whole.mayJump();
      }
    };
  }

  /** Follows the steps of a run. */
  interface Observer {
    Observer NONE = new Observer() {};

    /** A stretch with one plant begins. */
    default void begin(Network network, double time, double[] y) {}

    default void step(Step step) {}

    /** Called whenever the run reports its progress. */
    default void report(Monitor monitor) {}
  }
}
