package org.backmix.dynamics;

import java.util.List;
import java.util.function.Supplier;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Jacobian;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;

/** Where each of a model's states lies in one network's array, and the programs that suit that. */
final class Layout {
  /** Whether the time comes first. */
  final boolean clock;

  /** The model's states that it holds, and where each begins; the last offset is the end. */
  final List<StateSet.State> states;

  final int[] offsets;

  /** How many leaves it holds, with the time. */
  final int count;

  /**
   * The length of the array, of its part that acts on the rest, and of its part without extents.
   */
  final int dimension;

  final int acting;
  final int readable;

  private final PlantModel model;

  Layout(PlantModel model, Binding binding, boolean clock, boolean withExtents) {
    this.model = model;
    this.clock = clock;
    states = model.states.subList(0, withExtents ? model.states.size() : model.beforeExtents);
    count = states.size() + (clock ? 1 : 0);
    offsets = new int[states.size() + 1];
    offsets[0] = clock ? 1 : 0;
    for (int k = 0; k < states.size(); k++) {
      offsets[k + 1] = offsets[k] + binding.width(states.get(k).leaf().row());
    }
    dimension = offsets[states.size()];
    acting = offsets[model.acting];
    readable = offsets[model.beforeExtents];
  }

  /** Where a leaf begins; negative if it is no state. */
  int offset(Scalar leaf) {
    for (int k = 0; leaf.varies() == Scalar.Varies.WITH_STATE && k < states.size(); k++) {
      if (states.get(k).leaf().equals(leaf)) {
        return offsets[k];
      }
    }
    return -1;
  }

  /** The rates, and after them the flows that were solved for, and what is watched. */
  Program rates(FlowWatch watch, boolean slides) {
    return model.compiled.get(
        List.of("rates", clock, count, slides),
        Program.class,
        () -> {
          List<Scalar> values = model.rates(clock, states.size());
          values.addAll(model.solved);
          values.addAll(watch.values());
          return program(model.leaves(clock, model.acting), values, List.of(), slides);
        });
  }

  Jacobian jacobian() {
    return model.compiled.get(
        List.of("jacobian", clock, count),
        Jacobian.class,
        () ->
            new Jacobian(
                model.graph, model.leaves(clock, model.acting), model.rates(clock, states.size())));
  }

  /**
   * A program of the readable states, then the time of the reading, and then perhaps the flows that
   * the rates solve for.
   */
  record Reader(Program program, boolean takesFlows) {}

  Reader reader(Object key, Supplier<List<Scalar>> nodes, boolean slides) {
    return model.compiled.get(
        List.of(key, clock, slides),
        Reader.class,
        () -> {
          List<Scalar> values = nodes.get();
          List<Scalar> flows = Graph.restsOn(values, model.solved) ? model.solved : List.of();
          List<Scalar> leaves = model.leaves(clock, model.beforeExtents);
          leaves.add(model.readingTime);
          leaves.addAll(flows);
          return new Reader(program(leaves, values, flows, slides), !flows.isEmpty());
        });
  }

  private Program program(
      List<Scalar> leaves, List<Scalar> values, List<Scalar> given, boolean slides) {
    return new Program(
        model.graph, leaves, slides ? values : model.numbers.switches.withoutSlides(values, given));
  }
}
