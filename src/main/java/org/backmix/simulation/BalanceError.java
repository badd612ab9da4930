package org.backmix.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.RateProbe;
import org.backmix.dynamics.StateReader;
import org.backmix.model.chemistry.Term;
import org.backmix.result.Snapshot;

/**
 * How far in − out + made − accumulated is from zero over a run, relative to all that was fed and
 * held.
 *
 * @param species of the worst species
 * @param energy of the enthalpy, counted from 0 K, in reactors that balance it; NaN with none
 */
record BalanceError(double species, double energy) {
  /** Only a gap above this is looked into. */
  private static final double NOTICEABLE = 1e-10;

  /** Both arrays are in the order of {@link Network#held}. */
  static BalanceError of(
      Network network, double[] y, double time, double[] heldAtStart, double[] fed) {
    double[] held = network.held(y);
    double[] gap = network.gained(y);
    int species = held.length - 1;
    double before = 0;
    double after = 0;
    for (int k = 0; k <= species; k++) {
      gap[k] -= held[k] - heldAtStart[k];
      before += k < species ? heldAtStart[k] + fed[k] : 0;
      after += k < species ? held[k] : 0;
    }
    double total = Math.max(before, after);
    double enthalpy = heldAtStart[species];
    double energy = enthalpy > 0 ? Math.abs(gap[species]) / (enthalpy + fed[species]) : Double.NaN;
    gap[species] = 0;
    if (largest(gap) > NOTICEABLE * total) {
      forgiveFastReactions(network, y, time, gap);
    }
    return new BalanceError(largest(gap) == 0 ? 0 : largest(gap) / total, energy);
  }

  /**
   * What a very fast equilibrium has made is a small difference of huge rates, which rounding
   * hides. So its extent is taken as whatever fits, and only what no extent explains is left in the
   * gap.
   */
  private static void forgiveFastReactions(Network network, double[] y, double time, double[] gap) {
    Snapshot end = new StateReader(network).snapshot(time, y);
    double kelvin = 0;
    for (String reactor : end.reactors().keySet()) {
      kelvin = Math.max(kelvin, end.stream(reactor).temperature());
    }
    double[] peaks = network.levels().peaks();
    double[] ones = new double[peaks.length];
    Arrays.fill(ones, 1);
    double[] fastest =
        network.countsReactions() ? new RateProbe(network).steepness(peaks, kelvin, ones) : null;
    List<double[]> directions = new ArrayList<>();
    for (int j = 0; j < network.plant().reactions().size(); j++) {
      if (fastest == null || Math.ulp(1.0) * fastest[j] * time > NOTICEABLE) {
        double[] direction = new double[gap.length];
        for (Term term : network.plant().reactions().get(j).net()) {
          direction[term.species()] = term.value();
        }
        for (double[] earlier : directions) {
          remove(earlier, direction);
        }
        if (largest(direction) > 1e-9) {
          directions.add(direction);
          remove(direction, gap);
        }
      }
    }
  }

  /** Takes from x its part along a direction. */
  private static void remove(double[] direction, double[] x) {
    double along = 0;
    double square = 0;
    for (int i = 0; i < x.length; i++) {
      along += direction[i] * x[i];
      square += direction[i] * direction[i];
    }
    for (int i = 0; i < x.length; i++) {
      x[i] -= along / square * direction[i];
    }
  }

  private static double largest(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
