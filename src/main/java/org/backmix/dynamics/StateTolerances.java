package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.backmix.model.Feed;
import org.backmix.tube.TubeFields;
import org.jspecify.annotations.Nullable;

/** The error that one step may make in each of a network's states, and the levels that scale it. */
final class StateTolerances {

  /**
   * A controller's states are held to this share of the tolerance, since its gain magnifies them.
   */
  private static final double CONTROLLER_SHARE = 0.1;

  /**
   * A step may make this share of the error that a tube's mesh may, so that its noise starts no
   * front.
   */
  private static final double MESH_SHARE = 0.15;

  /** Dispersion damps that noise. */
  private static final double DISPERSED_SHARE = 0.5;

  final StepTolerances accuracy;
  private final Network network;
  private final SpeciesScales levels;
  private final Mechanism mechanism;
  private final StateSet.State[] states;

  /** By state: its reactor's index, and its scheme. */
  private final int[] reactors;

  private final ReactorScope.@Nullable Scheme[] schemes;

  /** The dilution of each vessel, and then the concentrations of the feeds that change. */
  private final Peaks peaks;

  /** The most of each species in any feed, as the segment starts. */
  private final double[] fed;

  private record Peaks(List<Scalar> values, int[] feedSpecies, boolean needed) {}

  StateTolerances(Network network) {
    this.network = network;
    PlantModel model = network.model;
    levels = network.levels();
    mechanism = network.mechanism();
    accuracy = new StepTolerances(network.tolerance(), levels, mechanism);
    states = model.states.subList(0, model.acting).toArray(new StateSet.State[0]);

    reactors = new int[states.length];
    schemes = new ReactorScope.Scheme[states.length];

    for (int r = 0, k = 0; r < model.flowsheet.reactors.size(); r++) {
      ReactorScope scope = model.flowsheet.reactors.get(r).scope();
      for (int own = 0; own < scope.states.states().size(); own++, k++) {
        reactors[k] = r;
        schemes[k] = scope.scheme;
      }
    }
    fed = new double[network.plant().species().size()];
    for (Feed feed : network.plant().feeds()) {
      double[] given = feed.concentrations();
      for (int s = 0; s < fed.length; s++) {
        fed[s] = Math.max(fed[s], given[s]);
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
    double[] present = levels.present();
    System.arraycopy(fed, 0, present, 0, fed.length);
    int[] offsets = network.layout.offsets;
    for (int k = 0; k < states.length; k++) {
      int s = states[k].species();
      if (s >= 0 && schemes[k] != ReactorScope.Scheme.LUMPED) {
        double most = 0;
        for (int i = offsets[k]; i < offsets[k + 1]; i++) {
          most = y[i] > most ? y[i] : most;
        }
        most = read == null ? most : most * read.value(reactors[k], 0);
        present[s] = most > present[s] ? most : present[s];
        rose |= levels.note(s, most);
      }
    }
    int first = peaks.values.size() - peaks.feedSpecies.length;
    for (int k = 0; read != null && k < peaks.feedSpecies.length; k++) {
      int s = peaks.feedSpecies[k];
      present[s] = Math.max(present[s], read.value(first + k, 0));
      rose |= levels.note(s, read.value(first + k, 0));
    }
    return rose;
  }

  void write(double[] before, double[] after, double[] allowed) {
    if (network.layout.clock) {
      allowed[0] = Double.MAX_VALUE;
    }
    int[] offsets = network.layout.offsets;
    for (int k = 0; k < states.length; k++) {
      int s = states[k].species();
      if (schemes[k] == ReactorScope.Scheme.STANDING
          || schemes[k] == ReactorScope.Scheme.TRACKING) {
        continue;
      }
      if (s >= 0) {
        ofSpecies(
            s,
            schemes[k] == ReactorScope.Scheme.LUMPED,
            before,
            after,
            offsets[k],
            offsets[k + 1],
            allowed);
      } else {
        for (int i = offsets[k]; i < offsets[k + 1]; i++) {
          allowed[i] = of(states[k], before[i]);
        }
      }
    }
    for (MeshedTube tube : network.meshedTubes()) {
      ofElements(tube, before, after, allowed);
    }
  }

  private void ofSpecies(
      int s, boolean lumped, double[] before, double[] after, int from, int to, double[] allowed) {
    if (lumped) {
      allowed[from] = accuracy.ofParcel(s, before[from], after[from]);
      return;
    }
    double stirred = accuracy.stirredFloor(s);
    boolean few = to - from <= StepTolerances.FEW_TANKS || mechanism.autocatalytic(s);
    accuracy.of(before, after, few ? stirred : accuracy.innerFloor(s), from, to - 1, allowed);
    allowed[to - 1] = accuracy.of(before[to - 1], after[to - 1], stirred);
    for (int i = from; mechanism.exhaustible(s) && i < to; i++) {
      allowed[i] = accuracy.onRecovery(s, before[i], after[i], allowed[i]);
    }
  }

  /** Fixed cells err by about the gaps between them, so a step may err by this share of those. */
  private static final double OF_GAPS = 0.01;

  private void ofElements(MeshedTube tube, double[] before, double[] after, double[] allowed) {
    TubeFields fields = tube.fields(after);
    double[][] errors = tube.accuracy.allowed(fields);
    for (int field = 0; field < errors.length; field++) {
      for (int index = 0; index < errors[field].length; index++) {
        Arrays.fill(
            allowed,
            fields.at(field, index),
            fields.at(field, index + 1),
            (tube.isDispersed() ? DISPERSED_SHARE : MESH_SHARE) * errors[field][index]
                + (tube.isFixed() ? OF_GAPS * fields.gapsBeside(field, index) : 0));
      }
      int s = states[tube.firstState + field].species();
      for (int i = fields.at(field, 0);
          s >= 0 && mechanism.exhaustible(s) && i < fields.at(field + 1, 0);
          i++) {
        allowed[i] = accuracy.onRelease(s, before[i], after[i], allowed[i]);
      }
    }
    int widths = fields.start() + fields.length();
    for (int i = widths; tube.tracks() && i < widths + fields.mesh().size(); i++) {
      allowed[i] =
          MESH_SHARE
              * accuracy.tolerance
              * (tube.accuracy.sliver() / accuracy.tolerance + Math.abs(before[i]));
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
