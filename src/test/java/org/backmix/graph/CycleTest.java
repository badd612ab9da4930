package org.backmix.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that depend on themselves, as the flow round a recycle does. */
class CycleTest {
  private final Graph graph = new Graph();
  private final Scalar x = graph.state("x");
  private final Scalar y = graph.state("y");

  private Scalar unknown(double guess) {
    return graph.single().unknown(graph.constant(guess), graph.constant(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLinearRecycleMultipliesItsFeed(boolean declared) {
    Scalar flow = declared ? unknown(1) : graph.link();
    flow.define(x.plus(y.times(flow)));
    Evaluation loop = Evaluation.of(List.of(x, y), flow, flow.times(y));
    for (double share : new double[] {0.5, 0.9, 0, -3}) {
      Plain.assertMatches(
          loop, s -> new double[] {s[0] / (1 - s[1]), s[0] * s[1] / (1 - s[1])}, 2, share);
    }
    assertThat(loop.values(1, 1 - 1.0 / (1 << 20))[0]).isCloseTo(1 << 20, within(1e-3));
    assertThat(loop.values(0, 0.5)[0]).isCloseTo(0, within(declared ? 1e-12 : 0));
  }

  /** z = x − y z², as in a tank with a reaction of second order. */
  @Test
  void aNonLinearCycleHasTheSlopesOfItsRoot() {
    Scalar z = unknown(1);
    z.define(x.minus(y.times(z).times(z)));
    Evaluation tank = Evaluation.of(List.of(x, y), z);
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      Plain.assertMatches(
          tank,
          s -> new double[] {2 * s[0] / (1 + Math.sqrt(1 + 4 * s[0] * s[1]))},
          random.doubles(2, 1, 3).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1})
  void theGuessChoosesTheRootEvenAfterASubstitution(double guess) {
    Scalar z = unknown(guess);
    z.define(z.plus(x).minus(z.times(z)));
    Evaluation roots = Evaluation.of(List.of(x, y), z, graph.substitute(z, Map.of(x, y)));
    assertThat(roots.values(4, 9))
        .containsExactly(new double[] {2 * guess, 3 * guess}, within(1e-11));
  }

  @Test
  void aCycleWithNoRootIsNotANumberAndThenRecovers() {
    Scalar z = unknown(1);
    z.define(z.plus(x).minus(z.times(z)));
    Evaluation root = Evaluation.of(List.of(x), z, z.times(z), x.times(2));
    assertThat(root.values(4)[0]).isCloseTo(2, within(1e-11));
    assertThat(root.values(-1)).containsExactly(Double.NaN, Double.NaN, -2);
    assertThat(root.values(9)).containsExactly(new double[] {3, 9, 18}, within(1e-10));
  }

  @Test
  void aCycleOfParametersIsSolvedAgainWhenTheyChange() {
    Scalar p = graph.parameter("p");
    Scalar flow = graph.link();
    flow.define(flow.times(p).plus(1));
    Binding binding = new Binding(graph);
    Evaluation loop = new Evaluation(binding, List.of(x), List.of(flow.times(x)));
    for (double share : new double[] {0.5, 0.75}) {
      binding.set(p, share);
      Plain.assertMatches(loop, s -> new double[] {s[0] / (1 - share)}, 3);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  /** Each link is a contraction of two others, so plain iteration finds the one solution. */
  @ParameterizedTest
  @MethodSource("seeds")
  void randomLoopsAgreeWithPlainIteration(int seed) {
    Random random = new Random(seed);
    int count = 2 + random.nextInt(8);
    int[] from = random.ints(2L * count, 0, count).toArray();
    Vector z = graph.vector(count, i -> random.nextInt(3) == 0 ? unknown(0.1) : graph.link());
    for (int i = 0; i < count; i++) {
      Scalar others = z.get(from[i]).sin().plus(z.get(from[count + i]).times(y).tanh());
      z.get(i).define(others.times(0.3).plus(x.times(i).cos()));
    }
    Evaluation loops = new Evaluation(new Binding(graph), List.of(x, y), z);
    for (int trial = 0; trial < 3; trial++) {
      Plain.assertMatches(
          loops,
          s -> {
            double[] v = new double[count];
            for (int pass = 0; pass < 80; pass++) {
              Arrays.setAll(
                  v,
                  i ->
                      0.3 * (Math.sin(v[from[i]]) + Math.tanh(v[from[count + i]] * s[1]))
                          + Math.cos(s[0] * i));
            }
            return v;
          },
          random.doubles(2, -1, 1).toArray());
    }
  }

  /**
   * Each of n tanks passes on the share y of what enters it, and half of the last one's returns.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 40})
  void aRecycleRoundACascade(int tanks) {
    Row row = graph.row();
    Scalar back = graph.link();
    Scalar leaving = row.link();
    leaving.define(row.previous(leaving, x.plus(back)).times(y));
    back.define(row.last(leaving).times(0.5));
    Binding binding = new Binding(graph);
    binding.setWidth(row, tanks);
    Plain.assertMatches(
        new Evaluation(binding, List.of(x, y), List.of(leaving)),
        s ->
            IntStream.rangeClosed(1, tanks)
                .mapToDouble(i -> s[0] * Math.pow(s[1], i) / (1 - Math.pow(s[1], tanks) / 2))
                .toArray(),
        2,
        0.95);
  }

  /** Each lane is the mean of its neighbours, so they lie on the line from x to y. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 30})
  void lanesThatNeedBothNeighboursAreSolvedTogether(int lanes) {
    Row row = graph.row();
    Scalar u = row.link();
    u.define(row.previous(u, x).plus(row.next(u, y)).times(0.5));
    Binding binding = new Binding(graph);
    binding.setWidth(row, lanes);
    Plain.assertMatches(
        new Evaluation(binding, List.of(x, y), List.of(u)),
        s ->
            IntStream.rangeClosed(1, lanes)
                .mapToDouble(i -> s[0] + (s[1] - s[0]) * i / (lanes + 1))
                .toArray(),
        1,
        4);
  }
}
