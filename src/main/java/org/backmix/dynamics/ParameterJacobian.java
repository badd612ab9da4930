package org.backmix.dynamics;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.backmix.graph.Jacobian;
import org.backmix.graph.Scalar;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Partials;

/**
 * A network's Jacobian by its states and by some of its parameters, which follow the states as if
 * they were states that stand still. The running totals are left out.
 */
public final class ParameterJacobian implements Linearisable {
  private final Network network;
  private final List<Scalar> parameters;
  private final Linearisable jacobian;

  public ParameterJacobian(Network network, List<String> names) {
    this.network = network;
    PlantModel model = network.model;
    boolean clock = network.layout.clock;
    parameters = names.stream().map(model.numbers.parameters::given).toList();
    jacobian =
        model
            .compiled
            .get(
                List.of(ParameterJacobian.class, clock, parameters),
                Jacobian.class,
                () -> {
                  List<Scalar> leaves = model.leaves(clock, model.acting);
                  List<Scalar> rates = model.rates(clock, model.acting);
                  leaves.addAll(parameters);
                  rates.addAll(Collections.nCopies(parameters.size(), model.graph.constant(0)));
                  return new Jacobian(model.graph, leaves, rates);
                })
            .open(network.binding);
  }

  @Override
  public int getDimension() {
    return jacobian.getDimension();
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return jacobian.algebraics();
  }

  /** Only the states are read from y; the parameters have the network's values. */
  @Override
  public void partials(double[] y, Partials partials) {
    double[] all = Arrays.copyOf(y, getDimension());
    for (int k = 0; k < parameters.size(); k++) {
      all[network.states() + k] = network.binding.get(parameters.get(k));
    }
    network.refresh();
    jacobian.partials(all, partials);
  }
}
