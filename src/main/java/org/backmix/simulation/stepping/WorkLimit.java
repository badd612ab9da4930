package org.backmix.simulation.stepping;

/**
 * The one limit on a run's work. It is counted, not timed, so a run ends at the same point on any
 * machine.
 */
public final class WorkLimit {
  /** In explicit steps times unknowns: a minute or two. */
  private static final double MOST = 1e9;

  /** A plant of any size may take this many steps. */
  private static final long LEAST_STEPS = 100_000;

  private double work;
  private long steps;

  /** Counts a stretch of the run that is over. */
  void add(Integration stretch) {
    work += stretch.work();
    steps += stretch.attempts();
  }

  double left() {
    return MOST - work;
  }

  /** Whether the present stretch has taken the run past it. */
  boolean isPassedBy(Integration stretch) {
    return steps + stretch.attempts() > LEAST_STEPS && work + stretch.work() > MOST;
  }
}
