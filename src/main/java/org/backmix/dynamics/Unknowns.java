package org.backmix.dynamics;

import java.util.Arrays;

/** What each unknown of a network stands for. */
public final class Unknowns {
  private final Network network;
  private final int[] species;
  private final int[] unit;
  private final boolean[] withinPlugFlow;

  public Unknowns(Network network) {
    this.network = network;
    species = new int[network.getDimension() + network.algebraics()];
    unit = new int[species.length];
    withinPlugFlow = new boolean[species.length];
    Arrays.fill(species, -1);
    for (Reactor reactor : network.reactors) {
      boolean plug =
          reactor instanceof LumpedTube
              || (reactor instanceof FlowReactor flowing && flowing.plugFlow());
      for (int i = 0; i < reactor.size; i++) {
        species[reactor.offset + i] = reactor.speciesAt(i);
        unit[reactor.offset + i] = reactor.index;
        withinPlugFlow[reactor.offset + i] = plug;
      }
      Arrays.fill(
          withinPlugFlow,
          network.algebraicStart(reactor.index),
          network.algebraicStart(reactor.index + 1),
          plug);
    }
    for (Node node : network.nodes) {
      for (int k = 0; k < node.inlet.ids.length; k++) {
        if (node.inlet.ids[k] >= 0) {
          species[node.inlet.ids[k]] = k < network.setting.species ? k : -1;
          withinPlugFlow[node.inlet.ids[k]] = false;
        }
      }
    }
  }

  /** The species of a concentration or a molar flow; else -1. */
  public int species(int unknown) {
    return species[unknown];
  }

  /** The index, among the plant's units, of the reactor that holds a state. */
  public int unit(int state) {
    return unit[state];
  }

  /** Whether it lies inside a plug-flow tube, where nothing acts upstream. */
  public boolean withinPlugFlow(int unknown) {
    return withinPlugFlow[unknown];
  }

  /** A typical size of a state: its species' level, or else its own value. */
  public double size(int state, double[] y) {
    return species[state] < 0 ? Math.abs(y[state]) : network.levels().level(species[state]);
  }

  /** The concentration that a species' state stands for; a vessel's state is an amount. */
  public double concentration(int state, double[] y) {
    return network.nodes[unit[state]] instanceof Vessel vessel
        ? y[state] * vessel.unit.volume() / vessel.volume(y)
        : y[state];
  }

  /** A state in words, such as "A in tank". */
  public String describe(int state) {
    Node node = network.nodes[unit[state]];
    if (species[state] >= 0) {
      return network.plant().species().get(species[state]).name() + " in " + node.name;
    }
    boolean volume = node instanceof Vessel vessel && vessel.isVolume(state);
    return (volume ? "the volume of " : "the temperature of ") + node.name;
  }
}
