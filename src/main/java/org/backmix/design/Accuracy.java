package org.backmix.design;

import org.backmix.model.Plant;
import org.backmix.result.RunResult;

/** The sizes against which a run's concentrations are measured, and how finely the checks work. */
final class Accuracy {
  /** A check passes within this many tolerances. */
  static final double MARGIN = 10;

  private final double tolerance;
  private final double[] peaks;
  private final boolean[] exhaustible;

  Accuracy(RunResult run) {
    tolerance = run.scenario().run().tolerance();
    peaks = run.peaks().clone();
    double largest = 0;
    for (double peak : peaks) {
      largest = peak > largest ? peak : largest;
    }
    exhaustible = Kinetics.exhaustible(run.end().plant());
    for (int s = 0; s < peaks.length; s++) {
      // An intermediate that is used as fast as it is made has no size of its own.
      boolean fleeting =
          exhaustible[s] && peaks[s] < 1e-8 * largest && !supplied(run.scenario().plant(), s);
      if (fleeting || !(peaks[s] > 0)) {
        peaks[s] = largest > 0 ? largest : 1;
      }
    }
  }

  private static boolean supplied(Plant plant, int species) {
    return plant.feeds().stream().anyMatch(feed -> feed.concentrations()[species] > 0)
        || plant.reactors().stream().anyMatch(unit -> unit.initial().concentrations()[species] > 0);
  }

  double tolerance() {
    return tolerance;
  }

  /** The relative accuracy of the checks' own solutions. */
  double working() {
    return Math.max(1e-12, Math.min(1e-8, 1e-3 * tolerance));
  }

  double peak(int species) {
    return peaks[species];
  }

  /** Below this, a concentration's error is no longer measured relative to itself. */
  double floor(int species) {
    return (exhaustible[species] ? 1e-3 : 1e-6) * peaks[species];
  }

  /** Below this a reactant counts as used up; it is far less than any check can see. */
  double trace(int species) {
    return Math.max(1e-14, 1e-3 * working()) * peaks[species];
  }
}
