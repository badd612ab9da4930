package org.backmix.solver.linear;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Where a Jacobian's entries lie, in compressed rows: the unknowns' rows, then the temporaries'.
 * Small ones are shared between threads and runs, so the runs of a study analyse each structure
 * once.
 */
public final class JacobianPattern {
  private static final int MOST_CACHED = 64;
  private static final int LONGEST_CACHED = 200_000;
  private static final Map<Key, SoftReference<JacobianPattern>> CACHE = new ConcurrentHashMap<>();

  /** Generated code repays its writing and compiling after about this many factorisations. */
  private static final int WORTH_GENERATING = 10_000;

  final int states;
  final int dimension;

  /** The system's unknowns, and then the temporaries that are kept as unknowns. */
  public final int unknowns;

  public final int[] rowStart;

  /** The column of each entry in the unknowns' rows. */
  public final int[] columns;

  /** The entry that each product of the recorded sequence adds to. */
  final int[] slots;

  /**
   * By call: the entries of the temporary that its derivative multiplies, from one up to another.
   */
  final int[] innerFrom;

  final int[] innerTo;

  /** The entry past the last, which holds 1: the inner factor of a derivative by an unknown. */
  final int one;

  /** Each state's diagonal entry; negative if it has none. */
  final int[] diagonal;

  /** See {@link Partials#group}; empty if there are none. */
  public final int[] groups;

  /** Null unless the unknowns fall into groups. Then it takes the place of the other two. */
  final @Nullable FrontPattern fronts;

  final LuPattern lu;
  final Substitution substitution;

  private final AtomicLong factorisations = new AtomicLong();
  private volatile @Nullable SparseKernel generated;

  private static final class Key {
    private final int[] calls;
    private final int[] sizes;

    Key(int[] calls, int... sizes) {
      this.calls = calls;
      this.sizes = sizes;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && Arrays.equals(sizes, key.sizes)
          && Arrays.equals(calls, key.calls);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(sizes) + calls.length;
    }
  }

  static JacobianPattern of(
      int[] calls, int[] groups, int states, int dimension, int unknowns, int temporaries) {
    int[] sizes =
        Arrays.copyOf(new int[] {states, dimension, unknowns, temporaries}, 4 + groups.length);
    System.arraycopy(groups, 0, sizes, 4, groups.length);
    Key key = new Key(calls, sizes);
    SoftReference<JacobianPattern> cached = CACHE.get(key);
    JacobianPattern pattern = cached == null ? null : cached.get();
    if (pattern == null) {
      pattern = new JacobianPattern(calls, groups, states, dimension, unknowns, temporaries);
      if (calls.length <= LONGEST_CACHED) {
        if (CACHE.size() >= MOST_CACHED) {
          CACHE.clear();
        }
        CACHE.put(key, new SoftReference<>(pattern));
      }
    }
    return pattern;
  }

  private JacobianPattern(
      int[] stated, int[] groups, int states, int dimension, int given, int temporaries) {
    this.states = states;
    this.dimension = dimension;
    ChainRule chain = ChainRule.of(stated, given, temporaries, groups.length == 0);
    unknowns = chain.unknowns;
    int[] calls = chain.calls;
    int[][] entries = chain.entries;
    int rows = entries.length;
    rowStart = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      rowStart[row + 1] = rowStart[row] + entries[row].length;
    }
    columns = new int[rowStart[unknowns]];
    for (int row = 0; row < unknowns; row++) {
      System.arraycopy(entries[row], 0, columns, rowStart[row], entries[row].length);
    }
    one = rowStart[rows];
    int products = 0;
    for (int k = 1; k < calls.length; k += 2) {
      products += calls[k] >= 0 ? 1 : entries[index(calls[k])].length;
    }
    slots = new int[products];
    innerFrom = new int[calls.length / 2];
    innerTo = new int[innerFrom.length];
    listProducts(calls, entries);
    diagonal = new int[states];
    for (int i = 0; i < states; i++) {
      int found = Arrays.binarySearch(entries[i], i);
      diagonal[i] = found < 0 ? -1 : rowStart[i] + found;
    }
    this.groups = groups;
    fronts =
        groups.length == 0
            ? null
            : new FrontPattern(rowStart, columns, groups, states, dimension, unknowns);
    int share = fronts == null ? 1 : 0;
    lu = new LuPattern(rowStart, columns, share * unknowns, share * states, share * dimension);
    substitution = new Substitution(lu, rowStart, columns, share * states, share * dimension);
  }

  /** Finds the entries from the derivatives that a system stated. */
  void multiplyOut(double[] stated, double[] values) {
    Arrays.fill(values, 0);
    values[one] = 1;
    for (int call = 0, at = 0; call < innerFrom.length; call++) {
      double derivative = stated[call];
      for (int inner = innerFrom[call], end = innerTo[call]; inner < end; inner++) {
        values[slots[at++]] += derivative * values[inner];
      }
    }
  }

  /** The kernel that has been generated for this pattern, if any. */
  @Nullable SparseKernel generated() {
    return generated;
  }

  /** Notes some more factorisations, and generates a kernel once there have been enough. */
  void noteFactorisations(int count) {
    long before = factorisations.getAndAdd(count);
    if (before < WORTH_GENERATING && before + count >= WORTH_GENERATING) {
      generated = KernelGenerator.generate(this);
    }
  }

  private int index(int id) {
    return id >= 0 ? id : unknowns + ~id;
  }

  private void listProducts(int[] calls, int[][] entries) {
    int[] slotOf = new int[unknowns];
    int at = 0;
    for (int k = 0, placed = -1; k < calls.length; k += 2) {
      int row = index(calls[k]);
      int through = index(calls[k + 1]);
      if (calls[k + 1] >= 0) {
        slots[at++] = rowStart[row] + Arrays.binarySearch(entries[row], through);
        innerFrom[k / 2] = one;
        innerTo[k / 2] = one + 1;
        continue;
      }
      for (int i = 0; row != placed && i < entries[row].length; i++) {
        slotOf[entries[row][i]] = rowStart[row] + i;
      }
      placed = row;
      for (int column : entries[through]) {
        slots[at++] = slotOf[column];
      }
      innerFrom[k / 2] = rowStart[through];
      innerTo[k / 2] = rowStart[through + 1];
    }
  }
}
