package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.backmix.dynamics.elements.TubeEquations;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.jspecify.annotations.Nullable;

/** What a network's flows were when its rates were last found. */
final class FlowWatch {
  // What is watched of each reactor: how fast it is flushed, and how far its least open valve is
  // open.
  private static final int FLUSHING = 0;
  private static final int OPENING = 1;
  private static final int WATCHED = 2;

  /**
   * By reactor: the largest share of its room that a gas has failed to fill behind a shut valve.
   */
  final double[] largestSags;

  private final PlantModel model;
  private final List<ReactorModel> reactors;
  private final boolean gas;
  private Program.@Nullable Evaluator last;
  private int first;
  private boolean valveActed;

  FlowWatch(PlantModel model) {
    this.model = model;
    reactors = model.flowsheet.reactors;
    gas = model.kinetics.thermo.gas;
    largestSags = new double[reactors.size()];
  }

  /** The nodes that the program of the rates is to find as well. */
  List<Scalar> values() {
    List<Scalar> values = new ArrayList<>();
    for (ReactorModel reactor : reactors) {
      ReactorAccount.Valves valves = reactor.account().valves;
      values.add(reactor.account().flushing);
      values.add(
          valves == null
              ? model.graph.constant(1)
              : valves.flow().row().largest(valves.opening().negated()).negated());
    }
    for (ReactorModel reactor : reactors) {
      TubeEquations tube = reactor.elements();
      if (tube != null && tube.tracking) {
        values.addAll(tube.entering);
        values.addAll(tube.speeds);
      }
    }
    return values;
  }

  /** Those values begin at this index of a program that has just run. */
  void note(Program.Evaluator rates, int index) {
    last = rates;
    first = index;
    for (int r = 0; gas && !valveActed && r < reactors.size(); r++) {
      valveActed = watched(WATCHED * r + OPENING, 0) < 1;
    }
  }

  private double watched(int index, int lane) {
    return last == null ? 0 : last.value(first + index, lane);
  }

  /**
   * One of the values of the tubes that track fronts: for each, what enters and then its speeds.
   */
  double ofTubes(int index, int lane) {
    return watched(WATCHED * reactors.size() + index, lane);
  }

  double explicitLimit() {
    double fastest = 0;
    for (int r = 0; r < reactors.size(); r++) {
      double flushing = watched(WATCHED * r + FLUSHING, 0);
      fastest = flushing > fastest ? flushing : fastest;
    }
    return 1 / fastest;
  }

  boolean smooth() {
    return !valveActed;
  }

  void noteSag(Network network, double[] y) {
    if (valveActed) {
      double[] sags =
          network.values("sags", () -> ofValves(valves -> valves.fullness().from(1)), y);
      Arrays.setAll(largestSags, r -> sags[r] > largestSags[r] ? sags[r] : largestSags[r]);
    }
  }

  /** For each reactor, the largest of some value over its valves; zero if it has none. */
  List<Scalar> ofValves(Function<ReactorAccount.Valves, Scalar> value) {
    List<Scalar> values = new ArrayList<>();
    for (ReactorModel reactor : reactors) {
      ReactorAccount.Valves valves = reactor.account().valves;
      values.add(
          valves == null
              ? model.graph.constant(0)
              : valves.flow().row().largest(value.apply(valves)));
    }
    return values;
  }
}
