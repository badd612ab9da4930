package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.Limit;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Compiled;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Tangent;
import org.backmix.kinetics.Kinetics;
import org.backmix.kinetics.Mechanism;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Switches;
import org.backmix.thermo.Thermo;

/**
 * The equations of a whole plant, in one graph. It is built once for a structure: every run, every
 * point of a sweep and every stretch of a schedule only gives its leaves other values. Threads
 * share it, and each runs it as a {@link Network}.
 */
final class PlantModel {
  final PlantNumbers numbers;
  final Graph graph;
  final Compiled compiled;
  final Kinetics kinetics;
  final Flowsheet flowsheet;
  final Ledger ledger;
  final List<PidController> controllers = new ArrayList<>();
  final List<Limit> limits = new ArrayList<>();
  final List<Switches.Switch> switches;

  /** For results, which may be read at any time, even where nothing follows the clock. */
  final Sensors sensors;

  final Scalar readingTime;

  /** The rate of the clock: 1, or 0 where it is held. */
  final Scalar ticking;

  /** Each reactor's states in turn, each controller's, the running totals, and last the extents. */
  final List<StateSet.State> states = new ArrayList<>();

  final Map<Scalar, Scalar> rates = new HashMap<>();

  /** How many of the states act on others, and how many come before the extents. */
  final int acting;

  final int beforeExtents;

  /** Whether a controller's measure rests on the time. */
  final boolean sensesTime;

  /**
   * Where a tube tracks fronts, the flows that the rates solve for, so that a reading need not;
   * else none.
   */
  final List<Scalar> solved = new ArrayList<>();

  /** Whether no equation has a corner, leaving aside a gas's valves. */
  final boolean smooth;

  /**
   * The model of a plant in which these tubes have elements, and the others are parcels.
   *
   * @param inTime whether it is for a transient, and not for steady states
   */
  static PlantModel of(Plant plant, Set<String> meshed, boolean inTime) {
    Map<String, ReactorScope.Scheme> schemes = new HashMap<>();
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Pfr tube) {
        boolean tracks = inTime && (tube.cells() == 0 || plant.fluid().gas());
        schemes.put(
            tube.name(),
            meshed.contains(tube.name())
                ? (tracks ? ReactorScope.Scheme.TRACKING : ReactorScope.Scheme.STANDING)
                : (inTime ? ReactorScope.Scheme.MOVING : ReactorScope.Scheme.LUMPED));
      }
    }
    return plant
        .formulas()
        .compiled(
            List.of(schemes, Mechanism.form(plant)),
            PlantModel.class,
            () ->
                new PlantModel(
                    plant, unit -> schemes.getOrDefault(unit, ReactorScope.Scheme.VESSEL)));
  }

  private PlantModel(Plant plant, Function<String, ReactorScope.Scheme> schemes) {
    numbers = new PlantNumbers(plant);
    graph = numbers.graph;
    compiled = new Compiled(graph);
    ticking = graph.parameter("the rate of the clock");
    readingTime = graph.state("the time of a reading");
    kinetics = new Kinetics(numbers, new Thermo(numbers));
    StateSet totals = new StateSet();
    flowsheet = new Flowsheet(numbers, kinetics, schemes, totals);
    numbers.close();
    ledger = new Ledger(flowsheet, kinetics, totals, plant.species().size());
    sensors = new Sensors(numbers, flowsheet, ledger, readingTime, Scalar::step);
    flowsheet.reactors.forEach(reactor -> add(reactor.scope().states));

    Sensors controlling = new Sensors(numbers, flowsheet, ledger, graph.time(), numbers.switches);
    boolean timed = false;
    for (Controller law : plant.controllers()) {
      controllers.add(
          new PidController(controllers.size(), numbers, controlling.read(law.measure())));
      add(controllers.get(controllers.size() - 1).states);
      timed |= Formula.of(law.measure()).primitives(plant).contains(Measure.TIME);
    }
    sensesTime = timed;
    int own = states.size();
    add(totals);
    beforeExtents = states.size();
    add(ledger.extents);
    closeRates();
    switches = numbers.switches.all();

    // A conversion in a vessel that fills rests on what was fed so far.
    boolean totalsAct =
        ledger.accumulates
            && !Collections.disjoint(
                Graph.leavesOf(controllers.stream().map(each -> each.output).toList()),
                totals.leaves());
    acting = totalsAct ? beforeExtents : own;
    boolean corners = !kinetics.mechanism.smooth() || !switches.isEmpty();
    for (Unit unit : plant.units()) {
      UnitScope scope = Objects.requireNonNull(flowsheet.units.get(unit.name()));
      limits.addAll(scope.limits);
      corners |= scope.hasCorner;
    }
    for (Controller law : plant.controllers()) {
      corners |= Double.isFinite(law.low()) || Double.isFinite(law.high());
    }
    smooth = !corners;
    if (flowsheet.reactors.stream()
        .anyMatch(reactor -> reactor.scope().scheme == ReactorScope.Scheme.TRACKING)) {
      flowsheet.reactors.forEach(reactor -> solved.addAll(reactor.account().solved));
    }
  }

  private void add(StateSet set) {
    states.addAll(set.states());
    rates.putAll(set.rates());
  }

  /** Defines what rests on derivatives by time: the swelling of a held gas, and sliding. */
  private void closeRates() {
    Map<Scalar, Scalar> seeds = new HashMap<>(rates);
    seeds.put(graph.time(), ticking);
    UnaryOperator<Scalar> byTime = value -> Tangent.of(value, seeds, numbers.switches::isShare);
    Scalar volume = graph.constant(0);
    for (ReactorModel reactor : flowsheet.reactors) {
      ReactorScope scope = reactor.scope();
      volume = volume.plus(scope.volume);
      if (!scope.heldWarming.is(0)) {
        scope.heldWarming.define(byTime.apply(scope.heldAt));
      }
    }
    Scalar fed = graph.vector(flowsheet.feeds.size(), i -> flowsheet.feeds.get(i).nominal()).sum();
    numbers.switches.close(byTime, fed.over(volume).orElse(0));
  }

  /** The leaves of the first states, after the time if that is a state. */
  List<Scalar> leaves(boolean clock, int count) {
    List<Scalar> leaves = new ArrayList<>(clock ? List.of(graph.time()) : List.of());
    states.subList(0, count).forEach(state -> leaves.add(state.leaf()));
    return leaves;
  }

  /** Their rates. */
  List<Scalar> rates(boolean clock, int count) {
    List<Scalar> all = new ArrayList<>();
    leaves(clock, count).forEach(leaf -> all.add(rates.getOrDefault(leaf, ticking)));
    return all;
  }

  /** Whether any of these values can change during a run. */
  boolean varies(List<Scalar> values) {
    for (Scalar leaf : Graph.leavesOf(values)) {
      if (leaf.varies() != Scalar.Varies.WITH_PARAMETERS || numbers.parameters.isHeld(leaf)) {
        return true;
      }
    }
    return false;
  }
}
