package org.backmix.steady;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Feed;
import org.backmix.model.Unit;

/** The time that the feeds take to flush a network once, or its slowest reactor. */
public final class Turnover {
  private Turnover() {}

  /** Zero if nothing flows. */
  public static double of(Network network) {
    double[] flows = new StateReader(network).nominalFlows();
    double fed = 0;
    for (Feed feed : network.plant().feeds()) {
      fed += feed.flow();
    }
    double volume = 0;
    double slowest = 0;
    int at = 0;
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Reactor reactor && flows[at++] > 0) {
        volume += reactor.volume();
        slowest = Math.max(slowest, reactor.volume() / flows[at - 1]);
      }
    }
    return fed > 0 ? Math.max(slowest, volume / fed) : 0;
  }
}
