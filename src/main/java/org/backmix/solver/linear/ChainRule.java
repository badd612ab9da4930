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

  static ChainRule of(int[] calls, int unknowns, int temporaries) {
    ChainRule first = new ChainRule(calls, unknowns, temporaries, true);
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
    if (column >= 0) {
      open[row].add(column);
      return;
    }
    int temporary = ~column;
    int[] inner = close(unknowns + temporary);
    if (inner.length >= WIDE && uses[temporary] >= MUCH_USED) {
      keptAs[temporary] = keptAs[temporary] > 0 ? keptAs[temporary] : unknowns + kept++;
      open[row].add(keptAs[temporary]);
    } else {
      for (int each : inner) {
        open[row].add(each);
      }
    }
  }

  private int[] close(int row) {
    if (entries[row] == null) {
      int[] all = open[row] == null ? new int[0] : open[row].drain();
      Arrays.sort(all);
      int distinct = 0;
      for (int column : all) {
        if (distinct == 0 || column != all[distinct - 1]) {
          all[distinct++] = column;
        }
      }
      entries[row] = distinct == all.length ? all : Arrays.copyOf(all, distinct);
    }
    return entries[row];
  }
}
