package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;

/** Takes one plant forward in time, and stands for the step that it took last. */
sealed interface Integration extends Step permits DirectIntegration, WindowIntegration {

  static Integration of(
      Network network, PlugFlowTubes tubes, double start, double[] y, Step.Observer observer) {
    return network.movingTubes().isEmpty()
        ? new DirectIntegration(network, start, y, observer)
        : new WindowIntegration(network, tubes, start, y);
  }

  /** The work of one explicit step of so many unknowns. Its fixed cost is that of about 30 more. */
  static double weight(int unknowns) {
    return unknowns + 30;
  }

  /**
   * Takes one step towards a time, which at last it reaches exactly.
   *
   * @throws org.backmix.solver.StepFailure if no step meets the tolerance
   */
  void step(double end, double longest);

  /** The steps tried so far. */
  long attempts();

  /** What they have cost, as the sum of their {@linkplain #weight weights}. */
  double work();

  /** Ends at a time within the last step. */
  void stop(double time);

  /** Goes on from a time within the last step, at which it had this state, since f has changed. */
  void restart(double time, double[] state);
}
