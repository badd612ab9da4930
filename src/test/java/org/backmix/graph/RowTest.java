package org.backmix.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.backmix.solver.linear.Linearisation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows, and the calls and blocks that work on them. */
class RowTest {
  /** From a and b: a b, and exp b. */
  private static final class ProductAndExponential implements Call, Call.Runner {
    @Override
    public int outputs() {
      return 2;
    }

    @Override
    public int[] pattern() {
      return new int[] {0, 0, 0, 1, 1, 1};
    }

    @Override
    public Call.Runner start(Binding binding) {
      return this;
    }

    @Override
    public void values(double[] inputs, double[] values) {
      values[0] = inputs[0] * inputs[1];
      values[1] = Math.exp(inputs[1]);
    }

    @Override
    public void slopes(double[] inputs, boolean[] wanted, double[] slopes) {
      slopes[0] = wanted[0] ? inputs[1] : 1e9;
      slopes[1] = wanted[1] ? inputs[0] : 1e9;
      slopes[2] = wanted[1] ? Math.exp(inputs[1]) : 1e9;
    }
  }

  private final Graph graph = new Graph();
  private final Row row = graph.row();
  private final Scalar x = graph.state("x");
  private final Scalar u = row.state("u");

  /** {@code plain} takes x and the lanes of u. */
  private void assertMatches(
      int lanes, List<Scalar> values, BiFunction<Double, double[], double[]> plain) {
    Binding binding = new Binding(graph);
    binding.setWidth(row, lanes);
    Evaluation compiled = new Evaluation(binding, List.of(x, u), values);
    Random random = new Random(lanes);
    for (int trial = 0; trial < 3; trial++) {
      Plain.assertMatches(
          compiled,
          y -> plain.apply(y[0], Arrays.copyOfRange(y, 1, y.length)),
          random.doubles(1L + lanes, -1, 1).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 9})
  void eachLaneFollowsRandomFormulasOfItselfAndItsNeighbours(int lanes) {
    RandomFormulas formulas = new RandomFormulas(new Random(lanes), 4, 40);
    List<Scalar> inputs = List.of(x, u, row.previous(u.sin(), x.cos()), row.next(u, x.times(2)));
    assertMatches(
        lanes,
        formulas.write(inputs).stream().map(row::spread).toList(),
        (a, b) -> {
          double[] all = new double[40 * lanes];
          for (int i = 0; i < lanes; i++) {
            double before = i == 0 ? Math.cos(a) : Math.sin(b[i - 1]);
            double[] own = formulas.evaluate(a, b[i], before, i == lanes - 1 ? 2 * a : b[i + 1]);
            for (int k = 0; k < own.length; k++) {
              all[k * lanes + i] = own[k];
            }
          }
          return all;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aRowIsReducedToOneNumber(int lanes) {
    Scalar v = u.times(x);
    assertMatches(
        lanes,
        List.of(
            row.first(v).times(3),
            row.last(v).times(x),
            row.total(v).sin(),
            row.largest(v).times(x),
            row.total(x.exp()),
            row.last(row.spread(x.sin())),
            row.total(u.times(row.total(u)))),
        (a, b) ->
            new double[] {
              3 * a * b[0],
              a * a * b[lanes - 1],
              Math.sin(a * DoubleStream.of(b).sum()),
              a * DoubleStream.of(b).map(one -> a * one).max().orElseThrow(),
              lanes * Math.exp(a),
              Math.sin(a),
              Math.pow(DoubleStream.of(b).sum(), 2)
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRecurrenceRunsFromLaneToLane(boolean backwards) {
    int lanes = 6;
    Scalar leaving = row.link();
    Scalar entering = backwards ? row.next(leaving, x) : row.previous(leaving, x);
    Vector called = graph.call(new ProductAndExponential(), List.of(entering, u));
    leaving.define(graph.vector(3, k -> k < 2 ? called.get(k) : entering.sin()).sum().tanh());
    assertMatches(
        lanes,
        List.of(leaving),
        (a, b) -> {
          double[] all = new double[lanes];
          double passed = a;
          for (int k = 0; k < lanes; k++) {
            int i = backwards ? lanes - 1 - k : k;
            passed = Math.tanh(passed * b[i] + Math.exp(b[i]) + Math.sin(passed));
            all[i] = passed;
          }
          return all;
        });
  }

  @Test
  void aCallBringsItsOwnSlopes() {
    Call call = new ProductAndExponential();
    Vector single = graph.call(call, List.of(x.sin(), x));
    Vector inLanes = graph.call(call, List.of(single.get(1), u));
    Vector partly = graph.call(call, List.of(x, graph.constant(2)));
    assertMatches(
        4,
        List.of(single.get(0), row.total(inLanes.get(0)), row.last(inLanes.get(1)), partly.sum()),
        (a, b) ->
            new double[] {
              a * Math.sin(a),
              Math.exp(a) * DoubleStream.of(b).sum(),
              Math.exp(b[3]),
              2 * a + Math.exp(2)
            });
  }

  @Test
  void aBlockMapsEachGroupOfLanesToAnotherRow() {
    Row nodes = graph.row(2);
    Row elements = graph.row(1);
    Scalar v = nodes.state("v");
    Scalar sums = elements.block(new double[][] {{1, 2}}, nodes, v.times(x)).sin();
    Scalar back = nodes.block(new double[][] {{3}, {-1}}, elements, elements.previous(sums, x));
    Binding binding = new Binding(graph);
    binding.setWidth(nodes, 4);
    binding.setWidth(elements, 2);
    Plain.assertMatches(
        new Evaluation(binding, List.of(x, v), List.of(back.times(v))),
        y -> {
          double first = Math.sin(y[0] * (y[1] + 2 * y[2]));
          return new double[] {3 * y[0] * y[1], -y[0] * y[2], 3 * first * y[3], -first * y[4]};
        },
        new double[] {0.7, -0.3, 0.5, 0.9, 0.2});
  }

  @Test
  void aParameterChoosesEachGroupsMatrix() {
    Row nodes = graph.row(2);
    Row elements = graph.row(1);
    Scalar v = nodes.state("v");
    Scalar choice = elements.parameter("choice");
    double[][][] swap = {{{0, 1}, {1, 0}}};
    Binding binding = new Binding(graph);
    binding.setWidth(nodes, 4);
    binding.setWidth(elements, 2);
    binding.set(choice, 0, 0);
    binding.set(choice, 1, 1);
    Plain.assertMatches(
        new Evaluation(binding, List.of(v), List.of(nodes.block(swap, choice, v.exp()))),
        y -> DoubleStream.of(y[1], y[0], y[2], y[3]).map(Math::exp).toArray(),
        new double[] {-0.3, 0.5, 0.9, 0.2});
  }

  @Test
  void substitutionReachesThroughRowsAndCalls() {
    Scalar p = graph.parameter("p");
    Scalar called = graph.call(new ProductAndExponential(), List.of(p, u)).get(0);
    Scalar value = row.total(row.previous(called, p).times(u));
    assertMatches(
        2,
        List.of(graph.substitute(value, Map.of(p, x))),
        (a, b) -> new double[] {a * b[0] + a * b[0] * b[1]});
  }

  /**
   * In a cascade du/dt = k (u before − u), so a row of (I − J) x = b is x = (b + k x before)/(1 +
   * k).
   */
  @Test
  void eachBindingHasItsOwnWidthAndParameters() {
    Scalar k = row.parameter("k");
    List<Scalar> rates = List.of(k.times(row.previous(u, graph.constant(0)).minus(u)));
    Jacobian jacobian = new Jacobian(graph, List.of(u), rates);
    for (int lanes : new int[] {3, 200}) {
      Binding binding = new Binding(graph);
      binding.setWidth(row, lanes);
      Linearisation matrix = new Linearisation(jacobian.open(binding), new double[lanes]);
      for (double scale : new double[] {1, 5}) {
        double[] expected = new double[lanes];
        for (int i = 0; i < lanes; i++) {
          binding.set(k, i, scale * i);
          expected[i] = i == 0 ? 1 : expected[i - 1] * scale * i / (1 + scale * i);
        }
        matrix.evaluate(new double[lanes]);
        matrix.factor(1);
        double[] solution = Arrays.copyOf(new double[] {1}, lanes);
        matrix.solve(solution);
        assertThat(solution).containsExactly(expected, within(1e-13));
      }
      assertThat(matrix.pattern.columns).hasSize(2 * lanes - 1);
    }
  }

  @Test
  void twoRowsDoNotMix() {
    Scalar other = graph.row().state("v");
    assertThatIllegalArgumentException().isThrownBy(() -> u.plus(other));
  }
}
