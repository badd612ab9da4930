package org.backmix.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.TubeChoice;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.steady.ReactedFeed;
import org.backmix.steady.SteadyMeshes;
import org.backmix.steady.Turnover;
import org.backmix.tube.Mesh;

/** Chooses how a plant's tubes are followed in time: all as parcels, or all on elements. */
final class TransientScheme {
  /**
   * Past this many passes round a loop, its steps are under 2e-4 and too many to follow one by one.
   */
  private static final double MOST_PASSES = 5000;

  /** A start-up lasts about this many turnovers. */
  private static final double TURNOVERS = 20;

  /**
   * Parcels take a window for each pass. Following a front through on elements costs about this
   * many.
   */
  private static final double WINDOWS_PER_FRONT = 100;

  private static final double MOST_WINDOWS = 2e5;

  private final Scenario scenario;
  private final Plant plant;

  /** By tube: how often the fluid goes through it, and how long a pass takes. */
  private final Map<String, Double> passes = new HashMap<>();

  private final Map<String, Double> times = new HashMap<>();
  private final List<Unit.Pfr> tubes = new ArrayList<>();
  private double turnover;

  TransientScheme(Scenario scenario) {
    this.scenario = scenario;
    plant = scenario.plant();
    List<Unit.Reactor> reactors = plant.reactors();
    if (reactors.stream().noneMatch(Unit.Pfr.class::isInstance)) {
      return;
    }
    Network network = SteadyMeshes.network(plant, 1);
    double[] flows = new StateReader(network).nominalFlows();
    turnover = Turnover.of(network);
    for (int r = 0; r < flows.length; r++) {
      if (reactors.get(r) instanceof Unit.Pfr tube) {
        tubes.add(tube);
        passes.put(tube.name(), flows[r] > 0 ? flows[r] / ReactedFeed.fresh(plant).flow() : 1);
        times.put(tube.name(), tube.volume() / flows[r]);
      }
    }
  }

  /**
   * Parcels are quicker, but only where nothing has to be iterated, and the passes are not too
   * many.
   */
  boolean suitsParcels() {
    if (tubes.isEmpty()) {
      return true;
    } else if (tubes.stream().anyMatch(tube -> TubeChoice.needsElements(plant, tube))
        || !TubeChoice.isForeseeable(plant)) {
      return false;
    }
    double most = Collections.max(passes.values());
    double windows = duration() / Collections.min(times.values());
    return plant.fluid().gas()
        || (most <= MOST_PASSES
            && !(windows
                > Math.min(MOST_WINDOWS, WINDOWS_PER_FRONT * TURNOVERS * Math.max(1, most))));
  }

  /** About how long the run will last. */
  private double duration() {
    double changes = scenario.inputs().lastChange();
    return scenario.run().until() instanceof RunSettings.AtTime until
        ? until.time()
        : (Double.isFinite(changes) ? changes : 0) + TURNOVERS * turnover;
  }

  /** The meshes that the tubes start on, while their contents are even. */
  Map<String, Mesh> meshes() {
    Map<String, Mesh> meshes = new LinkedHashMap<>();
    tubes.forEach(tube -> meshes.put(tube.name(), Mesh.uniform(Math.max(1, tube.cells()))));
    return meshes;
  }

  /** Tells each tube on elements what kind of run this is. */
  void suit(Network network) {
    for (MeshedTube tube : network.meshedTubes()) {
      double round = passes.getOrDefault(tube.name(), 1.0);
      tube.accuracy.suit(
          duration() / times.getOrDefault(tube.name(), 0.0),
          round > MOST_PASSES && !tube.isDispersed() ? 3 / round : 0);
    }
  }
}
