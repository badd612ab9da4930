package org.backmix.simulation;

import java.util.List;
import java.util.function.IntPredicate;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.solver.Eigenvalue;
import org.backmix.solver.Linearisation;
import org.backmix.solver.Spectrum;
import org.jspecify.annotations.Nullable;

/** Whether a steady state survives a small addition of any species, even an absent one. */
public final class Stability {
  private Stability() {}

  /** The eigenvalues that decide it. Plug flow outside a loop washes any disturbance out. */
  public static List<Eigenvalue> eigenvalues(Network network, Linearisation jacobian, double[] y) {
    Unknowns unknowns = new Unknowns(network);
    return spectrum(network, jacobian, y, unknowns, unknowns::withinPlugFlow);
  }

  /** Those that the march itself can excite: a species that is absent stays absent. */
  static List<Eigenvalue> excitable(
      Network network, Linearisation jacobian, double[] root, double[] marched) {
    Unknowns unknowns = new Unknowns(network);
    boolean[] present = new boolean[network.plant().species().size()];
    for (int i = 0; i < network.states(); i++) {
      if (unknowns.species(i) >= 0 && marched[i] > 0) {
        present[unknowns.species(i)] = true;
      }
    }
    return spectrum(
        network,
        jacobian,
        root,
        unknowns,
        i ->
            unknowns.withinPlugFlow(i)
                || (unknowns.species(i) >= 0 && !present[unknowns.species(i)]));
  }

  private static List<Eigenvalue> spectrum(
      Network network, Linearisation jacobian, double[] y, Unknowns unknowns, IntPredicate exempt) {
    double[] clamped = y.clone();
    double[] scale = new double[network.states()];
    for (int i = 0; i < scale.length; i++) {
      clamped[i] = Math.max(0, y[i]);
      scale[i] = unknowns.size(i, y);
    }
    boolean wasLinear = network.isLinear();
    network.setLinear(true);
    jacobian.evaluate(clamped);
    network.setLinear(wasLinear);
    double turnover = TimeScales.of(network).turnover();
    double slowest = turnover > 0 ? 1 / turnover : 1e-6 * jacobian.fastestRate();
    return Spectrum.of(jacobian, scale, slowest > 0 ? slowest : 1, exempt);
  }

  /** The mode that grows fastest, or null if none grows. */
  public static @Nullable Eigenvalue growing(List<Eigenvalue> eigenvalues) {
    Eigenvalue fastest = null;
    for (Eigenvalue value : eigenvalues) {
      if (value.growth() > (fastest == null ? 0 : fastest.growth())) {
        fastest = value;
      }
    }
    return fastest;
  }
}
