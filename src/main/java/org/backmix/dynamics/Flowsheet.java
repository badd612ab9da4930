package org.backmix.dynamics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.kinetics.Kinetics;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.PressurePaths;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Packing;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/**
 * A plant's units, joined by its streams. Each unit is stated after those that feed it, where it
 * can be.
 */
final class Flowsheet {
  /** By the name of each feed and outlet. */
  final Map<String, MaterialStream> streams = new HashMap<>();

  final Map<String, MaterialStream> products = new LinkedHashMap<>();
  final List<MaterialStream> feeds = new ArrayList<>();

  /** The volumetric flow of each feed, by name. */
  final Map<String, Scalar> feedFlows = new HashMap<>();

  /** By name. */
  final Map<String, UnitScope> units = new HashMap<>();

  /** In the plant's order. */
  final List<ReactorModel> reactors = new ArrayList<>();

  private final PlantNumbers numbers;
  private final Plant plant;
  private final Thermo thermo;
  private final @Nullable PressurePaths pressures;
  private final Map<String, List<String>> sources = new HashMap<>();

  /** The streams that were needed before their units were stated. */
  private final Map<String, MaterialStream> awaited = new HashMap<>();

  /**
   * {@code schemes} says how each tube is followed, and {@code totals} takes any running totals.
   */
  Flowsheet(
      PlantNumbers numbers,
      Kinetics kinetics,
      Function<String, ReactorScope.Scheme> schemes,
      StateSet totals) {
    this.numbers = numbers;
    plant = numbers.plant;
    thermo = kinetics.thermo;
    pressures = plant.pressureVaries() ? new PressurePaths(plant) : null;
    Map<String, String> targets = new HashMap<>();
    for (Link link : plant.links()) {
      sources.computeIfAbsent(link.to(), inlet -> new ArrayList<>()).add(link.from());
      targets.put(link.from(), link.to());
    }
    boolean followsFlow =
        plant.units().stream()
            .anyMatch(
                unit ->
                    unit instanceof Unit.Pfr bed
                        && bed.pressureDrop() instanceof Packing.Alpha law
                        && !Double.isNaN(law.statedFlow()));
    plant.feeds().forEach(feed -> feed(feed, followsFlow));
    Map<String, ReactorModel> stated = new HashMap<>();
    for (Unit unit : inFlowOrder(targets)) {
      UnitScope scope = new UnitScope(unit.name(), numbers, thermo, kinetics);
      unit.inlets().forEach(inlet -> scope.inlets.add(entering(inlet)));
      unit.accept(new UnitEquations(scope, schemes.apply(unit.name()), totals))
          .ifPresent(reactor -> stated.put(unit.name(), reactor));
      units.put(unit.name(), scope);
      for (int k = 0; k < scope.outlets.size(); k++) {
        streams.put(unit.outlets().get(k), scope.outlets.get(k));
      }
    }
    awaited.forEach(
        (name, placeholder) -> placeholder.define(Objects.requireNonNull(streams.get(name))));
    plant.products().forEach(product -> products.put(product, entering(product)));
    plant
        .reactors()
        .forEach(reactor -> reactors.add(Objects.requireNonNull(stated.get(reactor.name()))));
  }

  private void feed(Feed feed, boolean unreacted) {
    double[] given = feed.concentrations();
    Vector c =
        thermo.graph.vector(given.length, s -> numbers.of(feed, "concentration/" + s, given[s]));
    Scalar flow = numbers.of(feed, "flow", feed.flow());
    feedFlows.put(feed.name(), flow);
    Mixture mixture =
        new Mixture(c, numbers.of(feed, "temperature", feed.temperature()), thermo.pressure);
    Vector moles = thermo.graph.vector(unreacted ? given.length : 0, s -> c.get(s).times(flow));
    feeds.add(MaterialStream.of(thermo, flow, mixture, numbers.parameters.openLoop(flow), moles));
    streams.put(feed.name(), feeds.get(feeds.size() - 1));
  }

  /** The reverse of the order in which a search from the feeds finishes with each unit. */
  private List<Unit> inFlowOrder(Map<String, String> targets) {
    Map<String, Unit> owners = new HashMap<>();
    plant.units().forEach(unit -> unit.inlets().forEach(inlet -> owners.put(inlet, unit)));
    Deque<Unit> order = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Deque<Unit> path = new ArrayDeque<>();
    List<String> starts = plant.feeds().stream().map(Feed::name).toList();
    while (true) {
      Unit next = null;
      for (String stream : path.isEmpty() ? starts : path.getFirst().outlets()) {
        Unit target = owners.get(targets.get(stream));
        next = next == null && target != null && seen.add(target.name()) ? target : next;
      }
      if (next != null) {
        path.push(next);
      } else if (path.isEmpty()) {
        break;
      } else {
        order.push(path.pop());
      }
    }
    plant.units().stream().filter(unit -> !seen.contains(unit.name())).forEach(order::add);
    return List.copyOf(order);
  }

  /** All that enters an inlet or a product, mixed. */
  private MaterialStream entering(String inlet) {
    List<MaterialStream> parts = new ArrayList<>();
    Scalar lowest = null;
    for (String name : sources.getOrDefault(inlet, List.of())) {
      MaterialStream known = streams.get(name);
      MaterialStream part =
          known != null ? known : awaited.computeIfAbsent(name, key -> feeds.get(0).placeholder());
      // The first gives the temperature where nothing flows, so it must not be the loop's own.
      parts.add(known != null ? 0 : parts.size(), part);
      if (pressures != null && !pressures.follows(name)) {
        lowest = lowest == null ? part.pressure() : lowest.min(part.pressure());
      }
    }
    MaterialStream mixed = MaterialStream.join(parts, lowest == null ? thermo.pressure : lowest);
    return pressures != null || mixed.pressure().equals(thermo.pressure)
        ? mixed
        : mixed.atPressure(thermo.pressure).from(mixed.mixture());
  }

  boolean hasLoop() {
    return !awaited.isEmpty();
  }
}
