package org.backmix.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Contents;
import org.backmix.result.ReactorState;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/**
 * Solves a single chain of reactors one at a time, each fed by the steady outlet of the one before.
 * Most are then known to have one state, so the costly search for others is left to the few.
 */
final class ReactorChain {
  /** What a solver leaves of a species that has washed out, as a share of the whole mixture. */
  private static final double WASHED_OUT = 1e-12;

  private ReactorChain() {}

  /**
   * Null if the plant is no such chain, or if {@code solver} gives null for one of its reactors.
   */
  static @Nullable Snapshot solve(Plant plant, Function<Plant, @Nullable Snapshot> solver) {
    List<Unit.Reactor> chain = inOrder(plant);
    if (chain.size() < 2) {
      return null;
    }
    Feed fresh = plant.feeds().get(0);
    String product = plant.products().get(0);
    StreamState fed = new StreamState(fresh.flow(), fresh.temperature(), fresh.concentrations());
    Map<String, StreamState> streams = new LinkedHashMap<>(Map.of(fresh.name(), fed));
    Map<String, ReactorState> reactors = new LinkedHashMap<>();
    Map<String, Double> readings = new HashMap<>();
    StreamState stream = fed;
    for (Unit.Reactor reactor : chain) {
      String name = reactor.name();
      Feed inlet =
          new Feed(fresh.name(), stream.flow(), stream.concentrations(), stream.temperature());
      List<Link> links = List.of(new Link(fresh.name(), name), new Link(name, product));
      Snapshot state =
          solver.apply(plant.withLayout(List.of(inlet), List.of(reactor), links, plant.products()));
      if (state == null) {
        return null;
      }
      stream =
          reactor.is(Unit.Trait.STIRRED)
              ? washed(stream, reactor.initial(), state.stream(name))
              : state.stream(name);
      streams.put(name, stream);
      reactors.put(name, state.reactor(name));
      readings.putAll(state.readings());
    }
    streams.put(product, stream);
    double[] conversions = new double[plant.species().size()];
    for (int s = 0; s < conversions.length; s++) {
      conversions[s] =
          fed.molarFlow(s) > 0 ? 1 - stream.molarFlow(s) / fed.molarFlow(s) : Double.NaN;
    }
    return new Snapshot(Double.NaN, plant, streams, reactors, conversions, readings);
  }

  /** Empty unless one feed passes through every unit in turn, and each is a reactor. */
  private static List<Unit.Reactor> inOrder(Plant plant) {
    if (plant.feeds().size() != 1
        || plant.links().size() != plant.units().size() + 1
        || !plant.usesOnly()) {
      return List.of();
    }
    Map<String, String> next = new HashMap<>();
    plant.links().forEach(link -> next.put(link.from(), link.to()));
    List<Unit.Reactor> chain = new ArrayList<>();
    String place = plant.feeds().get(0).name();
    while (chain.size() < plant.units().size()
        && plant.unitAt(next.getOrDefault(place, "")) instanceof Unit.Reactor reactor) {
      chain.add(reactor);
      place = reactor.name();
    }
    boolean whole =
        chain.size() == plant.units().size()
            && plant.products().contains(next.getOrDefault(place, ""));
    return whole ? chain : List.of();
  }

  /** A tank's outlet without the rounding left of its seed, which would light the next reactor. */
  private static StreamState washed(StreamState inlet, Contents initial, StreamState outlet) {
    double[] c = outlet.concentrations().clone();
    double trace = WASHED_OUT * Arrays.stream(c).sum();
    for (int s = 0; s < c.length; s++) {
      boolean seed = inlet.concentrations()[s] == 0 && initial.concentrations()[s] > 0;
      c[s] = seed && c[s] < trace ? 0 : c[s];
    }
    return new StreamState(outlet.flow(), outlet.temperature(), c);
  }
}
