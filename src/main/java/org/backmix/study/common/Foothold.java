package org.backmix.study.common;

import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.Reaction;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Term;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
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

  /** {@code tolerance} is the accuracy that the network's grids are good for. */
  Foothold(Network network, double tolerance) {
    this.tolerance = tolerance;
    grids = network.grids();
    state = new double[network.states() > MOST_STATES ? 0 : network.getDimension()];
  }

  /** Whether the scenario has to be marched to a steady state along a tube, which is slow. */
  static boolean helps(Scenario scenario) {
    List<Unit> units = scenario.plant().units();
    return scenario.run().until() instanceof RunSettings.Steady
        && scenario.schedule().isEmpty()
        && units.stream().anyMatch(Unit.Pfr.class::isInstance)
        && units.stream().noneMatch(Unit.Vessel.class::isInstance)
        && (!Uniqueness.holds(scenario.plant()) || isAwkward(scenario.plant()));
  }

  /** A gas that can contract is marched, as a rule, and so is a reactant that can run out. */
  private static boolean isAwkward(Plant plant) {
    for (Reaction reaction : plant.reactions()) {
      if (reaction.law() instanceof RateLaw.MassAction law) {
        double growth = reaction.net().stream().mapToDouble(Term::value).sum();
        if ((plant.fluid().gas() && (growth < 0 || (growth > 0 && law.reverse() != null)))
            || law.forward().orders().stream().anyMatch(order -> order.value() < 1)) {
          return true;
        }
      }
    }
    return false;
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
  @Nullable Trial follow(Scenario design, Monitor monitor) {
    if (!helps(design)) {
      return null;
    }
    Plant plant = design.plant();
    double accuracy = design.run().tolerance();
    Network network = new Network(plant, grids, new SpeciesScales(plant), accuracy);
    if (network.getDimension() != state.length) {
      return null;
    }
    network.notePeaks(state);
    double[] root = SteadySolver.newton(network, state);
    if (root == null && Double.isFinite(tolerance)) {
      return null;
    }
    // A sketch is of this very design, so it can do without Newton's method.
    root = root == null ? state.clone() : root;
    if (accuracy >= tolerance) {
      return Trial.of(new StateReader(network).snapshot(Double.NaN, root));
    }
    Refinement.Estimate refined = Refinement.refine(network, root, accuracy / 2, monitor);
    if (Double.isInfinite(tolerance) && !(refined.worst() <= accuracy)) {
      return null;
    }
    Foothold next = new Foothold(refined.network(), accuracy);
    next.begin(refined.network(), 0, refined.state());
    return new Trial(
        new StateReader(refined.network()).snapshot(Double.NaN, refined.state()), "", next);
  }
}
