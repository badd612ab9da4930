package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Feed;
import org.backmix.solver.Newton;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;

/**
 * How far a state of one network is from a steady one: the Newton step, in every place and species.
 */
final class SteadyDistance implements Newton.Equations {
  /** A species that is not fed, and nowhere above this share of its level, has been washed out. */
  private static final double WASHED_OUT = 1e-12;

  /** The Newton step looks this many times further ahead than the run has lasted. */
  private static final double HORIZON = 1e6;

  /** A root is polished by at most so many iterations, to this share of a step's tolerance. */
  private static final int POLISHING = 10;

  private static final double POLISHED = 1e-3;

  final Network network;
  final Linearisation jacobian;
  private final Newton newton;
  private final int states;

  /** The state that was last measured, its Newton step, and what counts as near. */
  private double[] state;

  private final double[] step;
  private double[] near;
  private int worst;
  private double horizon;
  private double distance;

  SteadyDistance(Network network, double[] y) {
    this.network = network;
    jacobian = new Linearisation(network, y);
    states = network.states();
    step = new double[jacobian.unknowns()];
    newton = new Newton(this, states, step.length);
    state = y;
    near = y;
  }

  /** The step's largest size beside what counts as near, in a run that has lasted this long. */
  double measure(double[] y, double[] close, double elapsed) {
    state = y.clone();
    near = close;
    // Beside a very fast equilibrium, too long a horizon is lost to rounding.
    horizon = HORIZON * elapsed;
    distance = measure(y);
    for (int tries = 0; tries < 2 && !Double.isFinite(distance); tries++) {
      horizon /= 300;
      distance = measure(y);
    }
    return distance;
  }

  private double measure(double[] y) {
    residual(y, step);
    linearise(y).solve(step);
    worst = Vectors.worst(step, near, states);
    return states == 0 ? 0 : Math.abs(step[worst]) / near[worst];
  }

  double[] state() {
    return state;
  }

  /** The state that was furthest from steady. */
  int worst() {
    return worst;
  }

  /** Whether that would rise on unchecked to the horizon. */
  boolean pilesUp() {
    return step[worst]
        > 0.02 * HORIZON * Math.max(network.unknowns().size(worst, state), state[worst]);
  }

  boolean hasRoot() {
    return newton.solve(state.clone(), false, POLISHING, 0);
  }

  /**
   * The steady state that y is close to, as nearly as Newton's method gets.
   *
   * @param furthest the largest distance at which a state counts as close
   */
  double[] polish(double[] y, double furthest) {
    double[] root = y.clone();
    boolean converged = newton.solve(root, false, POLISHING, 0);
    for (int i = 0; i < states; i++) {
      if (!(Math.abs(root[i] - y[i]) <= 20 * Math.max(1, Math.min(distance, furthest)) * near[i])) {
        return y.clone();
      }
    }
    return converged || measure(root) < distance ? withoutRounding(root) : y.clone();
  }

  /**
   * Elements keep a ripple of a species that has been washed out, from which a conversion would be
   * worked out.
   */
  private double[] withoutRounding(double[] root) {
    if (network.meshedTubes().isEmpty()) {
      return root;
    }
    Unknowns unknowns = network.unknowns();
    boolean[] present = new boolean[network.plant().species().size()];
    for (int s = 0; s < present.length; s++) {
      for (Feed feed : network.plant().feeds()) {
        present[s] |= feed.concentrations()[s] > 0;
      }
    }
    for (int i = 0; i < states; i++) {
      if (unknowns.species(i) >= 0 && Math.abs(root[i]) > WASHED_OUT * unknowns.size(i, root)) {
        present[unknowns.species(i)] = true;
      }
    }
    for (int i = 0; i < states; i++) {
      root[i] = unknowns.species(i) < 0 || present[unknowns.species(i)] ? root[i] : 0;
    }
    return root;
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
