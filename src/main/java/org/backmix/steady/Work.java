package org.backmix.steady;

import org.backmix.dynamics.Network;
import org.backmix.model.Unit;

/** What a network costs to work on, in the units of a {@link WorkBudget}. */
public final class Work {
  /** What an iteration costs however small the network is. */
  private static final int OVERHEAD = 10;

  /** Fitted to the times of dispersed tubes. */
  private static final double SPECIES_AT_PAR = 7;

  /** One integration along a tube with few species. */
  private static final int PASS = 50;

  private Work() {}

  /** One evaluation and factorisation of the Jacobian, with a few solutions. */
  public static double ofIteration(Network network) {
    return ofCells(network) + ofPasses(network);
  }

  /** The part of that which the lumped tubes take. */
  static double ofPasses(Network network) {
    double work = 0;
    int species = network.plant().species().size();
    for (Unit unit : network.plant().units()) {
      // A lumped tube is integrated for its outlet, with a slope for each thing that enters.
      if (network.isParcels(unit)) {
        work += (species + 2.0) * (PASS + species * species);
      }
    }
    return work;
  }

  private static double ofCells(Network network) {
    // Substitution grows as the number of species in a cell, and elimination as its square.
    double width = (network.plant().species().size() + 1) / SPECIES_AT_PAR;
    return OVERHEAD + network.states() * (0.5 + 2 * width + width * width);
  }
}
