package org.backmix.verification.numerics;

/** dy/dt = f(y), for quantities that are never negative. */
public interface ReferenceOde {
  void derivative(double[] y, double[] out);

  /** Adds the entries of df/dy, the same ones in the same order at every call. */
  void linearise(double[] y, ReferenceJacobian jacobian);

  /** The size below which a component needs only absolute accuracy. */
  double floor(int component);

  /** Whether a component is a used-up reactant, whose supply sets a rate. */
  boolean usedUp(double[] y, int component);
}
