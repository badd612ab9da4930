package org.backmix.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Reaction;
import org.backmix.model.Unit;
import org.backmix.result.ReactorState;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.solver.Broyden;
import org.jspecify.annotations.Nullable;

/**
 * The steady state of a small liquid plant, with no grid: each reactor is solved from its inlet,
 * and the recycles are closed by Broyden's method. It is for plants that pass {@link Uniqueness}.
 */
final class Shooting {
  private static final int MOST_UNITS = 24;
  private static final int MOST_SPECIES = 12;
  private static final int MOST_TANKS = 2000;
  private static final int MOST_ROUNDS = 50;

  /** A concentration is held relatively down to this share of its level, as in a march. */
  private static final double FLOOR = 1e-6;

  /** The share of the tolerance for one step, and for the closure of the recycles. */
  private static final double SHARE = 0.3;

  /** The accuracy of the first passes round a recycle. */
  private static final double ROUGH = 3e-3;

  private static final double NEARLY_CLOSED = 0.05;

  private final Plant plant;
  private final Circuit circuit;
  private final Passage passage;
  private final int species;
  private final int feeds;
  private final double[] floors;

  /** By node: the concentrations, and then the temperature. */
  private final double[][] inlets;

  private final double[][] outlets;

  private Shooting(Plant plant) {
    this.plant = plant;
    circuit = new Circuit(plant);
    species = plant.species().size();
    feeds = plant.feeds().size();
    SpeciesScales levels = new SpeciesScales(plant);
    floors = new double[species];
    for (int s = 0; s < species; s++) {
      floors[s] = FLOOR * levels.level(s);
    }
    passage = new Passage(new Mechanism(plant, levels), floors);
    inlets = new double[circuit.order.length][];
    outlets = new double[inlets.length][];
    for (int node = 0; node < inlets.length; node++) {
      Feed feed = plant.feeds().get(node < feeds ? node : 0);
      outlets[node] = Arrays.copyOf(feed.concentrations(), species + 1);
      outlets[node][species] = feed.temperature();
      inlets[node] = new double[species + 1];
    }
  }

  /** Null if the plant is not of this kind, or is stiff, or does not converge. */
  static @Nullable Snapshot steadyState(Plant plant, double tolerance) {
    if (!suits(plant)) {
      return null;
    }
    Shooting shooting = new Shooting(plant);
    return shooting.close(tolerance) ? shooting.snapshot() : null;
  }

  private static boolean suits(Plant plant) {
    boolean suits =
        !plant.fluid().gas()
            && !plant.feeds().isEmpty()
            && !plant.reactions().isEmpty()
            && plant.units().size() <= MOST_UNITS
            && plant.species().size() <= MOST_SPECIES;
    for (Unit unit : plant.units()) {
      suits &=
          !(unit instanceof Unit.Vessel)
              && !(unit instanceof Unit.Pfr tube && (tube.dispersed() || tube.cells() > 0))
              && !(unit instanceof Unit.Tanks row && row.tanks() > MOST_TANKS);
    }
    // With no heat of reaction there is no duty to report.
    for (Reaction reaction : plant.reactions()) {
      suits &= Double.isNaN(reaction.enthalpy());
    }
    return suits;
  }

  private boolean close(double tolerance) {
    double fed = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int node = 0; node < inlets.length; node++) {
      double flow = circuit.flows[node];
      if (!(flow > 0 && flow < Double.POSITIVE_INFINITY)) {
        return false;
      }
      fed = node < feeds || node >= feeds + plant.units().size() ? Math.min(fed, flow) : fed;
      most = Math.max(most, flow);
    }
    // An error in one pass comes round again with every later one.
    double echo = circuit.torn.length > 0 ? most / fed : 1;
    double wanted = SHARE * tolerance;
    if (wanted / echo < 1e-14) {
      return false;
    }
    int width = species + 1;
    double[] guess = new double[circuit.torn.length * width];
    double[] found = new double[guess.length];
    Broyden broyden = new Broyden(guess.length);
    read(guess);
    double accuracy = guess.length == 0 ? wanted : Math.max(wanted, ROUGH);
    for (int round = 0; round < MOST_ROUNDS && pass(accuracy / echo); round++) {
      read(found);
      double gap = 0;
      for (int i = 0; i < guess.length; i++) {
        double floor = i % width < species ? floors[i % width] : 0;
        gap = Math.max(gap, echo * Math.abs(found[i] - guess[i]) / (found[i] + floor));
      }
      if (gap <= wanted && accuracy == wanted) {
        return true;
      }
      broyden.improve(guess, found);
      // Passes need be accurate only once the recycles are nearly closed.
      if (accuracy > wanted && gap < NEARLY_CLOSED) {
        accuracy = wanted;
        broyden.mapChanged();
      }
      for (int k = 0; k < circuit.torn.length; k++) {
        System.arraycopy(guess, k * width, outlets[circuit.torn[k]], 0, width);
      }
    }
    return false;
  }

  private void read(double[] torn) {
    for (int k = 0; k < circuit.torn.length; k++) {
      System.arraycopy(outlets[circuit.torn[k]], 0, torn, k * (species + 1), species + 1);
    }
  }

  /** Goes through every node once. */
  private boolean pass(double relative) {
    for (int node : circuit.order) {
      if (node >= feeds) {
        mix(node);
        System.arraycopy(inlets[node], 0, outlets[node], 0, species + 1);
        if (node - feeds < plant.units().size()
            && plant.units().get(node - feeds) instanceof Unit.Reactor reactor
            && !passage.through(reactor, circuit.flows[node], relative, outlets[node])) {
          return false;
        }
      }
    }
    return true;
  }

  private void mix(int node) {
    double[] mixed = inlets[node];
    Arrays.fill(mixed, 0);
    for (int k = 0; k < circuit.to.length; k++) {
      if (circuit.to[k] == node) {
        double share = circuit.linkFlows[k] / circuit.flows[node];
        double[] entering = outlets[circuit.from[k]];
        for (int s = 0; s <= species; s++) {
          mixed[s] += share * entering[s];
        }
      }
    }
  }

  private Snapshot snapshot() {
    Map<String, StreamState> streams = new LinkedHashMap<>();
    Map<String, ReactorState> reactors = new LinkedHashMap<>();
    double[] supplied = new double[species];
    double[] left = new double[species];
    int node = 0;
    for (Feed feed : plant.feeds()) {
      streams.put(feed.name(), stream(outlets[node], feed.flow()));
      addFlows(node++, supplied);
    }
    for (Unit unit : plant.units()) {
      double flow = circuit.flows[node];
      List<String> names = unit.outlets();
      for (int i = 0; i < names.size(); i++) {
        streams.put(names.get(i), stream(outlets[node], flow * Circuit.share(unit, i)));
      }
      if (unit instanceof Unit.Reactor reactor) {
        reactors.put(
            unit.name(),
            new ReactorState(
                stream(inlets[node], flow),
                reactor.volume(),
                plant.fluid().pressure(),
                conversions(inlets[node], outlets[node]),
                Double.NaN));
      }
      node++;
    }
    for (String product : plant.products()) {
      streams.put(product, stream(outlets[node], circuit.flows[node]));
      addFlows(node++, left);
    }
    return new Snapshot(Double.NaN, plant, streams, reactors, conversions(supplied, left));
  }

  private StreamState stream(double[] mixture, double flow) {
    return new StreamState(flow, mixture[species], Arrays.copyOf(mixture, species));
  }

  private void addFlows(int node, double[] total) {
    for (int s = 0; s < species; s++) {
      total[s] += circuit.flows[node] * outlets[node][s];
    }
  }

  private double[] conversions(double[] supplied, double[] left) {
    double[] conversions = new double[species];
    for (int s = 0; s < species; s++) {
      conversions[s] = supplied[s] > 0 ? 1 - left[s] / supplied[s] : Double.NaN;
    }
    return conversions;
  }
}
