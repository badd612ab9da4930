package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Feed;
import org.backmix.model.Heat;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.RateLaw;
import org.backmix.model.Reaction;
import org.backmix.model.Term;
import org.backmix.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the transient: time, the overall conversions, and at each reactor's outlet and in
 * each product the concentrations, with temperature, flow, volume and pressure where they can vary.
 */
public final class TransientColumns {
  private final List<Measure> measures = new ArrayList<>(List.of(Measure.TIME));
  private final int[] converted;
  private final boolean temperatures;
  private final boolean flows;
  private final double[] c;
  private Network network;
  private StateReader reader;
  private final double[] undershoot;

  /**
   * Chooses the columns.
   *
   * @param plants every plant that the run will use
   */
  public TransientColumns(Network network, List<Plant> plants) {
    this.network = network;
    reader = new StateReader(network);
    Plant plant = network.plant();
    c = new double[plant.species().size()];
    converted = converted(plants);
    for (int s : converted) {
      measures.add(Measure.of(plant, Measure.Kind.OVERALL_CONVERSION, "", s));
    }
    temperatures = network.setting.thermal || temperaturesDiffer(plants);
    flows = !network.setting.fixedFlows || flowsChange(plants);
    for (Reactor reactor : network.reactors) {
      addPlace(plant, reactor);
    }
    for (Node product : network.products) {
      addPlace(plant, product);
    }
    undershoot = new double[measures.size()];
  }

  /** The species that are supplied and can be consumed. */
  private static int[] converted(List<Plant> plants) {
    Plant first = plants.get(0);
    boolean[] supplied = new boolean[first.species().size()];
    boolean fills = false;
    for (Unit unit : first.units()) {
      fills |= unit instanceof Unit.Semibatch;
    }
    for (Plant plant : plants) {
      for (int s = 0; s < supplied.length; s++) {
        for (Feed feed : plant.feeds()) {
          supplied[s] |= feed.concentrations()[s] > 0;
        }
        for (Unit unit : plant.units()) {
          supplied[s] |=
              unit instanceof Unit.Reactor r
                  && (fills || r instanceof Unit.Vessel)
                  && r.initial().concentrations()[s] > 0;
        }
      }
    }
    boolean[] consumed = new boolean[supplied.length];
    for (Reaction reaction : first.reactions()) {
      boolean oneWay = reaction.law() instanceof RateLaw.MassAction law && law.reverse() == null;
      for (Term term : reaction.net()) {
        consumed[term.species()] |=
            term.value() < 0 || (!oneWay && reaction.law() instanceof RateLaw.MassAction);
      }
    }
    int[] found = new int[supplied.length];
    int count = 0;
    for (int s = 0; s < supplied.length; s++) {
      if (supplied[s] && consumed[s]) {
        found[count++] = s;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Whether the feeds and the isothermal reactors are ever at more than one temperature. */
  public static boolean temperaturesDiffer(List<Plant> plants) {
    Set<Double> seen = new HashSet<>();
    for (Plant plant : plants) {
      for (Feed feed : plant.feeds()) {
        seen.add(feed.temperature());
      }
      for (Unit unit : plant.units()) {
        if (unit instanceof Unit.Reactor r && r.heat() instanceof Heat.Isothermal held) {
          seen.add(held.temperature());
        }
      }
    }
    return seen.size() > 1;
  }

  private static boolean flowsChange(List<Plant> plants) {
    Plant first = plants.get(0);
    for (Plant plant : plants.subList(1, plants.size())) {
      for (int i = 0; i < first.feeds().size(); i++) {
        if (plant.feeds().get(i).flow() != first.feeds().get(i).flow()) {
          return true;
        }
      }
      for (int i = 0; i < first.units().size(); i++) {
        Unit now = plant.units().get(i);
        Unit was = first.units().get(i);
        if ((now instanceof Unit.Recycler && !now.equals(was))
            || (now instanceof Unit.Splitter a
                && was instanceof Unit.Splitter b
                && !Arrays.equals(a.fractions(), b.fractions()))
            || (now instanceof Unit.Separator a
                && was instanceof Unit.Separator b
                && a.flowFraction() != b.flowFraction())) {
          return true;
        }
      }
    }
    return false;
  }

  private void addPlace(Plant plant, Node node) {
    for (int s = 0; s < c.length; s++) {
      measures.add(Measure.of(plant, Measure.Kind.CONCENTRATION, node.name, s));
    }
    if (temperatures) {
      measures.add(Measure.of(plant, Measure.Kind.TEMPERATURE, node.name, -1));
    }
    Measure.Kind extra = extra(node);
    if (extra != null) {
      measures.add(Measure.of(plant, extra, node.name, -1));
    }
  }

  private Measure.@Nullable Kind extra(Node node) {
    if (node instanceof Vessel vessel) {
      return vessel.swells()
          ? Measure.Kind.VOLUME
          : network.setting.gas ? Measure.Kind.PRESSURE : null;
    }
    return flows ? Measure.Kind.FLOW : null;
  }

  public List<Measure> measures() {
    return measures;
  }

  /** Reads from this network from now on. */
  public void follow(Network next) {
    network = next;
    reader = new StateReader(next);
  }

  public double[] read(double time, double[] y) {
    network.route(y, false);
    double[] row = new double[measures.size()];
    row[0] = time;
    int at = 1;
    for (int s : converted) {
      row[at++] = reader.conversion(s, y);
    }
    for (Reactor reactor : network.reactors) {
      at = write(reactor, reader.read(reactor, y, c), y, row, at);
    }
    for (Node product : network.products) {
      at = write(product, reader.readInlet(product, y, c), y, row, at);
    }
    return row;
  }

  private int write(Node node, double kelvin, double[] y, double[] row, int from) {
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
    if (node instanceof Vessel vessel) {
      if (extra(node) != null) {
        row[at++] = vessel.swells() ? vessel.volume(y) : vessel.pressure(y);
      }
    } else if (flows) {
      row[at++] = reader.flow(node instanceof Reactor ? node.outlets[0] : node.inlet);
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
