package org.backmix.graph;

/** Runs a {@link RowFunction}. */
record RowFunctionStage(RowFunction.Source source, int[] args, int[] results) implements Stage {
  @Override
  public Task open(Registers registers) {
    RowFunction stencil = registers.binding.stencil(source);
    double[][] inputs = arrays(registers, args);
    double[][] values = arrays(registers, results);
    return new Task(1) {
      @Override
      void run(int from, int to) {
        fill(inputs, registers, args);
        stencil.values(inputs, values);
        for (int k = 0; k < results.length; k++) {
          registers.set(results[k], 0, values[k][0]);
        }
      }
    };
  }

  /** The arrays of these registers; a scalar gets one of its own, for {@link #fill}. */
  static double[][] arrays(Registers registers, int[] which) {
    double[][] arrays = new double[which.length][];
    for (int k = 0; k < arrays.length; k++) {
      arrays[k] = which[k] < 0 ? registers.lanes(which[k]) : new double[1];
    }
    return arrays;
  }

  static void fill(double[][] arrays, Registers registers, int[] which) {
    for (int k = 0; k < arrays.length; k++) {
      arrays[k][0] = registers.get(which[k], 0);
    }
  }
}
