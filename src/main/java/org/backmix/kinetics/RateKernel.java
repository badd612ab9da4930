package org.backmix.kinetics;

/** The innermost loops of a mechanism. It holds no state, so threads may share it. */
interface RateKernel {
  /** Writes scale × k × C, or × C × C′, for each elementary step. */
  void rates(double[] c, double[] k, double scale, double[] out);

  /** Writes ∏ e over the products times ∏ r over the reactants, for a mechanism file's steps. */
  void reverseRatios(double[] e, double[] r, double[] ratios);

  /** Writes scale × k × (∏ reactants − ratio × ∏ products) for each of those steps. */
  void gasRates(double[] c, double[] k, double[] ratios, double scale, double[] out);

  /** Adds what these rates make of each species to {@code f}, from an offset on. */
  void produce(double[] rates, double[] f, int offset);
}
