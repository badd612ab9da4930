package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.cells.TubeFaces;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.jspecify.annotations.Nullable;

/** The error that one step may make in each of a network's states, and the levels that scale it. */
final class StateTolerances {
  /** In a longer cascade, the tanks before the last are held as a tube's cells are. */
  private static final int FEW_TANKS = 10;

  /**
   * A controller's states are held to this share of the tolerance, since its gain magnifies them.
   */
  private static final double CONTROLLER_SHARE = 0.1;

  final StepTolerances accuracy;
  private final Network network;
  private final SpeciesScales levels;
  private final Mechanism mechanism;
  private final StateSet.State[] states;
  private final int[] offsets;

  /** By state: its reactor's index, or -1; its scheme; and the faces of its grid. */
  private final int[] reactors;

  private final ReactorScope.@Nullable Scheme[] schemes;
  private final @Nullable TubeFaces[] faces;

  /** The dilution of each vessel, and then the concentrations of the feeds that change. */
  private final Peaks peaks;

  private record Peaks(List<Scalar> values, int[] feedSpecies, boolean needed) {}

  StateTolerances(Network network) {
    this.network = network;
    PlantModel model = network.model;
    levels = network.levels();
    mechanism = network.mechanism();
    accuracy = new StepTolerances(network.tolerance(), levels, mechanism);
    states = model.states.subList(0, model.acting).toArray(new StateSet.State[0]);
    offsets = network.layout.offsets;
    reactors = new int[states.length];
    schemes = new ReactorScope.Scheme[states.length];
    faces = new TubeFaces[states.length];
    for (int r = 0, k = 0; r < model.flowsheet.reactors.size(); r++) {
      ReactorScope scope = model.flowsheet.reactors.get(r).scope();
      for (int own = 0; own < scope.states.states().size(); own++, k++) {
        reactors[k] = r;
        schemes[k] = scope.scheme;
        faces[k] =
            states[k].variable() == StateVariable.COOLANT_TEMPERATURE
                ? null
                : network.flows.faces.get(scope.unit.name);
      }
    }
    peaks = model.compiled.get(Peaks.class, Peaks.class, () -> peaks(model));
  }

  private static Peaks peaks(PlantModel model) {
    List<Scalar> values = new ArrayList<>();
    boolean needed = false;
    for (ReactorModel reactor : model.flowsheet.reactors) {
      values.add(reactor.isVessel() ? reactor.account().dilution : model.graph.constant(1));
      needed |= !values.get(values.size() - 1).is(1);
    }
    List<Integer> species = new ArrayList<>();
    for (MaterialStream feed : model.flowsheet.feeds) {
      Vector c = feed.mixture().concentrations();
      for (int s = 0; s < c.size(); s++) {
        if (c.get(s).varies().compareTo(Scalar.Varies.WITH_TIME) >= 0) {
          values.add(c.get(s));
          species.add(s);
        }
      }
    }
    return new Peaks(
        values, species.stream().mapToInt(s -> s).toArray(), needed || !species.isEmpty());
  }

  boolean notePeaks(double[] y) {
    Program.Evaluator read =
        peaks.needed ? network.read(Peaks.class, peaks::values, Double.NaN, y) : null;
    boolean rose = false;
    for (int k = 0; k < states.length; k++) {
      int s = states[k].species();
      if (s >= 0 && schemes[k] != ReactorScope.Scheme.LUMPED) {
        double most = 0;
        for (int i = offsets[k]; i < offsets[k + 1]; i++) {
          most = y[i] > most ? y[i] : most;
        }
        rose |= levels.note(s, read == null ? most : most * read.value(reactors[k], 0));
      }
    }
    int first = peaks.values.size() - peaks.feedSpecies.length;
    for (int k = 0; read != null && k < peaks.feedSpecies.length; k++) {
      rose |= levels.note(peaks.feedSpecies[k], read.value(first + k, 0));
    }
    return rose;
  }

  void write(double[] before, double[] after, double[] allowed) {
    if (network.layout.clock) {
      allowed[0] = Double.MAX_VALUE;
    }
    for (int k = 0; k < states.length; k++) {
      int s = states[k].species();
      int from = offsets[k];
      int to = offsets[k + 1];
      if (s >= 0) {
        ofSpecies(s, schemes[k], before, after, from, to, allowed);
      } else {
        for (int i = from; i < to; i++) {
          allowed[i] = of(states[k], before[i]);
        }
      }
      TubeFaces grid = faces[k];
      if (grid != null) {
        grid.scheme.allowForGridError(before, from, accuracy.tolerance, allowed);
      }
      if (s >= 0 && mechanism.exhaustible(s) && schemes[k] != ReactorScope.Scheme.LUMPED) {
        for (int i = from; i < to; i++) {
          allowed[i] =
              grid != null
                  ? accuracy.onRelease(s, before[i], after[i], allowed[i])
                  : accuracy.onRecovery(s, before[i], after[i], allowed[i]);
        }
      }
    }
  }

  private void ofSpecies(
      int s,
      ReactorScope.@Nullable Scheme scheme,
      double[] before,
      double[] after,
      int from,
      int to,
      double[] allowed) {
    boolean tube = scheme == ReactorScope.Scheme.CELLS;
    double stirred = accuracy.stirredFloor(s);
    if (to - from > 1) {
      boolean few = !tube && (to - from <= FEW_TANKS || mechanism.autocatalytic(s));
      accuracy.of(before, after, few ? stirred : accuracy.innerFloor(s), from, to, allowed);
    }
    if (scheme == ReactorScope.Scheme.LUMPED) {
      allowed[from] = accuracy.ofParcel(s, before[from], after[from]);
    } else if (!tube) {
      allowed[to - 1] = accuracy.of(before[to - 1], after[to - 1], stirred);
    }
  }

  private double of(StateSet.State state, double value) {
    Scalar size = state.size();
    if (size != null) {
      return CONTROLLER_SHARE
          * accuracy.relative
          * Math.max(network.binding.get(size), Math.abs(value));
    } else if (state.variable() == StateVariable.RUNNING_TOTAL) {
      return Double.MAX_VALUE;
    }
    return state.variable().isTemperature()
        ? accuracy.ofTemperature(value)
        : accuracy.relative * Math.abs(value);
  }
}
