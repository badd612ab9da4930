package org.backmix.steady;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Feature;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.quantity.Units;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The steady state that a start-up would reach, found without one. That is safe if the plant
 * provably has only one. A plant with plug flow, whose start-up is dear, is also taken to have only
 * one if its initial contents, its unreacted feed and its reacted feed all lead to the same stable
 * state.
 */
public final class DirectSteadyState {
  /** The extreme starts keep this share of the other side, so that an autocatalyst is in both. */
  private static final double TRACE = 1e-3;

  /** The tolerance of the search from several starts. Roots that agree this well are one. */
  private static final double ROUGH = 1e-3;

  private DirectSteadyState() {}

  /** Null if the start-up has to be integrated. */
  public static @Nullable Snapshot of(Scenario scenario, Monitor monitor) {
    RunSettings run = scenario.run();
    Plant plant = scenario.plant();
    if (!(run.until() instanceof RunSettings.Steady)
        || Double.isFinite(run.maxTime())
        || !scenario.schedule().isEmpty()
        || !scenario.inputs().isStepwise()
        || plant.isDriven()
        || plant.feeds().isEmpty()) {
      return null;
    }
    double tolerance = run.tolerance();
    boolean unique = Uniqueness.holds(plant);
    if (!unique && !hasPlugFlowAlone(plant)) {
      return null;
    }
    Network network = InitialGrids.network(plant, InitialGrids.COARSE, tolerance);
    if (!flowsEverywhere(network)) {
      return null;
    }
    SteadySolver solver = SteadySolver.of(network, monitor);
    double[] root =
        unique
            ? solver.solve(Regridding.filled(network, InitialGrids.mixedFeeds(plant)))
            : polished(
                agreed(InitialGrids.network(plant, InitialGrids.COARSE, ROUGH), monitor), solver);
    if (root == null) {
      return null;
    }
    network.notePeaks(root);
    RefinedSteadyState refined = RefinedSteadyState.of(network, root, monitor);
    Snapshot state = new StateReader(refined.network()).snapshot(Double.NaN, refined.state());
    // The start-up says when and where a limit, such as a choked bed, is met.
    boolean possible = refined.network().limit(refined.state(), Units::si) == null;
    if (!possible || !(refined.error() <= tolerance)) {
      return null;
    }
    // A coarse grid damps a swing that the true tube would keep.
    boolean stable =
        unique
            || network.grids().isEmpty()
            || SteadySolver.of(refined.network(), monitor).isStable(refined.state());
    return stable ? state : null;
  }

  /** Whether it has tubes, each in plug flow and with no cells of the user's choosing. */
  private static boolean hasPlugFlowAlone(Plant plant) {
    boolean tubes = false;
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube && (tube.dispersed() || tube.cells() > 0)) {
        return false;
      }
      tubes |= unit.is(Unit.Trait.PLUG_FLOW);
    }
    return tubes && !plant.features().contains(Feature.MECHANISM);
  }

  private static boolean flowsEverywhere(Network network) {
    for (Unit.Reactor reactor : network.plant().reactors()) {
      if (reactor.outlets().isEmpty()) {
        return false;
      }
    }
    for (double flow : new StateReader(network).nominalFlows()) {
      if (!(flow > 0)) {
        return false;
      }
    }
    return true;
  }

  private static double @Nullable [] polished(double @Nullable [] rough, SteadySolver solver) {
    double[] root = rough == null ? null : solver.newton(rough);
    return root != null && solver.isStable(root) ? root : null;
  }

  private static double @Nullable [] agreed(Network network, Monitor monitor) {
    SteadySolver solver = SteadySolver.of(network, monitor);
    Plant plant = network.plant();
    double[] root = solver.pseudoTransient(network.initialState());
    if (root == null || leavesTubeUnseeded(network, root)) {
      return null;
    }
    Unknowns unknowns = new Unknowns(network);
    for (double share : new double[] {TRACE, 1 - TRACE}) {
      double[] other =
          solver.pseudoTransient(Regridding.filled(network, ReactedFeed.at(plant, share)));
      for (int i = 0; other != null && i < network.states(); i++) {
        double size = Math.abs(root[i]) + unknowns.size(i, root);
        other = Math.abs(other[i] - root[i]) <= ROUGH * size ? other : null;
      }
      if (other == null) {
        return null;
      }
    }
    return root;
  }

  /** In a loop of plug flow, a stretch of fluid that starts with no autocatalyst never gets any. */
  private static boolean leavesTubeUnseeded(Network network, double[] root) {
    Plant plant = network.plant();
    double[] fed = InitialGrids.mixedFeeds(plant).concentrations();
    Unknowns unknowns = new Unknowns(network);
    double[] start = network.initialState();
    for (int i = 0; i < network.states(); i++) {
      int s = unknowns.species(i);
      if (s >= 0
          && network.mechanism().autocatalytic(s)
          && fed[s] == 0
          && start[i] == 0
          && root[i] > 0
          && plant.units().get(unknowns.unit(i)).is(Unit.Trait.PLUG_FLOW)
          && Feedback.reaches(plant, plant.units().get(unknowns.unit(i)))) {
        return true;
      }
    }
    return false;
  }
}
