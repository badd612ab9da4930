package org.backmix.simulation;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.result.Monitor;
import org.backmix.solver.Linearisation;
import org.backmix.solver.Newton;
import org.jspecify.annotations.Nullable;

/**
 * Finds the steady state near a guess, for when the way there does not matter. It may leave the
 * network linear.
 */
public final class SteadySolver {
  private static final int ITERATIONS = 20;

  private SteadySolver() {}

  /** By Newton's method alone, which may find an unstable state. Null if it does not converge. */
  public static double @Nullable [] newton(Network network, double[] guess) {
    network.setLinear(true);
    double[] y = guess.clone();
    double turnover = TimeScales.of(network).turnover();
    if (!(turnover > 0)
        || !new Newton(network, new Linearisation(network, y))
            .converge(y, 1e8 * turnover, 0.1, ITERATIONS)) {
      return null;
    }
    Unknowns unknowns = new Unknowns(network);
    for (int i = 0; i < network.states(); i++) {
      if (y[i] < -1e-2 * unknowns.size(i, y)) {
        return null;
      }
    }
    return y;
  }

  /** By Newton's method, or failing that by marching. Null if neither arrives. */
  public static double @Nullable [] solve(Network network, double[] guess, Monitor monitor) {
    double[] root = newton(network, guess);
    if (root != null) {
      return root;
    }
    return org.backmix.steady.SteadySolver.of(network, monitor).pseudoTransient(guess);
  }
}
