package org.backmix.steady;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.model.Drive;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/** The tubes that are on a fixed grid. */
public final class GriddedTubes {
  private GriddedTubes() {}

  /** Those that need one: the scenario asks for it, or their parcels act on one another. */
  public static List<Unit.Pfr> needed(Plant plant) {
    List<Unit.Pfr> tubes = new ArrayList<>();
    for (int u = 0; u < plant.units().size(); u++) {
      if (plant.units().get(u) instanceof Unit.Pfr tube
          && (tube.dispersed()
              || tube.cells() > 0
              || tube.pressureDrop() != null
              || tube.heat().hasCoolantBalance()
              || controlled(plant, u))) {
        tubes.add(tube);
      }
    }
    return tubes;
  }

  private static boolean controlled(Plant plant, int unit) {
    Drive drive = plant.drive();
    for (int c = 0; drive != null && c < plant.controllers().size(); c++) {
      Drive.Parts parts = drive.adjusted(c);
      if (parts.units().contains(unit) || !parts.reactions().isEmpty() || parts.properties()) {
        return true;
      }
    }
    return false;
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

  /** Those whose grid may be refined, since the scenario does not set their {@code cells}. */
  public static List<Unit.Pfr> free(Network network) {
    List<Unit.Pfr> tubes = all(network);
    tubes.removeIf(tube -> tube.cells() > 0);
    return tubes;
  }
}
