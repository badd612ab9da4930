package org.backmix.kinetics;

import java.util.function.BiFunction;
import org.backmix.graph.Binding;
import org.backmix.graph.Evaluation;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Plant;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.thermo.Thermo;

/** A plant's rates, as a function of the concentrations and then the temperature. */
final class Rates {
  final PlantNumbers numbers;
  final Binding binding;
  final Evaluation compiled;

  /** {@code catalyst} is its mass per volume. */
  Rates(Plant plant, double catalyst) {
    this(plant, catalyst, (kinetics, rates) -> rates);
  }

  /** Compiles something that follows from the rates. */
  Rates(Plant plant, double catalyst, BiFunction<Kinetics, Vector, Vector> wanted) {
    numbers = new PlantNumbers(plant);
    Graph graph = numbers.graph;
    Kinetics kinetics = new Kinetics(numbers, new Thermo(numbers));
    int species = plant.species().size();
    Vector states = graph.vector(species + 1, s -> graph.state("state"));
    Vector c = graph.vector(species, states::get);
    Vector rates =
        kinetics.rates(numbers, c, states.get(species), graph.constant(catalyst), Scalar::step);
    binding = new Binding(graph);
    numbers.parameters.start(binding, plant);
    kinetics.bind(binding, new SpeciesScales(plant));
    compiled = new Evaluation(binding, states, wanted.apply(kinetics, rates));
  }

  static Evaluation of(Plant plant) {
    return new Rates(plant, 0).compiled;
  }
}
