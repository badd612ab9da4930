package org.backmix.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic LU factorisation. The matrix is put in block triangular form, so that what only acts
 * downstream makes no fill. Within a block the pivots are diagonal, in Markowitz's order, until
 * what remains is nearly full. A block that this order would fill too much is taken as a band
 * instead.
 *
 * <p>Rows are never exchanged. That keeps one pattern for the whole run, and it keeps exact zeros
 * exact, so that rounding cannot seed a species that is absent.
 */
final class LuPattern {
  /** The steps from {@code from} on, which end a block, are those of a band. */
  record Band(int from, BandPattern pattern) {
    int to() {
      return from + pattern.members().length;
    }
  }

  /** What remains is taken as full once a pivot costs this share of what it then would. */
  private static final double NEARLY_FULL = 0.3;

  /** A full block must have this many rows for its loops to pay. */
  private static final int SMALLEST_FULL = 16;

  /** A band is looked for once a pivot takes this many multiplications. */
  private static final int DEAR_PIVOT = 500;

  /** The unknown that each step eliminates. */
  final int[] pivots;

  /**
   * Step i's row holds entries in earlier blocks from start[i], its lower part from lower[i], the
   * pivot at diagonal[i], and then its upper part. Entries within a band are left out.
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

  final List<Band> bands = new ArrayList<>();

  /** The multiplications in one factorisation, or what would take as long. */
  final double work;

  /**
   * Analyses a matrix in compressed rows, less the unknowns from {@code skip} to {@code resume}.
   */
  LuPattern(int[] rowStart, int[] entryColumns, int size, int skip, int resume) {
    List<int[]> blocks = StrongComponents.of(rowStart, entryColumns, entry -> true, size);
    blocks.removeIf(block -> block[0] >= skip && block[0] < resume);
    pivots = new int[size - (resume - skip)];
    start = new int[pivots.length + 1];
    lower = new int[pivots.length];
    diagonal = new int[pivots.length];
    step = new int[size];
    blockEnds = new int[blocks.size()];
    Analysis analysis = new Analysis(rowStart, entryColumns, blocks);
    // A state that does not act on itself, as a controller's integral, has only the shift for a
    // pivot.
    // That may be tiny, so it waits until the rest of its loop has filled in its diagonal.
    for (int row = 0; row < skip; row++) {
      if (Arrays.binarySearch(entryColumns, rowStart[row], rowStart[row + 1], row) < 0) {
        analysis.graph.postpone(row);
      }
    }
    double products = 0;
    for (int b = 0; b < blocks.size(); b++) {
      products += analysis.order(blocks.get(b));
      blockEnds[b] = analysis.steps;
    }
    columns = analysis.entries.drain();
    work = products + columns.length;
  }

  private final class Analysis {
    private final int[] rowStart;
    private final int[] entryColumns;
    private final int[] blockOf = new int[step.length];
    private final EliminationGraph graph = new EliminationGraph(step.length);
    private final IndexedHeap heap = new IndexedHeap(step.length);
    final IntList entries = new IntList();
    int steps;

    Analysis(int[] rowStart, int[] entryColumns, List<int[]> blocks) {
      this.rowStart = rowStart;
      this.entryColumns = entryColumns;
      for (int b = 0; b < blocks.size(); b++) {
        for (int row : blocks.get(b)) {
          blockOf[row] = b;
        }
      }
    }

    /** Orders one block, and returns the work of its factorisation. */
    double order(int[] block) {
      link(block);
      int first = steps;
      double products = 0;
      @Nullable BandPattern band = null;
      double bandWork = 0;
      for (int left = block.length; left > 0; left--) {
        long cost = graph.cost(heap.least());
        if (left >= SMALLEST_FULL && cost >= NEARLY_FULL * (left - 1) * (left - 1)) {
          return products + addBand(BandPattern.full(heap.drain()));
        }
        if (band == null && cost > DEAR_PIVOT) {
          band = BandPattern.narrow(block, rowStart, entryColumns, step.length);
          bandWork = band.factorWork();
        }
        // Later pivots seldom cost less than this one.
        if (band != null && products + (double) cost * left > bandWork) {
          startAgain(block, first);
          return addBand(band);
        }
        int pivot = heap.removeLeast();
        products += (double) cost;
        graph.eliminate(pivot, heap);
        addRow(pivot, graph.inRow[pivot].drain());
      }
      return products;
    }

    private void link(int[] block) {
      for (int row : block) {
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
          if (entryColumns[k] != row && blockOf[entryColumns[k]] == blockOf[row]) {
            graph.link(row, entryColumns[k]);
          }
        }
      }
      for (int row : block) {
        heap.put(row, graph.rank(row));
      }
    }

    private void startAgain(int[] block, int first) {
      heap.drain();
      steps = first;
      entries.size = start[first];
      for (int row : block) {
        graph.lower[row].drain();
      }
    }

    private double addBand(BandPattern band) {
      bands.add(new Band(steps, band));
      for (int member : band.members()) {
        addRow(member, new int[0]);
      }
      return band.factorWork();
    }

    private void addRow(int pivot, int[] upper) {
      pivots[steps] = pivot;
      step[pivot] = steps;
      for (int k = rowStart[pivot]; k < rowStart[pivot + 1]; k++) {
        if (blockOf[entryColumns[k]] != blockOf[pivot]) {
          entries.add(entryColumns[k]);
        }
      }
      lower[steps] = entries.size;
      for (int column : graph.lower[pivot].drain()) {
        entries.add(column);
      }
      diagonal[steps] = entries.size;
      entries.add(pivot);
      for (int column : upper) {
        entries.add(column);
      }
      start[++steps] = entries.size;
    }
  }
}
