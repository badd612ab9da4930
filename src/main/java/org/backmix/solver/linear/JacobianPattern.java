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

  /** Each product's factors: the derivative stated in a call, and an entry of a temporary. */
  final int[] callOf;

  final int[] inner;

  /** The entry past the last, which holds 1: the inner factor of a derivative by an unknown. */
  final int one;

  /** Each state's diagonal entry; negative if it has none. */
  final int[] diagonal;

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

  static JacobianPattern of(int[] calls, int states, int dimension, int unknowns, int temporaries) {
    Key key = new Key(calls, states, dimension, unknowns, temporaries);
    SoftReference<JacobianPattern> cached = CACHE.get(key);
    JacobianPattern pattern = cached == null ? null : cached.get();
    if (pattern == null) {
      pattern = new JacobianPattern(calls, states, dimension, unknowns, temporaries);
      if (calls.length <= LONGEST_CACHED) {
        if (CACHE.size() >= MOST_CACHED) {
          CACHE.clear();
        }
        CACHE.put(key, new SoftReference<>(pattern));
      }
    }
    return pattern;
  }

  private JacobianPattern(int[] stated, int states, int dimension, int given, int temporaries) {
    this.states = states;
    this.dimension = dimension;
    ChainRule chain = ChainRule.of(stated, given, temporaries);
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
    callOf = new int[products];
    inner = new int[products];
    listProducts(calls, entries);
    diagonal = new int[states];
    for (int i = 0; i < states; i++) {
      int found = Arrays.binarySearch(entries[i], i);
      diagonal[i] = found < 0 ? -1 : rowStart[i] + found;
    }
    lu = new LuPattern(rowStart, columns, unknowns, states, dimension);
    substitution = new Substitution(lu, rowStart, columns, states, dimension);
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
    int at = 0;
    for (int k = 0; k < calls.length; k += 2) {
      int row = index(calls[k]);
      boolean direct = calls[k + 1] >= 0;
      int through = index(calls[k + 1]);
      for (int i = 0; i < (direct ? 1 : entries[through].length); i++, at++) {
        int column = direct ? through : entries[through][i];
        slots[at] = rowStart[row] + Arrays.binarySearch(entries[row], column);
        callOf[at] = k / 2;
        inner[at] = direct ? one : rowStart[through] + i;
      }
    }
  }
}
