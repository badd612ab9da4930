package org.backmix.solver;

import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;

/**
 * An explicit Runge-Kutta pair whose last stage is the next step's first. Hipparchus's own
 * integrators allocate at every stage and cannot hand a run over, so only their tableau is used.
 */
final class ExplicitPair implements Stepper {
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
  private final double[][] a;
  private final double[] errorWeights;
  private final double[] denseWeights;
  private final double[][] k;
  private final double[] zero;

  private ExplicitPair(
      Derivatives system, int size, double[][] a, double[] errorWeights, double[] denseWeights) {
    this.system = system;
    this.size = size;
    this.a = a;
    this.errorWeights = errorWeights;
    this.denseWeights = denseWeights;
    k = new double[a.length + 1][size];
    zero = new double[size];
  }

  /** Orders 5 and 4, in six evaluations. */
  static ExplicitPair dormandPrince(Derivatives system, int size) {
    return new ExplicitPair(system, size, DORMAND_PRINCE, ERROR, DENSE);
  }

  /** Orders 4 and 3, in four evaluations, and as stable in a tube; its dense output is cubic. */
  static ExplicitPair classical(Derivatives system, int size) {
    double[][] a = {{0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}};
    double[] error = {0, 0, 0, 1.0 / 6, -1.0 / 6};
    return new ExplicitPair(system, size, a, error, new double[1]);
  }

  @Override
  public void attempt(
      double[] y, double[] f, double h, boolean retry, double[] next, double[] error) {
    System.arraycopy(f, 0, k[0], 0, size);
    for (int stage = 0; stage < a.length; stage++) {
      Vectors.combine(y, h, a[stage], k, next, size);
      system.derivatives(next, k[stage + 1]);
    }
    Vectors.combine(zero, h, errorWeights, k, error, size);
  }

  @Override
  public void endDerivative(double[] next, double[] f) {
    System.arraycopy(k[a.length], 0, f, 0, size);
  }

  @Override
  public void denseCoefficients(double[] y, double[] next, double h, double[][] q) {
    Vectors.combine(zero, -h, denseWeights, k, q[2], size);
    for (int i = 0; i < size; i++) {
      double change = next[i] - y[i];
      q[0][i] = h * k[0][i] - change;
      q[1][i] = change - h * k[a.length][i] - q[0][i] - q[2][i];
    }
  }
}
