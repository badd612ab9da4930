package org.backmix.graph;

import java.util.List;

/**
 * Where a running program keeps each node's value. A register's number is its place among the
 * scalars, or the complement of its place among the rows' arrays.
 */
final class Registers {
  final Binding binding;
  final double[] scalars;
  private final double[][] lanes;

  Registers(Binding binding, double[] constants, List<Row> rows) {
    this.binding = binding;
    scalars = constants.clone();
    lanes = new double[rows.size()][];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = new double[binding.width(rows.get(i))];
    }
  }

  double[] lanes(int register) {
    return lanes[~register];
  }

  int width(int register) {
    return register < 0 ? lanes[~register].length : 1;
  }

  double get(int register, int lane) {
    return register < 0 ? lanes[~register][lane] : scalars[register];
  }

  void set(int register, int lane, double value) {
    if (register < 0) {
      lanes[~register][lane] = value;
    } else {
      scalars[register] = value;
    }
  }

  /** Fills these registers from an array that holds each in turn, lane by lane. */
  void load(int[] registers, double[] from) {
    int at = 0;
    for (int register : registers) {
      if (register >= 0) {
        scalars[register] = from[at++];
      } else {
        System.arraycopy(from, at, lanes[~register], 0, lanes[~register].length);
        at += lanes[~register].length;
      }
    }
  }

  /** The reverse of {@link #load}. */
  void store(int[] registers, double[] to) {
    store(registers, registers.length, to);
  }

  void store(int[] registers, int count, double[] to) {
    for (int k = 0, at = 0; k < count; k++) {
      int register = registers[k];
      if (register >= 0) {
        to[at++] = scalars[register];
      } else {
        System.arraycopy(lanes[~register], 0, to, at, lanes[~register].length);
        at += lanes[~register].length;
      }
    }
  }
}
