package org.backmix.steady;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.result.StreamState;

/** What the mixed feeds could become with no wall: a guess from which to seek a steady state. */
public final class ReactedFeed {
  private ReactedFeed() {}

  /** All the feeds, mixed; the temperature is only roughly so. */
  public static StreamState fresh(Plant plant) {
    double flow = 0;
    for (Feed feed : plant.feeds()) {
      flow += feed.flow();
    }
    double kelvin = 0;
    double[] concentrations = new double[plant.species().size()];
    for (Feed feed : plant.feeds()) {
      kelvin += feed.temperature() * feed.flow() / flow;
      for (int s = 0; s < concentrations.length; s++) {
        concentrations[s] += feed.concentrations()[s] * feed.flow() / flow;
      }
    }
    return new StreamState(flow, kelvin, concentrations);
  }

  /** With each reaction in turn run this share of the way to using up a reactant. */
  public static StreamState at(Plant plant, double share) {
    return at(plant, plant.reactions(), () -> share);
  }

  /** With these reactions in turn, each to its own share; a negative one runs it backwards. */
  public static StreamState at(Plant plant, List<Reaction> reactions, DoubleSupplier shares) {
    StreamState fresh = fresh(plant);
    double[] c = fresh.concentrations();
    double capacity = heatCapacity(plant, c);
    double released = 0;
    for (Reaction reaction : reactions) {
      double share = shares.getAsDouble();
      double extent = share * room(reaction, c, share < 0 ? -1 : 1);
      for (Term term : reaction.net()) {
        c[term.species()] = Math.max(0, c[term.species()] + extent * term.value());
      }
      released -= Double.isNaN(reaction.enthalpy()) ? 0 : extent * reaction.enthalpy();
    }
    double rise = Double.isFinite(released / capacity) ? released / capacity : 0;
    double kelvin = Math.max(fresh.temperature() + rise, fresh.temperature() / 2);
    return new StreamState(fresh.flow(), kelvin, c);
  }

  /** The extent that uses up a reactant; for a reaction that has none, the size of the mixture. */
  private static double room(Reaction reaction, double[] c, int direction) {
    double room = Double.POSITIVE_INFINITY;
    for (Term term : reaction.net()) {
      if (direction * term.value() < 0) {
        room = Math.min(room, c[term.species()] / Math.abs(term.value()));
      }
    }
    double total = 0;
    for (double concentration : c) {
      total += concentration;
    }
    return Double.isFinite(room) ? room : direction > 0 ? Math.max(1, total) : 0;
  }

  /** Per volume; NaN if it is not known. */
  public static double heatCapacity(Plant plant, double[] concentrations) {
    double capacity = 0;
    for (int s = 0; s < concentrations.length; s++) {
      capacity += concentrations[s] > 0 ? concentrations[s] * plant.species().get(s).cp() : 0;
    }
    return plant.fluid().gas() || Double.isNaN(plant.fluid().heatCapacity())
        ? capacity
        : plant.fluid().heatCapacity();
  }
}
