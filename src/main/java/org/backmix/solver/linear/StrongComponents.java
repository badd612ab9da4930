package org.backmix.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Tarjan's strongly connected components of a sparse matrix's non-zero entries, with no recursion.
 */
public final class StrongComponents {
  private StrongComponents() {}

  /** A component comes after every one that its rows point to. */
  public static List<int[]> of(int[] rowStart, int[] columns, IntPredicate present, int size) {
    List<int[]> components = new ArrayList<>();
    int[] order = new int[size];
    int[] low = new int[size];
    int[] cursor = Arrays.copyOf(rowStart, size);
    int[] path = new int[size];
    int[] open = new int[size];
    int opened = 0;
    int visited = 0;
    for (int root = 0; root < size; root++) {
      int depth = order[root] == 0 ? 0 : -1;
      path[0] = root;
      while (depth >= 0) {
        int node = path[depth];
        if (order[node] == 0) {
          order[node] = ++visited;
          low[node] = visited;
          open[opened++] = node;
        }
        if (cursor[node] < rowStart[node + 1]) {
          int other = columns[cursor[node]];
          if (present.test(cursor[node]) && order[other] == 0) {
            path[++depth] = other; // The entry is read again on the way back.
          } else if (present.test(cursor[node]++)) {
            low[node] = Math.min(low[node], low[other]);
          }
          continue;
        }
        depth--;
        if (low[node] == order[node]) {
          int end = opened;
          do {
            low[open[--opened]] = Integer.MAX_VALUE;
          } while (open[opened] != node);
          components.add(Arrays.copyOfRange(open, opened, end));
        }
      }
    }
    return components;
  }
}
