package org.backmix.kinetics;

/** The two innermost loops of a mechanism. It holds no state, so threads may share it. */
interface RateKernel {
  /** Writes scale × k × C, or × C × C′, for each elementary step. */
  void rates(double[] c, double[] k, double scale, double[] out);

  /** Adds what these rates make of each species to {@code f}, from an offset on. */
  void produce(double[] rates, double[] f, int offset);
}
