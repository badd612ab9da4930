package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.result.StreamState;
import org.backmix.solver.linear.Vectors;

/** Carries a state from one network to another of the same plant. */
public final class Regridding {
  private Regridding() {}

  /** The state on {@code to} that holds the same as {@code y} does on {@code from}. */
  public static double[] transfer(Network from, double[] y, Network to) {
    from.route(y, true);
    double[] moved = new double[to.getDimension()];
    for (int r = 0; r < from.reactors.length; r++) {
      to.reactors[r].transfer(from.reactors[r], y, moved);
    }
    transferRest(from, y, to, moved);
    return moved;
  }

  /** The clock, the controllers and the running totals. */
  private static void transferRest(Network from, double[] y, Network to, double[] moved) {
    if (from.clockAt() >= 0 && to.clockAt() >= 0) {
      moved[to.clockAt()] = y[from.clockAt()];
    }
    for (int c = 0; c < to.controllers().length; c++) {
      to.controllers()[c].transfer(from.controllers()[c], y, moved);
    }
    System.arraycopy(y, from.totals.offset, moved, to.totals.offset, from.totals.size);
  }

  /** See {@link Network#takeOver}. Whatever vents, or is topped up, at the change is booked. */
  static double[] takeOver(Network from, double[] y, Network to, double time) {
    double[] moved = transfer(from, y, to);
    to.fluid.setTime(time);
    if (to.clockAt() >= 0) {
      moved[to.clockAt()] = time;
    }
    double[] change = new double[to.fluid.species + 1];
    double[] before = new double[change.length];
    for (int r = 0; r < from.reactors.length; r++) {
      // A tube on the moving grid changes later, when its parcels are adapted.
      if (to.reactors[r].size > 0) {
        from.reactors[r].addHeld(y, before);
        to.reactors[r].addHeld(moved, change);
      }
    }
    Vectors.add(-1, before, change, change.length);
    to.totals.book(moved, change);
    return moved;
  }

  /**
   * The state of the same plant with lumped tubes, in which each tube's outlet is as it is now on
   * the moving grid.
   */
  public static double[] lump(Network moving, double[] y, Network lumped) {
    moving.route(y, false);
    double[] moved = new double[lumped.getDimension()];
    double[] c = new double[moving.fluid.species];
    for (int r = 0; r < moving.reactors.length; r++) {
      ReactorModel was = moving.reactors[r];
      if (lumped.reactors[r] instanceof LumpedTube tube) {
        tube.fill(moved, c, was.contents(y, c), was.outlets[0].flow());
      } else {
        lumped.reactors[r].transfer(was, y, moved);
      }
    }
    transferRest(moving, y, lumped, moved);
    return moved;
  }

  /**
   * Copies a lumped network's state into y, for all but the tubes.
   *
   * @return for each tube, its entering parcel and then its inflow
   */
  public static List<double[]> unlump(Network lumped, double[] state, Network moving, double[] y) {
    lumped.route(state, false);
    for (int c = 0; c < moving.controllers().length; c++) {
      moving.controllers()[c].transfer(lumped.controllers()[c], state, y);
    }
    List<double[]> inlets = new ArrayList<>();
    for (int r = 0; r < moving.reactors.length; r++) {
      ReactorModel now = moving.reactors[r];
      System.arraycopy(state, lumped.reactors[r].offset, y, now.offset, now.size);
      if (now instanceof MovingGridTube tube) {
        double[] flux = lumped.reactors[r].inlet.flux;
        System.arraycopy(flux, 0, now.inlet.flux, 0, flux.length);
        double[] inlet = new double[tube.parcel().getDimension() + 1];
        inlet[inlet.length - 1] = tube.entering(inlet);
        inlets.add(inlet);
      }
    }
    return inlets;
  }

  /** The state in which every flow reactor is full of one mixture. */
  public static double[] filled(Network network, StreamState mixture) {
    double[] y = network.initialState();
    for (ThroughFlowReactor reactor : network.flowReactors) {
      double kelvin = reactor.thermal ? mixture.temperature() : reactor.conditions.heldAt();
      double[] c = mixture.concentrations().clone();
      network.fluid.fillVolume(c, kelvin, network.fluid.pressure());
      reactor.fill(y, c, kelvin);
    }
    return y;
  }
}
