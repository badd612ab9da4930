package org.backmix.dynamics.unit;

import java.util.HashSet;
import java.util.Set;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** A port at which streams mix and enter a unit. */
public final class Inlet extends MaterialStream {
  public MaterialStream[] incoming = {};

  /** The flow into it if no gas swelled and no separator floated. */
  public double nominalFlow;

  Inlet(String name, FluidModel fluid) {
    super(name, fluid, null);
  }

  /** Mixes what comes in. */
  public void gather() {
    double[] mixed = flux;
    if (incoming.length > 0) {
      System.arraycopy(incoming[0].flux, 0, mixed, 0, mixed.length);
    }
    for (int i = 1; i < incoming.length; i++) {
      double[] more = incoming[i].flux;
      for (int k = 0; k < mixed.length; k++) {
        mixed[k] += more[k];
      }
    }
  }

  /** Unless only feeds reach it, it is an unknown of its own, which keeps the Jacobian sparse. */
  void numberAlgebraics(Numbering numbering) {
    boolean varies = false;
    for (MaterialStream stream : incoming) {
      varies |= stream.source != null;
    }
    for (int k = 0; varies && k < ids.length; k++) {
      ids[k] = numbering.takeIf(fluid.live(k));
    }
  }

  /** States how it depends on the outlets upstream, once all of those have their ids. */
  public void partials(Partials partials) {
    for (MaterialStream stream : incoming) {
      for (int k = 0; k < ids.length; k++) {
        partials.add(ids[k], stream.ids[k], 1);
      }
    }
  }

  /**
   * The unit whose mixture arrives here unchanged, through lone pipes and splitters; null if there
   * is none. Where nothing flows, the pipes stand full of that mixture.
   */
  public @Nullable UnitModel loneSource() {
    Set<Inlet> seen = new HashSet<>();
    for (Inlet at = this; at.incoming.length == 1 && seen.add(at); ) {
      UnitModel upstream = at.incoming[0].source;
      if (upstream == null || !upstream.keepsMixture()) {
        return upstream;
      }
      at = upstream.inlet;
    }
    return null;
  }
}
