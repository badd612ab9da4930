package org.backmix.solver.linear;

import java.util.Arrays;

/**
 * A part of a matrix that is stored with no gaps: a band, or a full block. Its loops need no table
 * of columns, and are several times faster for each entry than sparse ones.
 *
 * @param members the unknowns, in the order of elimination; rows and columns are counted in it
 * @param firsts each row's first column
 * @param ends for each panel of rows, the column after the last that its factors can reach
 */
record BandPattern(int[] members, int[] firsts, int[] ends) {
  /** So many rows share their range of columns, so that loops over them are vectorised. */
  static final int PANEL = 32;

  /** What a multiplication costs here, in sparse ones: in a factorisation, and in a solution. */
  private static final double FACTOR_COST = 0.25;

  private static final double SOLUTION_COST = 0.4;

  static BandPattern full(int[] members) {
    int[] ends = new int[panels(members.length)];
    Arrays.fill(ends, members.length);
    return new BandPattern(members, new int[members.length], ends);
  }

  private static int panels(int rows) {
    return (rows + PANEL - 1) / PANEL;
  }

  /**
   * A narrow band for one strongly connected block, in about Cuthill and McKee's order: a search by
   * breadth from an unknown at one end. In a tube, that goes cell by cell.
   */
  static BandPattern narrow(int[] block, int[] rowStart, int[] columns, int size) {
    int[] place = new int[size];
    Arrays.fill(place, -1);
    for (int i = 0; i < block.length; i++) {
      place[block[i]] = i;
    }
    IntList[] neighbours = IntList.many(block.length);
    for (int i = 0; i < block.length; i++) {
      for (int k = rowStart[block[i]]; k < rowStart[block[i] + 1]; k++) {
        if (place[columns[k]] >= 0) {
          neighbours[i].add(place[columns[k]]);
          neighbours[place[columns[k]]].add(i);
        }
      }
    }
    int[] members = byBreadth(neighbours, byBreadth(neighbours, 0)[block.length - 1]);
    for (int i = 0; i < members.length; i++) {
      members[i] = block[members[i]];
      place[members[i]] = i;
    }
    int[] firsts = new int[members.length];
    int[] ends = new int[panels(members.length)];
    for (int i = 0, last = 0; i < members.length; i++) {
      firsts[i] = i;
      last = Math.max(last, i);
      for (int k = rowStart[members[i]]; k < rowStart[members[i] + 1]; k++) {
        int column = place[columns[k]];
        firsts[i] = column < 0 ? firsts[i] : Math.min(firsts[i], column);
        last = Math.max(last, column);
      }
      ends[i / PANEL] = last + 1;
    }
    return new BandPattern(members, firsts, ends);
  }

  private static int[] byBreadth(IntList[] neighbours, int root) {
    int[] order = new int[neighbours.length];
    boolean[] seen = new boolean[order.length];
    order[0] = root;
    seen[root] = true;
    for (int at = 0, found = 1; at < found; at++) {
      IntList next = neighbours[order[at]];
      for (int k = 0; k < next.size; k++) {
        if (!seen[next.items[k]]) {
          seen[next.items[k]] = true;
          order[found++] = next.items[k];
        }
      }
    }
    return order;
  }

  int end(int row) {
    return ends[row / PANEL];
  }

  /** What a factorisation costs, in sparse multiplications. */
  double factorWork() {
    double[] reachBefore = new double[members.length + 1];
    double work = 0;
    for (int i = 0; i < members.length; i++) {
      work += reachBefore[i] - reachBefore[firsts[i]];
      reachBefore[i + 1] = reachBefore[i] + end(i) - i;
    }
    return FACTOR_COST * work + solutionWork() / SOLUTION_COST;
  }

  double solutionWork() {
    double entries = 0;
    for (int i = 0; i < members.length; i++) {
      entries += end(i) - firsts[i];
    }
    return SOLUTION_COST * entries;
  }
}
