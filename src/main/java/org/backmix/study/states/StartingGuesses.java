package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.steady.ReactedFeed;
import org.backmix.study.states.StateMetric.Field;

/**
 * Guesses spread over all that the feeds could become: the reactions run to random extents, in each
 * reactor apart, and the temperature follows from the heat that they give.
 */
final class StartingGuesses {
  private final Plant plant;
  private final StreamState fresh;
  private final Random random;

  StartingGuesses(Plant plant) {
    this(plant, new Random(1));
  }

  StartingGuesses(Plant plant, Random random) {
    this.random = random;
    this.plant = plant;
    fresh = ReactedFeed.fresh(plant);
  }

  /** About the most that each species can reach in any of these plants; never zero. */
  static double[] scales(List<Plant> plants) {
    double[] scales = new double[plants.get(0).species().size()];
    double largest = 0;
    for (Plant plant : plants) {
      StartingGuesses starts = new StartingGuesses(plant);
      for (int i = 0; i < 50; i++) {
        double[] c = starts.mixture(i == 0 ? 0 : i == 1 ? 1 : Double.NaN).concentrations();
        for (int s = 0; s < c.length; s++) {
          scales[s] = Math.max(scales[s], c[s]);
          largest = Math.max(largest, c[s]);
        }
      }
    }
    for (int s = 0; s < scales.length; s++) {
      scales[s] = scales[s] > 0 ? scales[s] : largest > 0 ? largest : 1;
    }
    return scales;
  }

  /** Every reactor full of the feed, with each reaction run this share of the way. */
  double[] even(Network network, double share) {
    return Regridding.filled(network, mixture(share));
  }

  /** Unreacted up to the nth place, as if the reaction had caught only there. */
  double[] caughtAt(int place, double share, Network network, StateMetric fields) {
    return byPlace(n -> n < place ? 0 : share, network, fields);
  }

  double[] scattered(Network network, StateMetric fields) {
    return byPlace(n -> Double.NaN, network, fields);
  }

  private double[] byPlace(IntToDoubleFunction shares, Network network, StateMetric fields) {
    double[] y = network.initialState();
    double[] filled = y;
    int place = -1;
    int count = 0;
    for (Field field : fields.all()) {
      if (field.place() != place) {
        place = field.place();
        filled = even(network, shares.applyAsDouble(count++));
      }
      System.arraycopy(filled, field.from(), y, field.from(), field.to() - field.from());
    }
    return y;
  }

  /**
   * @param share NaN for a random one, which is often none or nearly all, and for a random part of
   *     the heat to be lost to the coolant
   */
  private StreamState mixture(double share) {
    List<Reaction> reactions = new ArrayList<>(plant.reactions());
    if (Double.isNaN(share) && random.nextBoolean()) {
      Collections.shuffle(reactions, random);
    }
    Iterator<Reaction> each = reactions.iterator();
    StreamState reacted =
        ReactedFeed.at(
            plant,
            reactions,
            () -> {
              boolean back = reversible(each.next()) && random.nextInt(4) == 0;
              return Double.isNaN(share) ? (back ? -1 : 1) * randomShare() : share;
            });
    return new StreamState(fresh.flow(), cooled(reacted.temperature()), reacted.concentrations());
  }

  /** Every reactor full of unreacted feed at this temperature. */
  double[] heated(Network network, double kelvin) {
    return Regridding.filled(
        network, new StreamState(fresh.flow(), kelvin, fresh.concentrations()));
  }

  private double randomShare() {
    double share = random.nextDouble();
    return switch (random.nextInt(6)) {
      case 0 -> 0;
      case 1 -> Math.pow(1e-4, share);
      case 2 -> 1 - Math.pow(1e-4, share);
      default -> share;
    };
  }

  private static boolean reversible(Reaction reaction) {
    return !(reaction.law() instanceof RateLaw.MassAction law) || law.reverse() != null;
  }

  /** What a stirred tank with the wall of one of the reactors would make of a temperature. */
  private double cooled(double kelvin) {
    List<Unit.Reactor> reactors = plant.reactors();
    if (reactors.get(random.nextInt(reactors.size())).heat() instanceof Heat.Exchange wall) {
      double units =
          wall.ua() / (ReactedFeed.heatCapacity(plant, fresh.concentrations()) * fresh.flow());
      return units > 0 ? (kelvin + units * wall.coolant()) / (1 + units) : kelvin;
    }
    return kelvin;
  }
}
