package org.backmix.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.tube.Grid;

/**
 * Whether a finished march's grids were good enough.
 *
 * @param grids those to march on; the same if they were
 * @param errors estimated on those, by tube; none where they could not be
 */
record GridAdvice(Map<String, Grid> grids, Map<String, Double> errors) {
  /** The grids may take this share of the tolerance. */
  static final double SHARE = 0.5;

  static GridAdvice of(Network network, Termination ending, Monitor monitor) {
    double target = SHARE * network.tolerance();
    if (network.grids().isEmpty()
        || ending.status() == Status.FAILED
        || ending.status() == Status.NOT_STEADY) {
      return new GridAdvice(network.grids(), Map.of());
    }
    boolean flowing = true;
    for (double flow : new StateReader(network).nominalFlows()) {
      flowing &= flow > 0;
    }
    if (ending.status() == Status.STEADY && flowing) {
      Refinement.Estimate estimate = Refinement.refine(network, ending.state(), target, monitor);
      return new GridAdvice(estimate.network().grids(), estimate.errors());
    }
    // Away from steady state, each tube is judged alone, as if its inlet stayed as it is.
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    Map<String, Double> errors = new HashMap<>();
    Snapshot end = new StateReader(network).snapshot(ending.time(), ending.state());
    for (Unit unit : network.plant().units()) {
      StreamState inlet = unit instanceof Unit.Pfr ? end.reactor(unit.name()).inlet() : null;
      if (inlet != null && inlet.flow() > 0 && TimeScales.of(network).turnover() > 0) {
        Network alone = alone(network, unit, inlet);
        double[] root = SteadySolver.solve(alone, Regridding.filled(alone, inlet), monitor);
        if (root != null) {
          Refinement.Estimate estimate = Refinement.refine(alone, root, target, monitor);
          grids.putAll(estimate.network().grids());
          errors.putAll(estimate.errors());
        }
      }
    }
    return new GridAdvice(grids, errors);
  }

  private static Network alone(Network network, Unit tube, StreamState inlet) {
    String feed = tube.name() + " in";
    String product = tube.name() + " out";
    Plant plant =
        network
            .plant()
            .withLayout(
                List.of(new Feed(feed, inlet.flow(), inlet.concentrations(), inlet.temperature())),
                List.of(tube),
                List.of(new Link(feed, tube.name()), new Link(tube.name(), product)),
                List.of(product));
    return new Network(
        plant,
        Map.of(tube.name(), network.grid(tube.name())),
        network.levels().copy(),
        network.tolerance());
  }
}
