package org.backmix.graph;

import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Call} in each lane.
 *
 * @param wanted the inputs by which slopes are wanted; null for its values
 * @param results in consecutive registers
 */
record CallStage(Call call, boolean @Nullable [] wanted, Row row, int[] args, int[] results)
    implements Stage {
  @Override
  public Task open(Registers registers) {
    double[] inputs = new double[args.length];
    double[] values = new double[results.length];
    return new Task(registers, row) {
      private Call.@Nullable Runner runner;

      @Override
      void run(int from, int to) {
        runner = runner == null ? registers.binding.runner(call) : runner;
        for (int lane = from; lane < to && results.length > 0; lane++) {
          for (int k = 0; k < inputs.length; k++) {
            inputs[k] = registers.get(args[k], lane);
          }
          if (wanted == null) {
            runner.values(inputs, values);
          } else {
            runner.slopes(inputs, wanted, values);
          }
          if (row.isSingle()) {
            System.arraycopy(values, 0, registers.scalars, results[0], values.length);
          } else {
            for (int k = 0; k < values.length; k++) {
              registers.lanes(results[k])[lane] = values[k];
            }
          }
        }
      }
    };
  }
}
