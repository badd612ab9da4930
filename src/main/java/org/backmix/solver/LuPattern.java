package org.backmix.solver;

import java.util.List;

/**
 * The symbolic LU factorisation. The matrix is put in block triangular form, so that what only acts
 * downstream makes no fill. Within a block the pivots are diagonal, in Markowitz's order.
 *
 * <p>Rows are never exchanged. That keeps one pattern for the whole run, and it keeps exact zeros
 * exact, so that rounding cannot seed a species that is absent.
 */
final class LuPattern {
  /** The unknown that each step eliminates. */
  final int[] pivots;

  /**
   * Step i's row holds entries in earlier blocks from start[i], its lower part from lower[i], the
   * pivot at diagonal[i], and then its upper part.
   */
  final int[] start;

  final int[] lower;
  final int[] diagonal;

  /** The unknown in whose column each entry lies. */
  final int[] columns;

  /** The step at which each unknown is eliminated. */
  final int[] step;

  /** The step that follows each block's last. */
  final int[] blockEnds;

  /** The multiplications in one factorisation. */
  final long work;

  /**
   * Analyses a matrix in compressed rows, less the unknowns from {@code skip} to {@code resume}.
   */
  LuPattern(int[] rowStart, int[] entryColumns, int size, int skip, int resume) {
    List<int[]> blocks = StrongComponents.of(rowStart, entryColumns, entry -> true, size);
    blocks.removeIf(block -> block[0] >= skip && block[0] < resume);
    int[] blockOf = new int[size];
    for (int b = 0; b < blocks.size(); b++) {
      for (int row : blocks.get(b)) {
        blockOf[row] = b;
      }
    }
    Elimination graph = new Elimination(size);
    IndexedHeap heap = new IndexedHeap(size);
    pivots = new int[size - (resume - skip)];
    start = new int[pivots.length + 1];
    lower = new int[pivots.length];
    diagonal = new int[pivots.length];
    step = new int[size];
    blockEnds = new int[blocks.size()];
    IntList entries = new IntList();
    long products = 0;
    for (int b = 0, i = 0; b < blocks.size(); b++) {
      for (int row : blocks.get(b)) {
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
          if (entryColumns[k] != row && blockOf[entryColumns[k]] == b) {
            graph.link(row, entryColumns[k]);
          }
        }
      }
      for (int row : blocks.get(b)) {
        heap.put(row, graph.cost(row));
      }
      for (blockEnds[b] = i + blocks.get(b).length; i < blockEnds[b]; i++) {
        int pivot = heap.removeLeast();
        pivots[i] = pivot;
        step[pivot] = i;
        products += graph.cost(pivot);
        graph.eliminate(pivot, heap);
        for (int k = rowStart[pivot]; k < rowStart[pivot + 1]; k++) {
          if (blockOf[entryColumns[k]] != b) {
            entries.add(entryColumns[k]);
          }
        }
        lower[i] = entries.size;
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
    }
    columns = entries.drain();
    work = products + columns.length;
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
