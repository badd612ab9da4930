package org.backmix.solver.linear;

/**
 * Forward and back substitution as one flat list of updates, w[target] −= weight × w[source]. Rows
 * are too short for a loop each to pay.
 *
 * <p>Every entry is divided by its column's pivot, so w is the solution times the pivots, and no
 * division interrupts the list. Updates from one source stand together, since they are independent.
 */
final class Substitution {
  final int[] targets;
  final int[] sources;

  /**
   * Where each weight is found: in the factors, or from {@link #quadraturesAt} on, the Jacobian.
   */
  final int[] entries;

  final int quadraturesAt;

  /** How many updates come before each band is solved. */
  final int[] bandsAt;

  /** The rows from {@code states} to {@code dimension} are quadratures, and outside the factors. */
  Substitution(LuPattern lu, int[] rowStart, int[] columns, int states, int dimension) {
    int steps = lu.pivots.length;
    quadraturesAt = lu.columns.length - steps;
    targets = new int[quadraturesAt + rowStart[dimension] - rowStart[states]];
    sources = new int[targets.length];
    entries = new int[targets.length];

    // Each block sends its unknowns forwards in turn, and then, in reverse, to every other row.
    int[] forward = new int[steps];
    int[] backward = new int[steps];
    int first = 0;
    for (int last : lu.blockEnds) {
      for (int i = first; i < last; i++) {
        forward[i] = first + i;
        backward[i] = 2 * last - 1 - (i - first);
      }
      first = last;
    }
    // A counting sort by turn: the first pass counts, and the second places.
    int[] next = new int[3 * steps + 1];
    for (boolean placing : new boolean[] {false, true}) {
      for (int i = 0; i < steps; i++) {
        for (int k = lu.start[i]; k < lu.start[i + 1]; k++) {
          int[] turns = k >= lu.lower[i] && k < lu.diagonal[i] ? forward : backward;
          if (k != lu.diagonal[i]) {
            note(placing, next, turns[lu.step[lu.columns[k]]], lu.pivots[i], lu.columns[k], k);
          }
        }
      }
      for (int q = states; q < dimension; q++) {
        for (int k = rowStart[q]; k < rowStart[q + 1]; k++) {
          note(placing, next, 2 * steps + lu.step[columns[k]], q, columns[k], k);
        }
      }
      for (int turn = 1; !placing && turn < next.length; turn++) {
        next[turn] += next[turn - 1];
      }
    }
    bandsAt = new int[lu.bands.size()];
    for (int b = 0; b < bandsAt.length; b++) {
      bandsAt[b] = next[forward[lu.bands.get(b).to() - 1]];
    }
  }

  private void note(boolean placing, int[] next, int turn, int target, int source, int entry) {
    if (placing) {
      int at = next[turn]++;
      targets[at] = target;
      sources[at] = source;
      entries[at] = entry;
    } else {
      next[turn + 1]++;
    }
  }
}
