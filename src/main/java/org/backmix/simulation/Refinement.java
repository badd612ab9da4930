package org.backmix.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the error of the tubes' grids at a steady state, by solving again with every cell cut
 * in two, and divides the cells that make the error until it is small enough.
 */
public final class Refinement {
  /** The scheme's order, which the average over Gauss points sets. */
  private static final int ORDER = 4;

  private static final int MOST_ROUNDS = 6;
  private static final int MOST_CELLS = 1500;
  private static final double MOST_PARTS = 6;

  /** A fixed grid with more cells than this is compared with a coarser one instead. */
  private static final int FINE_ENOUGH = 1000;

  private static final int MOST_STATES = 250_000;

  /**
   * A steady state on some grids.
   *
   * @param errors estimated at each tube's outlet; empty if they could not be
   * @param finer the state that it was compared with, which is the more accurate
   */
  public record Estimate(
      Network network,
      double[] state,
      Map<String, Double> errors,
      double worst,
      @Nullable Snapshot finer) {}

  private Refinement() {}

  /** Returns the network given if its error is within {@code target}, or cannot be lessened. */
  public static Estimate refine(Network start, double[] root, double target, Monitor monitor) {
    Network network = start;
    double[] y = root;
    double before = Double.POSITIVE_INFINITY;
    boolean misled = false;
    for (int round = 1; ; round++) {
      if (monitor.cancelled()) {
        throw new CancellationException();
      }
      Snapshot coarse = new StateReader(network).snapshot(0, y);
      Map<String, Grid> grids = graded(network, coarse);
      Estimate estimate = new Estimate(network, y, Map.of(), Double.NaN, null);
      Network from = network;
      double[] guess = y;
      if (grids.equals(network.grids()) || round == MOST_ROUNDS) {
        from = network.on(compared(network));
        guess =
            from.states() > MOST_STATES
                ? null
                : SteadySolver.solve(from, Regridding.transfer(network, y, from), monitor);
        if (guess == null) {
          return estimate;
        }
        estimate = compare(network, y, coarse, new StateReader(from).snapshot(0, guess));
        if (estimate.worst() <= target || round == MOST_ROUNDS) {
          return estimate;
        }
        Map<String, double[]> defects =
            Regridding.defects(network, Regridding.transfer(from, guess, network));
        // A large defect that does no harm, as at a dispersed gas's inlet, can hide those that do.
        misled |= estimate.worst() > 0.5 * before;
        before = estimate.worst();
        if (misled) {
          defects.values().forEach(cells -> Arrays.fill(cells, 1));
        }
        grids = divided(network, defects, 0.4 * target / estimate.worst());
      }
      if (grids.equals(network.grids())) {
        return estimate;
      }
      network = network.on(grids);
      y =
          network.states() > MOST_STATES
              ? null
              : SteadySolver.solve(network, Regridding.transfer(from, guess, network), monitor);
      if (y == null) {
        return estimate;
      }
    }
  }

  private static List<Unit.Pfr> freeTubes(Plant plant) {
    List<Unit.Pfr> tubes = new ArrayList<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube && tube.cells() == 0) {
        tubes.add(tube);
      }
    }
    return tubes;
  }

  /** Bisection cannot see a layer that is far thinner than either grid's first cell. */
  private static Map<String, Grid> graded(Network network, Snapshot state) {
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    for (Unit.Pfr tube : freeTubes(network.plant())) {
      grids.put(
          tube.name(),
          Grids.forInlet(
              network.grid(tube.name()), tube, state.reactor(tube.name()).inlet(), network));
    }
    return grids;
  }

  private static Map<String, Grid> compared(Network network) {
    Map<String, Grid> grids = new LinkedHashMap<>();
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Pfr tube) {
        grids.put(
            tube.name(),
            tube.cells() > FINE_ENOUGH
                ? Grid.uniform(tube.cells() / 2)
                : network.grid(tube.name()).bisected());
      }
    }
    return grids;
  }

  private static Estimate compare(Network network, double[] y, Snapshot coarse, Snapshot fine) {
    Map<String, Double> errors = new HashMap<>();
    double worst = 0;
    for (String name : coarse.reactors().keySet()) {
      StreamState a = coarse.stream(name);
      StreamState b = fine.stream(name);
      double gap = Math.abs(a.temperature() - b.temperature()) / b.temperature();
      for (int s = 0; s < a.concentrations().length; s++) {
        double size = Math.max(b.concentrations()[s], network.floor(s));
        gap = Math.max(gap, Math.abs(a.concentrations()[s] - b.concentrations()[s]) / size);
      }
      // Richardson: the finer grid's own error is a sixteenth of the coarser's.
      double error = gap / (1 - Math.pow(2, -ORDER));
      errors.put(name, error);
      worst = Math.max(worst, error);
    }
    return new Estimate(network, y, errors, worst, fine);
  }

  /** The fewest cells that cut the summed defects to this share: parts go as their fifth root. */
  private static Map<String, Grid> divided(
      Network network, Map<String, double[]> defects, double share) {
    List<Unit.Pfr> tubes = freeTubes(network.plant());
    tubes.removeIf(tube -> network.grid(tube.name()).cells() > MOST_CELLS / 1.2);
    Map<String, double[]> roots = new HashMap<>();
    double largest = 0;
    for (Unit.Pfr tube : tubes) {
      double[] root = Objects.requireNonNull(defects.get(tube.name())).clone();
      for (int i = 0; i < root.length; i++) {
        root[i] = Double.isFinite(root[i]) ? Math.pow(root[i], 1.0 / (ORDER + 1)) : 0;
        largest = Math.max(largest, root[i]);
      }
      roots.put(tube.name(), root);
    }
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    if (largest == 0) {
      return grids;
    }
    double gain = 1 / largest;
    double before = remaining(roots, gain);
    while (gain * largest < MOST_PARTS && remaining(roots, gain) > share * before) {
      gain *= 1.1;
    }
    for (Map.Entry<String, double[]> tube : roots.entrySet()) {
      double[] parts = tube.getValue();
      double total = 0;
      for (int i = 0; i < parts.length; i++) {
        parts[i] = Math.max(1, gain * parts[i]);
        total += parts[i];
      }
      for (int i = 0; total > MOST_CELLS && i < parts.length; i++) {
        parts[i] = 1 + (parts[i] - 1) * (MOST_CELLS - parts.length) / (total - parts.length);
      }
      if (total > parts.length) {
        grids.put(tube.getKey(), network.grid(tube.getKey()).divided(parts));
      }
    }
    return grids;
  }

  private static double remaining(Map<String, double[]> roots, double gain) {
    double sum = 0;
    for (double[] tube : roots.values()) {
      for (double root : tube) {
        double left = root / Math.max(1, gain * root);
        sum += root * (left * left) * (left * left);
      }
    }
    return sum;
  }
}
