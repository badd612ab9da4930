package org.backmix.steady;

import org.backmix.dynamics.Network;
import org.backmix.model.Unit;

/** What a network costs to work on, in the units of a {@link WorkBudget}. */
public final class Work {
  /** What an iteration costs however small the network is. */
  private static final int OVERHEAD = 10;

  /** Elimination costs as much as the rest when a cell has about this many species. */
  private static final double SPECIES_AT_PAR = 8;

  private static final double EXPLICIT = 0.25;

  /** A gas has a flow at every face to find. */
  private static final double GAS = 2;

  private Work() {}

  /** One step in time on fixed grids. Without dispersion most steps are explicit, and cheaper. */
  public static double ofStep(Network network) {
    boolean dispersed = false;
    for (Unit.Pfr tube : GriddedTubes.all(network)) {
      dispersed |= tube.dispersed();
    }
    return ofIteration(network)
        * (dispersed ? 1 : EXPLICIT)
        * (network.plant().fluid().gas() ? GAS : 1);
  }

  /** One evaluation and factorisation of the Jacobian, with a few solutions. */
  public static double ofIteration(Network network) {
    double species = network.plant().species().size() / SPECIES_AT_PAR;
    return OVERHEAD + network.states() * (1 + (network.grids().isEmpty() ? 0 : species * species));
  }
}
