package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the transient: time, the overall conversions, and at each reactor's outlet and in
 * each product the concentrations, with temperature, flow, volume and pressure where they can vary.
 * After those come the named measures, coolants, controllers, and whatever else varies.
 */
public final class TransientColumns {
  private final Set<Measure> chosen = new LinkedHashSet<>(List.of(Measure.TIME));
  private final List<Measure> measures;
  private final Plant plant;
  private final double[] undershoot;

  /** Tells these columns from any others of the same model. */
  private final String key;

  private Network network;

  /** Chooses the columns for a run that starts with this network. */
  public TransientColumns(Network network, Scenario scenario) {
    this.network = network;
    plant = network.plant();
    PlantModel model = network.model;
    Flowsheet flowsheet = model.flowsheet;
    addConversions();
    List<Scalar> kelvins = new ArrayList<>();
    List<Scalar> liquidFlows = new ArrayList<>();
    flowsheet.feeds.forEach(feed -> kelvins.add(feed.temperature()));
    flowsheet.reactors.forEach(reactor -> kelvins.add(reactor.scope().heldAt));
    flowsheet.streams.values().forEach(stream -> liquidFlows.add(stream.liquid()));
    boolean temperatures =
        plant.temperaturesDiffer()
            || model.varies(kelvins)
            || plant.units().stream().anyMatch(TransientColumns::passesHeat);
    boolean flows = plant.fluid().gas() || model.varies(liquidFlows);
    for (ReactorModel reactor : flowsheet.reactors) {
      boolean swells = !reactor.account().volume.equals(reactor.scope().volume);
      Measure.Kind fullness =
          swells ? Measure.Kind.VOLUME : plant.fluid().gas() ? Measure.Kind.PRESSURE : null;
      addPlace(
          reactor.name(),
          temperatures,
          reactor.isVessel() ? fullness : flows ? Measure.Kind.FLOW : null);
    }
    plant
        .products()
        .forEach(product -> addPlace(product, temperatures, flows ? Measure.Kind.FLOW : null));
    addFurther(!scenario.inputs().isStepwise() || !plant.controllers().isEmpty());
    measures = List.copyOf(chosen);
    undershoot = new double[measures.size()];
    key = String.join(",", measures.stream().map(Measure::name).toList());
  }

  /** Other than by holding a reactor's temperature. */
  private static boolean passesHeat(Unit unit) {
    return unit.measures().contains(Measure.Kind.DUTY) && !unit.is(Unit.Trait.ISOTHERMAL);
  }

  /** Of the species that are supplied and can be consumed. */
  private void addConversions() {
    PlantModel model = network.model;
    boolean[] consumed = new boolean[plant.species().size()];
    for (Reaction reaction : plant.reactions()) {
      boolean reverses = reaction.law() instanceof RateLaw.MassAction law && law.reverse() != null;
      for (Term term : reaction.net()) {
        consumed[term.species()] |= term.value() < 0 || reverses;
      }
    }
    List<Unit.Reactor> reactors = plant.reactors();
    for (int s = 0; s < consumed.length; s++) {
      boolean supplied = false;
      for (int f = 0; f < plant.feeds().size(); f++) {
        supplied |=
            plant.feeds().get(f).concentrations()[s] > 0
                || varies(model.flowsheet.feeds.get(f).mixture().concentrations().get(s));
      }
      for (Unit.Reactor reactor : reactors) {
        supplied |=
            (model.ledger.accumulates || reactor.outlets().isEmpty())
                && reactor.initial().concentrations()[s] > 0;
      }
      if (supplied && consumed[s]) {
        add(Measure.Kind.OVERALL_CONVERSION, "", s);
      }
    }
  }

  private boolean varies(Scalar value) {
    return value.varies() != Scalar.Varies.NEVER && network.model.varies(List.of(value));
  }

  private void addPlace(String place, boolean temperature, Measure.@Nullable Kind throughput) {
    for (int s = 0; s < plant.species().size(); s++) {
      add(Measure.Kind.CONCENTRATION, place, s);
    }
    if (temperature) {
      add(Measure.Kind.TEMPERATURE, place, -1);
    }
    if (throughput != null) {
      add(throughput, place, -1);
    }
  }

  private void add(Measure.Kind kind, String place, int species) {
    chosen.add(Measure.of(plant, kind, place, species));
  }

  /** {@code driven} is whether anything changes but by steps at fixed times. */
  private void addFurther(boolean driven) {
    for (Measure named : Measure.named(plant)) {
      if (!Formula.of(named).needsEnd(plant.measures())) {
        chosen.add(named);
      }
    }
    for (Unit.Reactor reactor : plant.reactors()) {
      if (reactor.heat().hasCoolantBalance()) {
        add(Measure.Kind.COOLANT_TEMPERATURE, reactor.name(), -1);
      }
    }
    for (Controller controller : plant.controllers()) {
      chosen.addAll(
          List.of(controller.output(), PidController.setpoint(controller), controller.measure()));
    }
    for (Unit unit : plant.units()) {
      if (!unit.is(Unit.Trait.NO_HOLDUP)) {
        addPressure(unit.name(), driven);
      } else if (passesHeat(unit)) {
        unit.outlets().forEach(outlet -> add(Measure.Kind.TEMPERATURE, outlet, -1));
        add(Measure.Kind.DUTY, unit.name(), -1);
      }
    }
    plant.products().forEach(product -> addPressure(product, driven));
    for (int f = 0; driven && f < plant.feeds().size(); f++) {
      addFeed(plant.feeds().get(f), network.model.flowsheet.feeds.get(f));
    }
  }

  private void addPressure(String place, boolean driven) {
    Scalar own = network.model.kinetics.thermo.pressure;
    MaterialStream stream = network.model.sensors.stream(place);
    if ((driven && varies(own)) || (stream != null && !stream.pressure().equals(own))) {
      add(Measure.Kind.PRESSURE, place, -1);
    }
  }

  private void addFeed(Feed feed, MaterialStream stream) {
    Vector c = stream.mixture().concentrations();
    for (int s = 0; s < c.size(); s++) {
      if (varies(c.get(s))) {
        add(Measure.Kind.CONCENTRATION, feed.name(), s);
      }
    }
    if (varies(stream.temperature())) {
      add(Measure.Kind.TEMPERATURE, feed.name(), -1);
    }
    if (varies(Objects.requireNonNull(network.model.flowsheet.feedFlows.get(feed.name())))) {
      add(Measure.Kind.FLOW, feed.name(), -1);
    }
  }

  public List<Measure> measures() {
    return measures;
  }

  /** Reads from this network from now on. */
  public void follow(Network next) {
    network = next;
  }

  public double[] read(double time, double[] y) {
    Sensors sensors = network.model.sensors;
    double[] row =
        network.read(key, () -> measures.stream().map(sensors::read).toList(), time, y).values();
    for (int k = 0; k < row.length; k++) {
      Measure.Kind kind = measures.get(k).kind();
      if (kind == Measure.Kind.CONCENTRATION && -row[k] > undershoot[k]) {
        undershoot[k] = -row[k];
      }
      boolean clamped =
          (kind == Measure.Kind.CONCENTRATION || kind == Measure.Kind.FLOW) && row[k] <= 0;
      row[k] = clamped ? 0 : Double.isFinite(row[k]) ? row[k] : Double.NaN;
    }
    return row;
  }

  /** The furthest below zero that a column was before it was read, over its species' peak. */
  public double undershoot(int column) {
    return undershoot[column] == 0
        ? 0
        : undershoot[column] / network.levels().level(measures.get(column).species());
  }
}
