package org.backmix.verification.numerics;

/** dy/dt = f(y). */
public interface ReferenceOde {
  void derivative(double[] y, double[] out);

  /**
   * Adds the entries of df/dy. They may be approximate, and are best the same ones at every call.
   */
  void linearise(double[] y, ReferenceJacobian jacobian);

  /** The size below which a component needs only absolute accuracy. */
  double floor(int component);

  /** Whether a component is a used-up reactant, whose supply sets a rate. */
  boolean usedUp(double[] y, int component);

  /** Whether a component may be negative, as an amount may not. */
  default boolean signed(int component) {
    return false;
  }
}
