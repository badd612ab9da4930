package org.backmix.steady;

import java.util.Arrays;
import java.util.BitSet;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Reaction;
import org.backmix.result.Monitor;
import org.backmix.solver.Newton;
import org.backmix.solver.linear.Linearisation;
import org.jspecify.annotations.Nullable;

/**
 * Solves a network's balances with every time derivative zero. One thread may use it.
 *
 * <p>Each step is Δ = (I/h − J)⁻¹ f, a linearly implicit Euler step of length h. With a very long h
 * that is Newton's method. With h as long as a rough error test allows, it is pseudo-transient
 * continuation, which follows the plant towards a stable state. No rows are exchanged in the
 * elimination, so a species that is absent stays exactly absent.
 */
public final class SteadySolver {
  /** A second or two of work. */
  private static final double USUAL_BUDGET = 3e6;

  /** Newton's h, in turnovers. It is finite so that a total which is trapped keeps its value. */
  private static final double NEWTON_STEP = 1e10;

  private static final double ROUGH_PASS = 1e-2;
  private static final int MOST_ITERATIONS = 50;
  private static final int MOST_PSEUDO_STEPS = 3000;

  /** Newton's method has arrived when its step is this share of the tolerance. */
  private static final double CONVERGED = 0.01;

  /** A pseudo-transient step may err by this share of each unknown. */
  private static final double STEP_ERROR = 0.1;

  /** The pseudo-transient is at rest once a step of many turnovers moves it by this share. */
  private static final double AT_REST = 1e-3;

  /** Below these shares of a species' scale, a change is measured absolutely. */
  private static final double ROOT_FLOOR = 1e-6;

  private static final double PATH_FLOOR = 1e-2;

  /** An autocatalyst is followed much further down, since it may grow back from there. */
  private static final double SEED_FLOOR = 1e-20;

  /** A step that would take a concentration below zero leaves this share of it. */
  private static final double REMNANT = 0.01;

  /** No step changes a temperature by more than this share of itself. */
  private static final double MOST_TEMPERATURE_STEP = 0.1;

  /**
   * What cannot leave a loop piles up until the feed is lost in rounding, and the balances seem to
   * hold. No true state has this many times the highest concentration that was given.
   */
  private static final double PILED_UP = 1e7;

  /** What rounding leaves of a species that nothing supplies. */
  private static final double WASHED_OUT = 1e-10;

  private final Network network;
  private final WorkBudget budget;
  private final Unknowns unknowns;
  private final Linearisation jacobian;
  private final int states;
  private final double turnover;
  private final double ceiling;
  private final double work;
  private final double[] f;
  private final double[] step;
  private final double[] scales;

  /** Whether the last step would have taken a concentration below zero. */
  private boolean clipped;

  /** Leaves the network with its valves open, and its switches free. */
  public SteadySolver(Network network, WorkBudget budget) {
    this(network, new Linearisation(network, network.initialState()), budget);
  }

  /** The same with a Jacobian that has been analysed already. */
  public SteadySolver(Network network, Linearisation jacobian, WorkBudget budget) {
    this.network = network;
    this.jacobian = jacobian;
    this.budget = budget;
    network.setLinear(true);
    unknowns = network.unknowns();
    states = network.states();
    work = Work.ofIteration(network);
    turnover = Turnover.of(network);
    f = new double[jacobian.unknowns()];
    step = new double[f.length];
    scales = new double[network.plant().species().size()];
    double largest = 0;
    for (int s = 0; s < scales.length; s++) {
      largest = Math.max(largest, network.levels().level(s));
    }
    ceiling = PILED_UP * largest;
  }

  public static SteadySolver of(Network network, Monitor monitor) {
    return new SteadySolver(
        network,
        new WorkBudget(USUAL_BUDGET + 2 * MOST_ITERATIONS * Work.ofIteration(network), monitor));
  }

  /** By Newton's method, or failing that by the pseudo-transient. Null if neither arrives. */
  public double @Nullable [] solve(double[] guess) {
    double[] near = guess;
    if (Work.ofPasses(network) > 0) {
      // Far from the root, a close integration along a tube would be wasted.
      network.setPassTolerance(ROUGH_PASS);
      near = newton(guess, AT_REST);
      network.setPassTolerance(network.tolerance());
    }
    double[] root = near == null ? null : newton(near);
    return root != null ? root : pseudoTransient(guess);
  }

  /** The steady state near a guess, stable or not. Null if Newton's method does not arrive. */
  public double @Nullable [] newton(double[] guess) {
    return newton(guess, CONVERGED * network.tolerance());
  }

  /** The same, until a step is this small relatively, or as small as rounding lets it be. */
  public double @Nullable [] newton(double[] guess, double wanted) {
    double[] y = guess.clone();
    Newton.Equations balances =
        new Newton.Equations() {
          @Override
          public void residual(double[] x, double[] rates) {
            network.derivatives(x, rates);
            // Out of work, the iteration ends on a residual that is no number.
            rates[0] = spend() ? rates[0] : Double.NaN;
          }

          @Override
          public Linearisation linearise(double[] x) {
            network.lineariseRoughly(jacobian, x);
            jacobian.factor(1 / (NEWTON_STEP * turnover));
            return jacobian;
          }

          @Override
          public void scales(double[] x, double[] change, double[] allowed) {
            noteScales(x, change);
            for (int i = 0; i < states; i++) {
              allowed[i] = wanted * size(i, x, ROOT_FLOOR);
            }
          }

          @Override
          public boolean advance(double[] x, double[] change, int size) {
            return SteadySolver.this.advance(x, change) == 1 && !clipped;
          }
        };
    boolean arrived =
        turnover > 0
            && new Newton(balances, states, f.length)
                .solve(y, false, MOST_ITERATIONS, network.tolerance() / wanted);
    Arrays.fill(step, 0);
    noteScales(y, step);
    return arrived ? accept(y) : null;
  }

  /**
   * The steady state that a rough integration from this state leads to. Its long steps damp a slow
   * oscillation, so the state may still be unstable. Null if it does not come to rest.
   */
  public double @Nullable [] pseudoTransient(double[] start) {
    double[] y = start.clone();
    double[] next = y.clone();
    double[] nextF = new double[f.length];
    double h = turnover / 100;
    network.derivatives(y, f);
    network.lineariseRoughly(jacobian, y);
    for (int i = 0; h > 0 && i < MOST_PSEUDO_STEPS && spend(); i++) {
      jacobian.factor(1 / h);
      double moved = solveStep(y, PATH_FLOOR);
      System.arraycopy(y, 0, next, 0, states);
      double error = Double.NaN;
      if (Double.isFinite(moved) && advance(next, step) == 1) {
        network.derivatives(next, nextF);
        error = stepError(next, nextF) / STEP_ERROR;
      }
      if (error <= 1) {
        System.arraycopy(next, 0, y, 0, states);
        if (h >= 1000 * turnover && moved < AT_REST) {
          double[] root = newton(y);
          if (root != null || h >= NEWTON_STEP * turnover) {
            return root;
          }
        }
        if (network.notePeaks(y) || moved < AT_REST) {
          network.derivatives(y, nextF);
        }
        System.arraycopy(nextF, 0, f, 0, states);
        network.lineariseRoughly(jacobian, y);
      }
      h *= error < 16 ? Math.min(10, 0.8 / Math.sqrt(error)) : 0.2;
      h = Math.min(h, NEWTON_STEP * turnover);
    }
    return null;
  }

  /** Whether no disturbance of this steady state grows. */
  boolean isStable(double[] root) {
    return Stability.holds(network, jacobian, root);
  }

  /** Euler's error, h/2 times the change in f, less what the fast modes damp at once. */
  private double stepError(double[] next, double[] nextF) {
    for (int i = 0; i < states; i++) {
      step[i] = (nextF[i] - f[i]) / 2;
    }
    jacobian.solve(step);
    return relativeSize(next, PATH_FLOOR);
  }

  private boolean spend() {
    return budget.spend(work);
  }

  /** Finds the step that would cancel f, and returns its relative size. */
  private double solveStep(double[] y, double floor) {
    System.arraycopy(f, 0, step, 0, f.length);
    jacobian.solve(step);
    noteScales(y, step);
    return relativeSize(y, floor);
  }

  /** Each species' scale is its level, or the most that this step starts or ends with. */
  private void noteScales(double[] y, double[] change) {
    Arrays.setAll(scales, network.levels()::level);
    for (int i = 0; i < states; i++) {
      int s = unknowns.species(i);
      if (s >= 0) {
        scales[s] = Math.max(scales[s], Math.max(y[i], y[i] + change[i]));
      }
    }
  }

  private double relativeSize(double[] y, double floor) {
    double most = 0;
    for (int i = 0; i < states; i++) {
      most = Math.max(most, step[i] == 0 ? 0 : Math.abs(step[i]) / size(i, y, floor));
    }
    return most;
  }

  /** What a change in a state is measured against. */
  private double size(int state, double[] y, double floor) {
    int s = unknowns.species(state);
    if (s < 0) {
      // Rates magnify a change of temperature by Ea/RT, so the path must follow it closely.
      return unknowns.size(state, y) * (floor == PATH_FLOOR ? MOST_TEMPERATURE_STEP : 1);
    }
    // A mesh leaves a ripple of either sign in an autocatalyst, which is not worth following.
    boolean seed =
        floor == PATH_FLOOR
            && network.meshedTubes().isEmpty()
            && network.mechanism().autocatalytic(s);
    return Math.abs(y[state]) + (seed ? SEED_FLOOR : floor) * scales[s];
  }

  /** Takes as much of a step as keeps the state physical, and says what share that was. */
  public double advance(double[] y, double[] change) {
    double excess = 1;
    for (int i = 0; i < states; i++) {
      if (unknowns.species(i) < 0 && change[i] != 0) {
        excess =
            Math.max(excess, Math.abs(change[i]) / (MOST_TEMPERATURE_STEP * unknowns.size(i, y)));
      }
    }
    boolean meshless = network.meshedTubes().isEmpty();
    clipped = false;
    for (int i = 0; i < states; i++) {
      int s = unknowns.species(i);
      double moved = y[i] + change[i] / excess;
      // On a mesh the root itself may dip a little below zero.
      boolean held = s >= 0 && moved < 0 && (meshless || y[i] > network.floor(s));
      clipped |= held;
      y[i] = held ? REMNANT * Math.max(0, y[i]) : moved;
    }
    return 1 / excess;
  }

  private double @Nullable [] accept(double[] y) {
    for (int i = 0; i < states; i++) {
      int s = unknowns.species(i);
      if (s >= 0 && (y[i] < -PATH_FLOOR * scales[s] || y[i] > ceiling)) {
        return null;
      }
    }
    return withoutWashedOut(y);
  }

  /** A trace that the iteration has left is none, if the species would then stay exactly absent. */
  private double[] withoutWashedOut(double[] y) {
    BitSet present = new BitSet();
    for (int i = 0; i < states; i++) {
      int s = unknowns.species(i);
      if (s >= 0 && Math.abs(y[i]) >= WASHED_OUT * scales[s]) {
        present.set(s);
      }
    }
    double[] clean = y.clone();
    for (int known = -1; known < present.cardinality(); ) {
      known = present.cardinality();
      for (int i = 0; i < states; i++) {
        clean[i] = unknowns.species(i) < 0 || present.get(unknowns.species(i)) ? y[i] : 0;
      }
      if (!Arrays.equals(clean, y)) {
        network.derivatives(clean, f);
        for (int i = 0; i < states; i++) {
          if (unknowns.species(i) >= 0 && f[i] != 0) {
            present.set(unknowns.species(i));
          }
        }
      }
    }
    return clean;
  }

  /** False of a species that is only in the initial contents, and so is washed out. */
  public static boolean lasts(Plant plant, int species) {
    for (Feed feed : plant.feeds()) {
      if (feed.concentrations()[species] > 0) {
        return true;
      }
    }
    for (Reaction reaction : plant.reactions()) {
      if (reaction.coefficient(species) != 0) {
        return true;
      }
    }
    return false;
  }
}
