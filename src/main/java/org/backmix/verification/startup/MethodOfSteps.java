package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Integrates a network whose tubes feed back into it, one shortest delay at a time. */
final class MethodOfSteps {
  /** Rounds of a stretch whose conditions depend on its own solution, before it is halved. */
  private static final int MOST_ROUNDS = 12;

  private final NetworkHistory history;
  private final List<LiquidTubeHistory> stepped;
  private final List<TubeHistory> upstream;
  private final boolean iterate;

  /**
   * @param all these tubes, and those that are solved already
   * @param iterate whether the tubes' flows or surroundings depend on the solution
   */
  MethodOfSteps(
      NetworkHistory history,
      List<LiquidTubeHistory> stepped,
      Collection<TubeHistory> all,
      boolean iterate) {
    this.history = history;
    this.stepped = stepped;
    this.iterate = iterate;
    upstream = new ArrayList<>(all);
    upstream.removeAll(stepped);
  }

  /** Goes on to this time, before which the inputs do not step, or to an event. */
  void advance(double latest) {
    if (stepped.isEmpty()) {
      history.integrate(latest);
      return;
    }
    double start = history.now();
    double nextLook = 0;
    boolean constant = !history.timeline.at(start).followsClock();
    do {
      double quiet = history.now() - start;
      double until = latest;
      for (TubeHistory tube : upstream) {
        until = Math.min(until, tube.nextJoint(history.now()));
      }
      if (constant && quiet > nextLook && isSteady(quiet / 2, until)) {
        for (LiquidTubeHistory tube : stepped) {
          tube.assume(history.now(), until);
          tube.hold(history.now(), until);
        }
        history.integrate(until);
        for (LiquidTubeHistory tube : stepped) {
          tube.forget(history.now());
        }
      } else {
        oneDelay(latest);
      }
      nextLook = quiet > nextLook ? 1.5 * quiet : nextLook;
    } while (history.now() < latest && !history.eventIsDue());
  }

  /** Whether it has changed so little over this span that it will not matter by a later time. */
  private boolean isSteady(double span, double until) {
    double now = history.now();
    for (LiquidTubeHistory tube : stepped) {
      if (!(tube.entry(now) > now - span / 2)) {
        return false;
      }
    }
    double share =
        history.network.context.accuracy().tolerance() * Math.min(0.1, span / (until - now));
    // Two spans of no simple ratio cannot both be whole cycles.
    return history.standsStill(now - span, now, share)
        && history.standsStill(now - span / Math.E, now, share);
  }

  /**
   * Goes on for as long as all that leaves the tubes has entered them already. Where flows or
   * outputs depend on the solution, it is found again with its own until they stand.
   */
  private void oneDelay(double latest) {
    double from = history.now();
    double[] state = history.state().clone();
    double span = Double.POSITIVE_INFINITY;
    history.foresee(from);
    for (LiquidTubeHistory tube : stepped) {
      span = Math.min(span, tube.tube.volume() / Math.max(0, tube.present()[0]));
    }
    for (; ; span = Math.min(span, latest - from) / 2) {
      double to = from + span * (1 + 1e-12) >= latest ? latest : from + span;
      for (LiquidTubeHistory tube : stepped) {
        tube.assume(from, to);
      }
      for (int round = 0; round < MOST_ROUNDS; round++) {
        to = attempt(from, to);
        boolean stands = true;
        for (LiquidTubeHistory tube : stepped) {
          stands &= !iterate || to == from || tube.borneOut(from, to);
        }
        if (stands) {
          return;
        }
        for (LiquidTubeHistory tube : stepped) {
          tube.learn(from, to);
        }
        history.goBack(state);
      }
    }
  }

  /** Solves with the conditions that the tubes have now, and returns how far it got. */
  private double attempt(double from, double wanted) {
    double to = wanted;
    for (LiquidTubeHistory tube : stepped) {
      double exit = tube.exit(from, to);
      to = exit < to - 1e-10 * (to - from) ? exit : to;
    }
    for (LiquidTubeHistory tube : stepped) {
      tube.build(from, to);
    }
    history.integrate(to);
    for (LiquidTubeHistory tube : stepped) {
      tube.forget(history.now());
      history.breaks.addAll(tube.breaks.tailSet(from));
    }
    return history.now();
  }
}
