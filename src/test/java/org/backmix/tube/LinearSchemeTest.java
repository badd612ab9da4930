package org.backmix.tube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearSchemeTest {
  private static Grid graded(double peclet) {
    return Grid.spaced(
        x ->
            Math.min(
                1 / 16.0,
                Math.min(1 / peclet + 0.25 * x, 0.7 / peclet + Grid.NARROWING * (1 - x))));
  }

  /** (1 − x)⁵ has no gradient at the outlet, so every stencil holds it exactly. */
  @Test
  void isExactForAQuinticOnAGradedGrid() {
    Grid grid = graded(300);
    int n = grid.cells();
    double[] means = new double[n];
    for (int i = 0; i < n; i++) {
      means[i] =
          (Math.pow(1 - grid.edge(i), 6) - Math.pow(1 - grid.edge(i + 1), 6)) / (6 * grid.width(i));
    }
    double[] faces = new double[n + 1];
    double[] gradients = new double[n + 1];
    new Reconstruction(grid, 300, 1).faces(0, 1, means, 1, faces, gradients);
    for (int i = 0; i <= n; i++) {
      assertThat(faces[i]).isCloseTo(Math.pow(1 - grid.edge(i), 5), within(1e-11));
      assertThat(gradients[i]).isCloseTo(-5 * Math.pow(1 - grid.edge(i), 4), within(1e-8));
    }
  }

  /** Cells that narrow too fast towards the outlet would let a ripple grow. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 100, 3e4})
  void everyModeOfTransportDecays(double peclet) {
    Grid grid = graded(peclet);
    int n = grid.cells();
    Reconstruction scheme = new Reconstruction(grid, peclet, 1);
    assertThat(scheme.isSmooth()).isTrue();
    double[][] matrix = new double[n][n];
    for (int j = 0; j < n; j++) {
      double[] means = new double[n];
      double[] faces = new double[n + 1];
      double[] gradients = new double[n + 1];
      means[j] = 1;
      scheme.faces(0, 0, means, 1, faces, gradients);
      double in = 0;
      for (int i = 0; i < n; i++) {
        double out = faces[i + 1] - (i + 1 < n ? gradients[i + 1] / peclet : 0);
        matrix[i][j] = (in - out) / grid.width(i);
        in = out;
      }
    }
    // A thousand implicit steps of 1/250 of a pass flush the tube four times.
    RealMatrix step =
        MatrixUtils.inverse(
            MatrixUtils.createRealIdentityMatrix(n)
                .subtract(new Array2DRowRealMatrix(matrix).scalarMultiply(1 / 250.0)));
    double[] left = new double[n];
    Arrays.fill(left, 1);
    for (int i = 0; i < 1000; i++) {
      left = step.operate(left);
    }
    assertThat(Arrays.stream(left).map(Math::abs).max().orElseThrow()).isLessThan(0.02);
  }
}
