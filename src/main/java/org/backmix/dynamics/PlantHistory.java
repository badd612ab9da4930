package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.model.Feed;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.backmix.model.reactor.Heat;

/**
 * A sample of the plants that a run may pass through, from which to tell what varies in it.
 *
 * @param driven whether anything changes but by steps at fixed times
 */
record PlantHistory(List<Plant> plants, boolean driven) {
  /** A log or a periodic input has segments without end, and its first ones show what it drives. */
  private static final int MOST_SEGMENTS = 200;

  /** No period divides a segment at this share. */
  private static final double INSIDE = 0.381966;

  static PlantHistory of(Scenario scenario) {
    List<Plant> plants = new ArrayList<>();
    double until = scenario.run().until() instanceof RunSettings.AtTime end ? end.time() : 0;
    Inputs.Segment segment = scenario.inputs().first();
    boolean driven = !scenario.inputs().isStepwise() || !scenario.plant().controllers().isEmpty();
    for (int count = 1; ; count++) {
      sample(segment, until, plants);
      if (!Double.isFinite(segment.end()) || (driven && count == MOST_SEGMENTS)) {
        break;
      }
      segment = segment.next(segment.plant().outputs());
    }
    for (Inputs.Action event : segment.waiting()) {
      sample(segment.after(event, segment.start(), segment.plant().outputs()), until, plants);
    }
    return new PlantHistory(plants, driven);
  }

  private static void sample(Inputs.Segment segment, double until, List<Plant> plants) {
    Plant plant = segment.plant();
    plants.add(plant);
    if (plant.drive() == null) {
      return;
    }
    double start = segment.start();
    double end = Double.isFinite(segment.end()) ? segment.end() : Math.max(until, start + 1);
    double[] outputs = plant.outputs();
    for (int c = 0; c < outputs.length; c++) {
      outputs[c] += INSIDE * Math.abs(outputs[c]) + Double.MIN_NORMAL / Math.ulp(1.0);
    }
    plants.add(plant.at(start + INSIDE * (end - start), outputs));
    plants.add(plant.at(end, plant.outputs()));
  }

  /** Whether a number differs among the plants. */
  boolean varies(ToDoubleFunction<Plant> number) {
    double first = number.applyAsDouble(plants.get(0));
    for (Plant plant : plants) {
      if (Double.compare(number.applyAsDouble(plant), first) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The species that are supplied and can be consumed. */
  int[] converted(boolean fills) {
    Plant first = plants.get(0);
    boolean[] supplied = new boolean[first.species().size()];
    for (Plant plant : plants) {
      for (Feed feed : plant.feeds()) {
        mark(feed.concentrations(), supplied);
      }
      for (Unit.Reactor reactor : plant.reactors()) {
        if (fills || reactor.outlets().isEmpty()) {
          mark(reactor.initial().concentrations(), supplied);
        }
      }
    }
    boolean[] consumed = new boolean[supplied.length];
    for (Reaction reaction : first.reactions()) {
      boolean reverses = reaction.law() instanceof RateLaw.MassAction law && law.reverse() != null;
      for (Term term : reaction.net()) {
        consumed[term.species()] |= term.value() < 0 || reverses;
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

  private static void mark(double[] concentrations, boolean[] present) {
    for (int s = 0; s < present.length; s++) {
      present[s] |= concentrations[s] > 0;
    }
  }

  /** Whether the feeds and the isothermal reactors are ever at more than one temperature. */
  boolean temperaturesDiffer() {
    Set<Double> seen = new HashSet<>();
    for (Plant plant : plants) {
      for (Feed feed : plant.feeds()) {
        seen.add(feed.temperature());
      }
      for (Unit.Reactor reactor : plant.reactors()) {
        if (reactor.heat() instanceof Heat.Isothermal held) {
          seen.add(held.temperature());
        }
      }
    }
    return seen.size() > 1;
  }

  /** Whether a feed's flow, or the way in which a unit shares one out, ever changes. */
  boolean flowsChange(Network network) {
    Plant own = network.fluid.plant();
    boolean change = false;
    for (int i = 0; plants.size() > 1 && i < own.feeds().size(); i++) {
      int feed = i;
      change |= varies(plant -> plant.feeds().get(feed).flow());
    }
    for (int i = 0; plants.size() > 1 && i < own.units().size(); i++) {
      UnitModel model = network.units[i];
      for (int k = 0; model.outlets.length > 1 && k < model.outlets.length; k++) {
        int outlet = k;
        change |=
            varies(
                plant -> {
                  model.load(plant.units().get(model.index));
                  return model.flowShare(outlet) + model.flowOffset(outlet);
                });
        model.load(own.units().get(i));
      }
    }
    return change;
  }
}
