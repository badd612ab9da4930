package org.backmix.report.charts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Reaction;
import org.backmix.result.Check;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;

/**
 * The steady state that the design equations give, for the dashed lines of a time chart. A check
 * gives one value; with a single reaction, stoichiometry gives the other species from it. A measure
 * that no equation speaks for gets no line.
 */
final class AnalyticState {
  private final Map<String, Double> values = new HashMap<>();

  /** NaN while one is being summed, so that a loop with no reactor in it ends. */
  private final Map<String, Double> inflows = new HashMap<>();

  private final Snapshot end;
  private final Plant plant;
  private final StreamOrigins plumbing;

  private AnalyticState(Snapshot end) {
    this.end = end;
    plant = end.plant();
    plumbing = new StreamOrigins(plant);
  }

  /** SI values by the name of the measure; empty unless the run is steady. */
  static Map<String, Double> of(RunResult run, List<Check> checks) {
    if (run.status() != Status.STEADY) {
      return Map.of();
    }
    AnalyticState state = new AnalyticState(run.end());
    Map<String, Measure> measures = Measure.byName(state.plant);
    // A formula for the whole layout owes nothing to a simulated inlet, so it goes first.
    for (boolean overall : new boolean[] {true, false}) {
      for (Check check : checks) {
        Measure measure = measures.get(check.measure());
        if (measure != null
            && check.kind() != Check.Kind.EXPECT
            && Double.isFinite(check.expected())
            && overall == measure.place().isEmpty()) {
          state.add(measure, check.expected());
        }
      }
    }
    state.carryToProducts();
    return state.values;
  }

  private void add(Measure measure, double expected) {
    values.putIfAbsent(measure.name(), expected);
    String place = measure.place();
    if (measure.kind() == Measure.Kind.OVERALL_CONVERSION) {
      if (plant.products().size() == 1) {
        place = plant.products().get(0);
      } else if (plant.units().size() == 1) {
        place = plant.units().get(0).name();
      }
    }
    double[] supply = supply(place);
    if (supply.length == 0) {
      return;
    }
    int species = measure.species();
    switch (measure.kind()) {
      case OVERALL_CONVERSION, CONVERSION ->
          react(place, supply, species, expected * supply[species]);
      case CONCENTRATION -> react(place, supply, species, supply[species] - expected);
      default -> {}
    }
  }

  /** The concentrations that a place would have with no reaction; empty if they are not known. */
  private double[] supply(String place) {
    Unit unit = plumbing.unit(place);
    double[] supply = new double[plant.species().size()];
    if (unit instanceof Unit.Batch batch) {
      double dilution = batch.volume() / end.reactor(place).volume();
      for (int s = 0; s < supply.length; s++) {
        supply[s] = batch.initial().concentrations()[s] * dilution;
      }
    } else if (unit instanceof Unit.Tanks || unit instanceof Unit.Pfr) {
      StreamState inlet = end.reactor(place).inlet();
      for (int s = 0; s < supply.length; s++) {
        supply[s] = inlet.molarFlow(s) / end.stream(place).flow();
      }
    } else if (plant.products().equals(List.of(place))) {
      for (Feed feed : plant.feeds()) {
        for (int s = 0; s < supply.length; s++) {
          supply[s] += feed.flow() * feed.concentrations()[s] / end.stream(place).flow();
        }
      }
    } else {
      return new double[0];
    }
    return supply;
  }

  private void react(String place, double[] supply, int key, double consumed) {
    put(place, key, supply[key] - consumed);
    if (plant.reactions().size() == 1) {
      Reaction reaction = plant.reactions().get(0);
      double extent = -consumed / reaction.coefficient(key);
      for (int s = 0; s < supply.length; s++) {
        put(place, s, supply[s] + reaction.coefficient(s) * extent);
      }
    }
  }

  private void carryToProducts() {
    for (String product : plant.products()) {
      double[] supply = supply(product);
      for (int s = 0; s < plant.species().size(); s++) {
        put(product, s, entering(product, s) / end.stream(product).flow());
        Double leaving = values.get(name(product, s));
        if (leaving != null && supply.length > 0 && supply[s] > 0) {
          String conversion = Measure.of(plant, Measure.Kind.OVERALL_CONVERSION, "", s).name();
          values.putIfAbsent(conversion, 1 - leaving / supply[s]);
        }
      }
    }
  }

  /** The molar flow into a unit or a product, from the reactors' analytic outlets; else NaN. */
  private double entering(String name, int species) {
    String key = name(name, species);
    Double known = inflows.putIfAbsent(key, Double.NaN);
    if (known != null) {
      return known;
    }
    double sum = 0;
    for (Link link : plumbing.inlets(name)) {
      sum += carried(link.from(), species);
    }
    inflows.put(key, sum);
    return sum;
  }

  private double carried(String outlet, int species) {
    StreamState stream = end.stream(outlet);
    Unit unit = plumbing.owner(outlet);
    if (unit == null || stream.flow() == 0) {
      return stream.molarFlow(species);
    }
    if (unit instanceof Unit.Reactor) {
      return stream.flow() * values.getOrDefault(name(outlet, species), Double.NaN);
    }
    if (unit instanceof Unit.Separator separator) {
      double recovered = separator.recover()[species];
      return entering(unit.name(), species)
          * (outlet.equals(unit.name()) ? 1 - recovered : recovered);
    }
    if (!StreamOrigins.onlyDivides(unit)) {
      // A heater or an exchanger passes on what enters the side of the same name.
      return unit.inlets().contains(outlet) ? entering(outlet, species) : Double.NaN;
    }
    double flow = 0;
    for (String other : unit.outlets()) {
      flow += end.stream(other).flow();
    }
    return entering(unit.name(), species) * stream.flow() / flow;
  }

  private void put(String place, int species, double concentration) {
    if (Double.isFinite(concentration)) {
      values.putIfAbsent(name(place, species), concentration);
    }
  }

  private String name(String place, int species) {
    return Measure.of(plant, Measure.Kind.CONCENTRATION, place, species).name();
  }
}
