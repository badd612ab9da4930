package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;

/**
 * Recognises a sustained oscillation by Poincaré's method. It watches the state that swings most,
 * and notes the whole state each time that this rises through the middle of its range. The plant
 * oscillates when those notes repeat. The watched state is chosen anew in each span of time, and
 * each span is twice as long as the one before.
 */
final class LimitCycleDetector {
  /** A return misses by less than this share of the swing. */
  private static final double CLOSE = 1e-4;

  /** A swing of fewer tolerances than this is noise. */
  private static final double LEAST_SWING = 300;

  /** A swing of this share of a state is never noise, however loose the tolerance. */
  static final double PLAIN_SWING = 0.1;

  private static final int REPEATS = 3;

  /** An orbit may rise through the middle this many times before it closes. */
  private static final int MOST_LOOPS = 16;

  /** A swing that never repeats is sustained if it keeps this share over this many crossings. */
  private static final double SUSTAINED = 0.99;

  private static final int MANY_CROSSINGS = 40;

  /**
   * A tube's outlet is not its whole state, so the state is noted again this share of a swing
   * later. It is no simple fraction, so as to miss the jumps.
   */
  private static final double SECOND_LOOK = 0.309;

  private static final int MOST_NOTED = 200;

  private record Crossing(double time, double[] state, double[] later) {}

  private final Unknowns unknowns;
  private final double tolerance;
  private final double turnover;
  private final int states;
  private final int stride;
  private final double[] least;
  private final double[] most;
  private final double[] sizes;
  private final List<Crossing> crossings = new ArrayList<>();
  private double spanEnd;
  private int watched = -1;
  private double middle;
  private double swing;
  private boolean below;
  private double lookAt = Double.NaN;
  private int counted;
  private double firstCounted;
  private double meanPeriod = Double.NaN;

  LimitCycleDetector(Network network, Unknowns unknowns, double turnover) {
    this.unknowns = unknowns;
    this.turnover = turnover;
    tolerance = network.tolerance();
    states = network.states();
    stride = 1 + states / MOST_NOTED;
    least = new double[states];
    most = new double[states];
    sizes = new double[states];
    startSpan(0);
  }

  private void startSpan(double elapsed) {
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    spanEnd = 2 * elapsed + 2 * turnover;
    counted = 0;
  }

  /** Follows one more step; returns the period once it is sure, or else NaN. */
  double follow(Step step, double start) {
    double period = Double.NaN;
    if (lookAt <= step.to()) {
      note(step.at(Math.max(lookAt, step.from())), crossings.get(crossings.size() - 1).later());
      lookAt = Double.NaN;
      period = repeatingPeriod();
    }
    double[] y = step.at(step.to());
    for (int i = 0; i < states; i++) {
      least[i] = y[i] < least[i] ? y[i] : least[i];
      most[i] = y[i] > most[i] ? y[i] : most[i];
    }
    boolean wasBelow = below;
    below = watched >= 0 && y[watched] < middle;
    if (step.to() - start > spanEnd) {
      period = endSpan(y) ? meanPeriod : period;
      startSpan(step.to() - start);
    } else if (wasBelow && !below) {
      cross(step);
    }
    return period;
  }

  /** Chooses what to watch next, and says whether an irregular swing has been sustained. */
  private boolean endSpan(double[] y) {
    int widest = -1;
    double range = Math.min(LEAST_SWING * tolerance, PLAIN_SWING);
    for (int i = 0; i < states; i++) {
      sizes[i] = unknowns.size(i, most);
      double own = (most[i] - least[i]) / sizes[i];
      widest = own > range ? i : widest;
      range = Math.max(range, own);
    }
    boolean sustained =
        counted >= MANY_CROSSINGS
            && widest >= 0
            && Math.min(range, swing) > SUSTAINED * Math.max(range, swing);
    boolean suits =
        watched >= 0
            && widest >= 0
            && most[watched] - least[watched] > 0.5 * range * sizes[watched]
            && Math.abs(middle - (least[watched] + most[watched]) / 2)
                < 0.3 * (most[watched] - least[watched]);
    swing = range;
    if (!suits) {
      watched = widest;
      middle = widest < 0 ? 0 : (least[widest] + most[widest]) / 2;
      below = widest >= 0 && y[widest] < middle;
      crossings.clear();
      lookAt = Double.NaN;
    }
    return sustained;
  }

  private void cross(Step step) {
    double early = step.from();
    double time = step.to();
    for (int halvings = 0; halvings < 30; halvings++) {
      double between = (early + time) / 2;
      if (step.at(between)[watched] < middle) {
        early = between;
      } else {
        time = between;
      }
    }
    firstCounted = counted++ == 0 ? time : firstCounted;
    meanPeriod = counted > REPEATS ? (time - firstCounted) / (counted - 1) : meanPeriod;
    int noted = (states + stride - 1) / stride;
    Crossing crossing = new Crossing(time, new double[noted], new double[noted]);
    note(step.at(time), crossing.state());
    lookAt =
        crossings.isEmpty()
            ? time
            : time + SECOND_LOOK * (time - crossings.get(crossings.size() - 1).time());
    crossings.add(crossing);
    if (crossings.size() > 2 * (REPEATS + 1) * MOST_LOOPS) {
      crossings.remove(0);
    }
  }

  private void note(double[] y, double[] noted) {
    for (int k = 0; k < noted.length; k++) {
      noted[k] = y[k * stride];
    }
  }

  private double repeatingPeriod() {
    int last = crossings.size() - 1;
    for (int loops = 1; loops <= MOST_LOOPS && (REPEATS + 1) * loops <= last; loops++) {
      boolean repeats = true;
      double period = crossings.get(last).time() - crossings.get(last - loops).time();
      for (int k = last; repeats && k > last - REPEATS * loops; k--) {
        Crossing now = crossings.get(k);
        Crossing before = crossings.get(k - loops);
        repeats =
            Math.abs(now.time() - before.time() - period) <= 10 * CLOSE * period
                && close(now.state(), before.state())
                && close(now.later(), before.later());
      }
      if (repeats) {
        return period;
      }
    }
    return Double.NaN;
  }

  private boolean close(double[] one, double[] other) {
    double present = (most[watched] - least[watched]) / sizes[watched];
    for (int k = 0; k < one.length; k++) {
      if (!(Math.abs(one[k] - other[k]) <= CLOSE * Math.min(swing, present) * sizes[k * stride])) {
        return false;
      }
    }
    return true;
  }
}
