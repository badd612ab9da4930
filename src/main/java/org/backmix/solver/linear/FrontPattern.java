package org.backmix.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix whose unknowns mostly fall into groups, such as a tube's elements, that touch one
 * another only through a few others, the border. Each group and its part of the border make one
 * dense front.
 */
final class FrontPattern {
  /** What a dense multiplication costs, in sparse ones: in a factorisation, and in a solution. */
  private static final double FACTOR_COST = 0.25;

  private static final double SOLUTION_COST = 0.4;

  /**
   * @param size of the group, whose members come first among the rows and the columns
   * @param entries for each entry of the Jacobian that lies in it: the row, the column, and the
   *     entry
   */
  record Front(int size, int[] rows, int[] columns, int[] entries) {}

  final List<Front> fronts = new ArrayList<>();

  /** The unknowns of the border, with its states first. */
  final int[] border;

  /** Each unknown's place in the border; negative if it has none. */
  final int[] place;

  final int borderStates;
  final double factorWork;
  final double solutionWork;

  /**
   * @param given the group of each of the first unknowns, or a negative number
   */
  FrontPattern(
      int[] rowStart, int[] columns, int[] given, int states, int dimension, int unknowns) {
    int[] groups = Arrays.copyOf(given, unknowns);
    Arrays.fill(groups, given.length, unknowns, -1);
    Arrays.fill(groups, states, dimension, -1);
    // What a member of another group reads directly must join the border.
    for (int row = 0; row < unknowns; row++) {
      for (int k = rowStart[row]; groups[row] >= 0 && k < rowStart[row + 1]; k++) {
        groups[columns[k]] = groups[columns[k]] == groups[row] ? groups[row] : -1;
      }
    }
    int count = Arrays.stream(groups).max().orElse(-1) + 1;
    IntList[] members = IntList.many(count);
    IntList[] entries = IntList.many(count);
    IntList rest = new IntList();
    place = new int[unknowns];
    int restStates = 0;
    for (int row = 0; row < unknowns; row++) {
      boolean quadrature = row >= states && row < dimension;
      place[row] = groups[row] >= 0 || quadrature ? -1 : rest.size;
      restStates += place[row] >= 0 && row < states ? 1 : 0;
      if (!quadrature) {
        (groups[row] >= 0 ? members[groups[row]] : rest).add(row);
      }
      for (int k = rowStart[row]; !quadrature && k < rowStart[row + 1]; k++) {
        int group = Math.max(groups[row], groups[columns[k]]);
        if (group >= 0) {
          entries[group].add(row);
          entries[group].add(columns[k]);
          entries[group].add(k);
        }
      }
    }
    border = rest.drain();
    borderStates = restStates;
    int[] local = new int[unknowns];
    double factor = 0;
    double solution = 0;
    for (int group = 0; group < count; group++) {
      int[] own = members[group].drain();
      int[] all = entries[group].drain();
      Front front =
          new Front(own.length, number(own, all, 0, local), number(own, all, 1, local), all);
      fronts.add(front);
      factor += (double) own.length * front.rows.length * front.columns.length / 2;
      solution += (double) own.length * (front.rows.length + front.columns.length - own.length);
    }
    factorWork = FACTOR_COST * factor;
    solutionWork = SOLUTION_COST * solution;
  }

  /**
   * Lists a front's rows or its columns, and puts their places in the entries. {@code local} is all
   * zero, and left so.
   */
  private static int[] number(int[] members, int[] entries, int side, int[] local) {
    IntList listed = new IntList();
    for (int member : members) {
      listed.add(member);
      local[member] = listed.size;
    }
    for (int k = side; k < entries.length; k += 3) {
      if (local[entries[k]] == 0) {
        listed.add(entries[k]);
        local[entries[k]] = listed.size;
      }
      entries[k] = local[entries[k]] - 1;
    }
    int[] all = listed.drain();
    for (int unknown : all) {
      local[unknown] = 0;
    }
    return all;
  }
}
