package org.backmix.solver;

import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;

/**
 * The explicit Dormand-Prince 5(4) pair, on Hipparchus's tableau. Hipparchus's own integrator
 * allocates at every stage and cannot hand a run over to another method, so the stages are here.
 */
final class DormandPrince implements Stepper {
  /** Its last row is the solution's weights, so the last stage is the next step's first. */
  private static final double[][] A = new DormandPrince54Integrator(0, 1, 1, 1).getA();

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

  DormandPrince(Derivatives system, int size) {
    this.system = system;
    this.size = size;
    k = new double[A.length + 1][size];
    zero = new double[size];
  }

  @Override
  public void attempt(
      double[] y, double[] f, double h, boolean retry, double[] next, double[] error) {
    System.arraycopy(f, 0, k[0], 0, size);
    for (int stage = 0; stage < A.length; stage++) {
      Vectors.combine(y, h, A[stage], k, next, size);
      system.derivatives(next, k[stage + 1]);
    }
    Vectors.combine(zero, h, ERROR, k, error, size);
  }

  @Override
  public void endDerivative(double[] next, double[] f) {
    System.arraycopy(k[A.length], 0, f, 0, size);
  }

  @Override
  public void denseCoefficients(double[] y, double[] next, double h, double[][] q) {
    Vectors.combine(zero, -h, DENSE, k, q[2], size);
    for (int i = 0; i < size; i++) {
      double change = next[i] - y[i];
      q[0][i] = h * k[0][i] - change;
      q[1][i] = change - h * k[A.length][i] - q[0][i] - q[2][i];
    }
  }
}
