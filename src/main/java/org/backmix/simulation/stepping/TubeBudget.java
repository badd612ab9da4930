package org.backmix.simulation.stepping;

import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.model.Display;
import org.backmix.model.RunSettings;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.plugflow.MovingGrid;
import org.backmix.plugflow.WorkExceeded;
import org.backmix.quantity.Numbers;
import org.backmix.steady.Turnover;
import org.jspecify.annotations.Nullable;

/**
 * The work that a run's moving grids may take. When that is spent, the rest of the transient is
 * followed at a looser tolerance, and the result says so.
 */
final class TubeBudget {
  /** In steps of a small parcel: a second or two, for a run to steady state. */
  private static final double BUDGET = 1e6;

  /** A timed run has no steady state to fall back on, and is allowed this many times more. */
  private static final double TIMED = 15;

  /** Each looser tolerance is allowed this share of the budget. */
  private static final double LOOSER_SHARE = 0.15;

  /**
   * A run to steady state gets this share of its budget at once, and the rest over this many
   * turnovers. So one that cannot afford its tolerance turns to the next while work is left for
   * that.
   */
  private static final double FIRST_SHARE = 0.4;

  private static final double PACED_TURNOVERS = 5;

  private static final double FIRST_LOOSER = 1e-4;
  private static final double LOOSEST = 1e-2;

  /** A parcel of up to this many states counts as small. */
  private static final double SMALL_PARCEL = 8;

  /** A step costs about this many times more if a rate is a formula. */
  private static final double FORMULA_COST = 1.6;

  private final List<MovingGrid> grids;
  private final double asked;
  private double budget;
  private double workLimit;
  private double pacedOver;
  private double heldBack;
  private double otherWork;
  private boolean limited;
  private double tolerance;
  private double loosenedAt = Double.NaN;
  private double abandonedAt = Double.NaN;

  TubeBudget(List<MovingGrid> grids, double tolerance) {
    this.grids = grids;
    asked = tolerance;
    this.tolerance = tolerance;
  }

  /** Sets the work for one stretch of the run. */
  void begin(Network network, boolean timed) {
    boolean formulas = false;
    for (Reaction reaction : network.plant().reactions()) {
      formulas |= reaction.law() instanceof RateLaw.Formula;
    }
    double size =
        Math.max(formulas ? FORMULA_COST : 1, network.plant().species().size() / SMALL_PARCEL);
    budget =
        BUDGET
            * (timed ? TIMED : 1)
            * Math.max(1, Math.sqrt(RunSettings.DEFAULT_TOLERANCE / asked))
            / size;
    workLimit = work() + budget;
    pacedOver = timed ? 0 : PACED_TURNOVERS * Turnover.of(network);
  }

  /** The tolerance to which the transient is now followed. */
  double tolerance() {
    return tolerance;
  }

  private double work() {
    double work = otherWork;
    for (MovingGrid grid : grids) {
      work += grid.work();
    }
    return work;
  }

  /** Releases the work that is due by this time since the start. */
  void pace(double elapsed) {
    boolean paced = tolerance == asked && elapsed < pacedOver;
    heldBack = paced ? (1 - FIRST_SHARE) * budget * (1 - elapsed / pacedOver) : 0;
  }

  /** Only a window that is being solved can be abandoned, so the limit holds only then. */
  void limitWork(boolean on) {
    limited = on;
    double left = on ? workLimit - heldBack - work() : Double.POSITIVE_INFINITY;
    for (MovingGrid grid : grids) {
      grid.setWorkLimit(grid.work() + left);
    }
  }

  void spend(double work) {
    otherWork += work;
    if (limited && work() > workLimit - heldBack) {
      throw new WorkExceeded();
    }
  }

  /** Loosens the tolerance from this time on, or throws the exception again if it cannot. */
  void loosen(double time, WorkExceeded spent) {
    if (tolerance >= 0.99 * LOOSEST) {
      abandonedAt = time;
      throw spent;
    }
    loosenedAt = Double.isNaN(loosenedAt) ? time : loosenedAt;
    tolerance = Math.min(LOOSEST, Math.max(FIRST_LOOSER, 10 * tolerance));
    workLimit = Math.max(work(), workLimit) + LOOSER_SHARE * budget;
    heldBack = 0;
  }

  /** Whether even the loosest tolerance took too much. */
  boolean abandoned() {
    return !Double.isNaN(abandonedAt);
  }

  /** Goes back to the tolerance that was asked for. */
  void reset() {
    tolerance = asked;
    loosenedAt = Double.NaN;
    abandonedAt = Double.NaN;
  }

  /** Null if the tolerance was kept. */
  @Nullable String warning(Display display, boolean steady) {
    if (Double.isNaN(loosenedAt)) {
      return null;
    }
    String rest =
        abandoned()
            ? ", and after t = " + MessageText.time(display, abandonedAt) + " it is not shown"
            : "";
    return "the transient took too much work to follow to the tolerance: after t = "
        + MessageText.time(display, loosenedAt)
        + " it is followed only to "
        + Numbers.format(tolerance, 1)
        + rest
        + (steady
            ? "; the steady state was solved for directly, and meets the tolerance. A run with 'until' is allowed more work"
            : "");
  }
}
