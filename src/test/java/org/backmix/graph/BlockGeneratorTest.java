package org.backmix.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated code must give the interpreter's results, bit for bit. */
class BlockGeneratorTest {
  private static final List<Op> OPS = List.copyOf(EnumSet.range(Op.ADD, Op.SUM));
  private static final double[] SPECIAL = {0, -0.0, 1, Double.NaN, Double.POSITIVE_INFINITY};
  private static final int INPUTS = 50;

  private final Random random = new Random(1);

  /** The larger block needs many methods. */
  @ParameterizedTest
  @ValueSource(ints = {100, 5000})
  void forEveryFunction(int count) {
    List<Instruction> block = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Op op = OPS.get(k % OPS.size());
      int known = random.nextBoolean() ? INPUTS : INPUTS + k;
      int[] args = random.ints(arguments(op), 0, known).toArray();
      block.add(new Instruction(op, INPUTS + k, args, weights(op == Op.SUM ? args.length : 0)));
    }
    double[] registers = random.doubles(INPUTS + count, -1, 3).toArray();
    System.arraycopy(SPECIAL, 0, registers, 0, SPECIAL.length);
    assertSame(block, registers);
  }

  @ParameterizedTest
  @ValueSource(ints = {399, 400, 401, 802, 5000})
  void forASumThatIsTooLongForOneMethod(int terms) {
    int[] args = IntStream.range(0, terms).toArray();
    assertSame(
        List.of(
            new Instruction(Op.SIN, 0, new int[] {1}, weights(0)),
            new Instruction(Op.SUM, terms, args, weights(terms)),
            new Instruction(Op.ADD, terms + 1, new int[] {0, terms}, weights(0))),
        random.doubles(terms + 2L).toArray());
  }

  /** Every register and every weight is another constant, of which a class holds 65,535. */
  @Test
  void theLargestBlockFitsInAClassAndALargerIsLeftToTheInterpreter() {
    List<Instruction> block = new ArrayList<>();
    int sums = BlockGenerator.MOST_OPERANDS / 3;
    for (int k = 0; k < sums; k++) {
      int[] args = {4 * k, 4 * k + 1, 4 * k + 2};
      block.add(new Instruction(Op.SUM, 4 * k + 3, args, random.doubles(3).toArray()));
    }
    assertSame(block, random.doubles(4L * sums).toArray());
    block.add(block.get(0));
    assertThat(BlockGenerator.generate(block)).isNull();
  }

  private int arguments(Op op) {
    return switch (op) {
      case SUM -> 3 + random.nextInt(4);
      case CLAMP, SELECT -> 3;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX, MEET, GATE, OR_ELSE -> 2;
      default -> 1;
    };
  }

  /** Weights of 1 and −1 are written without a multiplication. */
  private double[] weights(int count) {
    double[] weights = new double[count];
    Arrays.setAll(weights, k -> new double[] {1, -1, random.nextDouble()}[random.nextInt(3)]);
    return weights;
  }

  private static void assertSame(List<Instruction> block, double[] registers) {
    double[] interpreted = registers.clone();
    new ScalarBlock(block).interpret(interpreted);
    BlockGenerator.generate(block).run(registers);
    assertThat(Arrays.mismatch(registers, interpreted)).isEqualTo(-1);
  }
}
