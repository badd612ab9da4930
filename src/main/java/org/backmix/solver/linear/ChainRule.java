package org.backmix.solver.linear;

import java.util.Arrays;

/**
 * Finds the columns of each row of a Jacobian, from the calls that {@link Partials} recorded.
 *
 * <p>A temporary that depends on much and on which much depends, such as a gas's volume or its
 * temperature, would fill the matrix if it were multiplied out. It is kept as one more unknown.
 */
final class ChainRule {
  /** A temporary is kept if it has this many columns, and this many uses. */
  private static final int WIDE = 16;

  private static final int MUCH_USED = 12;

  /** Pairs of a row and a column. A temporary has a negative number. */
  final int[] calls;

  final int unknowns;

  /** The sorted columns of each unknown's row, and then of each temporary's. */
  final int[][] entries;

  private final IntList[] open;
  private final int[] uses;

  /** The unknown that each temporary is to become, or zero. */
  private final int[] keptAs;

  private int kept;

  /** By column, one more than the last row that had it; and work space. */
  private final int[] seenIn;

  private final int[] found;

  static ChainRule of(int[] calls, int unknowns, int temporaries, boolean mayKeep) {
    ChainRule first = new ChainRule(calls, unknowns, temporaries, mayKeep);
    if (first.kept == 0) {
      return first;
    }
    int[] renamed = new int[calls.length];
    for (int k = 0; k < calls.length; k++) {
      renamed[k] = calls[k] < 0 && first.keptAs[~calls[k]] > 0 ? first.keptAs[~calls[k]] : calls[k];
    }
    return new ChainRule(renamed, unknowns + first.kept, temporaries, false);
  }

  private ChainRule(int[] calls, int unknowns, int temporaries, boolean mayKeep) {
    this.calls = calls;
    this.unknowns = unknowns;
    entries = new int[unknowns + temporaries][];
    open = new IntList[entries.length];
    seenIn = new int[entries.length];
    found = new int[entries.length];
    uses = new int[temporaries];
    keptAs = new int[temporaries];
    for (int k = 1; mayKeep && k < calls.length; k += 2) {
      if (calls[k] < 0) {
        uses[~calls[k]]++;
      }
    }
    for (int k = 0; k < calls.length; k += 2) {
      add(calls[k] >= 0 ? calls[k] : unknowns + ~calls[k], calls[k + 1]);
    }
    for (int row = 0; row < entries.length; row++) {
      close(row);
    }
  }

  private void add(int row, int column) {
    if (entries[row] != null) {
      throw new IllegalStateException("a temporary changed after it was used");
    }
    if (open[row] == null) {
      open[row] = new IntList();
    }
    int temporary = ~column;
    boolean keeps =
        column < 0 && close(unknowns + temporary).length >= WIDE && uses[temporary] >= MUCH_USED;
    if (keeps && keptAs[temporary] == 0) {
      keptAs[temporary] = unknowns + kept++;
    }
    open[row].add(keeps ? keptAs[temporary] : column);
  }

  private int[] close(int row) {
    if (entries[row] == null) {
      int count = 0;
      for (int k = 0; open[row] != null && k < open[row].size; k++) {
        int column = open[row].items[k];
        int[] inner = column < 0 ? entries[unknowns + ~column] : null;
        for (int i = 0; i < (inner == null ? 1 : inner.length); i++) {
          int each = inner == null ? column : inner[i];
          if (seenIn[each] != row + 1) {
            seenIn[each] = row + 1;
            found[count++] = each;
          }
        }
      }
      entries[row] = Arrays.copyOf(found, count);
      Arrays.sort(entries[row]);
    }
    return entries[row];
  }
}
