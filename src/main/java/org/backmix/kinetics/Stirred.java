package org.backmix.kinetics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A whole mechanism at one composition, in flat loops. Most steps are k C or k C C′, and need no
 * call of their own. One thread may use it.
 */
public final class Stirred {
  private final Mechanism mechanism;
  private final int species;
  private final Mechanism.Step[] steps;
  private final @Nullable GasKinetics gas;

  /** The steps that are not from a mechanism file lie in this range. */
  private final int from;

  private final int to;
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

  private int reloads;
  private double kelvinOfK = Double.NaN;
  private double[] gradients = {};
  private double[] gradient = {};
  private double[] gasRates = {};
  private double kelvinOfRates = Double.NaN;
  private double kelvinOfGradients = Double.NaN;

  public Stirred(Mechanism mechanism, int species) {
    this.mechanism = mechanism;
    this.species = species;
    steps = mechanism.steps();
    gas = mechanism.gasSteps().isEmpty() ? null : new GasKinetics(mechanism);
    int lowest = steps.length;
    int end = 0;
    int entries = 0;
    for (int j = 0; j < steps.length; j++) {
      if (!(steps[j].rate() instanceof SingleGasRate)) {
        lowest = Math.min(lowest, j);
        end = j + 1;
      }
      entries += steps[j].species().length;
    }
    from = lowest;
    to = end;
    elementary = new PowerProduct[to];
    k = new double[to];
    first = new int[to];
    second = new int[to];
    factors = new double[species + 2];
    factors[species] = 1;
    factors[species + 1] = -1;
    stepOf = new int[entries];
    speciesOf = new int[entries];
    coefficients = new double[entries];
    load();
  }

  private void load() {
    reloads = mechanism.reloads();
    kelvinOfK = Double.NaN;
    for (int j = from; j < to; j++) {
      PowerProduct law = steps[j].rate() instanceof MassActionRate rate ? rate.elementary() : null;
      elementary[j] = law;
      first[j] = law == null ? species + 1 : law.species[0];
      second[j] = law == null || law.linear() ? species : law.species[law.species.length - 1];
    }
    for (int j = 0, at = 0; j < steps.length; j++) {
      for (int i = 0; i < steps[j].species().length; i++, at++) {
        stepOf[at] = j;
        speciesOf[at] = steps[j].species()[i];
        coefficients[at] = steps[j].coefficients()[i];
      }
    }
  }

  /**
   * The concentrations at which {@link #rates} works, to be written in place. It is longer than the
   * species, and what follows them must be left alone.
   */
  public double[] concentrations() {
    return factors;
  }

  private double total() {
    double total = 0;
    for (int s = 0; gas != null && s < species; s++) {
      total += factors[s];
    }
    return total;
  }

  /** Writes {@code scale} times the rate of each step. */
  public void rates(double kelvin, double scale, double[] out) {
    rates(kelvin, total(), scale, out);
  }

  /** The same, where the caller knows the total concentration. */
  public void rates(double kelvin, double total, double scale, double[] out) {
    if (reloads != mechanism.reloads()) {
      load();
    }
    if (kelvin != kelvinOfK) {
      kelvinOfK = kelvin;
      for (int j = from; j < to; j++) {
        PowerProduct law = elementary[j];
        k[j] = law == null ? 0 : law.k(kelvin);
      }
    }
    for (int j = from; j < to; j++) {
      double a = factors[first[j]];
      double b = factors[second[j]];
      out[j] = scale * (a >= 0 && b >= 0 ? k[j] * a * b : steps[j].rate().at(factors, kelvin));
    }
    if (gas != null) {
      gas.rates(factors, kelvin, total, scale, out);
    }
  }

  /** Adds what these rates make of each species to {@code f}, from an offset on. */
  public void produce(double[] rates, double[] f, int offset) {
    for (int e = 0; e < coefficients.length; e++) {
      f[offset + speciesOf[e]] += coefficients[e] * rates[stepOf[e]];
    }
  }

  /**
   * The slopes of every rate; not a copy. Those of a step begin at {@link Mechanism#gradientAt}: by
   * each of its inputs in turn, and then by temperature.
   */
  public double[] gradients(double kelvin) {
    return gradients(kelvin, total());
  }

  /** The same, where the caller knows the total concentration. */
  public double[] gradients(double kelvin, double total) {
    fillGasGradients(kelvin, total);
    for (int j = from; j < to; j++) {
      if (!(steps[j].rate() instanceof SingleGasRate)) {
        steps[j].rate().gradient(factors, kelvin, gradient);
        int count = steps[j].inputs().length + 1;
        System.arraycopy(gradient, 0, gradients, mechanism.gradientAt(j), count);
      }
    }
    return gradients;
  }

  private void fillGasGradients(double kelvin, double total) {
    if (gradients.length == 0) {
      gradients = new double[mechanism.gradientAt(steps.length) + 1];
      gradient = mechanism.newGradient();
    }
    if (gas != null) {
      Arrays.fill(gradients, 0);
      gas.addGradients(factors, kelvin, total, gradients);
    }
  }

  /**
   * Writes the rate of each step at each of n places. It may overwrite {@link #concentrations}.
   *
   * @param c by species, then place
   * @param kelvins by place, or null if it is {@code kelvin} everywhere
   * @param out by step, then place
   */
  public void along(
      double[][] c, double @Nullable [] kelvins, double kelvin, double[][] out, int n) {
    if (gas == null) {
      for (int j = 0; j < steps.length; j++) {
        steps[j].rate().along(c, kelvins, kelvin, out[j], n);
      }
      return;
    }
    double[] rates = new double[steps.length];
    for (int place = 0; place < n; place++) {
      for (int s = 0; s < species; s++) {
        factors[s] = c[s][place];
      }
      rates(kelvins == null ? kelvin : kelvins[place], 1, rates);
      for (int j = 0; j < rates.length; j++) {
        out[j][place] = rates[j];
      }
    }
  }

  /** The rates of a mechanism file's steps, kept until the state changes. */
  double[] gasRates(double[] c, double kelvin) {
    moveTo(c);
    if (gas != null && kelvin != kelvinOfRates) {
      kelvinOfRates = kelvin;
      gasRates = gasRates.length == 0 ? new double[steps.length] : gasRates;
      gas.rates(factors, kelvin, total(), 1, gasRates);
    }
    return gasRates;
  }

  /** Their slopes, kept likewise. */
  double[] gasGradients(double[] c, double kelvin) {
    moveTo(c);
    if (kelvin != kelvinOfGradients) {
      kelvinOfGradients = kelvin;
      fillGasGradients(kelvin, total());
    }
    return gradients;
  }

  private void moveTo(double[] c) {
    if (!Arrays.equals(c, 0, species, factors, 0, species)) {
      System.arraycopy(c, 0, factors, 0, species);
      kelvinOfRates = Double.NaN;
      kelvinOfGradients = Double.NaN;
    }
  }
}
