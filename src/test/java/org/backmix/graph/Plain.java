package org.backmix.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Compares a graph with the same function written in plain Java. */
final class Plain {
  private Plain() {}

  /** The slopes are compared with differences of fourth order, so y must lie near no corner. */
  static void assertMatches(Evaluation compiled, UnaryOperator<double[]> plain, double... y) {
    double[] values = compiled.values(y);
    double[] expected = plain.apply(y);
    assertThat(values).hasSameSizeAs(expected);
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i])
          .as("value %d", i)
          .isCloseTo(expected[i], within(1e-11 * (1 + Math.abs(expected[i]))));
    }
    double[][] slopes = compiled.slopes(y);
    double h = 1e-5;
    for (int j = 0; j < y.length; j++) {
      double[] near = difference(plain, y, j, h);
      double[] far = difference(plain, y, j, 2 * h);
      for (int i = 0; i < values.length; i++) {
        double slope = (4 * near[i] - far[i]) / 3;
        assertThat(slopes[i][j])
            .as("slope of value %d by state %d", i, j)
            .isCloseTo(slope, within(1e-8 * (1 + Math.abs(slope) + Math.abs(expected[i]))));
      }
    }
  }

  private static double[] difference(UnaryOperator<double[]> plain, double[] y, int j, double h) {
    double[] moved = y.clone();
    moved[j] = y[j] + h;
    double[] slopes = plain.apply(moved);
    moved[j] = y[j] - h;
    double[] behind = plain.apply(moved);
    Arrays.setAll(slopes, i -> (slopes[i] - behind[i]) / (2 * h));
    return slopes;
  }
}
