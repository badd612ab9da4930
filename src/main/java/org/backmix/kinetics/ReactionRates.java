package org.backmix.kinetics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A whole mechanism at one composition, in flat loops. Most steps are k C or k C C′, and need no
 * call of their own. One thread may use it.
 */
public final class ReactionRates {
  /** Evaluations are counted towards generating a kernel this many at a time. */
  private static final int BATCH = 64;

  private final Mechanism mechanism;
  private final int species;
  private final Mechanism.Step[] steps;
  private final @Nullable GasKinetics gas;

  /** The concentrations, and then a 1. */
  private final double[] factors;

  private RateTables tables;
  private RateKernel kernel;
  private int evaluations;
  private int reloads;

  // For each elementary step: its rate constant, and the value of that.
  private RateConstant[] constants = {};
  private double[] k = {};
  private double kelvinOfK = Double.NaN;

  /** The steps that are neither elementary nor from a mechanism file. */
  private int[] others = {};

  private double[] gradients = {};
  private double[] gradient = {};
  private double[] gasRates = {};
  private double kelvinOfRates = Double.NaN;
  private double kelvinOfGradients = Double.NaN;

  public ReactionRates(Mechanism mechanism, int species) {
    this.mechanism = mechanism;
    this.species = species;
    steps = mechanism.steps();
    gas = mechanism.gasSteps().isEmpty() ? null : new GasKinetics(mechanism);
    factors = new double[species + 1];
    factors[species] = 1;
    tables = mechanism.tables();
    kernel = tables;
    load();
  }

  private void load() {
    reloads = mechanism.reloads();
    tables = mechanism.tables();
    kernel = tables.kernelAfter(0);
    kelvinOfK = Double.NaN;
    k = new double[tables.elementary.length];
    constants = new RateConstant[k.length];
    others = new int[steps.length - k.length - mechanism.gasSteps().size()];
    for (int j = 0, e = 0, o = 0; j < steps.length; j++) {
      PowerProduct law = steps[j].elementary();
      if (law != null) {
        constants[e++] = law.constant;
      } else if (!(steps[j].rate() instanceof SingleGasRate)) {
        others[o++] = j;
      }
    }
  }

  private void setTemperature(double kelvin) {
    if (reloads != mechanism.reloads()) {
      load();
    }
    if (kelvin != kelvinOfK) {
      kelvinOfK = kelvin;
      for (int e = 0; e < k.length; e++) {
        k[e] = constants[e].at(kelvin);
      }
    }
  }

  /** Whether an elementary step is plain k C C′ here; {@link PowerProduct} says what else. */
  private boolean isPlain(int e) {
    return factors[tables.first[e]] >= 0 && factors[tables.second[e]] >= 0;
  }

  private boolean anyNegative() {
    for (double c : factors) {
      if (c < 0) {
        return true;
      }
    }
    return false;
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
    setTemperature(kelvin);
    if (++evaluations % BATCH == 0) {
      kernel = tables.kernelAfter(BATCH);
    }
    kernel.rates(factors, k, scale, out);
    if (k.length > 0 && anyNegative()) {
      for (int e = 0; e < k.length; e++) {
        int j = tables.elementary[e];
        out[j] = isPlain(e) ? out[j] : scale * steps[j].rate().at(factors, kelvin);
      }
    }
    for (int j : others) {
      out[j] = scale * steps[j].rate().at(factors, kelvin);
    }
    if (gas != null) {
      gas.use(kernel);
      gas.rates(factors, kelvin, total, scale, out);
    }
  }

  /** Adds what these rates make of each species to {@code f}, from an offset on. */
  public void produce(double[] rates, double[] f, int offset) {
    kernel.produce(rates, f, offset);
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
    setTemperature(kelvin);
    for (int e = 0; e < k.length; e++) {
      if (isPlain(e)) {
        plainGradient(e, kelvin);
      } else {
        generalGradient(tables.elementary[e], kelvin);
      }
    }
    for (int j : others) {
      generalGradient(j, kelvin);
    }
    return gradients;
  }

  private void plainGradient(int e, double kelvin) {
    int first = tables.first[e];
    int second = tables.second[e];
    int at = mechanism.gradientAt(tables.elementary[e]);
    double byFirst = k[e] * factors[second];
    gradients[at++] = first == second ? 2 * byFirst : byFirst;
    if (first != second && second != species) {
      gradients[at++] = k[e] * factors[first];
    }
    RateConstant constant = constants[e];
    gradients[at] =
        constant.isConstant() ? 0 : byFirst * factors[first] * constant.logSlope(kelvin);
  }

  private void generalGradient(int j, double kelvin) {
    steps[j].rate().gradient(factors, kelvin, gradient);
    System.arraycopy(gradient, 0, gradients, mechanism.gradientAt(j), steps[j].inputs().length + 1);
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
