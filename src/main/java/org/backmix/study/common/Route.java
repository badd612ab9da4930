package org.backmix.study.common;

import java.util.List;
import java.util.stream.IntStream;
import org.backmix.dynamics.Network;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.simulation.Grids;
import org.backmix.tube.Grid;

/** How a trial finds out which steady state a start-up reaches. */
public enum Route {
  /** By the start-up itself. */
  FULL,

  /**
   * By a start-up on coarse grids, whose end is then solved again on grids as fine as the tolerance
   * needs. It is as accurate and far quicker, but close to ignition or washout it may arrive at the
   * wrong state, so a full start-up has to confirm the answer.
   */
  SKETCH;

  private static final int CELLS = 12;

  /** The quicker of the two for this scenario. */
  public static Route quickest(Scenario scenario) {
    return Foothold.helps(scenario) && scenario.plant().units().stream().anyMatch(Route::isFreeTube)
        ? SKETCH
        : FULL;
  }

  /** The scenario with each free grid fixed at a few cells; more where a seed grows fast. */
  static Scenario coarsened(Scenario scenario) {
    Plant plant = scenario.plant();
    Network grids = Grids.network(plant, CELLS, scenario.run().tolerance());
    List<Unit> units =
        plant.units().stream()
            .map(u -> isFreeTube(u) ? fixed((Unit.Pfr) u, grids.grid(u.name())) : u)
            .toList();
    return scenario.withPlant(
        plant.withLayout(plant.feeds(), units, plant.links(), plant.products()));
  }

  private static boolean isFreeTube(Unit unit) {
    return unit instanceof Unit.Pfr tube && tube.cells() == 0;
  }

  private static Unit fixed(Unit.Pfr tube, Grid advised) {
    double widest = IntStream.range(0, advised.cells()).mapToDouble(advised::width).max().orElse(1);
    int cells = (int) Math.max(CELLS, Math.round(1 / widest));
    return new Unit.Pfr(
        tube.name(), tube.volume(), tube.initial(), tube.heat(), tube.peclet(), cells);
  }
}
