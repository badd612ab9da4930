package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.solver.linear.Linearisation;
import org.backmix.steady.Turnover;

/** Tells whether a timed run had reached a steady state by its end, to within the tolerance. */
public final class SettledEnd {
  private SettledEnd() {}

  public static boolean holds(Network network, PlugFlowTubes tubes, Termination ending) {
    if (network.plant().followsClock() || !tubes.flushed(ending.time())) {
      return false;
    }
    SteadyView view = new SteadyView(network, network.tolerance());
    Network lumped = view.lumped;
    double[] y = view.of(ending.state());
    SteadyTest test =
        new SteadyTest(
            lumped, new Unknowns(lumped), new Linearisation(lumped, y), Turnover.of(lumped), y);
    return test.isWithinTolerance(ending.time(), y);
  }
}
