package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.result.StreamState;

/** Carries a state between two networks that differ only in their tubes' grids. */
public final class Regridding {
  private Regridding() {}

  /** The state on {@code to} that holds the same as {@code y} does on {@code from}. */
  public static double[] transfer(Network from, double[] y, Network to) {
    from.route(y, true);
    double[] moved = new double[to.getDimension()];
    for (int r = 0; r < from.reactors.length; r++) {
      Reactor was = from.reactors[r];
      if (was instanceof FlowReactor old
          && to.reactors[r] instanceof FlowReactor now
          && old.grid != null
          && now.grid != null
          && old.grid != now.grid) {
        for (int field = 0; field < old.cells.fields; field++) {
          double[] means = now.grid.means(old.grid, old.cells.mean[field], old.cells.face[field]);
          System.arraycopy(means, 0, moved, now.cells.state(field, 0), means.length);
        }
      } else {
        System.arraycopy(y, was.offset, moved, to.reactors[r].offset, was.size);
      }
    }
    System.arraycopy(y, from.states(), moved, to.states(), from.quadratures());
    return moved;
  }

  /**
   * The state of the same plant with lumped tubes, in which each tube's outlet is as it is now on
   * the moving grid.
   */
  public static double[] lump(Network moving, double[] y, Network lumped) {
    moving.route(y, false);
    double[] moved = new double[lumped.getDimension()];
    double[] c = new double[moving.setting.species];
    for (int r = 0; r < moving.reactors.length; r++) {
      Reactor was = moving.reactors[r];
      if (lumped.reactors[r] instanceof LumpedTube tube) {
        tube.fill(moved, c, was.contents(y, c), moving.setting.flow(was.outlets[0].flux));
      } else {
        System.arraycopy(y, was.offset, moved, lumped.reactors[r].offset, was.size);
      }
    }
    System.arraycopy(y, moving.states(), moved, lumped.states(), moving.quadratures());
    return moved;
  }

  /**
   * Copies a lumped network's state into y, for all but the tubes.
   *
   * @return for each tube, its entering parcel and then its inflow
   */
  public static List<double[]> unlump(Network lumped, double[] state, Network moving, double[] y) {
    lumped.route(state, false);
    List<double[]> inlets = new ArrayList<>();
    for (int r = 0; r < moving.reactors.length; r++) {
      Reactor now = moving.reactors[r];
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
    for (Reactor reactor : network.reactors) {
      if (reactor instanceof ThroughFlowReactor) {
        double kelvin = reactor.thermal ? mixture.temperature() : reactor.heldAt;
        double[] c = mixture.concentrations().clone();
        Setting setting = network.setting;
        double scale = setting.gas ? setting.fluid.gasConcentration(kelvin) / setting.total(c) : 1;
        for (int s = 0; s < c.length; s++) {
          c[s] *= scale;
        }
        if (reactor instanceof LumpedTube tube) {
          tube.fill(y, c, kelvin, network.nominalFlow(tube));
        } else if (reactor instanceof FlowReactor flowing) {
          flowing.fill(y, c, kelvin);
        }
      }
    }
    return y;
  }
}
