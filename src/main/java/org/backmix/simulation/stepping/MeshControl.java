package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.tube.Adaptation;
import org.backmix.tube.Carrier;
import org.backmix.tube.MeshEdit;
import org.jspecify.annotations.Nullable;

/** Watches the meshes of a run's tubes from step to step, and changes them when they need it. */
final class MeshControl {
  /** A step that ends too late is cut short, and then aims at this excess. */
  private static final double AIM = 1.3;

  private static final int MOST_TRIES = 60;

  /**
   * Elements that could be joined are looked for after this many steps, and with any other change.
   */
  private static final int STEPS_BETWEEN_MERGES = 12;

  /** More changes at one instant are left to the next. */
  private static final int MOST_ROUNDS = 20;

  private final Network network;
  private final Step.Observer observer;
  private final List<MeshedTube> tubes;

  /** By tube, at the latest state. */
  private List<Adaptation> needs = List.of();

  /** By tube and carrier: for how long a front has been entering, s. */
  private final List<Map<Carrier, Double>> ages = new ArrayList<>();

  private int steps;

  /** The time since the last {@link #arrive}, at the start of the step. */
  private double sinceJump;

  MeshControl(Network network, Step.Observer observer) {
    this.network = network;
    this.observer = observer;
    tubes = network.meshedTubes().stream().filter(MeshedTube::tracks).toList();
    tubes.forEach(tube -> ages.add(new EnumMap<>(Carrier.class)));
  }

  /** Takes a state at which what enters may have jumped. */
  void arrive(double[] y) {
    sinceJump = 0;
    look(y.clone());
    ages.forEach(Map::clear);
  }

  private double look(double[] y) {
    double[] rates = network.ratesAt(y);
    needs = new ArrayList<>();
    for (MeshedTube tube : tubes) {
      needs.add(tube.adaptation(y, rates, sinceJump));
    }
    return excess();
  }

  private double excess() {
    double most = 0;
    for (Adaptation need : needs) {
      most = Math.max(most, need.excess());
    }
    return most;
  }

  /** Whether a front has left a tube, or something else may have jumped, since the last step. */
  boolean jumped() {
    return sinceJump == 0;
  }

  double longestStep() {
    double longest = Double.POSITIVE_INFINITY;
    for (Adaptation need : needs) {
      longest = Math.min(longest, need.longestStep());
    }
    return longest;
  }

  /**
   * Follows a step, and returns the share of it after which a mesh must change; one if none must
   * before its end.
   *
   * @param state by the share of the step
   */
  double follow(double length, DoubleFunction<double[]> state) {
    steps++;
    List<Adaptation> before = needs;
    double early = 0;
    double atEarly = excess();
    double late = 1;
    double atLate = look(state.apply(1));
    for (int tries = 0; atEarly < 1 && atLate > Adaptation.TOO_LATE; tries++) {
      // A gap grows in a straight line, and roughness as a high power.
      double share = tries % 2 == 0 ? Math.max(1e-3, (AIM - atEarly) / (atLate - atEarly)) : 0.5;
      double middle = tries == MOST_TRIES ? late : early + share * (late - early);
      double excess = look(state.apply(middle).clone());
      if (excess < 1 && tries < MOST_TRIES) {
        early = middle;
        atEarly = excess;
      } else {
        late = middle;
        atLate = tries < MOST_TRIES ? excess : 1;
      }
    }
    for (int t = 0; t < ages.size(); t++) {
      for (Carrier carrier : Carrier.values()) {
        double now = needs.get(t).frontExcess(carrier);
        double growth = now - before.get(t).frontExcess(carrier);
        ages.get(t)
            .put(carrier, growth > 0 ? late * length * now / growth : sinceJump + late * length);
      }
    }
    sinceJump += late * length;
    return late;
  }

  /**
   * Makes the changes that are due at the latest state, and returns the new one; null if there were
   * none.
   */
  double @Nullable [] adapt(double time, double[] state) {
    if (excess() < 1 && steps < STEPS_BETWEEN_MERGES) {
      return null;
    }
    steps = 0;
    double[] y = state;
    boolean changed = false;
    for (int round = 0, quiet = 0;
        quiet < tubes.size() && round < MOST_ROUNDS * tubes.size();
        round++) {
      int t = round % tubes.size();
      List<MeshEdit> edits = needs.get(t).edits(ages.get(t));
      quiet = edits.isEmpty() ? quiet + 1 : 0;
      if (!edits.isEmpty()) {
        observer.beforeRemesh(tubes.get(t), edits, time, y);
        y = network.remesh(tubes.get(t), needs.get(t).edited(edits), y);
        observer.afterRemesh(time, y);
        changed = true;
        if (edits.get(0) instanceof MeshEdit.Leave) {
          // The outlet has jumped, and with it perhaps a switch, and the inlets downstream.
          network.modes().choose(y);
          arrive(y);
        } else {
          look(y);
        }
      }
    }
    return changed ? y : null;
  }
}
