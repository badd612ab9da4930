package org.backmix.solver;

/**
 * The symbolic LU factorisation: diagonal pivots in Markowitz's order, and the fill that follows.
 *
 * <p>Rows are never exchanged. That keeps one pattern for the whole run, and it keeps exact zeros
 * exact, so that rounding cannot seed a species that is absent.
 */
final class LuPattern {
  /** The unknown that each step eliminates. */
  final int[] pivots;

  /** Step i's row is lower[start[i] .. diagonal[i]), the pivot, then the upper part. */
  final int[] start;

  final int[] diagonal;

  /** The unknown in whose column each entry lies. */
  final int[] columns;

  /** The step at which each unknown is eliminated. */
  final int[] step;

  /**
   * Analyses a matrix in compressed rows, leaving out the unknowns from {@code skip} to {@code
   * resume}.
   */
  LuPattern(int[] rowStart, int[] entryColumns, int size, int skip, int resume) {
    Elimination graph = new Elimination(size);
    for (int row = 0; row < size; row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1] && (row < skip || row >= resume); k++) {
        if (entryColumns[k] != row) {
          graph.link(row, entryColumns[k]);
        }
      }
    }
    IndexedHeap heap = new IndexedHeap(size);
    for (int row = 0; row < size; row++) {
      if (row < skip || row >= resume) {
        heap.put(row, graph.cost(row));
      }
    }
    pivots = new int[size - (resume - skip)];
    start = new int[pivots.length + 1];
    diagonal = new int[pivots.length];
    step = new int[size];
    IntList entries = new IntList();
    for (int i = 0; i < pivots.length; i++) {
      int pivot = heap.removeLeast();
      pivots[i] = pivot;
      step[pivot] = i;
      graph.eliminate(pivot, heap);
      for (int column : graph.lower[pivot].drain()) {
        entries.add(column);
      }
      diagonal[i] = entries.size;
      entries.add(pivot);
      for (int column : graph.inRow[pivot].drain()) {
        entries.add(column);
      }
      start[i + 1] = entries.size;
    }
    columns = entries.drain();
  }

  /** The off-diagonal entries of the part of the matrix that is still to be eliminated. */
  private static final class Elimination {
    final IntList[] inRow;
    final IntList[] lower;
    private final IntList[] inColumn;
    private final int[] columnCount;
    private final boolean[] done;
    private final int[] seen;
    private int visit;

    Elimination(int size) {
      inRow = lists(size);
      lower = lists(size);
      inColumn = lists(size);
      columnCount = new int[size];
      done = new boolean[size];
      seen = new int[size];
    }

    private static IntList[] lists(int size) {
      IntList[] lists = new IntList[size];
      for (int i = 0; i < size; i++) {
        lists[i] = new IntList();
      }
      return lists;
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

    void eliminate(int pivot, IndexedHeap heap) {
      done[pivot] = true;
      IntList upper = inRow[pivot];
      for (int row : inColumn[pivot].drain()) {
        if (!done[row]) {
          fill(row, pivot, upper);
          heap.put(row, cost(row));
        }
      }
      for (int k = 0; k < upper.size; k++) {
        columnCount[upper.items[k]]--;
        heap.put(upper.items[k], cost(upper.items[k]));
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
}
