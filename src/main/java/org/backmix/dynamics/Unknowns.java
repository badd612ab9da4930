package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/** What each unknown of a network stands for. */
public final class Unknowns {
  private final Network network;
  private final StateVariable[] variables;
  private final int[] species;
  private final int[] unit;
  private final boolean[] withinPlugFlow;

  public Unknowns(Network network) {
    this.network = network;
    variables = new StateVariable[network.getDimension()];
    species = new int[network.getDimension() + network.algebraics()];
    unit = new int[species.length];
    withinPlugFlow = new boolean[species.length];
    Arrays.fill(variables, StateVariable.RUNNING_TOTAL);
    Arrays.fill(species, -1);
    Arrays.fill(unit, -1);
    name(network.clockAt(), StateVariable.CLOCK);
    for (PidController controller : network.controllers()) {
      name(controller.integralAt, StateVariable.CONTROLLER_INTEGRAL);
      name(controller.filterAt, StateVariable.CONTROLLER_FILTER);
    }
    for (ReactorModel reactor : network.reactors) {
      for (int local = 0, i = reactor.offset; local < reactor.size; local++, i++) {
        variables[i] = reactor.variableAt(local);
        species[i] = variables[i] == StateVariable.SPECIES ? reactor.speciesAt(local) : -1;
        unit[i] = reactor.index;
        withinPlugFlow[i] = reactor.isPlugFlow();
      }
      Arrays.fill(
          withinPlugFlow,
          network.algebraicStart(reactor.index),
          network.algebraicStart(reactor.index + 1),
          reactor.isPlugFlow());
    }
    for (UnitModel model : network.units) {
      for (Inlet inlet : model.inlets) {
        for (int k = 0; k < inlet.ids.length; k++) {
          if (inlet.ids[k] >= 0) {
            species[inlet.ids[k]] = k < network.fluid.species ? k : -1;
            withinPlugFlow[inlet.ids[k]] = false;
          }
        }
      }
    }
  }

  private void name(int state, StateVariable variable) {
    if (state != Partials.NONE) {
      variables[state] = variable;
    }
  }

  public StateVariable variable(int state) {
    return variables[state];
  }

  /** Whether a state may be zero or negative, as a controller's and the clock's may. */
  public boolean signed(int state) {
    return variables[state].isSigned();
  }

  /** The species of a concentration or a molar flow; else -1. */
  public int species(int unknown) {
    return species[unknown];
  }

  /** The index, among the plant's units, of the reactor that holds a state; -1 if none does. */
  public int unit(int state) {
    return unit[state];
  }

  /** Whether it lies inside a plug-flow tube, where nothing acts upstream. */
  public boolean withinPlugFlow(int unknown) {
    return withinPlugFlow[unknown];
  }

  /** A typical size of a state: its species' level, or else about its own value. */
  public double size(int state, double[] y) {
    if (species[state] >= 0) {
      return network.levels().level(species[state]);
    }
    PidController controller = unit[state] < 0 ? controller(state) : null;
    if (controller == null) {
      return Math.abs(y[state]);
    }
    boolean integral = state == controller.integralAt;
    return Math.max(Math.abs(y[state]), integral ? controller.outputSize : controller.measureSize);
  }

  private @Nullable PidController controller(int state) {
    for (PidController controller : network.controllers()) {
      if (state == controller.integralAt || state == controller.filterAt) {
        return controller;
      }
    }
    return null;
  }

  /** The concentration that a species' state stands for; a vessel's state is an amount. */
  public double concentration(int state, double[] y) {
    return ((ReactorModel) network.units[unit[state]]).concentration(state, y);
  }

  /** A state in words, such as "A in tank". */
  public String describe(int state) {
    PidController controller = controller(state);
    if (unit[state] < 0) {
      return variables[state].words() + (controller == null ? "" : controller.settings().name());
    }
    String owner = network.units[unit[state]].name;
    return species[state] >= 0
        ? network.plant().species().get(species[state]).name() + " in " + owner
        : variables[state].words() + owner;
  }
}
