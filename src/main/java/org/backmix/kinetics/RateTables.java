package org.backmix.kinetics;

import java.util.Arrays;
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

  // The stoichiometric matrix, species by species.
  final int[] rowStart;
  final int[] stepOf;
  final double[] coefficients;

  private final AtomicLong work = new AtomicLong();
  private volatile RateKernel kernel = this;

  private RateTables(Mechanism.Step[] steps, int species) {
    one = species;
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

  static RateTables of(Mechanism.Step[] steps, int species) {
    RateTables tables = new RateTables(steps, species);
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
    return stepOf.length + elementary.length;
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
