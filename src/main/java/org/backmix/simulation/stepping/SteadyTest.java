package org.backmix.simulation.stepping;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.dynamics.StateReader;
import org.backmix.dynamics.Unknowns;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a run is close to a steady state, which is not the same as slow. It goes by the
 * {@link SteadyDistance}, so neither a front still in a tube nor a creeping tank passes.
 */
final class SteadyTest {
  /** What a test found. */
  enum Verdict {
    MOVING,
    STEADY,
    /** Something rises, and nothing acts to stop it. */
    PILING_UP
  }

  /** A state is steady within this share of the tolerance. */
  static final double SHARE = 0.25;

  private static final int TURNOVERS_TO_PILE_UP = 20;

  /**
   * A state this many times too far off, that gets no nearer in so many steps, is only hovering.
   */
  private static final double HOVERING = 2000;

  private static final int HOVERING_STEPS = 300;

  /**
   * A plant with no flow is at rest once it has been quiet for this many times as long as it moved.
   */
  private static final double QUIET = 1e6;

  private final SteadyView view;
  private final Network outline;
  private final double turnover;
  private final int states;

  // These are of the outline.
  private final double[] previous;
  private final double[] ownPeak;
  private final double[] quiet;

  private @Nullable SteadyDistance last;
  private double quietSince;
  private double due;
  private double nearest = Double.POSITIVE_INFINITY;
  private double nearestAt;
  private boolean rising;
  private long steps;
  private long stepsThen;

  SteadyTest(SteadyView view, double turnover, double[] y) {
    this.view = view;
    this.turnover = turnover;
    outline = view.outline;
    states = outline.states();
    previous = view.of(y).clone();
    quiet = previous.clone();
    ownPeak = previous.clone();
    due = turnover;
  }

  /**
   * Tests now and then, and only once the state has slowed down.
   *
   * @param flushed whether the tubes are steady in what the state does not show
   */
  Verdict poll(double elapsed, Supplier<double[]> state, BooleanSupplier flushed) {
    steps++;
    if (elapsed < due) {
      return Verdict.MOVING;
    }
    due = 1.08 * elapsed;
    double[] y = view.of(state.get());
    boolean slow = true;
    for (int i = 0; i < states; i++) {
      slow &=
          Math.abs(y[i] - previous[i])
              <= (steps > HOVERING_STEPS ? 1000 : 30)
                  * outline.tolerance()
                  * outline.unknowns().size(i, y);
      ownPeak[i] = Math.max(ownPeak[i], y[i]);
    }
    System.arraycopy(y, 0, previous, 0, states);
    boolean late = turnover > 0 && elapsed > TURNOVERS_TO_PILE_UP * turnover;
    Verdict verdict = slow || late ? test(elapsed, state.get()) : Verdict.MOVING;
    return verdict == Verdict.STEADY && !flushed.getAsBoolean() ? Verdict.MOVING : verdict;
  }

  /** Tests a state of the run. */
  Verdict test(double elapsed, double[] state) {
    SteadyView.Held held = view.held(state);
    Network network = held.network();
    SteadyDistance measured =
        last != null && last.network == network ? last : new SteadyDistance(network, held.state());
    last = measured;
    double[] near =
        near(
            network,
            held.state(),
            network == outline ? ownPeak : Regridding.transfer(outline, ownPeak, network));
    double distance = measured.measure(held.state(), near, Math.max(elapsed, turnover));
    double[] y = network == outline ? held.state() : view.of(state);
    if (distance <= 1
        || hovers(elapsed, distance)
        || staysPut(elapsed, y, network == outline ? near : near(outline, y, ownPeak))) {
      return Verdict.STEADY;
    }
    // Once is not enough: where growth turns to saturation, the Jacobian is singular for a moment.
    boolean before = rising;
    rising = turnover > 0 && elapsed > TURNOVERS_TO_PILE_UP * turnover && measured.pilesUp();
    return before && rising ? Verdict.PILING_UP : Verdict.MOVING;
  }

  /** For each state, how far it may be from its steady value. */
  private static double[] near(Network network, double[] y, double[] peaks) {
    double[] near = new double[y.length];
    network.tolerances(y, y, near);
    Unknowns unknowns = network.unknowns();
    // Round a gas loop with little purge, a small change of composition is a large one of flow.
    double leverage = Math.max(1, new StateReader(network).flood(y).times() / 10);
    for (int i = 0; i < network.states(); i++) {
      double share = network.tolerance() * (unknowns.species(i) < 0 ? 0.1 * SHARE : SHARE);
      // A place that only ever holds a trace must finish its own transient too.
      near[i] =
          Math.min(share * unknowns.size(i, y) / leverage, Math.max(1e-4 * peaks[i], 10 * near[i]));
    }
    return near;
  }

  /** The errors of the steps can keep a lightly damped swing alive, very near a root. */
  private boolean hovers(double elapsed, double distance) {
    if (!(distance > 0.5 * nearest)) {
      nearest = distance;
      nearestAt = elapsed;
      stepsThen = steps;
    }
    return distance < HOVERING
        && distance * SHARE * outline.tolerance() < LimitCycleDetector.PLAIN_SWING / 2
        && elapsed > 2 * nearestAt
        && steps - stepsThen > HOVERING_STEPS
        && last().hasRoot();
  }

  /** Where a rate law has a corner the Newton step may never shrink, though nothing moves. */
  private boolean staysPut(double elapsed, double[] y, double[] near) {
    for (int i = 0; i < states; i++) {
      if (Math.abs(y[i] - quiet[i]) > 4 * near[i]) {
        System.arraycopy(y, 0, quiet, 0, states);
        quietSince = elapsed;
        return false;
      }
    }
    return elapsed > (turnover > 0 ? 100 * (quietSince + turnover) : QUIET * quietSince)
        && quietSince + turnover > 0;
  }

  /** What the last test measured. */
  SteadyDistance last() {
    return Objects.requireNonNull(last);
  }

  /** The steady state near this state of that network. */
  double[] polish(double[] y) {
    return last().polish(y, HOVERING);
  }
}
