package org.backmix.kinetics;

/** The innermost loops of a mechanism. It holds no state, so threads may share it. */
interface RateKernel {
  /** Writes ∏ e over the products times ∏ r over the reactants. */
  void reverseRatios(double[] e, double[] r, double[] ratios);

  /** Writes k × (∏ reactants − ratio × ∏ products) for each step. */
  void rates(double[] c, double[] k, double[] ratios, double[] out);
}
