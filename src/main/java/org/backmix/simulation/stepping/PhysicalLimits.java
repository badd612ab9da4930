package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.result.Snapshot;
import org.jspecify.annotations.Nullable;

/** States that the equations allow and nature does not. */
final class PhysicalLimits {
  /** A gas flow this many times what the feeds and recyclers call for has run away. */
  private static final double RUNAWAY = 1e5;

  /** From here on it has, if a species is trapped. Later, rounding could pass for a way out. */
  private static final double SUSPECT = 1e3;

  private final Network network;
  private final StateReader reader;
  private boolean thermal;

  PhysicalLimits(Network network) {
    this.network = network;
    reader = new StateReader(network);

    for (Unit.Reactor reactor : network.plant().reactors()) {
      thermal |= !reactor.is(Unit.Trait.ISOTHERMAL);
    }
  }

  /**
   * A gas cannot grow denser, so a species that cannot leave its loop drives the flow up instead.
   */
  @Nullable String runaway(double[] y) {
    StateReader.Flood flood = reader.flood(y);
    if (flood.times() < SUSPECT) {
      return null;
    }
    Snapshot now = reader.snapshot(0, y);
    double[] c = now.stream(flood.unit()).concentrations();
    int most = 0;
    for (int s = 0; s < c.length; s++) {
      most = c[s] > c[most] ? s : most;
    }
    return flood.times() < RUNAWAY && !trapped(most, now)
        ? null
        : network.plant().species().get(most).name()
            + " in "
            + flood.unit()
            + " piles up, and the flow round its loop grows without bound; give it a way out, such as a purge";
  }

  /** Whether a species reaches no product, and nothing can use it up. */
  private boolean trapped(int species, Snapshot now) {
    for (String product : network.plant().products()) {
      if (now.stream(product).concentrations()[species] > 0) {
        return false;
      }
    }
    for (Reaction reaction : network.plant().reactions()) {
      boolean oneWay = reaction.law() instanceof RateLaw.MassAction law && law.reverse() == null;
      double made = reaction.coefficient(species);
      if (made < 0 || (made > 0 && !oneWay)) {
        return false;
      }
    }
    return true;
  }

  /** Which temperature has reached absolute zero, if any has. */
  @Nullable String frozen(double[] y) {
    Unknowns unknowns = thermal ? network.unknowns() : null;
    for (int i = 0; unknowns != null && i < network.states(); i++) {
      if (y[i] <= 0 && unknowns.variable(i).isTemperature()) {
        return unknowns.describe(i)
            + " falls to absolute zero; check the enthalpies and the heat capacity";
      }
    }
    return null;
  }
}
