package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;

/** Takes one plant forward in time, and stands for the step that it took last. */
sealed interface Integration extends Step permits DirectIntegration, WindowIntegration {
  static Integration of(Network network, PlugFlowTubes tubes, double start, double[] y) {
    return network.movingTubes().isEmpty()
        ? new DirectIntegration(network, start, y)
        : new WindowIntegration(network, tubes, start, y);
  }

  /**
   * Takes one step towards a time, which at last it reaches exactly.
   *
   * @throws org.backmix.solver.StepFailure if no step meets the tolerance
   */
  void step(double end, double longest);

  /** The steps tried so far. */
  long attempts();

  /** Ends at a time within the last step. */
  void stop(double time);

  /** Goes on from a time within the last step, at which it had this state, since f has changed. */
  void restart(double time, double[] state);
}
