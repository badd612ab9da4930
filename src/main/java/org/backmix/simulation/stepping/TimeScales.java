package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Unit;
import org.backmix.steady.Turnover;

/**
 * How long fluid stays in a network.
 *
 * @param turnover the time to flush it once, or its slowest reactor; zero if nothing flows
 * @param transit the shortest pass through a tube or a cascade; infinite if there is none
 */
public record TimeScales(double turnover, double transit) {
  public static TimeScales of(Network network) {
    double[] flows = new StateReader(network).nominalFlows();
    double transit = Double.POSITIVE_INFINITY;
    int at = 0;
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Reactor reactor && flows[at++] > 0) {
        double pass = reactor.volume() / flows[at - 1];
        if (unit instanceof Unit.Pfr || (unit instanceof Unit.Tanks tanks && tanks.tanks() > 1)) {
          transit = Math.min(transit, pass);
        }
      }
    }
    return new TimeScales(Turnover.of(network), transit);
  }
}
