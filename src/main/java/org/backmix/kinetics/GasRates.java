package org.backmix.kinetics;

import static org.backmix.kinetics.GasStep.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.thermo.MechanismThermo;

/**
 * The reactions of a mechanism file, as a call. Its inputs are the concentrations, their total and
 * the temperature. Its values are each step's rate, and then 1/Kc of each of the {@link #ratios}.
 *
 * <p>Its loops run over tables until they have done enough work to repay generating code. That does
 * the same arithmetic in the same order, so no result depends on when this happens.
 */
final class GasRates implements Call, RateKernel {
  /** Steps that have been evaluated: about as much time as it takes to generate. */
  private static final long WORTH_GENERATING = 6_000_000;

  /** The compiler would take longer over more steps than most runs take. */
  private static final int MOST_GENERATED = 600;

  final MechanismThermo thermo;
  final GasStep[] steps;

  /** The place among the concentrations that holds a 1, just after the species. */
  final int one;

  /** The molecules of each step, with {@link #one} in the gaps. */
  final int[] molecules;

  /** The reversible steps that are simple, and those that are not. */
  final int[] reversible;

  final int[] ratios;

  /** Where each step's slopes begin: by its inputs, and then by the temperature. */
  final int[] slopeAt;

  private final int[] pattern;
  private final AtomicLong work = new AtomicLong();
  private volatile RateKernel kernel = this;

  GasRates(List<GasStep> all, MechanismThermo thermo, int species) {
    this.thermo = thermo;
    steps = all.toArray(new GasStep[0]);
    one = species;
    molecules = new int[WIDTH * steps.length];
    slopeAt = new int[steps.length + 1];
    for (int j = 0; j < steps.length; j++) {
      for (int i = 0; i < WIDTH; i++) {
        molecules[WIDTH * j + i] = steps[j].molecules[i] < 0 ? one : steps[j].molecules[i];
      }
      slopeAt[j + 1] = slopeAt[j] + steps[j].inputs.length + 1;
    }
    reversible = reversible(true);
    ratios = reversible(false);
    pattern = new int[2 * (slopeAt[steps.length] + ratios.length)];
    for (int j = 0, at = 0; j < outputs(); j++) {
      int[] inputs = j < steps.length ? steps[j].inputs : new int[0];
      for (int i = 0; i <= inputs.length; i++) {
        pattern[at++] = j;
        pattern[at++] = i < inputs.length ? inputs[i] : species + 1;
      }
    }
  }

  private int[] reversible(boolean simple) {
    int[] found = new int[steps.length];
    int count = 0;
    for (int j = 0; j < steps.length; j++) {
      if (steps[j].law.reversible() && steps[j].simple == simple) {
        found[count++] = j;
      }
    }
    return Arrays.copyOf(found, count);
  }

  @Override
  public int outputs() {
    return steps.length + ratios.length;
  }

  @Override
  public int[] pattern() {
    return pattern;
  }

  @Override
  public Call.Runner start(Binding binding) {
    return new GasKinetics(this);
  }

  /** Notes some more evaluations, and gives the fastest kernel that there is now. */
  RateKernel kernelAfter(int evaluations) {
    long added = (long) evaluations * steps.length;
    if (added > 0 && work.get() < WORTH_GENERATING && steps.length <= MOST_GENERATED) {
      long before = work.getAndAdd(added);
      if (before < WORTH_GENERATING && before + added >= WORTH_GENERATING) {
        kernel = RateKernelGenerator.generate(this);
      }
    }
    return kernel;
  }

  @Override
  public void reverseRatios(double[] e, double[] r, double[] out) {
    for (int j : reversible) {
      out[j] = side(e, WIDTH * j + GasStep.SIDE) * side(r, WIDTH * j);
    }
  }

  @Override
  public void rates(double[] c, double[] k, double[] reverse, double[] out) {
    for (int j = 0; j < steps.length; j++) {
      out[j] = k[j] * (side(c, WIDTH * j) - reverse[j] * side(c, WIDTH * j + GasStep.SIDE));
    }
  }

  private double side(double[] x, int at) {
    double product = x[molecules[at]] * x[molecules[at + 1]];
    return molecules[at + 2] == one ? product : product * x[molecules[at + 2]];
  }
}
