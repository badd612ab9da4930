package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.backmix.graph.Compiled;
import org.backmix.graph.Jacobian;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.graph.Tangent;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.symbolic.DrivenParameters;
import org.backmix.symbolic.Reset;

/**
 * A plant's equations with all that has a slope made a state. After the plant's own states come the
 * time, the varied parameters, the numbers that the schedule holds, and the measures over time.
 * Threads share it.
 */
final class SlopeModel {
  /**
   * A measure over time, such as a peak.
   *
   * @param leaf stands for it in formulas
   * @param argument what it follows; for a lowest value, the opposite of that
   * @param atPeak what becomes of an extreme while that is higher than ever
   */
  record Kept(Measure measure, Scalar leaf, Scalar argument, Reset atPeak) {}

  final PlantModel plant;
  final Sensors sensors;
  final List<Scalar> leaves;
  final List<Scalar> rates;

  /** The varied parameters, and then the numbers that the schedule holds. */
  final List<Scalar> inputs;

  final List<Kept> kept = new ArrayList<>();

  /** Gives the states their initial values. */
  final Reset initial = new Reset();

  /** The tests in formulas of the clock. */
  final List<Scalar> timed;

  private final Compiled compiled;

  static SlopeModel of(PlantModel plant, List<String> parameters, Collection<Measure> overTime) {
    return plant.compiled.get(
        List.of(SlopeModel.class, parameters, overTime.stream().map(Measure::name).toList()),
        SlopeModel.class,
        () -> new SlopeModel(plant, parameters, overTime));
  }

  private SlopeModel(PlantModel plant, List<String> parameters, Collection<Measure> overTime) {
    this.plant = plant;
    compiled = new Compiled(plant.graph);
    sensors =
        new Sensors(plant.numbers, plant.flowsheet, plant.ledger, plant.graph.time(), Scalar::step);
    DrivenParameters driven = plant.numbers.parameters;
    Set<Scalar> numbers = new LinkedHashSet<>();
    parameters.forEach(name -> numbers.add(driven.given(name)));
    driven.steps().forEach(step -> numbers.addAll(step.targets()));
    inputs = List.copyOf(numbers);

    timed = plant.numbers.switches.timed();
    plant.states.subList(0, plant.acting).forEach(s -> initial.set(s.leaf(), s.initial()));

    Scalar zero = plant.graph.constant(0);
    leaves = plant.leaves(false, plant.beforeExtents);
    rates = plant.rates(false, plant.beforeExtents);
    leaves.add(plant.graph.time());
    rates.add(plant.graph.constant(1));
    leaves.addAll(inputs);
    rates.addAll(Collections.nCopies(inputs.size(), zero));
    for (Measure measure : overTime) {
      Formula inner = measure.argument();
      Scalar argument =
          inner == null
              ? sensors.ofUnit(measure.place(), Measure.Kind.HOT_SPOT, -1)
              : sensors.read(inner);
      Scalar leaf = sensors.asState(measure);
      boolean lowest = measure.kind() == Measure.Kind.LOWEST;
      Reset atPeak = new Reset();
      atPeak.set(leaf, measure.kind() == Measure.Kind.TIME_OF_PEAK ? plant.graph.time() : argument);
      kept.add(new Kept(measure, leaf, lowest ? argument.negated() : argument, atPeak));
      leaves.add(leaf);
      rates.add(measure.kind() == Measure.Kind.INTEGRAL ? argument : zero);
    }
  }

  /** A value's derivative by time. */
  Scalar rateOf(Scalar value) {
    Map<Scalar, Scalar> seeds = new HashMap<>();
    for (int k = 0; k < leaves.size(); k++) {
      if (!rates.get(k).is(0)) {
        seeds.put(leaves.get(k), rates.get(k));
      }
    }
    return Tangent.of(value, seeds, plant.numbers.switches::isShare);
  }

  Program program(Object key, Supplier<List<Scalar>> values) {
    return compiled.program(List.of("values", key), leaves, values);
  }

  Jacobian ofRates() {
    return compiled.jacobian("rates", leaves, () -> rates);
  }

  /** The Jacobian of some values, which follow states that stand still. */
  Jacobian jacobian(Object key, Supplier<List<Scalar>> values) {
    return compiled.jacobian(
        List.of("slopes", key),
        leaves,
        () -> {
          List<Scalar> all =
              new ArrayList<>(Collections.nCopies(leaves.size(), plant.graph.constant(0)));
          all.addAll(values.get());
          return all;
        });
  }
}
