package org.backmix.solver;

/** A one-step method with an embedded estimate of its error, and dense output. */
sealed interface Stepper permits Rodas5P, ExplicitPair {
  /**
   * Tries a step of size h from y, where the derivative is f.
   *
   * @param retry whether the last call started from the same y
   */
  void attempt(double[] y, double[] f, double h, boolean retry, double[] next, double[] error);

  /** Writes the derivative at the end of the step just attempted. */
  void endDerivative(double[] next, double[] f);

  /**
   * Writes the q's of the dense output over the step just attempted, (1 − θ) y + θ next + θ (1 − θ)
   * (q0 + θ q1 + θ² q2).
   */
  void denseCoefficients(double[] y, double[] next, double h, double[][] q);
}
