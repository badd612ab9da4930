package org.backmix.solver;

/** The right-hand side of an autonomous system, y' = f(y). */
public interface Derivatives {
  /** Writes f(y). Both arrays may be longer than the system. */
  void derivatives(double[] y, double[] f);
}
