package org.backmix.solver.linear;

/** A matrix that is ready to be solved with. */
public interface Factorisation {
  /** Replaces b by the x for which the matrix times x is b. */
  void solve(double[] x);
}
