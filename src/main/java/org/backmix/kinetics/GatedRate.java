package org.backmix.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.expression.Tape;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Term;
import org.jspecify.annotations.Nullable;

/**
 * The user's own law, a formula or a table, which need not vanish when a reactant does. Once a
 * species that it consumes is used up, it falls linearly to zero with that species.
 */
final class GatedRate implements Rate {
  /** So few places are sooner done one by one. */
  private static final int FEW = 4;

  private final RateLaw law;
  private final double factor;
  private final @Nullable Tape tape;
  private final SpeciesScales levels;
  private final int[] inputs;
  private final double[] coefficients;

  /** Whether the law sees no less of each input than the level at which that is used up. */
  private final boolean[] floored;

  private final double[] given;
  private final double[] arguments;

  GatedRate(Reaction reaction, double factor, Plant plant, SpeciesScales levels) {
    this.factor = factor;
    this.levels = levels;
    law = reaction.law();
    Set<Integer> used = new LinkedHashSet<>();
    if (law instanceof RateTable table) {
      used.add(table.species());
    } else if (law instanceof RateLaw.Formula formula) {
      for (String name : formula.rate().variables()) {
        if (name.startsWith("C_")) {
          used.add(plant.speciesIndex(name.substring(2)));
        }
      }
    }
    for (Term term : reaction.net()) {
      used.add(term.species());
    }
    inputs = new int[used.size()];
    coefficients = new double[inputs.length];
    List<String> names = new ArrayList<>();
    for (int species : used) {
      inputs[names.size()] = species;
      coefficients[names.size()] = reaction.coefficient(species);
      names.add("C_" + plant.species().get(species).name());
    }
    names.add("T");
    tape = law instanceof RateLaw.Formula formula ? new Tape(formula.rate(), names) : null;
    given = new double[inputs.length];
    arguments = new double[inputs.length + 1];
    floored = new boolean[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      floored[i] = coefficients[i] < 0 || dividesBy(i, plant.fluid().temperature());
    }
  }

  /** Marks the reactants without which the law is infinite. */
  void markInhibitors(boolean[] inhibitors, double kelvin) {
    for (int i = 0; i < inputs.length; i++) {
      inhibitors[inputs[i]] |= coefficients[i] < 0 && dividesBy(i, kelvin);
    }
  }

  /** Whether the law is infinite where this input alone is absent. */
  private boolean dividesBy(int input, double kelvin) {
    for (int i = 0; i < inputs.length; i++) {
      arguments[i] = i == input ? 0 : levels.level(inputs[i]);
    }
    arguments[inputs.length] = kelvin;
    return tape != null && Double.isInfinite(tape.value(arguments));
  }

  @Override
  public int[] inputs() {
    return inputs;
  }

  @Override
  public double at(double[] c, double kelvin) {
    for (int i = 0; i < inputs.length; i++) {
      given[i] = c[inputs[i]];
    }
    return gated(ungated(kelvin));
  }

  @Override
  public void along(double[][] c, double @Nullable [] kelvins, double kelvin, double[] out, int n) {
    Tape wide = n > FEW ? tape : null;
    for (int from = 0; wide != null && from < n; from += Tape.WIDTH) {
      int count = Math.min(Tape.WIDTH, n - from);
      for (int i = 0; i < inputs.length; i++) {
        atLeast(least(i), c[inputs[i]], from, wide.column(i), count);
      }
      if (kelvins == null) {
        Arrays.fill(wide.column(inputs.length), kelvin);
      } else {
        System.arraycopy(kelvins, from, wide.column(inputs.length), 0, count);
      }
      System.arraycopy(wide.values(count), 0, out, from, count);
    }
    for (int place = 0; place < n; place++) {
      for (int i = 0; i < inputs.length; i++) {
        given[i] = c[inputs[i]][place];
      }
      boolean known = wide != null && Double.isFinite(out[place]);
      out[place] = gated(known ? out[place] : ungated(kelvins == null ? kelvin : kelvins[place]));
    }
  }

  private static void atLeast(double least, double[] c, int from, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = c[from + i] < least ? least : c[from + i];
    }
  }

  private double least(int i) {
    return floored[i] ? levels.depleted(inputs[i]) : 0;
  }

  private double gated(double rate) {
    double gate = gate(rate, -1);
    return gate == 0 || factor == 0 ? 0 : factor * rate * gate;
  }

  /** A product counts from zero, so that an absent autocatalyst stays absent, if the law allows. */
  private double ungated(double kelvin) {
    double rate = evaluate(kelvin, false);
    return Double.isFinite(rate) ? rate : evaluate(kelvin, true);
  }

  private double evaluate(double kelvin, boolean nothingZero) {
    for (int i = 0; i < inputs.length; i++) {
      double least = nothingZero ? levels.depleted(inputs[i]) : least(i);
      arguments[i] = given[i] < least ? least : given[i];
    }
    arguments[inputs.length] = kelvin;
    return tape != null ? tape.value(arguments) : ((RateTable) law).rate(arguments[0]);
  }

  private boolean closing(double rate, int i) {
    return (rate < 0 ? coefficients[i] > 0 : coefficients[i] < 0)
        && given[i] < levels.depleted(inputs[i]);
  }

  /** The product of the gates but one; negative if any consumed species is. */
  private double gate(double rate, int without) {
    double gate = 1;
    boolean negative = false;
    for (int i = 0; i < inputs.length; i++) {
      if (closing(rate, i)) {
        gate *= i == without ? 1 : Math.abs(given[i]) / levels.depleted(inputs[i]);
        negative |= given[i] < 0;
      }
    }
    return negative ? -gate : gate;
  }

  @Override
  public void gradient(double[] c, double kelvin, double[] out) {
    for (int i = 0; i < inputs.length; i++) {
      given[i] = c[inputs[i]];
    }
    double rate = ungated(kelvin);
    if (!ungatedGradient(out)) {
      evaluate(kelvin, true);
      ungatedGradient(out);
    }
    double gate = gate(rate, -1);
    for (int i = 0; i <= inputs.length; i++) {
      boolean clipped = i < inputs.length && given[i] < arguments[i];
      out[i] = clipped || !Double.isFinite(out[i]) ? 0 : out[i] * gate;
      if (i < inputs.length && closing(rate, i) && Double.isFinite(rate)) {
        out[i] += rate * gate(rate, i) * (given[i] < 0 ? -1 : 1) / levels.depleted(inputs[i]);
      }
      out[i] *= factor;
    }
  }

  /** At the arguments last evaluated; says whether it is finite. */
  private boolean ungatedGradient(double[] out) {
    if (tape == null) {
      Arrays.fill(out, 0, arguments.length, 0);
      out[0] = ((RateTable) law).slope(arguments[0]);
      return true;
    }
    tape.gradient(out);
    double sum = 0;
    for (int i = 0; i < arguments.length; i++) {
      sum += out[i];
    }
    return Double.isFinite(sum);
  }

  @Override
  public boolean linear() {
    return false;
  }
}
