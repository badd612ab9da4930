package org.backmix.graph;

import java.util.Arrays;
import java.util.List;

/**
 * Where a running program keeps each node's value. A register's number is its place among the
 * scalars, or the complement of its place among the rows' arrays.
 */
final class Registers {
  final Binding binding;
  final double[] scalars;
  private final double[][] lanes;

  private final List<Row> rows;

  /** Each row's arrays have room for this many times its present width. */
  Registers(Binding binding, double[] constants, List<Row> rows, int room) {
    this.binding = binding;
    this.rows = rows;
    scalars = constants.clone();
    lanes = new double[rows.size()][];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = new double[room * binding.width(rows.get(i))];
    }
  }

  /** Whether the arrays have room for the rows as they are now. */
  boolean fit() {
    for (int i = 0; i < lanes.length; i++) {
      if (lanes[i].length < binding.width(rows.get(i))) {
        return false;
      }
    }
    return true;
  }

  Row row(int register) {
    return rows.get(~register);
  }

  double[] lanes(int register) {
    return lanes[~register];
  }

  int width(int register) {
    return register < 0 ? binding.width(row(register)) : 1;
  }

  double get(int register, int lane) {
    return register < 0 ? lanes[~register][lane] : scalars[register];
  }

  /** Fills these registers from an array that holds each in turn, lane by lane. */
  void load(int[] registers, double[] from) {
    int at = 0;
    for (int register : registers) {
      if (register >= 0) {
        scalars[register] = from[at++];
      } else {
        System.arraycopy(from, at, lanes[~register], 0, width(register));
        at += width(register);
      }
    }
  }

  /** Whether they hold what {@link #load} would put there. */
  boolean hold(int[] registers, double[] values) {
    int at = 0;
    for (int register : registers) {
      int width = width(register);
      if (register >= 0
          ? scalars[register] != values[at]
          : !Arrays.equals(lanes[~register], 0, width, values, at, at + width)) {
        return false;
      }
      at += width;
    }
    return true;
  }

  /** The reverse of {@link #load}. */
  void store(int[] registers, double[] to) {
    store(registers, 0, registers.length, to, 0);
  }

  void store(int[] registers, int first, int end, double[] to, int place) {
    for (int k = first, at = place; k < end; k++) {
      int register = registers[k];
      if (register >= 0) {
        to[at++] = scalars[register];
      } else {
        System.arraycopy(lanes[~register], 0, to, at, width(register));
        at += width(register);
      }
    }
  }
}
