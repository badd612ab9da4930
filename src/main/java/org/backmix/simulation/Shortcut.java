package org.backmix.simulation;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.Reaction;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Term;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.jspecify.annotations.Nullable;

/** Solves for a steady state directly, where that provably is the one that a start-up reaches. */
final class Shortcut {
  /** The answer is taken from the bisected grid, whose error is about a sixteenth of this. */
  private static final double COARSE_ERROR = 2;

  private Shortcut() {}

  /** Null if the shortcut does not apply, or does not arrive. */
  static @Nullable Snapshot steadyState(Scenario scenario, Monitor monitor) {
    RunSettings run = scenario.run();
    Plant plant = scenario.plant();
    if (!(run.until() instanceof RunSettings.Steady)
        || Double.isFinite(run.maxTime())
        || !scenario.schedule().isEmpty()
        || !Uniqueness.holds(plant)) {
      return null;
    }
    Snapshot shot = Shooting.steadyState(plant, run.tolerance());
    return shot != null ? shot : onGrids(plant, run, monitor);
  }

  private static @Nullable Snapshot onGrids(Plant plant, RunSettings run, Monitor monitor) {
    boolean smooth = true;
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Vessel) {
        return null;
      }
      smooth &= !(unit instanceof Unit.Pfr tube && tube.cells() > 0);
    }
    boolean fixed = !smooth;
    Network network = Grids.network(plant, Grids.COARSE, run.tolerance());
    StateReader reader = new StateReader(network);
    for (double flow : reader.nominalFlows()) {
      if (!(flow > 0)) {
        return null;
      }
    }
    for (int s = 0; s < plant.species().size(); s++) {
      smooth &= !network.mechanism().abrupt(s);
    }
    if (plant.fluid().gas() && canContract(plant)) {
      return null;
    }
    double[] root = SteadySolver.newton(network, Regridding.filled(network, Grids.fresh(plant)));
    if (root == null || (fixed && network.grids().size() > 1)) {
      return null;
    }
    if (network.grids().isEmpty() || fixed) {
      return reader.snapshot(Double.NaN, root);
    }
    network.notePeaks(root);
    double target = (smooth ? COARSE_ERROR : 0.5) * run.tolerance();
    Refinement.Estimate estimate = Refinement.refine(network, root, target, monitor);
    Snapshot finer = estimate.finer();
    return finer == null || estimate.worst() > target
        ? null
        : new Snapshot(Double.NaN, plant, finer.streams(), finer.reactors(), finer.conversions());
  }

  /** The start-up of such a gas may end in backflow, which only marching can tell. */
  private static boolean canContract(Plant plant) {
    for (Reaction reaction : plant.reactions()) {
      double change = 0;
      for (Term term : reaction.net()) {
        change += term.value();
      }
      if (change < 0
          || (change > 0
              && reaction.law() instanceof RateLaw.MassAction law
              && law.reverse() != null)) {
        return true;
      }
    }
    return false;
  }
}
