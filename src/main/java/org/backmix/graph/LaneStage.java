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
    return new Elementwise(
        op, registers.lanes(instruction.result()), inputs, instruction.weights());
  }

  /** Stages that go lane by lane, since each lane needs its neighbour. */
  record Scan(Row row, List<Stage> stages, boolean backwards) implements Stage {
    @Override
    public Task open(Registers registers) {
      Task[] tasks = Stage.open(stages, registers);
      return new Task(registers.binding.width(row)) {
        @Override
        void run(int from, int to) {
          for (int step = from; step < to; step++) {
            int lane = backwards ? width - 1 - step : step;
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

    Elementwise(Op op, double[] out, double[][] inputs, double[] weights) {
      super(out.length);
      this.op = op;
      this.out = out;
      this.inputs = inputs;
      this.weights = weights;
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
        case ADD -> add(a, 1, b, out);
        case SUBTRACT -> add(a, -1, b, out);
        case MULTIPLY -> multiply(a, b, out);
        case DIVIDE -> divide(a, b, out);
        case MEET -> meet(a, b, out);
        case SUM -> {
          Arrays.fill(out, 0);
          for (int k = 0; k < inputs.length; k++) {
            add(out, weights[k], inputs[k], out);
          }
        }
        default -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = op.apply(a[i], b[i], c[i]);
          }
        }
      }
    }

    private static void add(double[] a, double weight, double[] b, double[] out) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] + weight * b[i];
      }
    }

    private static void multiply(double[] a, double[] b, double[] out) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] * b[i];
      }
    }

    private static void divide(double[] a, double[] b, double[] out) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] / b[i];
      }
    }

    private static void meet(double[] a, double[] b, double[] out) {
      for (int i = 0; i < out.length; i++) {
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
      super(registers.width(result));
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
          out[to - 1] = to == width ? scalars[single] : in[to];
        }
        case FIRST -> out[result] = in[0];
        case LAST -> out[result] = in[in.length - 1];
        default -> {
          double all = in[0];
          for (int i = 1; i < in.length; i++) {
            all = op == Op.TOTAL ? all + in[i] : Math.max(all, in[i]);
          }
          out[result] = all;
        }
      }
    }
  }
}
