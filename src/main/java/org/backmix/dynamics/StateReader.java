package org.backmix.dynamics;

import java.util.LinkedHashMap;
import java.util.Map;
import org.backmix.model.Feed;
import org.backmix.result.Profile;
import org.backmix.result.ReactorState;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/** Reads streams and reactors off a network's state. No concentration is read as negative. */
public final class StateReader {
  private final Network network;
  private final Setting setting;
  private final int species;

  public StateReader(Network network) {
    this.network = network;
    setting = network.setting;
    species = setting.species;
  }

  public Snapshot snapshot(double time, double[] y) {
    network.route(y, true);
    Map<String, StreamState> streams = new LinkedHashMap<>();
    Map<String, ReactorState> reactors = new LinkedHashMap<>();
    for (Feed feed : network.plant().feeds()) {
      streams.put(
          feed.name(), new StreamState(feed.flow(), feed.temperature(), feed.concentrations()));
    }
    for (Node node : network.nodes) {
      if (node instanceof Reactor reactor) {
        double[] c = new double[species];
        double kelvin = read(reactor, y, c);
        double flow = reactor instanceof Vessel ? Double.NaN : flow(node.outlets[0]);
        streams.put(node.name, new StreamState(flow, kelvin, clamp(c)));
        reactors.put(node.name, state(reactor, y));
      } else if (node.outlets.length == 0) {
        streams.put(node.name, inlet(node, y));
      } else {
        for (MaterialStream outlet : node.outlets) {
          double[] c = new double[species];
          double flow = flow(outlet);
          double kelvin =
              flow == 0 && node instanceof Divider ? readInlet(node, y, c) : read(outlet, c);
          streams.put(outlet.name, new StreamState(flow, kelvin, clamp(c)));
        }
      }
    }
    double[] conversions = new double[species];
    for (int s = 0; s < species; s++) {
      conversions[s] = conversion(s, y);
    }
    return new Snapshot(time, network.plant(), streams, reactors, conversions);
  }

  /** A gas separator that recovers only a spent species may pass a trace below zero. */
  double flow(MaterialStream pipe) {
    return Math.max(0, setting.flow(pipe.flux));
  }

  private StreamState inlet(Node node, double[] y) {
    double[] c = new double[species];
    double kelvin = readInlet(node, y, c);
    return new StreamState(flow(node.inlet), kelvin, clamp(c));
  }

  private ReactorState state(Reactor reactor, double[] y) {
    double[] conversions = new double[species];
    for (int s = 0; s < species; s++) {
      conversions[s] =
          reactor instanceof Vessel vessel
              ? gone(
                  vessel.held(y, s),
                  start(vessel, s) + (vessel.chargedAt < 0 ? 0 : y[vessel.chargedAt + s]))
              : gone(reactor.outlets[0].flux[s], reactor.inlet.flux[s]);
    }
    return new ReactorState(
        inlet(reactor, y), reactor.volume(y), reactor.pressure(y), conversions, reactor.duty(y));
  }

  private static double start(Reactor reactor, int s) {
    return reactor.unit.volume() * reactor.charge[s];
  }

  private static double gone(double left, double supplied) {
    return supplied > 0 ? 1 - Math.max(0, left) / supplied : Double.NaN;
  }

  /** The overall conversion: of what is fed now, or with vessels of all that was charged so far. */
  double conversion(int s, double[] y) {
    BalanceIntegrals ledger = network.ledger;
    if (ledger.fedAt < 0 && ledger.feeding()[s] > 0) {
      return gone(ledger.leaving(s), ledger.feeding()[s]);
    }
    double charged = ledger.fedAt < 0 ? 0 : y[ledger.fedAt + s];
    double[] held = new double[species + 1];
    for (Reactor reactor : network.reactors) {
      if (reactor instanceof Vessel vessel) {
        charged += start(vessel, s);
        held[s] += vessel.held(y, s);
      } else if (ledger.fedAt >= 0) {
        charged += start(reactor, s);
        reactor.addHeld(y, held);
      }
    }
    return gone(held[s] + (ledger.fedAt < 0 ? 0 : y[ledger.fedAt + species + s]), charged);
  }

  /** Writes a reactor's outlet or contents, not yet clamped, and returns its temperature. */
  double read(Reactor reactor, double[] y, double[] c) {
    double kelvin = reactor.contents(y, c);
    if (reactor instanceof ThroughFlowReactor) {
      fillVolume(c, kelvin);
    }
    return kelvin;
  }

  /** A flowing gas is read as mole fractions, which sum to one, at its temperature. */
  private void fillVolume(double[] c, double kelvin) {
    if (setting.gas) {
      double present = 0;
      for (int s = 0; s < species; s++) {
        present += Math.max(0, c[s]);
      }
      double scale = setting.fluid.gasConcentration(kelvin) / present;
      for (int s = 0; s < species; s++) {
        c[s] *= scale;
      }
    }
  }

  private double read(MaterialStream pipe, double[] c) {
    double flow = flow(pipe);
    double kelvin = flow == 0 ? Double.NaN : setting.temperature(pipe.flux);
    for (int s = 0; s < species; s++) {
      c[s] = flow == 0 ? Double.NaN : pipe.flux[s] / flow;
    }
    fillVolume(c, kelvin);
    return kelvin;
  }

  /** Where nothing flows, a lone pipe stands full of whatever is at its upper end. */
  double readInlet(Node node, double[] y, double[] c) {
    Node at = node;
    for (int steps = 0; steps < network.nodes.length; steps++) {
      Node source = at.incoming.length == 1 ? at.incoming[0].source : null;
      if (flow(at.inlet) != 0 || source == null || source instanceof Separator) {
        break;
      }
      if (source instanceof Reactor reactor) {
        return read(reactor, y, c);
      }
      at = source;
    }
    return read(at.inlet, c);
  }

  static double[] clamp(double[] c) {
    for (int s = 0; s < c.length; s++) {
      c[s] = c[s] <= 0 ? 0 : c[s];
    }
    return c;
  }

  /** The values along each tube and cascade, at no more than about this many places in each. */
  public Map<String, Profile> profiles(double[] y, int places) {
    network.route(y, false);
    Map<String, Profile> profiles = new LinkedHashMap<>();
    for (Reactor reactor : network.reactors) {
      if (reactor instanceof FlowReactor flowing && flowing.cells.count > 1) {
        flowing.reconstruct(y);
        profiles.put(reactor.name, profile(flowing, places));
      } else if (reactor instanceof MovingGridTube tube) {
        profiles.put(reactor.name, tube.profile(y, places == Integer.MAX_VALUE));
      }
    }
    return profiles;
  }

  private Profile profile(FlowReactor reactor, int places) {
    Cells cells = reactor.cells;
    Grid grid = reactor.grid;
    int intervals = Math.min(cells.count, places);
    double[] positions = new double[intervals + 1];
    double[][] concentrations = new double[species][intervals + 1];
    double[] temperatures = new double[intervals + 1];
    double[] flows = new double[intervals + 1];
    double[] c = new double[species];
    for (int i = 0; i <= intervals; i++) {
      int face = (int) ((long) i * cells.count / intervals);
      positions[i] = grid == null ? (double) face / cells.count : grid.edge(face);
      temperatures[i] =
          reactor.thermal ? reactor.medium.temperature(cells.face[species][face]) : reactor.heldAt;
      for (int s = 0; s < species; s++) {
        c[s] = cells.face[s][face];
      }
      flows[i] = reactor.medium.carrier(reactor.inlet, face);
      if (setting.gas) {
        double moles = face == 0 ? setting.total(reactor.inlet.flux) : flows[i] * setting.total(c);
        flows[i] = moles / setting.fluid.gasConcentration(temperatures[i]);
        fillVolume(c, temperatures[i]);
      }
      for (int s = 0; s < species; s++) {
        concentrations[s][i] = c[s] <= 0 ? 0 : c[s];
      }
    }
    return new Profile(positions, concentrations, temperatures, flows);
  }

  /** The highest temperature in each reactor that has an energy balance, in the plant's order. */
  public void hottest(double[] y, double[] out) {
    int at = 0;
    for (Reactor reactor : network.reactors) {
      if (reactor.thermal) {
        out[at++] = reactor.hottest(y);
      }
    }
  }

  /**
   * The flow into each reactor, in the plant's order, if no gas swelled and no separator floated.
   */
  public double[] nominalFlows() {
    double[] flows = new double[network.reactors.length];
    for (int i = 0; i < flows.length; i++) {
      flows[i] = network.nominalFlow(network.reactors[i]);
    }
    return flows;
  }

  /**
   * A reactor in which the gas, when last evaluated, was drawn backwards at more than this flow.
   */
  public @Nullable String backflow(double least) {
    for (int r = 0; setting.gas && r < network.reactors.length; r++) {
      if (network.reactors[r] instanceof FlowReactor reactor) {
        for (int face = 1; face <= reactor.cells.count; face++) {
          if (reactor.medium.carrier(reactor.inlet, face) < -least) {
            return reactor.name;
          }
        }
      }
    }
    return null;
  }

  /** The reactor whose gas, when last evaluated, flowed the most times faster than nominal. */
  public Flood flood() {
    Flood most = new Flood("", 1);
    for (int r = 0; setting.gas && setting.feedFlow > 0 && r < network.reactors.length; r++) {
      if (network.reactors[r] instanceof ThroughFlowReactor reactor) {
        double times = reactor.carrier / Math.max(setting.feedFlow, network.nominalFlow(reactor));
        most = times > most.times() ? new Flood(reactor.name, times) : most;
      }
    }
    return most;
  }

  /** How many times its nominal flow a reactor carries. */
  public record Flood(String unit, double times) {}
}
