package org.backmix.steady;

import java.util.List;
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
    RefinedSteadyState root = root(scenario, monitor);
    return root == null ? null : new StateReader(root.network()).snapshot(Double.NaN, root.state());
  }

  /** The same as a state of a network. */
  public static @Nullable RefinedSteadyState root(Scenario scenario, Monitor monitor) {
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
    Network network = SteadyMeshes.network(plant, tolerance);
    if (!flowsEverywhere(network)) {
      return null;
    }
    SteadySolver solver = SteadySolver.of(network, monitor);
    double[] root =
        unique
            ? solver.solve(Regridding.filled(network, ReactedFeed.fresh(plant)))
            : agreed(network, solver, monitor);
    if (root == null) {
      return null;
    }
    network.notePeaks(root);
    RefinedSteadyState refined = RefinedSteadyState.of(network, root, monitor);
    // The start-up says when and where a limit, such as a choked bed, is met.
    boolean possible = refined.network().limit(refined.state(), Units::si) == null;
    if (!possible || !(refined.error() <= tolerance)) {
      return null;
    }
    // A coarse mesh damps a swing that the true tube would keep.
    boolean stable =
        unique
            || network.meshedTubes().isEmpty()
            || SteadySolver.of(refined.network(), monitor).isStable(refined.state());
    return stable ? refined : null;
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

  /**
   * Newton's method comes to the nearest state from either extreme. Where it finds an unstable one
   * on the way, as it does an autocatalyst's washout, the slower pseudo-transient passes that by.
   */
  private static double @Nullable [] agreed(Network network, SteadySolver solver, Monitor monitor) {
    Network rough = SteadyMeshes.network(network.plant(), ROUGH);
    SteadySolver searcher = SteadySolver.of(rough, monitor);
    for (Search search :
        List.<Search>of(start -> searcher.newton(start, ROUGH), searcher::pseudoTransient)) {
      double[] near = fromEveryStart(rough, search);
      double[] root = near == null ? null : solver.newton(near);
      if (root != null && solver.isStable(root)) {
        return root;
      }
    }
    return null;
  }

  private interface Search {
    double @Nullable [] from(double[] start);
  }

  /**
   * Null unless the unreacted feed, the reacted feed and the initial contents lead to one state.
   */
  private static double @Nullable [] fromEveryStart(Network network, Search search) {
    Plant plant = network.plant();
    double[] root = search.from(Regridding.filled(network, ReactedFeed.at(plant, TRACE)));
    if (root == null || leavesTubeUnseeded(network, root)) {
      return null;
    }
    Unknowns unknowns = network.unknowns();
    for (double[] start :
        List.of(
            Regridding.filled(network, ReactedFeed.at(plant, 1 - TRACE)), network.initialState())) {
      double[] other = search.from(start);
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
    double[] fed = ReactedFeed.fresh(plant).concentrations();
    Unknowns unknowns = network.unknowns();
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
