package org.backmix.steady.shooting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.ReactorState;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.solver.Broyden;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** Solves each reactor from its inlet, and closes the recycles by Broyden's method. */
public final class RecycleShooting {
  private static final int MOST_UNITS = 24;
  private static final int MOST_SPECIES = 12;
  private static final int MOST_TANKS = 2000;
  private static final int MOST_ROUNDS = 50;

  /** A concentration is held relatively down to this share of its level, as in a start-up. */
  private static final double FLOOR = 1e-6;

  /** The share of the tolerance for one step, and for the closure of the recycles. */
  private static final double SHARE = 0.3;

  /** The accuracy of the first passes round a recycle. */
  private static final double ROUGH = 3e-3;

  private static final double NEARLY_CLOSED = 0.05;

  /** A second start has found the same state once it is this near, in shares of the feed. */
  private static final double SAME = 2e-3;

  /** The share of the feed by which a recycle is nudged, to see whether that dies away. */
  private static final double NUDGE = 1e-5;

  private final Plant plant;
  private final CalculationSequence sequence;
  private final Mechanism mechanism;
  private final SteadyReactors reactors;
  private final int species;
  private final int feeds;
  private final double[] floors;

  /** By node, as {@link SteadyReactors} has them. */
  private final double[][] inlets;

  private final double[][] outlets;
  private final double[] absorbed;
  private final double[][] means;

  /** How many times the fluid goes round, and with it any error of one pass. */
  private double echo;

  private RecycleShooting(Plant plant) {
    this.plant = plant;
    sequence = new CalculationSequence(plant);
    species = plant.species().size();
    feeds = plant.feeds().size();
    SpeciesScales levels = new SpeciesScales(plant);
    floors = new double[species];
    for (int s = 0; s < species; s++) {
      floors[s] = FLOOR * levels.level(s);
    }
    mechanism = new Mechanism(plant, levels);
    reactors = new SteadyReactors(plant, mechanism, floors);
    inlets = new double[sequence.order.length][];
    outlets = new double[inlets.length][];
    absorbed = new double[inlets.length];
    means = new double[inlets.length][];
    for (int node = 0; node < inlets.length; node++) {
      Feed feed = plant.feeds().get(node < feeds ? node : 0);
      outlets[node] = Arrays.copyOf(feed.concentrations(), species + 1);
      outlets[node][species] = feed.temperature();
      inlets[node] = new double[species + 1];
    }
  }

  /** Whether every unit is a junction of fixed shares, or a reactor that this method covers. */
  public static boolean suits(Plant plant) {
    boolean suits =
        !plant.feeds().isEmpty()
            && !plant.reactions().isEmpty()
            && plant.units().size() <= MOST_UNITS
            && plant.species().size() <= MOST_SPECIES;
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube) {
        // With one reaction and no wall, the hot spot is at one end.
        boolean adiabatic = tube.heat() instanceof Heat.Exchange wall && wall.ua() == 0;
        suits &=
            !tube.dispersed()
                && tube.cells() == 0
                && (tube.heat().isIsothermal() || (adiabatic && plant.reactions().size() == 1));
      } else if (unit instanceof Unit.Tanks row) {
        suits &= row.heat().isIsothermal() && !plant.fluid().gas() && row.tanks() <= MOST_TANKS;
      } else {
        suits &= unit instanceof Unit.Proportional;
      }
    }
    return suits && plant.usesOnly();
  }

  /**
   * For a plant that {@link #suits} and has one state. Null if it is stiff or does not converge.
   */
  public static @Nullable Snapshot onlyState(Plant plant, double tolerance) {
    RecycleShooting shooting = new RecycleShooting(plant);
    return shooting.close(tolerance) ? shooting.snapshot() : null;
  }

  /**
   * For one tube in one loop. Null unless the state is stable, and is found both from the feed and
   * from this other mixture, given as amounts per volume of feed.
   */
  public static @Nullable Snapshot agreedState(Plant plant, StreamState other, double tolerance) {
    int tubes = 0;
    for (Unit unit : plant.units()) {
      tubes += unit instanceof Unit.Pfr ? 1 : unit instanceof Unit.Proportional ? 0 : 2;
    }
    if (tubes != 1) {
      return null;
    }
    RecycleShooting shooting = new RecycleShooting(plant);
    for (int s = 0; s < shooting.species; s++) {
      if (shooting.mechanism.autocatalytic(s) && !(plant.feeds().get(0).concentrations()[s] > 0)) {
        return null;
      }
    }
    if (shooting.sequence.torn.length != 1 || !shooting.close(tolerance)) {
      return null;
    }
    Snapshot state = shooting.snapshot();
    double[] root = shooting.torn().clone();
    double[] start = Arrays.copyOf(other.concentrations(), shooting.species + 1);
    start[shooting.species] = other.temperature();
    return shooting.leadsTo(start, root) && shooting.isStable(root) ? state : null;
  }

  private double[] torn() {
    return outlets[sequence.torn[0]];
  }

  private boolean close(double tolerance) {
    double fed = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int node = 0; node < inlets.length; node++) {
      double flow = sequence.flows[node];
      if (!(flow > 0 && flow < Double.POSITIVE_INFINITY)) {
        return false;
      }
      fed = node < feeds || node >= feeds + plant.units().size() ? Math.min(fed, flow) : fed;
      most = Math.max(most, flow);
    }
    echo = sequence.torn.length > 0 ? most / fed : 1;
    double wanted = SHARE * tolerance;
    if (wanted / echo < 1e-14) {
      return false;
    }
    int width = species + 1;
    double[] guess = new double[sequence.torn.length * width];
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
      for (int k = 0; k < sequence.torn.length; k++) {
        System.arraycopy(guess, k * width, outlets[sequence.torn[k]], 0, width);
      }
    }
    return false;
  }

  private void read(double[] torn) {
    for (int k = 0; k < sequence.torn.length; k++) {
      System.arraycopy(outlets[sequence.torn[k]], 0, torn, k * (species + 1), species + 1);
    }
  }

  /** Goes roughly once round the one loop; the result is in {@link #torn}. */
  private boolean roundFrom(double[] stream) {
    System.arraycopy(stream, 0, torn(), 0, species + 1);
    return pass(SAME / 20 / echo);
  }

  private boolean leadsTo(double[] start, double[] root) {
    double[] first = start.clone();
    Broyden broyden = new Broyden(species + 1);
    for (int round = 0; round < MOST_ROUNDS / 2 && roundFrom(start); round++) {
      broyden.improve(start, torn());
      boolean same = true;
      for (int s = 0; s < species; s++) {
        double size = Math.max(Math.max(first[s], root[s]), outlets[0][s]);
        same &= Math.abs(start[s] - root[s]) <= SAME * size;
      }
      if (same) {
        return true;
      }
    }
    return false;
  }

  /** A loop that is a pure delay is stable if the powers of its Jacobian die away. */
  private boolean isStable(double[] root) {
    int n = species + 1;
    double[] sizes = new double[n];
    Arrays.fill(sizes, Arrays.stream(root, 0, species).sum());
    sizes[species] = root[species];
    boolean passed = roundFrom(root);
    double[] base = torn().clone();
    double[][] power = new double[n][n];
    for (int k = 0; k < n; k++) {
      if (k < species && isOnlyCarried(k)) {
        continue;
      }
      double[] nudged = root.clone();
      nudged[k] += NUDGE * sizes[k];
      passed &= roundFrom(nudged);
      for (int i = 0; i < n; i++) {
        power[k][i] = (torn()[i] - base[i]) / (NUDGE * sizes[i]);
      }
    }
    for (double passes = 1; passed && passes < 100 * echo; passes *= 2) {
      double norm = 0;
      double[][] square = new double[n][n];
      for (int i = 0; i < n; i++) {
        double row = 0;
        for (int k = 0; k < n; k++) {
          row += Math.abs(power[i][k]);
          Vectors.add(power[i][k], power[k], square[i], n);
        }
        norm = Math.max(norm, row);
      }
      if (norm < 0.9) {
        return true;
      }
      power = square;
    }
    return false;
  }

  /** A solute that no rate depends on is only washed out, so a nudge to it always dies away. */
  private boolean isOnlyCarried(int s) {
    for (Mechanism.Step step : mechanism.steps()) {
      for (int input : step.inputs()) {
        if (input == s) {
          return false;
        }
      }
    }
    return !plant.fluid().gas();
  }

  /** Goes through every node once. */
  private boolean pass(double relative) {
    for (int node : sequence.order) {
      if (node >= feeds) {
        mix(node);
        System.arraycopy(inlets[node], 0, outlets[node], 0, species + 1);
        if (node - feeds < plant.units().size()
            && plant.units().get(node - feeds) instanceof Unit.Reactor reactor) {
          if (!(reactors.knowsHeat() || reactor.heat().isIsothermal())
              || !reactors.through(reactor, sequence.flows[node], relative, outlets[node])) {
            return false;
          }
          absorbed[node] = reactors.absorbed;
          means[node] = reactors.mean;
        }
      }
    }
    return true;
  }

  private void mix(int node) {
    double[] mixed = inlets[node];
    Arrays.fill(mixed, 0);
    double capacity = 0;
    for (int k = 0; k < sequence.to.length; k++) {
      if (sequence.to[k] == node) {
        double share = sequence.linkFlows[k] / sequence.flows[node];
        double[] entering = outlets[sequence.from[k]];
        for (int s = 0; s < species; s++) {
          mixed[s] += share * entering[s];
        }
        double weight = plant.fluid().gas() ? share * reactors.heatCapacity(entering) : share;
        mixed[species] += weight * entering[species];
        capacity += weight;
      }
    }
    mixed[species] /= capacity;
  }

  private Snapshot snapshot() {
    Map<String, StreamState> streams = new LinkedHashMap<>();
    Map<String, ReactorState> states = new LinkedHashMap<>();
    Map<String, Double> readings = new HashMap<>();
    double[] supplied = new double[species];
    double[] left = new double[species];
    int node = 0;
    for (Feed feed : plant.feeds()) {
      streams.put(feed.name(), stream(outlets[node], feed.flow()));
      Vectors.add(feed.flow(), outlets[node++], supplied, species);
    }
    for (Unit unit : plant.units()) {
      double flow = sequence.flows[node];
      List<String> names = unit.outlets();
      for (int i = 0; i < names.size(); i++) {
        streams.put(names.get(i), stream(outlets[node], flow * CalculationSequence.share(unit, i)));
      }
      if (unit instanceof Unit.Reactor reactor) {
        boolean held = reactor.heat().isIsothermal();
        states.put(
            unit.name(),
            new ReactorState(
                stream(inlets[node], flow),
                reactor.volume(),
                plant.fluid().pressure(),
                conversions(inlets[node], outlets[node]),
                held ? flow * (absorbed[node] + sensibleHeat(node)) : 0));
        readings.put(
            unit.name() + ".hot_spot",
            Math.max(held ? 0 : inlets[node][species], outlets[node][species]));
        for (Measure measure : Measure.ofStirred(plant, unit)) {
          int s = measure.species();
          readings.put(
              measure.name(),
              switch (measure.kind()) {
                case RATE -> flow * (outlets[node][s] - inlets[node][s]) / reactor.volume();
                case AMOUNT -> means[node][s] * reactor.volume();
                default -> 0.0; // Nothing warms at steady state.
              });
        }
      }
      node++;
    }
    for (String product : plant.products()) {
      streams.put(product, stream(outlets[node], sequence.flows[node]));
      Vectors.add(sequence.flows[node], outlets[node++], left, species);
    }
    return new Snapshot(Double.NaN, plant, streams, states, conversions(supplied, left), readings);
  }

  /** The heat that brings an isothermal reactor's inlet to its temperature; NaN if not known. */
  private double sensibleHeat(int node) {
    double rise = outlets[node][species] - inlets[node][species];
    if (Math.abs(rise) <= 1e-9 * outlets[node][species]) {
      return 0;
    }
    for (int s = 0; plant.fluid().gas() && s < species; s++) {
      if (inlets[node][s] > 0 && Double.isNaN(plant.species().get(s).cp())) {
        return Double.NaN;
      }
    }
    return rise * reactors.heatCapacity(inlets[node]);
  }

  private StreamState stream(double[] mixture, double flow) {
    double swell = reactors.swell(mixture, mixture[species]);
    double[] concentrations = new double[species];
    Vectors.add(1 / swell, mixture, concentrations, species);
    return new StreamState(swell * flow, mixture[species], concentrations);
  }

  private double[] conversions(double[] supplied, double[] left) {
    double[] conversions = new double[species];
    for (int s = 0; s < species; s++) {
      conversions[s] = supplied[s] > 0 ? 1 - left[s] / supplied[s] : Double.NaN;
    }
    return conversions;
  }
}
