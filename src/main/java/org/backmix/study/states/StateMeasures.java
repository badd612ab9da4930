package org.backmix.study.states;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Measure.Kind;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.reactor.Heat;
import org.backmix.result.Snapshot;
import org.backmix.steady.SteadySolver;

/** Which measures tell one steady state from another. */
final class StateMeasures {
  private StateMeasures() {}

  /** The conversion of the first reactant, or if that is not fed, its concentration. */
  static Measure first(Plant plant) {
    int species = 0;
    for (Reaction reaction : plant.reactions()) {
      if (!reaction.net().isEmpty() && reaction.net().get(0).value() < 0) {
        species = reaction.net().get(0).species();
        break;
      }
    }
    for (Feed feed : plant.feeds()) {
      if (species < feed.concentrations().length && feed.concentrations()[species] > 0) {
        return Measure.of(plant, Kind.OVERALL_CONVERSION, "", species);
      }
    }
    return plant.species().isEmpty()
        ? Measure.of(plant, Kind.TEMPERATURE, plant.products().get(0), -1)
        : Measure.of(plant, Kind.CONCENTRATION, plant.products().get(0), species);
  }

  /** By rising conversion of the first reactant; ties go by its conversion in each reactor. */
  static Comparator<Snapshot> order(Plant plant) {
    Measure first = first(plant);
    double sign = first.kind() == Kind.CONCENTRATION ? -1 : 1;
    Comparator<Snapshot> order = Comparator.comparingDouble(state -> sign * state.value(first));
    for (Unit.Reactor reactor : first.species() < 0 ? List.<Unit.Reactor>of() : plant.reactors()) {
      order =
          order.thenComparingDouble(
              state -> -state.stream(reactor.name()).concentrations()[first.species()]);
    }
    return order;
  }

  /** The outlet temperature of each reactor that has an energy balance. */
  static List<Measure> temperatures(Plant plant) {
    return plant.reactors().stream()
        .filter(reactor -> reactor.heat() instanceof Heat.Exchange)
        .map(reactor -> Measure.of(plant, Kind.TEMPERATURE, reactor.name(), -1))
        .toList();
  }

  /** The first, the temperatures, and then the concentrations that leave each reactor. */
  static List<Measure> all(Plant plant) {
    Set<Measure> all = new LinkedHashSet<>(List.of(first(plant)));
    all.addAll(temperatures(plant));
    for (int s = 0; s < plant.species().size(); s++) {
      for (Unit.Reactor reactor :
          SteadySolver.lasts(plant, s) ? plant.reactors() : List.<Unit.Reactor>of()) {
        all.add(Measure.of(plant, Kind.CONCENTRATION, reactor.name(), s));
      }
    }
    return List.copyOf(all);
  }
}
