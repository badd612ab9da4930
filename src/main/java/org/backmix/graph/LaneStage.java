package org.backmix.graph;

import java.util.Arrays;
import java.util.List;

/** One instruction on a row: a loop over its lanes, which the JIT can vectorise. */
record LaneStage(Instruction instruction) implements Stage {
  @Override
  public Task open(Registers registers) {
    int[] args = instruction.args();
    Op op = instruction.op();
    if (op.joinsLanes()) {
      return new Joining(op, registers, instruction.result(), args[0], args[args.length - 1]);
    }
    double[][] inputs = new double[args.length][];
    Arrays.setAll(inputs, k -> registers.lanes(args[k]));
    return new Elementwise(instruction, registers, inputs);
  }

  /** Stages that go lane by lane, since each lane needs its neighbour. */
  record Scan(Row row, List<Stage> stages, boolean backwards) implements Stage {
    @Override
    public Task open(Registers registers) {
      Task[] tasks = Stage.open(stages, registers);
      return new Task(registers, row) {
        @Override
        void run(int from, int to) {
          for (int step = from; step < to; step++) {
            int lane = backwards ? to - 1 - step : step;
            for (Task task : tasks) {
              if (task instanceof Elementwise function) {
                function.runOne(lane);
              } else {
                task.run(lane, lane + 1);
              }
            }
          }
        }
      };
    }
  }

  private static final class Elementwise extends Task {
    private final Op op;
    private final double[] out;
    private final double[][] inputs;
    private final double[] weights;
    private final double[] a;
    private final double[] b;
    private final double[] c;

    Elementwise(Instruction instruction, Registers registers, double[][] inputs) {
      super(registers, registers.row(instruction.result()));
      op = instruction.op();
      out = registers.lanes(instruction.result());
      weights = instruction.weights();
      this.inputs = inputs;
      a = inputs[0];
      b = inputs[Math.min(1, inputs.length - 1)];
      c = inputs[inputs.length - 1];
    }

    void runOne(int i) {
      if (op == Op.SUM) {
        double sum = weights[0] * a[i];
        for (int k = 1; k < inputs.length; k++) {
          sum += weights[k] * inputs[k][i];
        }
        out[i] = sum;
      } else {
        out[i] = op == Op.MULTIPLY ? a[i] * b[i] : op.apply(a[i], b[i], c[i]);
      }
    }

    @Override
    void run(int from, int to) {
      switch (op) {
        case ADD -> add(a, 1, b, out, to);
        case SUBTRACT -> add(a, -1, b, out, to);
        case MULTIPLY -> multiply(a, b, out, to);
        case DIVIDE -> divide(a, b, out, to);
        case MEET -> meet(a, b, out, to);
        case SUM -> {
          Arrays.fill(out, 0, to, 0);
          for (int k = 0; k < inputs.length; k++) {
            add(out, weights[k], inputs[k], out, to);
          }
        }
        default -> apply(op, a, b, c, out, to);
      }
    }

    private static void apply(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = op.apply(a[i], b[i], c[i]);
      }
    }

    private static void add(double[] a, double weight, double[] b, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = a[i] + weight * b[i];
      }
    }

    private static void multiply(double[] a, double[] b, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = a[i] * b[i];
      }
    }

    private static void divide(double[] a, double[] b, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = a[i] / b[i];
      }
    }

    private static void meet(double[] a, double[] b, double[] out, int n) {
      for (int i = 0; i < n; i++) {
        out[i] = Functions.meet(a[i], b[i]);
      }
    }
  }

  private static final class Joining extends Task {
    private final Op op;
    private final double[] scalars;
    private final int result;
    private final int single;
    private final double[] in;
    private final double[] out;

    Joining(Op op, Registers registers, int result, int first, int last) {
      super(registers, registers.row(result < 0 ? result : first));
      this.op = op;
      this.result = result;
      scalars = registers.scalars;
      single = last;
      in = first < 0 ? registers.lanes(first) : scalars;
      out = result < 0 ? registers.lanes(result) : scalars;
    }

    @Override
    void run(int from, int to) {
      switch (op) {
        case SPREAD -> Arrays.fill(out, from, to, scalars[single]);
        case PREVIOUS -> {
          System.arraycopy(in, from, out, from + 1, to - from - 1);
          out[from] = from == 0 ? scalars[single] : in[from - 1];
        }
        case NEXT -> {
          System.arraycopy(in, from + 1, out, from, to - from - 1);
          out[to - 1] = to == width() ? scalars[single] : in[to];
        }
        case FIRST -> out[result] = in[0];
        case LAST -> out[result] = in[to - 1];
        default -> {
          double all = in[0];
          for (int i = 1; i < to; i++) {
            all = op == Op.TOTAL ? all + in[i] : Math.max(all, in[i]);
          }
          out[result] = all;
        }
      }
    }
  }
}
