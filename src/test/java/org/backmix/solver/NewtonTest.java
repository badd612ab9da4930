package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.junit.jupiter.api.Test;

class NewtonTest {
  private static class Problem implements Newton.Equations, Linearisable {
    final UnaryOperator<double[]> function;
    final Function<double[], double[][]> slopes;
    final int size;
    int residuals;
    int factorisations;

    Problem(int size, UnaryOperator<double[]> function, Function<double[], double[][]> slopes) {
      this.size = size;
      this.function = function;
      this.slopes = slopes;
    }

    Problem(DoubleUnaryOperator function, DoubleUnaryOperator slope) {
      this(
          1,
          x -> new double[] {function.applyAsDouble(x[0])},
          x -> new double[][] {{slope.applyAsDouble(x[0])}});
    }

    boolean solve(double[] x, double noise) {
      return new Newton(this, size, size).solve(x, false, 40, noise);
    }

    @Override
    public void residual(double[] x, double[] f) {
      residuals++;
      System.arraycopy(function.apply(x), 0, f, 0, size);
    }

    @Override
    public Linearisation linearise(double[] x) {
      factorisations++;
      Linearisation matrix = new Linearisation(this, x);
      matrix.evaluate(x);
      matrix.factor(0);
      return matrix;
    }

    @Override
    public void scales(double[] x, double[] step, double[] scales) {
      Arrays.fill(scales, 1e-12);
    }

    @Override
    public void partials(double[] y, Partials partials) {
      double[][] all = slopes.apply(y);
      for (int k = 0; k < size * size; k++) {
        partials.add(k / size, k % size, all[k / size][k % size]);
      }
    }

    @Override
    public int getDimension() {
      return size;
    }

    @Override
    public int quadratures() {
      return 0;
    }

    @Override
    public int algebraics() {
      return 0;
    }
  }

  /** x² + y² = 4 and x y = 1. */
  private final Problem circle =
      new Problem(
          2,
          x -> new double[] {x[0] * x[0] + x[1] * x[1] - 4, x[0] * x[1] - 1},
          x -> new double[][] {{2 * x[0], 2 * x[1]}, {x[1], x[0]}});

  private static final double[] CROSSING = {
    Math.sqrt(2 + Math.sqrt(3)), Math.sqrt(2 - Math.sqrt(3))
  };

  @Test
  void findsWhereACircleCrossesAHyperbola() {
    double[] x = {30, 1};
    assertThat(circle.solve(x, 1)).isTrue();
    assertThat(x).containsExactly(CROSSING, within(1e-12));
  }

  @Test
  void keepsItsFactorisationNearARootAndFromOneCallToTheNext() {
    Newton newton = new Newton(circle, 2, 2);
    double[] x = {1.95, 0.5};
    assertThat(newton.solve(x, false, 40, 1)).isTrue();
    x[0] += 0.01;
    assertThat(newton.solve(x, true, 40, 1)).isTrue();
    assertThat(x).containsExactly(CROSSING, within(1e-12));
    assertThat(circle.factorisations).isEqualTo(1);
    x[0] += 0.01;
    assertThat(newton.solve(x, false, 40, 1)).isTrue();
    assertThat(circle.factorisations).isEqualTo(2);
  }

  /** In one unknown Broyden's update is the secant, which is exact for a straight line. */
  @Test
  void theUpdateMendsASlopeThatIsSlightlyWrong() {
    Problem line = new Problem(x -> x - 3, x -> 1.05);
    double[] x = {0};
    assertThat(line.solve(x, 1)).isTrue();
    assertThat(x[0]).isCloseTo(3, within(1e-14));
    assertThat(line.residuals).isEqualTo(3);
  }

  @Test
  void anExactRootCostsNoFactorisation() {
    Problem square = new Problem(x -> x * x, x -> 2 * x);
    assertThat(square.solve(new double[] {0}, 1)).isTrue();
    assertThat(square.factorisations).isZero();
  }

  @Test
  void failsWithNoRootNoSlopeOrNoValue() {
    Problem rootless = new Problem(x -> x * x + 1, x -> 2 * x);
    assertThat(rootless.solve(new double[] {0.7}, 1)).isFalse();
    assertThat(rootless.residuals).isLessThanOrEqualTo(40);
    assertThat(rootless.solve(new double[] {0}, 1)).isFalse();
    assertThat(new Problem(Math::log, x -> 1 / x).solve(new double[] {-1}, 1)).isFalse();
  }

  /** The function jumps over zero by a hundred scales. */
  @Test
  void acceptsOnlyTheNoiseThatItIsToldOf() {
    Problem rough = new Problem(x -> x - 1 + Math.copySign(1e-10, x - 1), x -> 1);
    assertThat(rough.solve(new double[] {2}, 10)).isFalse();
    double[] x = {2};
    assertThat(rough.solve(x, 1e4)).isTrue();
    assertThat(x[0]).isCloseTo(1, within(2e-10));
  }

  /** A whole step from 20 would lead to the logarithm of a negative number. */
  @Test
  void theEquationsMayShortenAStep() {
    Problem positive =
        new Problem(Math::log, x -> 1 / x) {
          @Override
          public boolean advance(double[] x, double[] step, int count) {
            boolean whole = step[0] > -x[0] / 2;
            x[0] += whole ? step[0] : -x[0] / 2;
            return whole;
          }
        };
    double[] x = {20};
    assertThat(positive.solve(x, 1)).isTrue();
    assertThat(x[0]).isCloseTo(1, within(1e-12));
  }
}
