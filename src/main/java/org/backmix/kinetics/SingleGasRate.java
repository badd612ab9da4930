package org.backmix.kinetics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One reaction of a mechanism file, picked out of an evaluation of them all. The total
 * concentration is spelt out, so a third body makes every species an input.
 */
final class SingleGasRate implements Rate {
  private final Mechanism mechanism;
  private final GasStep step;
  private final int species;

  SingleGasRate(Mechanism mechanism, GasStep step) {
    this.mechanism = mechanism;
    this.step = step;
    species = mechanism.species();
  }

  @Override
  public int[] inputs() {
    if (!step.usesTotal()) {
      return step.inputs;
    }
    int[] all = new int[species];
    for (int s = 0; s < species; s++) {
      all[s] = s;
    }
    return all;
  }

  @Override
  public double at(double[] c, double kelvin) {
    return mechanism.shared().gasRates(c, kelvin)[step.index];
  }

  @Override
  public void gradient(double[] c, double kelvin, double[] out) {
    double[] all = mechanism.shared().gasGradients(c, kelvin);
    int from = mechanism.gradientAt(step.index);
    int last = step.inputs.length;
    if (!step.usesTotal()) {
      System.arraycopy(all, from, out, 0, last + 1);
      return;
    }
    Arrays.fill(out, 0, species, all[from + last - 1]);
    for (int i = 0; i < last - 1; i++) {
      out[step.inputs[i]] += all[from + i];
    }
    out[species] = all[from + last];
  }

  @Override
  public void along(double[][] c, double @Nullable [] kelvins, double kelvin, double[] out, int n) {
    double[] point = new double[species];
    for (int place = 0; place < n; place++) {
      for (int s = 0; s < species; s++) {
        point[s] = c[s][place];
      }
      out[place] = at(point, kelvins == null ? kelvin : kelvins[place]);
    }
  }

  @Override
  public boolean linear() {
    return false;
  }
}
