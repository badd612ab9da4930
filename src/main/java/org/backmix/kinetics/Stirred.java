package org.backmix.kinetics;

import org.jspecify.annotations.Nullable;

/**
 * A whole mechanism at one composition, in flat loops. Most steps are k C or k C C′, and need no
 * call of their own. One thread may use it.
 */
public final class Stirred {
  private final Mechanism.Step[] steps;
  private final @Nullable PowerProduct[] elementary;
  private final double[] k;

  /** Each step's two factors: a concentration, a 1, or a −1 that sends it the general way. */
  private final int[] first;

  private final int[] second;
  private final double[] factors;

  // The stoichiometric matrix, entry by entry.
  private final int[] stepOf;
  private final int[] speciesOf;
  private final double[] coefficients;

  private double kelvinOfK = Double.NaN;

  public Stirred(Mechanism mechanism, int species) {
    steps = mechanism.steps();
    elementary = new PowerProduct[steps.length];
    k = new double[steps.length];
    first = new int[steps.length];
    second = new int[steps.length];
    factors = new double[species + 2];
    factors[species] = 1;
    factors[species + 1] = -1;
    int entries = 0;
    for (int j = 0; j < steps.length; j++) {
      PowerProduct law = steps[j].rate() instanceof MassActionRate rate ? rate.elementary() : null;
      elementary[j] = law;
      first[j] = law == null ? species + 1 : law.species[0];
      second[j] = law == null || law.linear() ? species : law.species[law.species.length - 1];
      entries += steps[j].species().length;
    }
    stepOf = new int[entries];
    speciesOf = new int[entries];
    coefficients = new double[entries];
    for (int j = 0, at = 0; j < steps.length; j++) {
      for (int i = 0; i < steps[j].species().length; i++, at++) {
        stepOf[at] = j;
        speciesOf[at] = steps[j].species()[i];
        coefficients[at] = steps[j].coefficients()[i];
      }
    }
  }

  /**
   * The concentrations at which {@link #rates} works, to be written in place; longer than needed.
   */
  public double[] concentrations() {
    return factors;
  }

  /** Writes {@code scale} times the rate of each step. */
  public void rates(double kelvin, double scale, double[] out) {
    if (kelvin != kelvinOfK) {
      kelvinOfK = kelvin;
      for (int j = 0; j < k.length; j++) {
        PowerProduct law = elementary[j];
        k[j] = law == null ? 0 : law.k(kelvin);
      }
    }
    for (int j = 0; j < k.length; j++) {
      double a = factors[first[j]];
      double b = factors[second[j]];
      out[j] = scale * (a >= 0 && b >= 0 ? k[j] * a * b : steps[j].rate().at(factors, kelvin));
    }
  }

  /** Adds what these rates make of each species to {@code f}, from an offset on. */
  public void produce(double[] rates, double[] f, int offset) {
    for (int e = 0; e < coefficients.length; e++) {
      f[offset + speciesOf[e]] += coefficients[e] * rates[stepOf[e]];
    }
  }
}
