package org.backmix.steady;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.quantity.Units;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/**
 * A steady state on meshes that meet the tolerance. Elements that are too rough are cut, and it is
 * solved again.
 *
 * @param error estimated, for the meshes that may be refined
 */
public record RefinedSteadyState(Network network, double[] state, double error) {
  private static final int MOST_ROUNDS = 40;
  private static final int MOST_STATES = 250_000;

  /** From a steady state on any meshes. If a finer one is not found, the error says so. */
  public static RefinedSteadyState of(Network given, double[] root, Monitor monitor) {
    Network network = given;
    double[] y = root;
    for (int round = 1; ; round++) {
      SteadyMeshes.Need need = SteadyMeshes.need(network, y);
      Network finer = need.excess() > 1 && round < MOST_ROUNDS ? network.on(need.finer()) : null;
      double[] z = finer == null ? null : solve(network, y, finer, monitor);
      if (finer == null || z == null) {
        return new RefinedSteadyState(network, y, Math.min(1, need.excess() * given.tolerance()));
      }
      network = finer;
      y = z;
    }
  }

  /**
   * The error at the outlets that is owed to {@code cells}, by the change when each is cut in two.
   * NaN if that is not found.
   */
  public double errorOfFixedMeshes(Monitor monitor) {
    Network finer = network.on(SteadyMeshes.bisected(network, true));
    double[] z = solve(network, state, finer, monitor);
    if (z == null) {
      return Double.NaN;
    }
    Snapshot before = new StateReader(network).snapshot(Double.NaN, state);
    Snapshot after = new StateReader(finer).snapshot(Double.NaN, z);
    double gap = 0;
    for (String name : after.reactors().keySet()) {
      StreamState a = before.stream(name);
      StreamState b = after.stream(name);
      gap = Math.max(gap, Math.abs(a.temperature() / b.temperature() - 1));
      for (int s = 0; s < a.concentrations().length; s++) {
        double size = Math.max(b.concentrations()[s], network.floor(s));
        gap = Math.max(gap, Math.abs(a.concentrations()[s] - b.concentrations()[s]) / size);
      }
    }
    return gap;
  }

  private static double @Nullable [] solve(Network from, double[] y, Network to, Monitor monitor) {
    double[] root =
        to.states() > MOST_STATES
            ? null
            : SteadySolver.of(to, monitor).solve(Regridding.transfer(from, y, to));
    return root == null || to.limit(root, Units::si) != null ? null : root;
  }
}
