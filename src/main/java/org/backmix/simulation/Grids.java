package org.backmix.simulation;

import java.util.LinkedHashMap;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Fluid;
import org.backmix.model.Heat;
import org.backmix.model.Plant;
import org.backmix.model.Species;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.tube.Grid;

/** The grid that a tube starts on, before anything is known of its error. */
public final class Grids {
  /** With this many cells a step leaves a tube with a 10–90% rise of about 5% of its time. */
  public static final int SHARP = 100;

  /** Enough for most steady states, when no front is to be followed. */
  static final int COARSE = 16;

  /** The first cell should let the fastest process at the inlet run this far, in e-folds. */
  private static final double FIRST_CELL = 0.12;

  /**
   * With more growth than this in one cell, in e-folds, an autocatalyst would cling on in the grid.
   */
  private static final double MOST_GROWTH = 0.2;

  private static final int MOST_FOR_GROWTH = 1000;
  private static final double HEAVY_RECYCLE = 25;
  private static final double THINNEST = 1e-12;

  private Grids() {}

  /** The plant's network, with about this many cells in each tube whose grid is not fixed. */
  public static Network network(Plant plant, int cells, double tolerance) {
    Map<String, Grid> grids = new LinkedHashMap<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube) {
        grids.put(tube.name(), Grid.uniform(tube.cells() > 0 ? tube.cells() : cells));
      }
    }
    SpeciesScales levels = new SpeciesScales(plant);
    Network network = new Network(plant, grids, levels, tolerance);
    if (grids.isEmpty()) {
      return network;
    }
    StreamState fresh = fresh(plant);
    double[] flows = new StateReader(network).nominalFlows();
    Map<String, Grid> chosen = new LinkedHashMap<>(grids);
    int at = 0;
    for (Unit unit : plant.units()) {
      double flow = unit instanceof Unit.Reactor ? flows[at++] : 0;
      if (unit instanceof Unit.Pfr tube && tube.cells() == 0) {
        StreamState inlet = new StreamState(flow, fresh.temperature(), fresh.concentrations());
        Grid grid =
            forTransport(
                tube,
                flow > 1.01 * fresh.flow() ? cells : forDecay(tube, cells, inlet, network),
                Math.max(flow / fresh.flow(), Purge.passes(plant, tube)));
        chosen.put(
            tube.name(),
            flow > 1.01 * fresh.flow()
                ? forLayer(grid, tube, inlet, network)
                : forInlet(grid, tube, inlet, network));
      }
    }
    return chosen.equals(grids) ? network : new Network(plant, chosen, levels, tolerance);
  }

  /** All the feeds, mixed; the temperature is only roughly so. */
  public static StreamState fresh(Plant plant) {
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

  /**
   * @param passes how many times the fluid goes through, on average
   */
  private static Grid forTransport(Unit.Pfr tube, int cells, double passes) {
    // A heavy recycle dilutes every front, and sends it round too often to follow it finely.
    int count =
        passes > HEAVY_RECYCLE
            ? (int) Math.max(12, cells * Math.pow(HEAVY_RECYCLE / passes, 0.75))
            : cells;
    if (!tube.dispersed()) {
      return Grid.uniform(count);
    }
    if (cells >= SHARP && !(passes > HEAVY_RECYCLE)) {
      // Dispersion spreads a front by √(2/Pe), and the grid should add little to that.
      count = (int) Math.max(SHARP / 2, Math.min(4 * SHARP, 4 * Math.sqrt(tube.peclet())));
    }
    // The gradient falls to zero within 1/Pe of the outlet.
    return Grid.uniform(count).gradedTo(1, Math.max(0.3 / tube.peclet(), 5e-4));
  }

  /** A front overshoots in proportion to how far the profile behind it falls in one cell. */
  private static int forDecay(Unit.Pfr tube, int cells, StreamState inlet, Network network) {
    double[] diluted = inlet.concentrations().clone();
    for (int s = 0; s < diluted.length; s++) {
      diluted[s] = network.mechanism().abrupt(s) ? 0 : diluted[s] / 20;
    }
    double decay = decay(tube, diluted, inlet, network);
    // Above first order the profile has flattened by the outlet.
    boolean simple =
        network.mechanism().steps().length == 1
            && decay > 0.5 * decay(tube, inlet.concentrations(), inlet, network);
    int count = simple && decay > 2 && decay < 16 ? (int) (cells * Math.min(4, decay / 2)) : cells;
    return (int)
        Math.max(count, Math.min(MOST_FOR_GROWTH, growth(tube, inlet, network) / MOST_GROWTH));
  }

  /**
   * The most e-folds that an autocatalyst which is somewhere present could grow by in this feed.
   */
  private static double growth(Unit.Pfr tube, StreamState inlet, Network network) {
    double[] gradient = network.mechanism().newGradient();
    double fastest = 0;
    for (Mechanism.Step step : network.mechanism().steps()) {
      step.rate().gradient(inlet.concentrations(), temperature(tube, inlet), gradient);
      for (int i = 0; i < step.species().length; i++) {
        int s = step.species()[i];
        for (int k = 0; k < step.rate().inputs().length; k++) {
          if (step.rate().inputs()[k] == s
              && network.levels().peak(s) > 0
              && inlet.concentrations()[s] == 0) {
            fastest = Math.max(fastest, step.coefficients()[i] * gradient[k]);
          }
        }
      }
    }
    return inlet.flow() > 0 ? fastest * tube.volume() / inlet.flow() : 0;
  }

  /** Whether an autocatalyst that should wash out of this tube might cling on in its grid. */
  static boolean outgrown(Unit.Pfr tube, StreamState inlet, Network network) {
    return !tube.dispersed()
        && growth(tube, inlet, network) > 1.5 * MOST_GROWTH * network.grid(tube.name()).cells();
  }

  private static double temperature(Unit.Pfr tube, StreamState inlet) {
    return tube.heat() instanceof Heat.Isothermal held ? held.temperature() : inlet.temperature();
  }

  /** The most e-folds that a species would fall by in the tube, at its rate in this mixture. */
  private static double decay(Unit.Pfr tube, double[] c, StreamState inlet, Network network) {
    double kelvin = temperature(tube, inlet);
    double[] net = new double[c.length];
    for (Mechanism.Step step : network.mechanism().steps()) {
      double rate = step.rate().at(c, kelvin);
      for (int i = 0; i < step.species().length; i++) {
        net[step.species()[i]] += step.coefficients()[i] * rate;
      }
    }
    double fastest = 0;
    for (int s = 0; s < c.length; s++) {
      if (c[s] > 1e-4 * network.levels().level(s)) {
        fastest = Math.max(fastest, -net[s] / c[s] * tube.volume() / inlet.flow());
      }
    }
    return fastest;
  }

  /** The grid, graded wherever what enters would react too fast for it. */
  static Grid forInlet(Grid grid, Unit.Pfr tube, StreamState inlet, Network network) {
    return forLayer(grid, tube, inlet, network);
  }

  /** The grid, graded if the rates in what enters are too fast for its first cell. */
  private static Grid forLayer(Grid grid, Unit.Pfr tube, StreamState inlet, Network network) {
    double fastest = decay(tube, inlet.concentrations(), inlet, network);
    Fluid fluid = network.plant().fluid();
    if (tube.heat() instanceof Heat.Exchange wall) {
      double capacity =
          fluid.gas()
              ? Species.INERT.cp() * fluid.gasConcentration(inlet.temperature())
              : fluid.heatCapacity();
      fastest = Math.max(fastest, wall.ua() / (capacity * inlet.flow()));
    }
    fastest = Math.min(fastest, Math.sqrt(fastest * tube.peclet()));
    double first = Math.max(THINNEST, FIRST_CELL / fastest);
    return inlet.flow() > 0 && grid.width(0) > 3 * first ? grid.gradedTo(first, 1) : grid;
  }
}
