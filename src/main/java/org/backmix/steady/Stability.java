package org.backmix.steady;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.solver.eigen.DelayedSystem;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.solver.eigen.Spectrum;
import org.backmix.solver.linear.Linearisation;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Whether a steady state survives a small addition of any species, even an absent one. A lumped
 * tube in a loop acts with its delay, and controllers act too, since they are part of the network.
 */
public final class Stability {
  /** The terms that stand for a tube's delay: enough to place a Hopf point to 1e-8. */
  private static final int DELAY_TERMS = 8;

  /** Enough to tell a multiplier of 1.001 from one of 1, at a fifth of the cost. */
  private static final int ROUGH_DELAY_TERMS = 5;

  /** A corner in a profile is not worth more halvings than this. */
  private static final int MOST_ROUNDS = 12;

  private Stability() {}

  /** The eigenvalues that decide it. Plug flow outside a loop washes any disturbance out. */
  public static List<Eigenvalue> eigenvalues(Network network, Linearisation jacobian, double[] y) {
    return spectrum(network, jacobian, y, species -> false, DELAY_TERMS);
  }

  /** Whether no mode grows. */
  static boolean holds(Network network, Linearisation jacobian, double[] y) {
    return growing(spectrum(network, jacobian, y, species -> false, ROUGH_DELAY_TERMS)) == null;
  }

  /**
   * The fastest that grows among the modes that a start-up can excite: an absent species stays
   * absent.
   */
  public static @Nullable Eigenvalue excitable(
      Network network, Linearisation jacobian, double[] root, double[] reached) {
    Unknowns unknowns = network.unknowns();
    boolean[] present = new boolean[network.plant().species().size()];
    for (int i = 0; i < network.states(); i++) {
      if (unknowns.species(i) >= 0 && reached[i] > 0) {
        present[unknowns.species(i)] = true;
      }
    }
    return growing(spectrum(network, jacobian, root, species -> !present[species], DELAY_TERMS));
  }

  /** The unknowns that can keep no disturbance alive: in plug flow that nothing leads back to. */
  private static IntPredicate washedOut(Network network, Unknowns unknowns) {
    Plant plant = network.plant();
    boolean[] once = new boolean[plant.units().size()];
    for (int u = 0; plant.controllers().isEmpty() && u < once.length; u++) {
      Unit unit = plant.units().get(u);
      once[u] = Uniqueness.actsDownstream(unit) && !Feedback.reaches(plant, unit);
    }
    return i -> i >= network.states() || (unknowns.unit(i) >= 0 && once[unknowns.unit(i)]);
  }

  /**
   * Whether the flow through a lumped tube in a loop can change. That passes at once, so the tube
   * is no mere delay.
   */
  private static boolean floats(Network network) {
    Plant plant = network.plant();
    boolean delayed = false;
    boolean floating = plant.fluid().gas();
    for (Unit unit : plant.units()) {
      delayed |= network.isParcels(unit) && Feedback.reaches(plant, unit);
      floating |= unit instanceof Unit.Separator parting && Double.isNaN(parting.flowFraction());
    }
    return delayed && floating;
  }

  /** The same steady state with every tube on elements that resolve it. */
  private static RefinedSteadyState onElements(Network lumped, double[] root) {
    Map<String, Mesh> meshes = lumped.meshes();
    for (Unit unit : lumped.plant().units()) {
      if (lumped.isParcels(unit)) {
        meshes.put(unit.name(), Mesh.uniform(1));
      }
    }
    for (int round = 1; ; round++) {
      Network network = lumped.on(meshes);
      double[] y = Regridding.transfer(lumped, root, network);
      Map<String, Mesh> finer = SteadyMeshes.need(network, y).finer();
      finer.putAll(lumped.meshes());
      if (finer.equals(meshes) || round == MOST_ROUNDS) {
        return new RefinedSteadyState(network, y, lumped.tolerance());
      }
      meshes = finer;
    }
  }

  /** {@code absent} tells the species whose own modes are passed over. */
  private static List<Eigenvalue> spectrum(
      Network network, Linearisation jacobian, double[] y, IntPredicate absent, int terms) {
    if (floats(network)) {
      RefinedSteadyState exact = onElements(network, y);
      return spectrum(
          exact.network(),
          new Linearisation(exact.network(), exact.state()),
          exact.state(),
          absent,
          terms);
    }
    Unknowns unknowns = network.unknowns();
    IntPredicate exempt =
        washedOut(network, unknowns)
            .or(i -> unknowns.species(i) >= 0 && absent.test(unknowns.species(i)));
    double[] clamped = y.clone();
    double[] scale = new double[network.states()];
    for (int i = 0; i < scale.length; i++) {
      clamped[i] = unknowns.species(i) < 0 ? y[i] : Math.max(0, y[i]);
      scale[i] = unknowns.size(i, y);
    }
    boolean wasLinear = network.isLinear();
    network.setLinear(true);
    if (terms == ROUGH_DELAY_TERMS) {
      network.lineariseRoughly(jacobian, clamped);
    } else {
      jacobian.evaluate(clamped);
    }
    network.setLinear(wasLinear);
    double turnover = Turnover.of(network);
    double slowest = turnover > 0 ? 1 / turnover : 1e-6 * jacobian.fastestRate();
    slowest = slowest > 0 ? slowest : 1;
    DelayedSystem.Delays delays = delays(network, clamped, unknowns);
    return delays == null
        ? Spectrum.of(jacobian, scale, slowest, exempt)
        : DelayedSystem.eigenvalues(jacobian, delays, terms, scale, slowest, exempt);
  }

  /** For each state of a lumped tube in a loop, the time of a pass; null if there is none. */
  private static DelayedSystem.@Nullable Delays delays(
      Network network, double[] y, Unknowns unknowns) {
    Plant plant = network.plant();
    DelayedSystem.Delays delays = null;
    StateReader reader = new StateReader(network);
    for (int u = 0; u < plant.units().size(); u++) {
      if (plant.units().get(u) instanceof Unit.Reactor tube
          && network.isParcels(tube)
          && Feedback.reaches(plant, tube)) {
        delays =
            delays == null
                ? new DelayedSystem.Delays(
                    new double[network.states()], new double[network.states()])
                : delays;
        double[] passage = reader.passage(tube.name(), y);
        for (int i = 0; Double.isFinite(passage[0]) && i < network.states(); i++) {
          if (unknowns.unit(i) == u) {
            delays.times()[i] = passage[0];
            delays.lagRates()[i] = passage[1];
          }
        }
      }
    }
    return delays;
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
