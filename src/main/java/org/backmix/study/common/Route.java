package org.backmix.study.common;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backmix.dynamics.Network;
import org.backmix.model.Contents;
import org.backmix.model.Feed;
import org.backmix.model.Heat;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.simulation.Grids;
import org.backmix.tube.Grid;

/** How a trial finds out which steady state a start-up reaches. */
public enum Route {
  /** By the start-up itself. */
  FULL(0, 0),

  /**
   * By a start-up on coarse grids, whose end is then solved again on grids as fine as the tolerance
   * needs. It is as accurate and far quicker, but close to ignition or washout it may arrive at the
   * wrong state, so a full start-up has to confirm the answer.
   */
  SKETCH(12, 2000),

  /** The same on grids that put ignition and extinction where a full start-up does. */
  CLOSE_SKETCH(40, 40_000);

  /** A sketch that takes more steps is given up. */
  final int mostSteps;

  private final int cells;

  Route(int cells, int mostSteps) {
    this.cells = cells;
    this.mostSteps = mostSteps;
  }

  /** The quickest for this scenario. */
  public static Route quickest(Scenario scenario) {
    return Foothold.helps(scenario) && scenario.plant().units().stream().anyMatch(Route::isFreeTube)
        ? SKETCH
        : FULL;
  }

  /** The scenario with each free grid fixed at a few cells; more where a seed grows fast. */
  Scenario coarsened(Scenario scenario) {
    Network grids = Grids.network(scenario.plant(), cells, scenario.run().tolerance());
    return withFreeTubes(scenario, tube -> fixed(tube, grids.grid(tube.name())));
  }

  /** The scenario with cold solvent in its tubes, so that no seed or flame clings to a grid. */
  static Scenario rinsed(Scenario scenario) {
    Plant plant = scenario.plant();
    double coldest = plant.feeds().stream().mapToDouble(Feed::temperature).min().orElseThrow();
    Contents solvent = new Contents(new double[plant.species().size()], coldest);
    return withFreeTubes(
        scenario,
        tube ->
            tube.heat() instanceof Heat.Isothermal held
                ? holding(tube, new Contents(solvent.concentrations(), held.temperature()))
                : holding(tube, solvent));
  }

  private static Unit holding(Unit.Pfr tube, Contents contents) {
    return new Unit.Pfr(tube.name(), tube.volume(), contents, tube.heat(), tube.peclet(), 0);
  }

  private static Scenario withFreeTubes(Scenario scenario, Function<Unit.Pfr, Unit> change) {
    Plant plant = scenario.plant();
    List<Unit> units =
        plant.units().stream().map(u -> isFreeTube(u) ? change.apply((Unit.Pfr) u) : u).toList();
    return scenario.withPlant(
        plant.withLayout(plant.feeds(), units, plant.links(), plant.products()));
  }

  static boolean isFreeTube(Unit unit) {
    return unit instanceof Unit.Pfr tube && tube.cells() == 0;
  }

  private Unit fixed(Unit.Pfr tube, Grid advised) {
    double widest = IntStream.range(0, advised.cells()).mapToDouble(advised::width).max().orElse(1);
    int count = (int) Math.max(cells, Math.round(1 / widest));
    return new Unit.Pfr(
        tube.name(), tube.volume(), tube.initial(), tube.heat(), tube.peclet(), count);
  }
}
