package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.control.Sensors;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the transient: time, the overall conversions, and at each reactor's outlet and in
 * each product the concentrations, with temperature, flow, volume and pressure where they can vary.
 * After those come the named measures, coolants, controllers, and whatever else varies.
 */
public final class TransientColumns {
  private final List<Measure> measures = new ArrayList<>(List.of(Measure.TIME));
  private final int[] converted;
  private final boolean temperatures;
  private final boolean flows;

  /** Where the columns begin that are read one by one. */
  private final int furtherAt;

  private final double[] c;
  private final double[] undershoot;
  private Network network;
  private @Nullable ReactorModel[] productSources = {};

  /** Chooses the columns for a run that starts with this network. */
  public TransientColumns(Network network, Scenario scenario) {
    PlantHistory history = PlantHistory.of(scenario);
    this.network = network;
    follow(network);
    Plant plant = network.plant();
    c = new double[plant.species().size()];
    converted = history.converted(network.totals.accumulates());
    for (int s : converted) {
      measures.add(Measure.of(plant, Measure.Kind.OVERALL_CONVERSION, "", s));
    }
    boolean heated = history.temperaturesDiffer();
    for (UnitModel unit : network.units) {
      heated |= unit.passesHeat();
    }
    temperatures = heated;
    flows = !network.fluid.fixedFlows() || history.flowsChange(network);
    for (ReactorModel reactor : network.reactors) {
      addPlace(reactor.name, reactor.throughput(flows));
    }
    for (UnitModel product : network.products) {
      addPlace(product.name, flows ? Measure.Kind.FLOW : null);
    }
    furtherAt = measures.size();
    addFurther(history);
    undershoot = new double[measures.size()];
  }

  /** Whether the feeds and the isothermal reactors are ever at more than one temperature. */
  public static boolean temperaturesDiffer(List<Plant> plants) {
    return new PlantHistory(plants, false).temperaturesDiffer();
  }

  private void addPlace(String place, Measure.@Nullable Kind throughput) {
    for (int s = 0; s < c.length; s++) {
      measures.add(Measure.of(network.plant(), Measure.Kind.CONCENTRATION, place, s));
    }
    if (temperatures) {
      add(Measure.Kind.TEMPERATURE, place, -1);
    }
    if (throughput != null) {
      add(throughput, place, -1);
    }
  }

  private void add(Measure.Kind kind, String place, int species) {
    add(Measure.of(network.plant(), kind, place, species));
  }

  private void add(Measure measure) {
    if (!measures.contains(measure)) {
      measures.add(measure);
    }
  }

  private void addFurther(PlantHistory history) {
    Plant plant = network.plant();
    for (Measure named : Measure.named(plant)) {
      if (!Formula.of(named).needsEnd(plant.measures())) {
        add(named);
      }
    }
    for (ReactorModel reactor : network.reactors) {
      if (reactor.conditions.unit().heat().hasCoolantBalance()) {
        add(Measure.Kind.COOLANT_TEMPERATURE, reactor.name, -1);
      }
    }
    for (Controller controller : plant.controllers()) {
      add(controller.output());
      add(PidController.setpoint(controller));
      add(controller.measure());
    }
    boolean pressed = history.driven() && history.varies(now -> now.fluid().pressure());
    for (UnitModel unit : network.units) {
      boolean recorded = unit instanceof ReactorModel || unit.outlets.length == 0;
      for (MaterialStream place : Sensors.places(unit)) {
        if (recorded && (pressed || !place.pressureOrigins().isEmpty())) {
          add(Measure.Kind.PRESSURE, place.name, -1);
        } else if (!recorded && unit.passesHeat()) {
          add(Measure.Kind.TEMPERATURE, place.name, -1);
        }
      }
      if (!recorded && unit.passesHeat()) {
        add(Measure.Kind.DUTY, unit.name, -1);
      }
    }
    for (int i = 0; history.driven() && i < plant.feeds().size(); i++) {
      addFeed(i, history);
    }
  }

  private void addFeed(int i, PlantHistory history) {
    String name = network.plant().feeds().get(i).name();
    for (int s = 0; s < c.length; s++) {
      int species = s;
      if (history.varies(plant -> plant.feeds().get(i).concentrations()[species])) {
        add(Measure.Kind.CONCENTRATION, name, s);
      }
    }
    if (history.varies(plant -> plant.feeds().get(i).temperature())) {
      add(Measure.Kind.TEMPERATURE, name, -1);
    }
    if (history.varies(plant -> plant.feeds().get(i).flow())) {
      add(Measure.Kind.FLOW, name, -1);
    }
  }

  public List<Measure> measures() {
    return measures;
  }

  /** Reads from this network from now on. */
  public void follow(Network next) {
    network = next;
    productSources = new ReactorModel[next.products.length];
    for (int i = 0; i < productSources.length; i++) {
      productSources[i] = next.sensors().reactorAt(next.products[i].name);
    }
  }

  public double[] read(double time, double[] y) {
    double[] row = new double[measures.size()];
    StateReader reader = new StateReader(network);
    reader.route(time, y, furtherAt < row.length);
    row[0] = time;
    int at = 1;
    for (int s : converted) {
      row[at++] = network.totals.conversion(s, y, null).value();
    }
    for (ReactorModel reactor : network.reactors) {
      at = write(reactor.read(y, c), row, at);
      Measure.Kind kind = reactor.throughput(flows);
      if (kind == Measure.Kind.FLOW) {
        row[at++] = StateReader.flow(reactor.outlets[0]);
      } else if (kind != null) {
        row[at] = network.sensors().read(measures.get(at), y, null).value();
        at++;
      }
    }
    for (int i = 0; i < productSources.length; i++) {
      Inlet product = network.products[i].inlet;
      ReactorModel source = productSources[i];
      at = write(source == null ? product.read(c) : source.read(y, c), row, at);
      if (flows) {
        row[at++] = StateReader.flow(product);
      }
    }
    for (; at < row.length; at++) {
      double value = reader.read(measures.get(at), time, y);
      row[at] = Double.isFinite(value) ? value : Double.NaN;
    }
    return row;
  }

  private int write(double kelvin, double[] row, int from) {
    int at = from;
    for (int s = 0; s < c.length; s++) {
      if (-c[s] > undershoot[at]) {
        undershoot[at] = -c[s];
      }
      row[at++] = c[s] <= 0 ? 0 : Double.isInfinite(c[s]) ? Double.NaN : c[s];
    }
    if (temperatures) {
      row[at++] = kelvin;
    }
    return at;
  }

  /** The furthest below zero that a column was before it was read, over its species' peak. */
  public double undershoot(int column) {
    return undershoot[column] == 0
        ? 0
        : undershoot[column] / network.levels().level(measures.get(column).species());
  }
}
