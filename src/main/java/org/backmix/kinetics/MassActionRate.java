package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Forward less reverse. The difference is taken before any coefficient multiplies it, so a fast
 * equilibrium loses no mass to rounding.
 */
final class MassActionRate implements Rate {
  private final PowerProduct forward;
  private final @Nullable PowerProduct reverse;
  private final int[] inputs;
  private final int[] forwardSlots;
  private final int[] reverseSlots;
  private double[] backward = {};

  MassActionRate(PowerProduct forward, @Nullable PowerProduct reverse) {
    this.forward = forward;
    this.reverse = reverse;
    List<Integer> all = new ArrayList<>();
    forwardSlots = slots(forward.species, all);
    reverseSlots = slots(reverse == null ? new int[0] : reverse.species, all);
    inputs = new int[all.size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = all.get(i);
    }
  }

  /** Where each species is in a list, which is extended as needed. */
  static int[] slots(int[] species, List<Integer> all) {
    int[] slots = new int[species.length];
    for (int i = 0; i < slots.length; i++) {
      if (!all.contains(species[i])) {
        all.add(species[i]);
      }
      slots[i] = all.indexOf(species[i]);
    }
    return slots;
  }

  /** The whole law, if it is one elementary product. */
  @Nullable PowerProduct elementary() {
    return reverse == null && forward.elementary() ? forward : null;
  }

  @Override
  public int[] inputs() {
    return inputs;
  }

  @Override
  public double at(double[] c, double kelvin) {
    double rate = forward.at(c, kelvin);
    return reverse == null ? rate : rate - reverse.at(c, kelvin);
  }

  @Override
  public void gradient(double[] c, double kelvin, double[] out) {
    for (int i = 0; i <= inputs.length; i++) {
      out[i] = 0;
    }
    forward.addGradient(c, kelvin, 1, forwardSlots, inputs.length, out);
    if (reverse != null) {
      reverse.addGradient(c, kelvin, -1, reverseSlots, inputs.length, out);
    }
  }

  @Override
  public void along(double[][] c, double @Nullable [] kelvins, double kelvin, double[] out, int n) {
    forward.along(c, kelvins, kelvin, out, n);
    if (reverse != null) {
      if (backward.length < n) {
        backward = new double[n];
      }
      double[] back = backward;
      reverse.along(c, kelvins, kelvin, back, n);
      for (int i = 0; i < n; i++) {
        out[i] -= back[i];
      }
    }
  }

  @Override
  public boolean linear() {
    return forward.linear() && (reverse == null || reverse.linear());
  }
}
