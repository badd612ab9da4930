package org.backmix.solver.linear;

/**
 * Equations y' = f(y, z) and z = g(y, z), as far as linear algebra needs them. Keeping z among the
 * unknowns keeps the Jacobian sparse.
 *
 * <p>Unknowns are numbered: the states, then the quadratures, then z.
 */
public interface Linearisable {
  /** The length of y. */
  int getDimension();

  /** How many of the last components of y are running integrals, on which nothing depends. */
  int quadratures();

  /** How many unknowns z there are. */
  int algebraics();

  /** States the partial derivatives of f and g at y, in the same sequence on every call. */
  void partials(double[] y, Partials partials);

  /** The components of y that are not quadratures. */
  default int states() {
    return getDimension() - quadratures();
  }
}
