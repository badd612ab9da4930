package org.backmix.verification.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A sparse J, and the solution of (I − hJ) x = b by elimination on the diagonal. Indices from
 * {@code size} up are auxiliary: each such row defines its unknown as a sum of the others, which
 * keeps a dependence on temperature or on total moles from filling the matrix.
 */
public final class ReferenceJacobian {
  private static final double LEAST_PIVOT = 1e-9;

  private final int size;
  private final CheckBudget budget;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;
  private boolean reshaped = true;

  /** Where each unknown comes in the elimination; the arrays below are in that order. */
  private int[] rank = new int[0];

  private int[][] pattern = new int[0][];
  private double[][] summed = new double[0][];
  private double[][] factors = new double[0][];
  private int[] diagonal = new int[0];
  private int[] slots = new int[0];
  private double[] work = new double[0];
  private long entries;

  public ReferenceJacobian(int size, CheckBudget budget) {
    this.size = size;
    this.budget = budget;
  }

  public void update(ReferenceOde ode, double[] y) {
    int before = count;
    count = 0;
    ode.linearise(y, this);
    if (reshaped || count != before) {
      reshaped = false;
      entries = 0;
      order();
      findFill();
    }
    for (double[] row : summed) {
      Arrays.fill(row, 0);
    }
    for (int e = 0; e < count; e++) {
      summed[rank[rows[e]]][slots[e]] += values[e];
    }
  }

  public void add(int row, int column, double value) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    reshaped |= rows[count] != row || columns[count] != column;
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  public void factor(double h) {
    long operations = 0;
    for (int i = 0; i < factors.length; i++) {
      int[] row = pattern[i];
      double[] own = factors[i];
      double[] slopes = summed[i];
      double scale = i < size ? -h : -1;
      for (int p = 0; p < row.length; p++) {
        work[row[p]] = scale * slopes[p];
      }
      work[i] += 1;
      for (int p = 0; p < diagonal[i]; p++) {
        int k = row[p];
        double multiplier = work[k] / factors[k][diagonal[k]];
        work[k] = multiplier;
        subtract(multiplier, factors[k], pattern[k], diagonal[k] + 1, work);
        operations += pattern[k].length - diagonal[k];
      }
      if (Math.abs(work[i]) < LEAST_PIVOT) {
        work[i] = LEAST_PIVOT;
      }
      for (int p = 0; p < row.length; p++) {
        own[p] = work[row[p]];
      }
    }
    budget.spend(entries + count + operations / 2);
  }

  /** Takes a multiple of a sparse row, from one of its entries on, from a full one. */
  private static void subtract(double multiple, double[] row, int[] at, int from, double[] full) {
    for (int p = from; p < row.length; p++) {
      full[at[p]] -= multiple * row[p];
    }
  }

  private static double product(double[] row, int[] at, int from, int to, double[] full) {
    double sum = 0;
    for (int p = from; p < to; p++) {
      sum += row[p] * full[at[p]];
    }
    return sum;
  }

  /** Replaces b by x. */
  public void solve(double[] b) {
    for (int i = 0; i < rank.length; i++) {
      work[rank[i]] = i < size ? b[i] : 0;
    }
    for (int i = 0; i < work.length; i++) {
      work[i] -= product(factors[i], pattern[i], 0, diagonal[i], work);
    }
    for (int i = work.length - 1; i >= 0; i--) {
      work[i] -= product(factors[i], pattern[i], diagonal[i] + 1, pattern[i].length, work);
      work[i] /= factors[i][diagonal[i]];
    }
    for (int i = 0; i < size; i++) {
      b[i] = work[rank[i]];
    }
    budget.spend(entries / 2);
  }

  /** The least connected unknowns go first, and the auxiliary ones last. */
  private void order() {
    int total = size;
    for (int e = 0; e < count; e++) {
      total = Math.max(total, 1 + Math.max(rows[e], columns[e]));
    }
    long[] keys = new long[total];
    for (int i = 0; i < total; i++) {
      keys[i] = i < size ? i : i + (1L << 62);
    }
    for (int e = 0; e < count; e++) {
      keys[rows[e]] += rows[e] < size ? 1L << 32 : 0;
      keys[columns[e]] += columns[e] < size ? 1L << 32 : 0;
    }
    Arrays.sort(keys);
    rank = new int[total];
    for (int i = 0; i < total; i++) {
      rank[(int) keys[i]] = i;
    }
  }

  private void findFill() {
    int total = rank.length;
    List<TreeSet<Integer>> sets = new ArrayList<>();
    for (int i = 0; i < total; i++) {
      sets.add(new TreeSet<>(Set.of(i)));
    }
    for (int e = 0; e < count; e++) {
      sets.get(rank[rows[e]]).add(rank[columns[e]]);
    }
    pattern = new int[total][];
    summed = new double[total][];
    factors = new double[total][];
    diagonal = new int[total];
    work = new double[total];
    int[] row = new int[total];
    int[] lastSeenIn = new int[total];
    for (int i = 0; i < total; i++) {
      TreeSet<Integer> waiting = sets.get(i);
      int length = 0;
      for (Integer k = waiting.pollFirst(); k != null; k = waiting.pollFirst()) {
        diagonal[i] = k == i ? length : diagonal[i];
        row[length++] = k;
        for (int q = diagonal[k] + 1; k < i && q < pattern[k].length; q++) {
          if (lastSeenIn[pattern[k][q]] != i) {
            lastSeenIn[pattern[k][q]] = i;
            waiting.add(pattern[k][q]);
          }
        }
      }
      pattern[i] = Arrays.copyOf(row, length);
      summed[i] = new double[length];
      factors[i] = new double[length];
      entries += length;
      budget.spend(100L * length);
    }
    slots = new int[count];
    for (int e = 0; e < count; e++) {
      slots[e] = Arrays.binarySearch(pattern[rank[rows[e]]], rank[columns[e]]);
    }
  }
}
