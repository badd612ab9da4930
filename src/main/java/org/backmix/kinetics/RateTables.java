package org.backmix.kinetics;

import static org.backmix.kinetics.GasStep.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The structure of a mechanism as tables, and the kernel that loops over them. Runs of one
 * structure share it, and once they have done enough work it is replaced by generated code. That
 * does the same arithmetic in the same order, so no result depends on when this happens.
 */
final class RateTables implements RateKernel {
  /** Entries of the tables that have been used: about as much time as it takes to generate. */
  private static final long WORTH_GENERATING = 30_000_000;

  /** The compiler would take longer over a larger mechanism than most runs take. */
  private static final int MOST_GENERATED = 3000;

  /** A session with the live page may go through any number of structures. */
  private static final int MOST_SHARED = 32;

  private static final Map<RateTables, RateTables> SHARED = new ConcurrentHashMap<>();

  /** The elementary steps, with their factors; the second is {@link #one} at first order. */
  final int[] elementary;

  final int[] first;
  final int[] second;

  /** The place among the concentrations that holds a 1, just after the species. */
  final int one;

  /** The steps of a mechanism file, and the molecules of each, with {@link #one} in the gaps. */
  final int[] gasSteps;

  final int[] molecules;

  /** Those of them that are reversible, counted among themselves. */
  final int[] reversible;

  // The stoichiometric matrix, species by species.
  final int[] rowStart;
  final int[] stepOf;
  final double[] coefficients;

  private final AtomicLong work = new AtomicLong();
  private volatile RateKernel kernel = this;

  private RateTables(Mechanism.Step[] steps, List<GasStep> gas, int species) {
    one = species;
    gasSteps = new int[gas.size()];
    molecules = new int[WIDTH * gasSteps.length];
    int[] both = new int[gasSteps.length];
    int found = 0;
    for (int g = 0; g < gasSteps.length; g++) {
      GasStep step = gas.get(g);
      gasSteps[g] = step.index;
      for (int i = 0; i < WIDTH; i++) {
        molecules[WIDTH * g + i] = step.molecules[i] < 0 ? one : step.molecules[i];
      }
      if (step.reversible) {
        both[found++] = g;
      }
    }
    reversible = Arrays.copyOf(both, found);
    rowStart = new int[species + 1];
    int count = 0;
    for (Mechanism.Step step : steps) {
      count += step.elementary() != null ? 1 : 0;
      for (int s : step.species()) {
        rowStart[s + 1]++;
      }
    }
    for (int s = 0; s < species; s++) {
      rowStart[s + 1] += rowStart[s];
    }
    elementary = new int[count];
    first = new int[count];
    second = new int[count];
    stepOf = new int[rowStart[species]];
    coefficients = new double[stepOf.length];
    int[] next = rowStart.clone();
    for (int j = 0, e = 0; j < steps.length; j++) {
      PowerProduct law = steps[j].elementary();
      if (law != null) {
        elementary[e] = j;
        first[e] = law.species[0];
        second[e++] = law.linear() ? one : law.species[law.species.length - 1];
      }
      for (int i = 0; i < steps[j].species().length; i++) {
        int at = next[steps[j].species()[i]]++;
        stepOf[at] = j;
        coefficients[at] = steps[j].coefficients()[i];
      }
    }
  }

  static RateTables of(Mechanism.Step[] steps, List<GasStep> gas, int species) {
    RateTables tables = new RateTables(steps, gas, species);
    if (tables.size() > MOST_GENERATED) {
      return tables;
    }
    if (SHARED.size() > MOST_SHARED) {
      SHARED.clear();
    }
    RateTables known = SHARED.putIfAbsent(tables, tables);
    return known == null ? tables : known;
  }

  private int size() {
    return stepOf.length + elementary.length + gasSteps.length;
  }

  /** Notes some more evaluations, and gives the fastest kernel that there is now. */
  RateKernel kernelAfter(int evaluations) {
    long added = (long) evaluations * size();
    if (added > 0 && work.get() < WORTH_GENERATING && size() <= MOST_GENERATED) {
      long before = work.getAndAdd(added);
      if (before < WORTH_GENERATING && before + added >= WORTH_GENERATING) {
        kernel = RateKernelGenerator.generate(this);
      }
    }
    return kernel;
  }

  @Override
  public void rates(double[] c, double[] k, double scale, double[] out) {
    for (int e = 0; e < elementary.length; e++) {
      out[elementary[e]] = scale * (k[e] * c[first[e]] * c[second[e]]);
    }
  }

  @Override
  public void reverseRatios(double[] e, double[] r, double[] ratios) {
    for (int g : reversible) {
      ratios[g] = side(e, WIDTH * g + GasStep.SIDE) * side(r, WIDTH * g);
    }
  }

  @Override
  public void gasRates(double[] c, double[] k, double[] ratios, double scale, double[] out) {
    for (int g = 0; g < gasSteps.length; g++) {
      double reverse = ratios[g] * side(c, WIDTH * g + GasStep.SIDE);
      out[gasSteps[g]] = scale * k[g] * (side(c, WIDTH * g) - reverse);
    }
  }

  private double side(double[] x, int at) {
    double product = x[molecules[at]] * x[molecules[at + 1]];
    return molecules[at + 2] == one ? product : product * x[molecules[at + 2]];
  }

  @Override
  public void produce(double[] rates, double[] f, int offset) {
    for (int s = 0; s < one; s++) {
      double sum = f[offset + s];
      for (int at = rowStart[s]; at < rowStart[s + 1]; at++) {
        sum += coefficients[at] * rates[stepOf[at]];
      }
      f[offset + s] = sum;
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RateTables tables
        && Arrays.equals(elementary, tables.elementary)
        && Arrays.equals(gasSteps, tables.gasSteps)
        && Arrays.equals(molecules, tables.molecules)
        && Arrays.equals(reversible, tables.reversible)
        && Arrays.equals(first, tables.first)
        && Arrays.equals(second, tables.second)
        && Arrays.equals(rowStart, tables.rowStart)
        && Arrays.equals(stepOf, tables.stepOf)
        && Arrays.equals(coefficients, tables.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(rowStart) + Arrays.hashCode(second);
  }
}
