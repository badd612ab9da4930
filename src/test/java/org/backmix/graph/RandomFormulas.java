package org.backmix.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Formulas that share their parts, which can be written into a graph or evaluated directly. */
final class RandomFormulas {
  private interface Symbolic {
    Scalar of(Scalar a, Scalar b, Scalar c);
  }

  private interface Numeric {
    double of(double a, double b, double c);
  }

  private record Form(Symbolic symbolic, Numeric numeric) {}

  /** Each is defined for all arguments, and none grows fast enough to overflow. */
  private static final List<Form> FORMS =
      List.of(
          new Form((a, b, c) -> a.plus(b), (a, b, c) -> a + b),
          new Form((a, b, c) -> a.minus(b), (a, b, c) -> a - b),
          new Form((a, b, c) -> a.times(b.sin()), (a, b, c) -> a * Math.sin(b)),
          new Form((a, b, c) -> a.over(b.times(b).plus(1)), (a, b, c) -> a / (b * b + 1)),
          new Form(
              (a, b, c) -> a.cos().plus(2).pow(b.tanh()),
              (a, b, c) -> Math.pow(Math.cos(a) + 2, Math.tanh(b))),
          new Form((a, b, c) -> a.min(b), (a, b, c) -> Math.min(a, b)),
          new Form((a, b, c) -> a.max(b), (a, b, c) -> Math.max(a, b)),
          new Form((a, b, c) -> a.sin().exp(), (a, b, c) -> Math.exp(Math.sin(a))),
          new Form((a, b, c) -> a.cos().expm1(), (a, b, c) -> Math.expm1(Math.cos(a))),
          new Form((a, b, c) -> a.abs().plus(0.5).ln(), (a, b, c) -> Math.log(Math.abs(a) + 0.5)),
          new Form((a, b, c) -> a.times(a).plus(1).sqrt(), (a, b, c) -> Math.sqrt(a * a + 1)),
          new Form(
              (a, b, c) -> a.plus(0.37).floor().plus(b), (a, b, c) -> Math.floor(a + 0.37) + b),
          new Form((a, b, c) -> a.minus(0.21).step().gate(b), (a, b, c) -> a > 0.21 ? b : 0),
          new Form((a, b, c) -> a.sin().gate(b), (a, b, c) -> Math.sin(a) * b),
          new Form(
              (a, b, c) -> a.tanh().meet(b),
              (a, b, c) -> Math.abs(Math.tanh(a) * b) * (a < 0 || b < 0 ? -1 : 1)),
          new Form(
              (a, b, c) -> a.minus(0.13).ln().tanh().orElse(b),
              (a, b, c) -> a > 0.13 ? Math.tanh(Math.log(a - 0.13)) : b),
          new Form((a, b, c) -> a.clamp(b.min(a).minus(1), c.max(a).plus(1)), (a, b, c) -> a),
          new Form((a, b, c) -> a.minus(0.29).select(b, c), (a, b, c) -> a > 0.29 ? b : c),
          new Form(
              (a, b, c) -> a.graph.sum(List.of(a, b, c, a), new double[] {-1, 0.3, -1, 1}),
              (a, b, c) -> 0.3 * b - c));

  /** Constants that the graph treats specially, and one that it does not. */
  private static final double[] CONSTANTS = {0, 1, -1, 0.7};

  /** For each formula: its form, and the places of its arguments among the earlier values. */
  private final int[][] steps;

  RandomFormulas(Random random, int inputs, int count) {
    steps = new int[count][];
    for (int k = 0; k < count; k++) {
      steps[k] = random.ints(4, 0, inputs + CONSTANTS.length + k).toArray();
      steps[k][0] = k < FORMS.size() ? k : random.nextInt(FORMS.size());
    }
  }

  List<Scalar> write(List<Scalar> inputs) {
    List<Scalar> all = new ArrayList<>(inputs);
    for (double constant : CONSTANTS) {
      all.add(inputs.get(0).graph.constant(constant));
    }
    for (int[] step : steps) {
      Symbolic form = FORMS.get(step[0]).symbolic();
      all.add(form.of(all.get(step[1]), all.get(step[2]), all.get(step[3])));
    }
    return all.subList(all.size() - steps.length, all.size());
  }

  double[] evaluate(double... inputs) {
    int first = inputs.length + CONSTANTS.length;
    double[] all = Arrays.copyOf(inputs, first + steps.length);
    System.arraycopy(CONSTANTS, 0, all, inputs.length, CONSTANTS.length);
    for (int k = 0; k < steps.length; k++) {
      int[] step = steps[k];
      all[first + k] = FORMS.get(step[0]).numeric().of(all[step[1]], all[step[2]], all[step[3]]);
    }
    return Arrays.copyOfRange(all, first, all.length);
  }
}
