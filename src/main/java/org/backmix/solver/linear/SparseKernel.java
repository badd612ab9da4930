package org.backmix.solver.linear;

/**
 * The arithmetic of one {@link JacobianPattern}. Every kernel does the same operations in the same
 * order, so results do not depend on which is in use.
 */
interface SparseKernel {
  /** Applies the chain rule to the derivatives that were stated, and writes the entries. */
  void multiplyOut(double[] stated, double[] values);

  /**
   * Factorises shift·I − J. It writes the weights of the {@link Substitution}, and the inverse
   * pivots of all but the quadratures.
   */
  void factor(double[] values, double shift, double[] weights, double[] inversePivots);

  /** Replaces b by x. The entries past the system's dimension are taken as zero. */
  void solve(double[] weights, double[] inversePivots, double[] x);
}
