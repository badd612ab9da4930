package org.backmix.simulation;

import org.backmix.dynamics.Network;
import org.backmix.result.Monitor;

/** One accepted step of a march, on the run's clock. It lapses when the next one begins. */
public interface Step {
  double from();

  double to();

  /** The state at a time within the step; valid until the next call. */
  double[] at(double time);

  /** Follows the steps of a run. */
  interface Observer {
    Observer NONE = new Observer() {};

    /** A stretch with one plant begins. */
    default void begin(Network network, double time, double[] y) {}

    default void step(Step step) {}

    /** Called whenever the march reports its progress. */
    default void report(Monitor monitor) {}
  }
}
