package org.backmix.steady;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.tube.Grid;

/** The tubes that are on a fixed grid. */
public final class GriddedTubes {
  /** Past this many passes a loop's jumps are under 2e-4, and too many to follow one by one. */
  private static final double MOST_PASSES = 5000;

  private GriddedTubes() {}

  /** Those that are {@link #needed}, and those in so heavy a recycle that a grid is quicker. */
  public static List<Unit.Pfr> forTransient(Plant plant) {
    List<Unit.Pfr> tubes = needed(plant);
    double[] flows = null;
    int at = 0;
    for (Unit.Reactor reactor : plant.reactors()) {
      if (reactor instanceof Unit.Pfr tube && !tubes.contains(tube)) {
        if (flows == null) {
          flows =
              new StateReader(InitialGrids.network(plant, InitialGrids.COARSE, 1)).nominalFlows();
        }
        if (flows[at] > MOST_PASSES * InitialGrids.mixedFeeds(plant).flow()) {
          tubes.add(tube);
        }
      }
      at++;
    }
    return tubes;
  }

  /** Those that need one: the scenario asks for it, or their parcels act on one another. */
  public static List<Unit.Pfr> needed(Plant plant) {
    List<Unit.Pfr> tubes = new ArrayList<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube && Network.needsFixedGrid(plant, tube)) {
        tubes.add(tube);
      }
    }
    return tubes;
  }

  public static List<Unit.Pfr> all(Network network) {
    List<Unit.Pfr> tubes = new ArrayList<>();
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Pfr tube && network.grids().containsKey(tube.name())) {
        tubes.add(tube);
      }
    }
    return tubes;
  }

  /** The network's grids, with every cell of the free ones cut in two. */
  public static Map<String, Grid> bisected(Network network) {
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    for (Unit.Pfr tube : free(network)) {
      grids.put(tube.name(), network.grid(tube.name()).bisected());
    }
    return grids;
  }

  /** Those whose grid may be refined, since the scenario does not set their {@code cells}. */
  public static List<Unit.Pfr> free(Network network) {
    List<Unit.Pfr> tubes = all(network);
    tubes.removeIf(tube -> tube.cells() > 0);
    return tubes;
  }
}
