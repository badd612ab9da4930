package org.backmix.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Values and slopes of ordinary numbers. */
class ProgramTest {
  private final Graph graph = new Graph();
  private final Scalar x = graph.state("x");
  private final Scalar y = graph.state("y");

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomFormulasFollowTheirStatesAndParameters(int seed) {
    Random random = new Random(seed);
    Scalar p = graph.parameter("p");
    RandomFormulas formulas = new RandomFormulas(random, 4, 60);
    List<Scalar> values = formulas.write(List.of(x, y, p, graph.time()));
    // Where few values are wanted, long chains lie between the Jacobian's vertices.
    int from = seed % 2 == 0 ? 0 : 55;
    Binding binding = new Binding(graph);
    Evaluation compiled = new Evaluation(binding, List.of(x, y), values.subList(from, 60));
    for (int trial = 0; trial < 3; trial++) {
      double[] at = random.doubles(4, -2, 2).toArray();
      binding.set(p, at[2]);
      binding.set(graph.time(), at[3]);
      Plain.assertMatches(
          compiled,
          s -> Arrays.copyOfRange(formulas.evaluate(s[0], s[1], at[2], at[3]), from, 60),
          at[0],
          at[1]);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void substitutionGivesTheComposedFunction(int seed) {
    Random random = new Random(seed);
    RandomFormulas formulas = new RandomFormulas(random, 2, 30);
    Scalar[] values =
        formulas.write(List.of(x, y)).stream()
            .map(value -> graph.substitute(value, Map.of(x, x.times(y))))
            .toArray(Scalar[]::new);
    Plain.assertMatches(
        Evaluation.of(List.of(x, y), values),
        s -> formulas.evaluate(s[0] * s[1], s[1]),
        random.doubles(2, -2, 2).toArray());
  }

  @Test
  void anExpressionIsHeldOnceAndAnExactZeroStaysOne() {
    assertThat(x.plus(y).exp()).isSameAs(x.plus(y).exp());
    assertThat(x.minus(y)).isNotSameAs(y.minus(x));
    assertThat(x.ln().times(graph.constant(2).minus(2)).is(0)).isTrue();
    assertThat(Graph.leavesOf(List.of(x.times(0).plus(y)))).containsExactly(y);
  }

  @Test
  void aLinkIsDefinedOnce() {
    Scalar link = graph.link();
    link.define(x);
    assertThatIllegalStateException().isThrownBy(() -> link.define(y));
  }

  @Test
  void zeroToTheZeroIsOne() {
    Evaluation power = Evaluation.of(List.of(x, y), x.pow(y), x.pow(graph.constant(0)));
    assertThat(power.values(0, 0)).containsExactly(1, 1);
    assertThat(power.slopes(0, 0)).isDeepEqualTo(new double[2][2]);
    assertThat(power.slopes(0, 1)[0]).containsExactly(1, 0);
  }

  /** x⁰ is 1 for every x, and 0ʸ is 0 for every y above zero. */
  @Test
  void aPowerOfZeroHasTheSlopesOfItsLimits() {
    Scalar power = x.pow(y);
    Evaluation slopes = Evaluation.of(List.of(x, y), Op.slope(power, 0), Op.slope(power, 1));
    assertThat(slopes.values(0, 0)[0]).isZero();
    assertThat(slopes.values(0, 1.5)).containsExactly(0, 0);
  }

  @Test
  void anInfiniteSlopeCountsAsZeroAndSpoilsNoOther() {
    Evaluation root = Evaluation.of(List.of(x, y), x.pow(graph.constant(0.5)).plus(y.times(3)));
    assertThat(root.values(0, 2)).containsExactly(6);
    assertThat(root.slopes(0, 2)[0]).containsExactly(0, 3);
  }

  @Test
  void aBranchThatIsNotTakenMayBeUndefined() {
    Scalar undefined = x.times(x.ln()).plus(y.over(x));
    Scalar twice = y.times(2);
    Evaluation branches =
        Evaluation.of(
            List.of(x, y),
            x.select(undefined, twice),
            x.step().gate(undefined).plus(twice),
            undefined.orElse(twice));
    assertThat(branches.values(0, 3)).containsExactly(6, 6, 6);
    assertThat(branches.slopes(0, 3)).isDeepEqualTo(new double[][] {{0, 2}, {0, 2}, {0, 2}});
  }

  @Test
  void aTieCountsOneSideOnlyAndAClampKeepsItsSlope() {
    Evaluation ties =
        Evaluation.of(List.of(x, y), x.min(y), x.max(y), x.clamp(y.minus(2), y.minus(1)));
    assertThat(ties.values(5, 5)).containsExactly(5, 5, 4);
    assertThat(ties.slopes(5, 5)).isDeepEqualTo(new double[][] {{1, 0}, {1, 0}, {1, 0}});
  }

  @Test
  void aVeryLongChainNeedsNoDeepRecursion() {
    int length = 20_000;
    Scalar value = x;
    for (int k = 0; k < length; k++) {
      value = value.times(1.0001);
    }
    Evaluation chain = Evaluation.of(List.of(x), value);
    assertThat(chain.values(2)[0]).isCloseTo(2 * Math.pow(1.0001, length), within(1e-10));
    assertThat(chain.slopes(2)[0][0]).isCloseTo(Math.pow(1.0001, length), within(1e-10));
  }

  /** They run it often enough for its bytecode to be generated meanwhile. */
  @Test
  void threadsCompileAProgramOnceAndShareIt() throws Exception {
    Scalar p = graph.parameter("p");
    RandomFormulas formulas = new RandomFormulas(new Random(1), 3, 300);
    Compiled compiled = new Compiled(graph);
    List<Callable<Program>> workers = new ArrayList<>();
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      workers.add(
          () -> {
            Program program =
                compiled.program("f", List.of(x, y), () -> formulas.write(List.of(x, y, p)));
            Binding binding = new Binding(graph);
            binding.set(p, random.nextDouble());
            Program.Evaluator evaluator = program.open(binding);
            double[] at = random.doubles(2).toArray();
            double[] first = evaluator.at(at);
            assertThat(first)
                .containsExactly(formulas.evaluate(at[0], at[1], binding.get(p)), within(1e-11));
            for (int run = 0; run < 4000; run++) {
              assertThat(Arrays.mismatch(evaluator.at(at), first)).isEqualTo(-1);
            }
            return program;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(workers.size());
    try {
      List<Future<Program>> programs = pool.invokeAll(workers);
      for (Future<Program> program : programs) {
        assertThat(program.get()).isSameAs(programs.get(0).get());
      }
    } finally {
      pool.shutdown();
    }
  }
}
