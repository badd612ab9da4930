package org.backmix.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Change;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.mechanism.GasSpecies;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a plant was given of each species, and what came of it: molar flows at a steady state, or
 * the amounts in its vessels. The yields and the element balances follow from these.
 */
record Throughput(double[] supplied, double[] obtained) {
  /** Below this share left, a conversion no longer tells how much was supplied. */
  private static final double LEAST_LEFT = 1e-6;

  /** Null while a flow reactor is still filling, since what it stores would count as reacted. */
  static @Nullable Throughput of(RunResult run) {
    Snapshot end = run.end();
    Plant plant = end.plant();
    int count = plant.species().size();
    Throughput sums = new Throughput(new double[count], new double[count]);
    List<Unit.Reactor> vessels = new ArrayList<>(plant.reactors());
    boolean flowing = vessels.removeIf(unit -> !(unit instanceof Unit.Vessel));
    if (vessels.isEmpty() && run.status() == Status.STEADY) {
      for (Feed feed : plant.feeds()) {
        add(sums.supplied, feed.flow(), feed.concentrations());
      }
      for (String product : plant.products()) {
        add(sums.obtained, end.stream(product).flow(), end.stream(product).concentrations());
      }
      return sums;
    }
    if (flowing || !plant.products().isEmpty()) {
      return null;
    }
    for (Unit.Reactor vessel : run.scenario().plant().reactors()) {
      add(sums.supplied, vessel.volume(), vessel.initial().concentrations());
      double volume = end.reactor(vessel.name()).volume();
      add(sums.obtained, volume, end.stream(vessel.name()).concentrations());
    }
    if (!plant.feeds().isEmpty()) {
      sums.addFed(run);
    }
    return sums;
  }

  /** Feeds that change only in steps are summed; otherwise the conversions tell what was fed. */
  private void addFed(RunResult run) {
    Scenario scenario = run.scenario();
    if (!scenario.inputs().isStepwise() || !scenario.plant().controllers().isEmpty()) {
      for (int s = 0; s < supplied.length; s++) {
        double left = 1 - run.end().conversions()[s];
        supplied[s] = Double.isNaN(left) ? 0 : left > LEAST_LEFT ? obtained[s] / left : Double.NaN;
      }
      return;
    }
    List<Change> steps = new ArrayList<>(List.of(new Change(0, scenario.plant())));
    steps.addAll(scenario.schedule());
    for (int i = 0; i < steps.size(); i++) {
      double next = i + 1 < steps.size() ? steps.get(i + 1).at() : Double.POSITIVE_INFINITY;
      double duration = Math.min(next, run.end().time()) - steps.get(i).at();
      for (Feed feed : steps.get(i).plant().feeds()) {
        add(supplied, feed.flow() * duration, feed.concentrations());
      }
    }
  }

  private static void add(double[] sums, double volume, double[] concentrations) {
    for (int s = 0; s < sums.length && volume > 0; s++) {
      sums[s] += volume * concentrations[s];
    }
  }

  /** The net amount of a species that the reactions made; negative for a reactant. */
  double made(int species) {
    return obtained[species] - supplied[species];
  }

  /** For each element of a mechanism, the share of its atoms that is not accounted for. */
  static Map<String, Double> elementErrors(RunResult run) {
    Plant plant = run.end().plant();
    Throughput sums = SpeciesRanking.isMechanism(plant) ? of(run) : null;
    Map<String, Double> given = new LinkedHashMap<>();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int s = 0; sums != null && s < plant.species().size(); s++) {
      GasSpecies data = plant.species().get(s).data();
      Map<String, Double> atoms = data == null ? Map.of() : data.elements();
      for (Map.Entry<String, Double> element : atoms.entrySet()) {
        given.merge(element.getKey(), element.getValue() * sums.supplied[s], Double::sum);
        errors.merge(element.getKey(), element.getValue() * sums.made(s), Double::sum);
      }
    }
    errors.replaceAll((element, gain) -> Math.abs(gain) / given.getOrDefault(element, 0.0));
    errors.values().removeIf(error -> !Double.isFinite(error));
    return errors;
  }
}
