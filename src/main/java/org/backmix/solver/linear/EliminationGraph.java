package org.backmix.solver.linear;

import java.util.BitSet;

/** The off-diagonal entries of the part of the matrix that is still to be eliminated. */
final class EliminationGraph {
  final IntList[] inRow;
  final IntList[] lower;
  private final IntList[] inColumn;
  private final int[] columnCount;
  private final boolean[] done;
  private final int[] seen;
  private final BitSet postponed = new BitSet();
  private int visit;

  EliminationGraph(int size) {
    inRow = IntList.many(size);
    lower = IntList.many(size);
    inColumn = IntList.many(size);
    columnCount = new int[size];
    done = new boolean[size];
    seen = new int[size];
  }

  void link(int row, int column) {
    inRow[row].add(column);
    inColumn[column].add(row);
    columnCount[column]++;
  }

  /** The multiplications that this pivot would cost. */
  long cost(int pivot) {
    return (long) inRow[pivot].size * columnCount[pivot];
  }

  /** Makes a pivot wait for all the others of its block. */
  void postpone(int pivot) {
    postponed.set(pivot);
  }

  /** The pivot of the lowest rank goes first. */
  long rank(int pivot) {
    return cost(pivot) + (postponed.get(pivot) ? Long.MAX_VALUE / 2 : 0);
  }

  void eliminate(int pivot, IndexedHeap heap) {
    done[pivot] = true;
    IntList upper = inRow[pivot];
    for (int row : inColumn[pivot].drain()) {
      if (!done[row]) {
        fill(row, pivot, upper);
        heap.put(row, rank(row));
      }
    }
    for (int k = 0; k < upper.size; k++) {
      columnCount[upper.items[k]]--;
      heap.put(upper.items[k], rank(upper.items[k]));
    }
  }

  private void fill(int row, int pivot, IntList upper) {
    lower[row].add(pivot);
    IntList entries = inRow[row];
    seen[row] = ++visit;
    int kept = 0;
    for (int k = 0; k < entries.size; k++) {
      int column = entries.items[k];
      if (column != pivot) {
        seen[column] = visit;
        entries.items[kept++] = column;
      }
    }
    entries.size = kept;
    for (int k = 0; k < upper.size; k++) {
      if (seen[upper.items[k]] != visit) {
        link(row, upper.items[k]);
      }
    }
  }
}
