package org.backmix.kinetics;

import org.jspecify.annotations.Nullable;

/**
 * One reaction's net rate, by itself; {@link ReactionRates} is faster for all of them. One thread
 * may use it.
 */
public sealed interface Rate permits MassActionRate, GatedRate, SingleGasRate {
  /** The species on which it depends. */
  int[] inputs();

  /** The rate at these concentrations, which are indexed by species. */
  double at(double[] c, double kelvin);

  /** Writes the derivative by each of the inputs in turn, and then by temperature. */
  void gradient(double[] c, double kelvin, double[] out);

  /**
   * Writes the rate at each of n places.
   *
   * @param c by species, then place
   * @param kelvins by place, or null if it is {@code kelvin} everywhere
   */
  void along(double[][] c, double @Nullable [] kelvins, double kelvin, double[] out, int n);

  /** Whether it is linear in the concentrations, so that its mean is its value at the mean. */
  boolean linear();
}
