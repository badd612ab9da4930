package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.solver.linear.JacobianPattern;
import org.backmix.solver.linear.Linearisation;
import org.jspecify.annotations.Nullable;

/** A plant's rate laws by themselves, at any composition and temperature. One thread may use it. */
public final class RateProbe {
  /** The leaves are the concentrations, and then the temperature. Catalyst counts as 1 kg/m³. */
  private record Laws(List<Scalar> leaves, Vector rates) {}

  private final Network network;
  private final Laws laws;
  private final int species;
  private @Nullable Linearisation jacobian;

  public RateProbe(Network network) {
    this.network = network;
    PlantModel model = network.model;
    species = network.plant().species().size();
    laws =
        model.compiled.get(
            Laws.class,
            Laws.class,
            () -> {
              Vector leaves = model.graph.vector(species + 1, s -> model.graph.state("probe"));
              Vector c = model.graph.vector(species, leaves::get);
              Vector rates =
                  model.kinetics.rates(
                      model.numbers, c, leaves.get(species), model.graph.constant(1), Scalar::step);
              return new Laws(
                  leaves, rates.each(j -> model.numbers.parameters.openLoop(rates.get(j))));
            });
    model.kinetics.bind(network.binding, network.levels());
  }

  private double[] state(double[] c, double kelvin) {
    double[] state = Arrays.copyOf(c, species + 1 + laws.rates.size());
    state[species] = kelvin;
    return state;
  }

  /** The net rate at which each species forms. */
  public double[] formation(double[] c, double kelvin) {
    PlantModel model = network.model;
    return model
        .compiled
        .program("formation", laws.leaves, () -> model.kinetics.formation(laws.rates))
        .open(network.binding)
        .at(state(c, kelvin));
  }

  /** For each reaction, Σ |∂r/∂C| × a weight, over the species. */
  public double[] steepness(double[] c, double kelvin, double[] weights) {
    PlantModel model = network.model;
    double[] state = state(c, kelvin);
    if (jacobian == null) {
      List<Scalar> values =
          new ArrayList<>(Collections.nCopies(species + 1, model.graph.constant(0)));
      values.addAll(laws.rates);
      jacobian =
          new Linearisation(
              model.compiled.jacobian("steepness", laws.leaves, () -> values).open(network.binding),
              state);
    }
    jacobian.evaluate(state);
    JacobianPattern pattern = jacobian.pattern;
    double[] steepness = new double[laws.rates.size()];
    for (int j = 0; j < steepness.length; j++) {
      for (int k = pattern.rowStart[species + 1 + j]; k < pattern.rowStart[species + 2 + j]; k++) {
        steepness[j] +=
            pattern.columns[k] < species
                ? Math.abs(jacobian.values[k]) * weights[pattern.columns[k]]
                : 0;
      }
    }
    return steepness;
  }
}
