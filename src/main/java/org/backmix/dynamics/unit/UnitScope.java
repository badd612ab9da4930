package org.backmix.dynamics.unit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.kinetics.Kinetics;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.thermo.Thermo;

/** What a unit's equations are given, and where they state what follows. */
public final class UnitScope {
  public final String name;
  public final Graph graph;
  public final Thermo thermo;
  public final Kinetics kinetics;

  /** With the unit's own values of parameters. */
  public final PlantNumbers numbers;

  /** What enters each inlet, mixed. */
  public final List<MaterialStream> inlets = new ArrayList<>();

  /** What leaves each outlet. */
  public final List<MaterialStream> outlets = new ArrayList<>();

  public final List<Limit> limits = new ArrayList<>();

  /** The unit's own measures. One that is of a species is a function of its index. */
  public final Map<Measure.Kind, IntFunction<Scalar>> measures = new EnumMap<>(Measure.Kind.class);

  /** Whether its equations have a corner, which an integrator must allow for. */
  public boolean hasCorner;

  public UnitScope(String name, PlantNumbers plant, Thermo thermo, Kinetics kinetics) {
    this.name = name;
    this.thermo = thermo;
    this.kinetics = kinetics;
    graph = plant.graph;
    numbers = plant.within(name);
  }

  /** One of its numbers, which is this constant unless the file makes it a formula. */
  public Scalar number(String key, double constant) {
    return numbers.of("unit/" + name + "/" + key, constant);
  }

  /** The same, as it is when the run starts. */
  public Scalar startingNumber(String key, double constant) {
    return numbers.parameters.atStart(number(key, constant));
  }

  public MaterialStream inlet() {
    return inlets.get(0);
  }

  /** States the next outlet. */
  public void outlet(MaterialStream stream) {
    outlets.add(stream);
  }

  public void measure(Measure.Kind kind, Scalar value) {
    measures.put(kind, species -> value);
  }

  /** The sum of the feeds' volumetric flows, which is a scale for any flow. */
  public Scalar feedFlow() {
    List<Feed> feeds = numbers.plant.feeds();
    return numbers.parameters.openLoop(
        graph
            .vector(feeds.size(), i -> numbers.of(feeds.get(i), "flow", feeds.get(i).flow()))
            .sum());
  }
}
