package org.backmix.steady;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.RateProbe;
import org.backmix.dynamics.StateReader;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Limits;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.tube.Grid;

/**
 * The grids that tubes start on, before anything is known of their error. They need only be good
 * enough to show where more cells are needed.
 */
public final class InitialGrids {
  /** With this many cells a jump leaves a tube with a 10–90% rise of about 7% of its time. */
  public static final int FOR_FRONTS = 64;

  /** Enough to begin with when no front is to be followed. */
  public static final int COARSE = 16;

  /** So few cells spread every front, whatever the Péclet number, and so it soon dies away. */
  public static final int FEWEST = 12;

  /** The first cell lets the fastest reaction in the feed run this far, in e-folds. */
  private static final double FIRST_CELL = 0.25;

  /** Above this Péclet number a front is too thin to follow, and is treated as a jump. */
  private static final double MOST_PECLET = 3e4;

  /** The cells at a dispersed tube's outlet are this share of the layer there, 1/Pe thick. */
  private static final double OUTLET_CELL = 0.7;

  /** A recycle that sends the fluid round more often dilutes its fronts, and makes them dear. */
  private static final double FEW_PASSES = 4;

  /** Away from a dispersed tube's inlet, each cell is wider than the last by this share. */
  private static final double GRADING = 0.15;

  private static final double THINNEST = 1e-12;

  private InitialGrids() {}

  /**
   * The plant's network, with a grid for each tube that needs one.
   *
   * @param cells about how many are to carry a front
   */
  public static Network network(Plant plant, int cells, double tolerance) {
    return network(plant, GriddedTubes.needed(plant), cells, tolerance);
  }

  /** The same, with a grid for each of these tubes. */
  public static Network network(Plant plant, List<Unit.Pfr> tubes, int cells, double tolerance) {
    Map<String, Grid> grids = new LinkedHashMap<>();
    for (Unit.Pfr tube : tubes) {
      grids.put(tube.name(), Grid.uniform(tube.cells() > 0 ? tube.cells() : Limits.MIN_CELLS));
    }
    Network first = new Network(plant, grids, new SpeciesScales(plant), tolerance);
    if (GriddedTubes.free(first).isEmpty()) {
      return first;
    }
    StreamState fresh = mixedFeeds(plant);
    double[] flows = new StateReader(first).nominalFlows();
    Map<String, Grid> chosen = new LinkedHashMap<>(grids);
    for (Unit.Pfr tube : GriddedTubes.free(first)) {
      double flow = flows[plant.reactors().indexOf(tube)];
      double passes = flow > 0 ? flow / fresh.flow() : 1;
      double damkohler = flow > 0 ? fastestDecay(tube, fresh, first) * tube.volume() / flow : 0;
      double share = Math.min(1, Math.sqrt(FEW_PASSES / passes)) * cells / FOR_FRONTS;
      chosen.put(tube.name(), grid(tube.peclet(), damkohler, share, cells <= FEWEST));
    }
    return first.on(chosen);
  }

  /** All the feeds, mixed; the temperature is only roughly so. */
  public static StreamState mixedFeeds(Plant plant) {
    double flow = 0;
    for (Feed feed : plant.feeds()) {
      flow += feed.flow();
    }
    double kelvin = 0;
    double[] concentrations = new double[plant.species().size()];
    for (Feed feed : plant.feeds()) {
      kelvin += feed.temperature() * feed.flow() / flow;
      for (int s = 0; s < concentrations.length; s++) {
        concentrations[s] += feed.concentrations()[s] * feed.flow() / flow;
      }
    }
    return new StreamState(flow, kelvin, concentrations);
  }

  /** {@code share} is that of the usual number of cells which is to be spent on fronts. */
  private static Grid grid(double peclet, double damkohler, double share, boolean fewest) {
    double decay = damkohler > 0 ? Math.min(damkohler, Math.sqrt(damkohler * peclet)) : 0;
    double first = Math.max(THINNEST, FIRST_CELL / decay);
    double last = Math.max(THINNEST, OUTLET_CELL / peclet);
    if (peclet > MOST_PECLET || fewest) {
      Grid even = Grid.uniform(fewest ? FEWEST : (int) Math.max(COARSE, share * FOR_FRONTS));
      return even.gradedTo(
          3 * first < even.width(0) ? first : 1, Double.isFinite(peclet) ? last : 1);
    }
    // A front that has come a share x of the way has spread by √(2x/Pe).
    double inlet = Math.min(first, 1 / peclet);
    return Grid.spaced(
        x ->
            Math.min(
                Math.min(1.0 / COARSE, 1 / peclet + Math.sqrt(2 * x / peclet) / share),
                Math.min(inlet + GRADING * x, last + Grid.NARROWING * (1 - x))));
  }

  /** The fastest that any species would fall in this mixture, in e-folds a second. */
  private static double fastestDecay(Unit.Pfr tube, StreamState mixture, Network network) {
    double kelvin =
        tube.heat() instanceof Heat.Isothermal held ? held.temperature() : mixture.temperature();
    double[] c = mixture.concentrations();
    double[] net = new RateProbe(network).formation(c, kelvin);
    double fastest = 0;
    for (int s = 0; s < c.length; s++) {
      fastest = c[s] > 0 && -net[s] / c[s] > fastest ? -net[s] / c[s] : fastest;
    }
    return fastest;
  }
}
