package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Contents;
import org.backmix.model.Heat;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.quantity.Units;
import org.backmix.result.Monitor;
import org.backmix.result.StreamState;
import org.backmix.tube.Grid;

/**
 * Finds where along a tube things happen fast, as in a runaway, by following one parcel of its feed
 * as a batch, roughly. That only places the cells; no result comes from it.
 */
final class Pilot implements Step.Observer {
  private static final double TOLERANCE = 1e-6;

  /** A cell should let the fastest process run this far, in e-folds. */
  private static final double PER_CELL = 0.2;

  /** A species below this share of its level no longer counts, unless it breeds. */
  private static final double SPENT = 1e-3;

  /** The share by which a species is raised, to see how its rate responds. */
  private static final double NUDGE = 1e-3;

  private final Network parcel;
  private final StateReader reader;
  private final Unit.Pfr tube;
  private final double flow;
  private final double[] f;

  /** Pairs of a place, as a share of the volume, and the width wanted there. */
  private final List<double[]> wanted = new ArrayList<>();

  private double place;

  private Pilot(Network parcel, Unit.Pfr tube, double flow) {
    this.parcel = parcel;
    this.tube = tube;
    this.flow = flow;
    reader = new StateReader(parcel);
    f = new double[parcel.getDimension()];
  }

  /** The grid, with cells added wherever it is far too coarse for this feed. */
  static Grid grade(Grid grid, Unit.Pfr tube, StreamState inlet, Network network) {
    Plant plant = network.plant();
    double kelvin =
        tube.heat() instanceof Heat.Isothermal held ? held.temperature() : inlet.temperature();
    double[] c = inlet.concentrations().clone();
    double swell = plant.fluid().gas() ? kelvin / inlet.temperature() : 1;
    for (int s = 0; s < c.length; s++) {
      c[s] /= swell;
    }
    Unit batch =
        new Unit.Batch(tube.name(), tube.volume(), new Contents(c, kelvin), tube.heat(), true);
    Plant alone = plant.withLayout(List.of(), List.of(batch), List.of(), List.of());
    Network parcel = new Network(alone, Map.of(), network.levels().copy(), TOLERANCE);
    Pilot pilot = new Pilot(parcel, tube, inlet.flow() * swell);
    StopCondition goal = new StopCondition(tube.volume() / pilot.flow, null, false);
    new TransientRun(parcel, parcel.initialState(), 0, goal, Units::si, Monitor.NONE, pilot)
        .atMost(5000)
        .run();
    return grid.resolving(pilot.wanted);
  }

  @Override
  public void step(Step step) {
    double[] y = step.at(step.to());
    double[] middle = step.at((step.from() + step.to()) / 2);
    double speed =
        flow
            * reader.snapshot(0, middle).reactor(tube.name()).volume()
            / (tube.volume() * tube.volume());
    place += speed * (step.to() - step.from());
    parcel.derivatives(y, f);
    double fastest = 0;
    for (int s = 0; s < parcel.plant().species().size(); s++) {
      fastest = Math.max(fastest, pace(y, s));
    }
    fastest /= speed;
    if (place < 1 && fastest > 0) {
      wanted.add(
          new double[] {place, PER_CELL / Math.min(fastest, Math.sqrt(fastest * tube.peclet()))});
    }
  }

  /**
   * How fast a species changes, in e-folds a second. A product that rises from nothing, or a
   * reactant that runs out at zero order, does so as a polynomial, and needs no cells.
   */
  private double pace(double[] y, int s) {
    double spent = SPENT * parcel.levels().level(s);
    if (f[s] > 0) {
      boolean breeds = y[s] > 0 && parcel.mechanism().autocatalytic(s);
      return breeds ? Math.min(f[s] / y[s], feedback(y, s)) : 0;
    }
    double decay = -f[s] / (Math.abs(y[s]) + spent);
    if (!parcel.mechanism().abrupt(s)) {
      return decay;
    }
    return y[s] > spent ? Math.min(decay, Math.abs(feedback(y, s))) : 0;
  }

  /** How fast a little more of this species would multiply, 1/s. */
  private double feedback(double[] y, int species) {
    double[] more = y.clone();
    double[] faster = new double[f.length];
    more[species] *= 1 + NUDGE;
    parcel.derivatives(more, faster);
    return (faster[species] - f[species]) / (NUDGE * y[species]);
  }
}
