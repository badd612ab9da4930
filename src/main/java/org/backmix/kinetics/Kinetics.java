package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.backmix.graph.Binding;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Translator;
import org.backmix.thermo.Stoichiometry;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/** A plant's reactions, as equations. */
public final class Kinetics {
  public final List<Stoichiometry> reactions = new ArrayList<>();
  public final Thermo thermo;
  public final Mechanism mechanism;

  /** For each species, the concentration below which it is used up; empty if no rate asks. */
  public final Vector depleted;

  private final Plant plant;
  private final Graph graph;
  private final @Nullable GasRates gas;

  /** For each species, the reactions that change it, and its coefficients in them. */
  private final List<List<Integer>> changedBy = new ArrayList<>();

  private final List<List<Scalar>> coefficients = new ArrayList<>();

  public Kinetics(PlantNumbers numbers, Thermo thermo) {
    this.thermo = thermo;
    plant = numbers.plant;
    graph = numbers.graph;
    mechanism = new Mechanism(plant);
    int species = plant.species().size();
    for (int s = 0; s < species; s++) {
      changedBy.add(new ArrayList<>());
      coefficients.add(new ArrayList<>());
    }
    List<GasStep> steps = new ArrayList<>();
    boolean runsOut = false;
    for (Reaction reaction : plant.reactions()) {
      Stoichiometry equation = Stoichiometry.of(numbers, reactions.size());
      for (int i = 0; i < reaction.net().size(); i++) {
        changedBy.get(reaction.net().get(i).species()).add(reactions.size());
        coefficients.get(reaction.net().get(i).species()).add(equation.coefficients().get(i));
      }
      reactions.add(equation);
      if (reaction.law() instanceof RateLaw.FromMechanism law) {
        steps.add(new GasStep(reaction, law.reaction(), species));
        runsOut |= !steps.get(steps.size() - 1).simple;
      } else {
        runsOut |= RateEquation.mayRunOut(reaction.law());
      }
    }
    depleted = graph.vector(runsOut ? species : 0, s -> graph.parameter("depleted"));
    gas =
        steps.isEmpty()
            ? null
            : new GasRates(steps, Objects.requireNonNull(thermo.mechanism()), species);
  }

  /** Gives the rates the levels at which species count as used up. */
  public void bind(Binding binding, SpeciesScales levels) {
    for (int s = 0; s < depleted.size(); s++) {
      binding.set(depleted.get(s), levels.depleted(s));
    }
  }

  /**
   * The rate of each reaction, per volume of fluid.
   *
   * @param numbers those that hold in the unit
   * @param catalyst its mass per volume of fluid
   */
  public Vector rates(
      PlantNumbers numbers, Vector c, Scalar kelvin, Scalar catalyst, Translator.Tests tests) {
    return rates(numbers, c, kelvin, catalyst, tests, graph.constant(1));
  }

  /** The same, with each species used up at this many times its usual level. */
  public Vector rates(
      PlantNumbers numbers,
      Vector c,
      Scalar kelvin,
      Scalar catalyst,
      Translator.Tests tests,
      Scalar rounding) {
    RateEquation laws = new RateEquation(this, numbers, c, kelvin, tests, rounding);
    List<Scalar> fromFile = gas == null ? List.of() : fromFile(gas, laws, c, kelvin);
    return graph.vector(
        reactions.size(),
        j -> {
          if (j < fromFile.size()) {
            return fromFile.get(j);
          }
          return plant.reactions().get(j).perCatalyst()
              ? catalyst.gate(laws.rate(j))
              : laws.rate(j);
        });
  }

  private List<Scalar> fromFile(GasRates file, RateEquation laws, Vector c, Scalar kelvin) {
    List<Scalar> inputs = new ArrayList<>(c);
    inputs.add(c.sum());
    inputs.add(kelvin);
    Vector values = graph.call(file, inputs);
    List<Scalar> rates = new ArrayList<>();
    int ratio = file.steps.length;
    for (GasStep step : file.steps) {
      Scalar rate = values.get(rates.size());
      if (!step.simple) {
        Scalar net = laws.product(step.reaction, step.law.orders(), 1);
        if (step.law.reversible()) {
          net =
              net.minus(
                  values.get(ratio++).times(laws.product(step.reaction, step.law.products(), -1)));
        }
        rate = rate.times(net);
      }
      rates.add(rate);
    }
    return rates;
  }

  /** Σ ν r for each species. */
  public Vector formation(List<Scalar> rates) {
    return graph.vector(
        changedBy.size(),
        s ->
            graph.dot(
                coefficients.get(s),
                graph.vector(changedBy.get(s).size(), i -> rates.get(changedBy.get(s).get(i)))));
  }
}
