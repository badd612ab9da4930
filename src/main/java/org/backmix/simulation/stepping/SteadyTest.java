package org.backmix.simulation.stepping;

import java.util.function.BooleanSupplier;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.backmix.solver.Newton;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;

/**
 * Decides whether a state is close to a steady one, which is not the same as slow. The distance is
 * the Newton step, in every cell and species, so neither a front still in a tube nor a creeping
 * tank passes.
 */
final class SteadyTest implements Newton.Equations {
  /** What a test found. */
  enum Verdict {
    MOVING,
    STEADY,
    /** Something rises, and nothing acts to stop it. */
    PILING_UP
  }

  /** A state is steady within this share of the tolerance. */
  static final double SHARE = 0.25;

  /** The Newton step looks this many times further ahead than the run has lasted. */
  private static final double HORIZON = 1e6;

  /** A root is polished by at most so many iterations, to this share of a step's tolerance. */
  private static final int POLISHING = 10;

  private static final double POLISHED = 1e-3;

  private static final int TURNOVERS_TO_PILE_UP = 20;

  /**
   * A state this many times too far off, that gets no nearer in so many steps, is only hovering.
   */
  private static final double HOVERING = 2000;

  private static final int HOVERING_STEPS = 300;

  private final Network network;
  private final Unknowns unknowns;
  private final Linearisation jacobian;
  private final Newton newton;

  /** The Newton step at the last test, and the state in which it was largest. */
  private final double[] step;

  private int worst;
  private final double turnover;
  private final int states;
  private final double[] previous;
  private final double[] ownPeak;
  private final double[] near;
  private final double[] quiet;
  private double quietSince;
  private double due;
  private double horizon;
  private double distance;
  private double nearest = Double.POSITIVE_INFINITY;
  private double nearestAt;
  private boolean rising;
  private long steps;
  private long stepsThen;

  SteadyTest(
      Network network, Unknowns unknowns, Linearisation jacobian, double turnover, double[] y) {
    this.network = network;
    this.unknowns = unknowns;
    this.turnover = turnover;
    this.jacobian = jacobian;
    states = network.states();
    step = new double[jacobian.unknowns()];
    newton = new Newton(this, states, step.length);
    previous = y.clone();
    quiet = y.clone();
    ownPeak = y.clone();
    near = new double[y.length];
    due = turnover;
  }

  /** Carries on from a test of the same states at another tolerance. */
  void continueFrom(SteadyTest earlier) {
    System.arraycopy(earlier.ownPeak, 0, ownPeak, 0, states);
  }

  /** Whether {@link #poll} would look at the state; if not, this counts the step in its place. */
  boolean isDue(double elapsed) {
    steps += elapsed < due ? 1 : 0;
    return elapsed >= due;
  }

  /**
   * Tests now and then, and only once the state has slowed down.
   *
   * @param flushed whether the tubes, which the state does not show, are steady within
   */
  Verdict poll(double elapsed, double[] y, BooleanSupplier flushed) {
    steps++;
    if (elapsed < due) {
      return Verdict.MOVING;
    }
    due = 1.08 * elapsed;
    boolean slow = true;
    for (int i = 0; i < states; i++) {
      slow &=
          Math.abs(y[i] - previous[i])
              <= (steps > HOVERING_STEPS ? 1000 : 30) * network.tolerance() * unknowns.size(i, y);
      ownPeak[i] = Math.max(ownPeak[i], y[i]);
    }
    System.arraycopy(y, 0, previous, 0, states);
    boolean late = turnover > 0 && elapsed > TURNOVERS_TO_PILE_UP * turnover;
    Verdict verdict = slow || late ? test(elapsed, y) : Verdict.MOVING;
    return verdict == Verdict.STEADY && !flushed.getAsBoolean() ? Verdict.MOVING : verdict;
  }

  Verdict test(double elapsed, double[] y) {
    network.tolerances(y, y, near);
    // Round a gas loop with little purge, a small change of composition is a large one of flow.
    double leverage = Math.max(1, new StateReader(network).flood(y).times() / 10);
    for (int i = 0; i < states; i++) {
      double share = network.tolerance() * (unknowns.species(i) < 0 ? 0.1 * SHARE : SHARE);
      // A cell that only ever holds a trace must finish its own transient too.
      near[i] =
          Math.min(
              share * unknowns.size(i, y) / leverage, Math.max(1e-4 * ownPeak[i], 10 * near[i]));
    }
    // Beside a very fast equilibrium, too long a horizon is lost to rounding.
    horizon = HORIZON * Math.max(elapsed, turnover);
    distance = measure(y);
    for (int tries = 0; tries < 2 && !Double.isFinite(distance); tries++) {
      horizon /= 300;
      distance = measure(y);
    }
    if (distance <= 1 || hovers(elapsed, y) || staysPut(elapsed, y)) {
      return Verdict.STEADY;
    }
    // Once is not enough: where growth turns to saturation, the Jacobian is singular for a moment.
    boolean before = rising;
    rising = turnover > 0 && elapsed > TURNOVERS_TO_PILE_UP * turnover && pilesUp(y);
    return before && rising ? Verdict.PILING_UP : Verdict.MOVING;
  }

  /** The same test, held to the whole tolerance and not to a share of it. */
  boolean isWithinTolerance(double elapsed, double[] y) {
    test(elapsed, y);
    return distance * SHARE <= 1;
  }

  /** The errors of the steps can keep a lightly damped swing alive, very near a root. */
  private boolean hovers(double elapsed, double[] y) {
    if (!(distance > 0.5 * nearest)) {
      nearest = distance;
      nearestAt = elapsed;
      stepsThen = steps;
    }
    return distance < HOVERING
        && distance * SHARE * network.tolerance() < LimitCycleDetector.PLAIN_SWING / 2
        && elapsed > 2 * nearestAt
        && steps - stepsThen > HOVERING_STEPS
        && newton.solve(y.clone(), false, POLISHING, 0);
  }

  /** Where a rate law has a corner the Newton step may never shrink, though nothing moves. */
  private boolean staysPut(double elapsed, double[] y) {
    for (int i = 0; i < states; i++) {
      if (Math.abs(y[i] - quiet[i]) > 4 * near[i]) {
        System.arraycopy(y, 0, quiet, 0, states);
        quietSince = elapsed;
        return false;
      }
    }
    return elapsed > (turnover > 0 ? 100 * (quietSince + turnover) : HORIZON * quietSince)
        && quietSince + turnover > 0;
  }

  /** Whether the state that is furthest from steady would rise on unchecked to the horizon. */
  private boolean pilesUp(double[] y) {
    return step[worst] > 0.02 * HORIZON * Math.max(unknowns.size(worst, y), y[worst]);
  }

  /** The state that was furthest from steady at the last test. */
  int worst() {
    return worst;
  }

  /** The steady state that y has just been found close to, as nearly as Newton's method gets. */
  double[] polish(double[] y) {
    double[] root = y.clone();
    boolean converged = newton.solve(root, false, POLISHING, 0);
    for (int i = 0; i < states; i++) {
      if (!(Math.abs(root[i] - y[i]) <= 20 * Math.max(1, Math.min(distance, HOVERING)) * near[i])) {
        return y.clone();
      }
    }
    return converged || measure(root) < distance ? root : y.clone();
  }

  /** Finds the Newton step from y, and returns its largest size beside what counts as near. */
  private double measure(double[] y) {
    residual(y, step);
    linearise(y).solve(step);
    worst = Vectors.worst(step, near, states);
    return states == 0 ? 0 : Math.abs(step[worst]) / near[worst];
  }

  @Override
  public void residual(double[] y, double[] f) {
    network.derivatives(y, f);
  }

  /** Each step is an implicit Euler step to the horizon, so conserved totals keep their values. */
  @Override
  public Linearisation linearise(double[] y) {
    network.lineariseRoughly(jacobian, y);
    jacobian.factor(1 / horizon);
    return jacobian;
  }

  @Override
  public void scales(double[] y, double[] change, double[] scales) {
    network.tolerances(y, y, scales);
    for (int i = 0; i < states; i++) {
      scales[i] *= POLISHED;
    }
  }
}
