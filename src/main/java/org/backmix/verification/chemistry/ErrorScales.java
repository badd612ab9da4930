package org.backmix.verification.chemistry;

import org.backmix.model.Feed;
import org.backmix.model.Unit;
import org.backmix.result.RunResult;

/** The sizes against which a run's concentrations are measured, and how finely the checks work. */
public final class ErrorScales {
  /** A check passes within this many tolerances. */
  public static final double MARGIN = 10;

  /** A product that has hardly begun to form counts as reaching this share of the largest peak. */
  private static final double LEAST_PEAK = 1e-9;

  private final double tolerance;
  private final double[] peaks;
  private final boolean[] exhaustible;

  public ErrorScales(RunResult run) {
    tolerance = run.scenario().run().tolerance();
    peaks = run.peaks().clone();
    exhaustible = ReferenceKinetics.exhaustible(run.end().plant());
    boolean[] supplied = new boolean[peaks.length];
    for (Feed feed : run.scenario().plant().feeds()) {
      mark(supplied, feed.concentrations());
    }
    for (Unit unit : run.scenario().plant().units()) {
      if (unit instanceof Unit.Reactor reactor) {
        mark(supplied, reactor.initial().concentrations());
      }
    }
    double largest = 0;
    boolean anyExhaustible = false;
    for (int s = 0; s < peaks.length; s++) {
      largest = peaks[s] > largest ? peaks[s] : largest;
      anyExhaustible |= exhaustible[s];
    }
    for (int s = 0; s < peaks.length; s++) {
      // What is used as fast as it is made, or made only from that, has no size of its own.
      boolean fleeting = anyExhaustible && !supplied[s] && peaks[s] < 1e-8 * largest;
      if (fleeting || !(peaks[s] > 0)) {
        exhaustible[s] |= fleeting;
        peaks[s] = largest > 0 ? largest : 1;
      } else if (!supplied[s]) {
        peaks[s] = Math.max(peaks[s], LEAST_PEAK * largest);
      }
    }
  }

  private static void mark(boolean[] supplied, double[] concentrations) {
    for (int s = 0; s < supplied.length; s++) {
      supplied[s] |= concentrations[s] > 0;
    }
  }

  public double tolerance() {
    return tolerance;
  }

  /** The relative accuracy of the checks' own solutions. */
  public double working() {
    return Math.max(1e-12, Math.min(1e-8, 1e-3 * tolerance));
  }

  public double peak(int species) {
    return peaks[species];
  }

  /** Below this, a concentration's error is no longer measured relative to itself. */
  public double floor(int species) {
    return (exhaustible[species] ? 1e-3 : 1e-6) * peaks[species];
  }

  /**
   * A step for differences in one component of a parcel's state. It does not cross the bend that a
   * rate law has at a trace.
   */
  public double nudge(int component, double amount, double volume) {
    double trace = component < peaks.length ? trace(component) * volume : 0;
    double step = 1e-7 * Math.abs(amount) + 1e-3 * trace + Double.MIN_NORMAL;
    return amount <= trace && amount + step > trace ? -step : step;
  }

  public boolean exhaustible(int species) {
    return exhaustible[species];
  }

  /** Below this a reactant counts as used up; it is far less than any check can see. */
  public double trace(int species) {
    return Math.max(1e-14, 1e-3 * working()) * peaks[species];
  }
}
