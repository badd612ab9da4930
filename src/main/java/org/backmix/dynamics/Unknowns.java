package org.backmix.dynamics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.graph.Scalar;

/** What each state of a network stands for. */
public final class Unknowns {
  private final Network network;

  /** By place in the array: its index among the model's states, or -1 for the clock. */
  private final int[] indices;

  private final int[] species;
  private final int[] unit;

  Unknowns(Network network) {
    this.network = network;
    Layout layout = network.layout;
    indices = new int[layout.dimension];
    species = new int[indices.length];
    unit = new int[indices.length];
    Arrays.fill(indices, -1);
    Arrays.fill(species, -1);
    Arrays.fill(unit, -1);
    Map<String, Integer> units = new HashMap<>();
    network.plant().units().forEach(each -> units.put(each.name(), units.size()));
    for (int k = 0; k < layout.states.size(); k++) {
      StateSet.State state = layout.states.get(k);
      Arrays.fill(indices, layout.offsets[k], layout.offsets[k + 1], k);
      Arrays.fill(species, layout.offsets[k], layout.offsets[k + 1], state.species());
      Arrays.fill(
          unit,
          layout.offsets[k],
          layout.offsets[k + 1],
          state.variable().isSigned() ? -1 : units.getOrDefault(state.owner(), -1));
    }
  }

  private StateSet.State state(int at) {
    return network.layout.states.get(indices[at]);
  }

  public StateVariable variable(int state) {
    return indices[state] < 0 ? StateVariable.CLOCK : state(state).variable();
  }

  /** Whether a state may be zero or negative, as a controller's and the clock's may. */
  public boolean signed(int state) {
    return variable(state).isSigned();
  }

  /** The species of a concentration or an amount; else -1. */
  public int species(int state) {
    return species[state];
  }

  /** The index, among the plant's units, of the reactor that holds a state; -1 if none does. */
  public int unit(int state) {
    return unit[state];
  }

  /** A typical size of a state: its species' level, or else about its own value. */
  public double size(int state, double[] y) {
    if (species[state] >= 0) {
      return network.levels().level(species[state]);
    }
    if (variable(state) == StateVariable.WIDTH) {
      return 1;
    }
    Scalar size = indices[state] < 0 ? null : state(state).size();
    return Math.max(Math.abs(y[state]), size == null ? 0 : network.binding.get(size));
  }

  /** The state with each species' entry as the concentration that it stands for. */
  public double[] concentrations(double[] y) {
    List<ReactorModel> reactors = network.model.flowsheet.reactors;
    Supplier<List<Scalar>> nodes =
        () ->
            reactors.stream()
                .flatMap(
                    reactor ->
                        reactor.scope().states.leaves().stream()
                            .map(
                                leaf ->
                                    leaf.times(
                                        leaf.row().isSingle()
                                            ? reactor
                                                .account()
                                                .dilution
                                                .row()
                                                .last(reactor.account().dilution)
                                            : reactor.account().dilution)))
                .toList();
    double[] values = network.values("concentrations", nodes, y);
    double[] all = y.clone();
    System.arraycopy(values, 0, all, network.layout.offsets[0], values.length);
    return all;
  }

  /** A state in words, such as "A in tank". */
  public String describe(int state) {
    String owner = indices[state] < 0 ? "" : state(state).owner();
    return species[state] >= 0
        ? network.plant().species().get(species[state]).name() + " in " + owner
        : variable(state).words() + owner;
  }
}
