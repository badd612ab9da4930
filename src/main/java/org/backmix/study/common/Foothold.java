package org.backmix.study.common;

import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Gauges;
import org.backmix.dynamics.Network;
import org.backmix.kinetics.Levels;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.simulation.Refinement;
import org.backmix.simulation.SteadySolver;
import org.backmix.simulation.Step;
import org.backmix.simulation.Uniqueness;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A steady state that a start-up reached. Newton's method follows it to designs close by in a small
 * part of the time that marching takes, but cannot say that their own start-ups would find it.
 */
public final class Foothold implements Step.Observer {
  /** Larger states are not kept, since a search holds on to hundreds. */
  private static final int MOST_STATES = 20_000;

  private final Map<String, Grid> grids;
  private final double tolerance;
  private final double[] state;

  Foothold(Network network) {
    grids = network.grids();
    tolerance = network.tolerance();
    state = new double[network.states() > MOST_STATES ? 0 : network.getDimension()];
  }

  /** Whether the scenario has to be marched to a steady state along a tube, which is slow. */
  static boolean helps(Scenario scenario) {
    List<Unit> units = scenario.plant().units();
    return scenario.run().until() instanceof RunSettings.Steady
        && scenario.schedule().isEmpty()
        && units.stream().anyMatch(Unit.Pfr.class::isInstance)
        && units.stream().noneMatch(Unit.Vessel.class::isInstance)
        && !Uniqueness.holds(scenario.plant());
  }

  @Override
  public void begin(Network network, double time, double[] y) {
    System.arraycopy(y, 0, state, 0, state.length);
  }

  @Override
  public void step(Step step) {
    System.arraycopy(step.at(step.to()), 0, state, 0, state.length);
  }

  /** The same steady state in a design close by; null if it cannot be followed there. */
  @Nullable Snapshot follow(Scenario design, Monitor monitor) {
    if (!helps(design)) {
      return null;
    }
    Plant plant = design.plant();
    double accuracy = design.run().tolerance();
    Network network = new Network(plant, grids, new Levels(plant), accuracy);
    if (network.getDimension() != state.length) {
      return null;
    }
    network.notePeaks(state);
    double[] root = SteadySolver.newton(network, state);
    if (root == null) {
      return null;
    }
    if (accuracy >= tolerance) {
      return new Gauges(network).snapshot(Double.NaN, root);
    }
    Refinement.Estimate refined = Refinement.refine(network, root, accuracy, monitor);
    return new Gauges(refined.network()).snapshot(Double.NaN, refined.state());
  }
}
