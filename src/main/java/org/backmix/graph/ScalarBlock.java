package org.backmix.graph;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Instructions on ordinary numbers. They are interpreted until they have done enough work to repay
 * generating bytecode, which does the same arithmetic in the same order.
 */
final class ScalarBlock implements Stage {
  /** Loading the generator takes as long as interpreting about this many instructions. */
  private static final long WORTH_GENERATING = 4_000_000;

  /** New bytecode is itself interpreted at first, so it needs many runs to gain anything. */
  private static final int LEAST_RUNS = 4_000;

  /** The count, which threads share, is told of runs this many at a time. */
  private static final int BATCH = 64;

  /** Generated code. */
  interface Code {
    void run(double[] registers);
  }

  private final List<Instruction> instructions;
  private final Op[] ops;

  /** For each instruction its result and three arguments; for a sum, its range of terms. */
  private final int[] operands;

  private final int[] terms;
  private final double[] weights;
  private final long runsToGenerate;
  private final AtomicLong runs = new AtomicLong();
  private volatile @Nullable Code generated;

  ScalarBlock(List<Instruction> instructions) {
    this.instructions = instructions;
    ops = new Op[instructions.size()];
    operands = new int[4 * ops.length];
    int count = 0;
    for (Instruction instruction : instructions) {
      count += instruction.weights().length;
    }
    terms = new int[count];
    weights = new double[count];
    for (int i = 0, at = 0; i < ops.length; i++) {
      Instruction instruction = instructions.get(i);
      int[] args = instruction.args();
      ops[i] = instruction.op();
      operands[4 * i] = instruction.result();
      if (ops[i] == Op.SUM) {
        System.arraycopy(args, 0, terms, at, args.length);
        System.arraycopy(instruction.weights(), 0, weights, at, args.length);
        operands[4 * i + 1] = at;
        at += args.length;
        operands[4 * i + 2] = at;
      } else {
        System.arraycopy(args, 0, operands, 4 * i + 1, args.length);
      }
    }
    runsToGenerate = Math.max(LEAST_RUNS, WORTH_GENERATING / (ops.length + count / 4));
  }

  @Override
  public Task open(Registers registers) {
    double[] r = registers.scalars;
    return new Task() {
      private @Nullable Code code = generated;
      private int count;

      @Override
      void run(int from, int to) {
        if (code != null) {
          code.run(r);
          return;
        }
        interpret(r);
        // A short run counts once, so that the runs of a study add up.
        code = count++ % BATCH == 0 ? after(count == 1 ? 1 : BATCH) : null;
      }
    };
  }

  private @Nullable Code after(int more) {
    long before = runs.getAndAdd(more);
    if (before < runsToGenerate && before + more >= runsToGenerate) {
      generated = BlockGenerator.generate(instructions);
    }
    return generated;
  }

  void interpret(double[] r) {
    for (int i = 0, at = 0; i < ops.length; i++, at += 4) {
      Op op = ops[i];
      int a = operands[at + 1];
      int b = operands[at + 2];
      double value;
      if (op == Op.MULTIPLY) {
        value = r[a] * r[b];
      } else if (op == Op.SUM) {
        value = weights[a] * r[terms[a]];
        for (int k = a + 1; k < b; k++) {
          value += weights[k] * r[terms[k]];
        }
      } else {
        value = op.apply(r[a], r[b], r[operands[at + 3]]);
      }
      r[operands[at]] = value;
    }
  }
}
