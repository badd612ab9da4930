package org.backmix.solver;

import org.backmix.solver.linear.Vectors;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.jspecify.annotations.Nullable;

/**
 * An explicit Runge-Kutta pair whose last stage is the next step's first. Hipparchus's own
 * integrators allocate at every stage and cannot hand a run over, so only their tableau is used.
 */
final class ExplicitPair implements Stepper {
  static final int EVALUATIONS = 6;

  /** Its last row is the solution's weights. */
  private static final double[][] DORMAND_PRINCE = new DormandPrince54Integrator(0, 1, 1, 1).getA();

  private static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };

  /** Shampine's quartic term. */
  private static final double[] DENSE = {
    -12715105075.0 / 11282082432.0,
    0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0
  };

  private final Derivatives system;
  private final int size;
  private final double[][] k;
  private final double[] zero;

  /** The state at the last stage but one. */
  private final double[] lastButOne;

  /** y″ over the step before; null unless this step follows straight on from that. */
  private double @Nullable [] curvature;

  private ExplicitPair(Derivatives system, int size) {
    this.system = system;
    this.size = size;
    k = new double[EVALUATIONS + 1][size];
    zero = new double[size];
    lastButOne = new double[size];
  }

  /**
   * Carries the curvature of the step just accepted, of length h, into the next. The second stage
   * is an Euler step, and the only one that is not of third order. Where a value flows into a
   * polynomial, its error is magnified until it sets the step; this takes most of it out.
   */
  void keepCurvature(double h) {
    curvature = curvature == null ? new double[size] : curvature;
    for (int i = 0; i < size; i++) {
      curvature[i] = (k[EVALUATIONS][i] - k[0][i]) / h;
    }
  }

  void forgetCurvature() {
    curvature = null;
  }

  /** Orders 5 and 4. */
  static ExplicitPair dormandPrince(Derivatives system, int size) {
    return new ExplicitPair(system, size);
  }

  /**
   * About the size of the Jacobian's largest eigenvalue, from the step just attempted. Its last two
   * stages are at one time, and differ most in the fastest mode (Hairer and Wanner, section IV.2).
   */
  double eigenvalue(double[] next, double[] scale, int states) {
    double distance = 0;
    double change = 0;
    for (int i = 0; i < states; i++) {
      double dy = Math.abs(next[i] - lastButOne[i]);
      double df = Math.abs(k[EVALUATIONS][i] - k[EVALUATIONS - 1][i]);
      distance = dy > distance * scale[i] ? dy / scale[i] : distance;
      change = df > change * scale[i] ? df / scale[i] : change;
    }
    return distance > 0 ? change / distance : 0;
  }

  @Override
  public void attempt(
      double[] y, double[] f, double h, boolean retry, double[] next, double[] error) {
    System.arraycopy(f, 0, k[0], 0, size);
    for (int stage = 0; stage < EVALUATIONS; stage++) {
      double[] state = stage < EVALUATIONS - 1 ? lastButOne : next;
      Vectors.combine(y, h, DORMAND_PRINCE[stage], k, state, size);
      if (stage == 0 && curvature != null) {
        Vectors.add(Math.pow(DORMAND_PRINCE[0][0] * h, 2) / 2, curvature, state, size);
      }
      system.derivatives(state, k[stage + 1]);
    }
    Vectors.combine(zero, h, ERROR, k, error, size);
  }

  @Override
  public void endDerivative(double[] next, double[] f) {
    System.arraycopy(k[EVALUATIONS], 0, f, 0, size);
  }

  @Override
  public void denseCoefficients(double[] y, double[] next, double h, double[][] q) {
    Vectors.combine(zero, -h, DENSE, k, q[2], size);
    for (int i = 0; i < size; i++) {
      double change = next[i] - y[i];
      q[0][i] = h * k[0][i] - change;
      q[1][i] = change - h * k[EVALUATIONS][i] - q[0][i] - q[2][i];
    }
  }
}
