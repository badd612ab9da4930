package org.backmix.simulation;

import org.backmix.dynamics.Gauges;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Feed;
import org.backmix.model.Heat;
import org.backmix.model.Unit;
import org.jspecify.annotations.Nullable;

/** States that the equations allow and nature does not. */
final class Impossibility {
  /** A backward flow of less than this share of the feed is only rounding. */
  private static final double BACKFLOW = 1e-5;

  private final Network network;
  private final Gauges gauges;
  private final @Nullable Unknowns unknowns;
  private final double turnedOver;
  private final double volume;

  Impossibility(Network network) {
    this.network = network;
    gauges = new Gauges(network);
    boolean thermal = false;
    double held = 0;
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Reactor reactor) {
        thermal |= reactor.heat() instanceof Heat.Exchange;
        held += reactor.volume();
      }
    }
    unknowns = thermal ? new Unknowns(network) : null;
    double fed = 0;
    for (Feed feed : network.plant().feeds()) {
      fed += feed.flow();
    }
    turnedOver = fed;
    volume = held;
  }

  /** What is wrong with the state at which the network was last evaluated, if anything. */
  @Nullable String in(double[] y, double elapsed) {
    for (int i = 0; unknowns != null && i < network.states(); i++) {
      if (unknowns.species(i) < 0 && y[i] <= 0) {
        return unknowns.describe(i)
            + " falls to absolute zero; check the enthalpies and the heat capacity";
      }
    }
    String unit = gauges.backflow(BACKFLOW * (turnedOver > 0 ? turnedOver : volume / elapsed));
    return unit == null
        ? null
        : "the gas in "
            + unit
            + " contracts faster than it is fed, so at constant pressure it would flow backwards,"
            + " which is not modelled; raise the feed, add an inert, or start from other contents";
  }
}
