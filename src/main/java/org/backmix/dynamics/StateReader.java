package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.quantity.Numbers;
import org.backmix.result.Profile;
import org.backmix.result.ReactorState;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;

/** Reads streams and reactors off a network's state. No concentration is read as negative. */
public final class StateReader {
  /** The measures of a reactor that its {@link ReactorState} holds. */
  private static final Set<Measure.Kind> IN_REACTOR_STATE =
      Set.of(
          Measure.Kind.CONVERSION, Measure.Kind.SPACE_TIME, Measure.Kind.VOLUME, Measure.Kind.DUTY);

  /** A smaller sag of pressure changes no plotted value. */
  public static final double NOTICEABLE_SAG = 1e-4;

  /** The places of a plant, its measures that none of them holds, and the nodes of them all. */
  private record Contents(List<String> places, List<Measure> readings, List<Scalar> nodes) {}

  private final Network network;
  private final PlantModel model;
  private final List<ReactorModel> reactors;
  private final int species;
  private double[] values = {};
  private int cursor;

  public StateReader(Network network) {
    this.network = network;
    model = network.model;
    reactors = model.flowsheet.reactors;
    species = network.plant().species().size();
  }

  /** Gives the highest temperature so far in each reactor, by name. Else peak_T is hot_spot. */
  public void usePeaks(ToDoubleFunction<String> highest) {
    network.memory.peaks = highest;
  }

  /** From now on, every reader of this network has these measures over time. */
  public void usePast(PastValues past) {
    network.memory.past = past;
  }

  public Snapshot snapshot(double time, double[] y) {
    Contents contents = model.compiled.get(Contents.class, Contents.class, this::contents);
    values = network.read(Contents.class, contents::nodes, time, y).values();
    cursor = 0;
    Map<String, StreamState> streams = new LinkedHashMap<>();
    for (String place : contents.places) {
      streams.put(place, nextStream());
    }
    Map<String, ReactorState> states = new LinkedHashMap<>();
    for (ReactorModel reactor : reactors) {
      states.put(
          reactor.name(), new ReactorState(nextStream(), next(), next(), next(species), next()));
    }
    double[] conversions = next(species);
    Map<String, Double> readings = new HashMap<>();
    for (Measure measure : contents.readings) {
      readings.put(measure.name(), next());
    }
    for (Measure measure : network.memory.past.measures()) {
      readings.put(measure.name(), value(Formula.of(measure), time, y));
    }
    Plant plant = network.plant().at(network.inputTime(y), network.outputs(y));
    return new Snapshot(time, plant, streams, states, conversions, readings);
  }

  private Contents contents() {
    Plant plant = network.plant();
    Sensors sensors = model.sensors;
    List<String> places = new ArrayList<>();
    plant.feeds().forEach(feed -> places.add(feed.name()));
    plant.units().forEach(unit -> places.addAll(unit.places()));
    places.addAll(plant.products());
    List<Scalar> nodes = new ArrayList<>();
    for (String place : places) {
      addStream(nodes, sensors.ofStream(place, MaterialStream::flow), sensors.mixture(place));
    }
    Scalar undefined = model.graph.constant(Double.NaN);
    for (ReactorModel reactor : reactors) {
      UnitScope unit = reactor.scope().unit;
      Mixture own = reactor.account().contents;
      Mixture none =
          new Mixture(
              own.concentrations().each(s -> undefined), undefined, model.kinetics.thermo.pressure);
      addStream(
          nodes,
          unit.inlets.isEmpty() ? model.graph.constant(0) : unit.inlet().flow(),
          unit.inlets.isEmpty() ? none : unit.inlet().mixture());
      nodes.addAll(List.of(reactor.account().volume, own.pressure()));
      nodes.addAll(
          model.graph.vector(species, s -> sensors.ofUnit(unit.name, Measure.Kind.CONVERSION, s)));
      nodes.add(sensors.ofUnit(unit.name, Measure.Kind.DUTY, -1));
    }
    nodes.addAll(model.ledger.conversions);
    List<Measure> readings = new ArrayList<>();
    for (Unit unit : plant.units()) {
      for (Measure.Kind kind : unit.measures()) {
        if (unit.is(Unit.Trait.NO_HOLDUP) || !IN_REACTOR_STATE.contains(kind)) {
          readings.add(Measure.of(plant, kind, unit.name(), -1));
        }
      }
      readings.addAll(Measure.ofStirred(plant, unit));
    }
    for (Controller controller : plant.controllers()) {
      readings.addAll(List.of(controller.output(), PidController.setpoint(controller)));
    }
    readings.forEach(measure -> nodes.add(sensors.read(measure)));
    return new Contents(places, readings, nodes);
  }

  /** A gas separator that recovers only a spent species may pass a trace below zero. */
  private static void addStream(List<Scalar> nodes, Scalar flow, Mixture mixture) {
    nodes.addAll(List.of(flow.max(0), mixture.temperature()));
    mixture.concentrations().forEach(c -> nodes.add(c.max(0)));
    nodes.add(mixture.pressure());
  }

  private StreamState nextStream() {
    return new StreamState(next(), next(), next(species), next());
  }

  /** Adding zero turns −0 into 0. */
  private double next() {
    return values[cursor++] + 0.0;
  }

  private double[] next(int count) {
    double[] some = new double[count];
    for (int k = 0; k < count; k++) {
      some[k] = next();
    }
    return some;
  }

  /** One formula's value, which is cheaper than a whole snapshot. */
  public double value(Formula formula, double time, double[] y) {
    double value =
        network
            .read(formula.expr(), () -> List.of(model.sensors.read(formula)), time, y)
            .value(0, 0);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The values along each tube and cascade, at no more than about this many places in each. */
  public Map<String, Profile> profiles(double[] y, int places) {
    return new Profiles(network, y, places).all();
  }

  /**
   * The highest temperature in each reactor that has an energy balance, in the plant's order. For a
   * tube on the moving grid it is only the outlet's.
   */
  public void hottest(double[] y, double[] out) {
    Supplier<List<Scalar>> nodes =
        () ->
            reactors.stream()
                .filter(reactor -> reactor.scope().thermal)
                .map(
                    reactor ->
                        reactor.moving() != null
                            ? reactor.account().contents.temperature()
                            : model.sensors.ofUnit(reactor.name(), Measure.Kind.HOT_SPOT, -1))
                .toList();
    network.read("hottest", nodes, Double.NaN, y).store(out);
  }

  /** The heat that brings what enters a reactor to the temperature at which it leaves, W. */
  public double sensibleHeat(String reactor, double[] y) {
    UnitScope unit = Objects.requireNonNull(model.flowsheet.units.get(reactor));
    return network
        .values(
            unit, () -> List.of(unit.inlet().heatToReach(unit.outlets.get(0).temperature())), y)[0];
  }

  /**
   * The flow into each reactor, in the plant's order, if no gas swelled and no separator floated.
   */
  public double[] nominalFlows() {
    Supplier<List<Scalar>> nodes =
        () ->
            reactors.stream()
                .map(reactor -> reactor.scope().unit.inlets)
                .map(
                    inlets ->
                        inlets.isEmpty() ? model.graph.constant(0) : inlets.get(0).nominal().max(0))
                .toList();
    return model
        .compiled
        .program("nominal", List.of(), nodes)
        .open(network.binding)
        .at(new double[0]);
  }

  /**
   * Whether gas is drawn backwards anywhere. That can happen only while {@link Network#isLinear}.
   */
  public boolean flowsBackwards(double[] y) {
    double[] backwards =
        network.values(
            "backflow", () -> network.flows.ofValves(valves -> valves.flow().negated()), y);
    return Arrays.stream(backwards).anyMatch(flow -> flow > 0);
  }

  /** Says of each tank, and each tube on elements, whose outlet has shut so far that it did. */
  public List<String> valveWarnings() {
    List<String> warnings = new ArrayList<>();
    for (int r = 0; r < reactors.size(); r++) {
      if (network.flows.largestSags[r] > NOTICEABLE_SAG) {
        warnings.add(
            valveWarning(
                reactors.get(r).name(),
                reactors.get(r).elements() != null,
                network.flows.largestSags[r]));
      }
    }
    return warnings;
  }

  /**
   * {@code share} is that of a tube which the gas left empty, or that by which a tank's pressure
   * sagged.
   */
  public static String valveWarning(String reactor, boolean tube, double share) {
    String percent = Numbers.format(100 * share, 2) + "%";
    return "for a time the gas in "
        + reactor
        + " contracts faster than it is fed, "
        + (tube
            ? "by up to " + percent + " of its volume"
            : "and its pressure sags by up to " + percent)
        + "; its outlet is taken to shut, as a non-return valve would, until the feed has refilled it";
  }

  /** The reactor whose gas flows the most times faster than nominal, at this state. */
  public Flood flood(double[] y) {
    Flood most = new Flood("", 1);
    if (!network.plant().fluid().gas() || !model.flowsheet.hasLoop()) {
      return most;
    }
    double[] times =
        network.values("flood", () -> reactors.stream().map(this::overNominal).toList(), y);
    for (int r = 0; r < times.length; r++) {
      most = times[r] > most.times() ? new Flood(reactors.get(r).name(), times[r]) : most;
    }
    return most;
  }

  /** Of a lumped tube: the time of a pass, and the rate at which its states follow its inlet. */
  public double[] passage(String tube, double[] y) {
    ReactorModel reactor =
        reactors.stream().filter(one -> one.name().equals(tube)).findAny().orElseThrow();
    List<Scalar> passage = Objects.requireNonNull(reactor.lumped()).passage;
    return network.values(passage, () -> passage, y);
  }

  private Scalar overNominal(ReactorModel reactor) {
    UnitScope unit = reactor.scope().unit;
    // With the feed nearly off, a gas that swells still flows, and leaves as product.
    Scalar through = unit.feedFlow();
    for (MaterialStream product : model.flowsheet.products.values()) {
      through = through.max(product.flow());
    }
    return reactor.isVessel()
        ? model.graph.constant(0)
        : unit.feedFlow()
            .select(reactor.account().outflow.over(through.max(unit.inlet().nominal())), 0);
  }

  /** How many times its nominal flow a reactor carries. */
  public record Flood(String unit, double times) {}
}
