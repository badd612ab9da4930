package org.backmix.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearisationTest {
  private record Matrix(double[][] a) implements Linearisable {
    @Override
    public void partials(double[] y, Partials p) {
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < a.length; j++) {
          p.add(i, a[i][j] == 0 ? Partials.NONE : j, a[i][j]);
        }
      }
    }

    @Override
    public int getDimension() {
      return a.length;
    }

    @Override
    public int quadratures() {
      return 0;
    }

    @Override
    public int algebraics() {
      return 0;
    }

    Linearisation evaluated() {
      Linearisation jacobian = new Linearisation(this, new double[a.length]);
      jacobian.evaluate(new double[a.length]);
      return jacobian;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.03, 0.1, 0.5})
  void solvesRandomSparseSystems(double density) {
    Random random = new Random(5);
    int n = 60;
    double[][] a = new double[n][n];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextDouble(-1, 1) : 0);
    }
    Linearisation jacobian = new Matrix(a).evaluated();
    jacobian.factor(12);
    double[] b = random.doubles(n).toArray();
    double[] x = b.clone();
    jacobian.solve(x);
    for (int i = 0; i < n; i++) {
      assertThat(12 * x[i] - Vectors.dot(a[i], x, n)).isCloseTo(b[i], within(1e-13));
    }
  }

  /** A ring of n tanks has the eigenvalues growth − 1 + e^(2πik/n). */
  @ParameterizedTest
  @CsvSource({"3, 0.02", "40, -0.02", "400, 0.002", "400, -0.002"})
  void findsTheRightmostEigenvalueOfARing(int n, double growth) {
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      a[i][i] = growth - 1;
      a[i][(i + 1) % n] = 1;
    }
    double[] scale = new double[n];
    Arrays.fill(scale, 1);
    List<Eigenvalue> found = Spectrum.of(new Matrix(a).evaluated(), scale, 1.0 / n, i -> false);
    assertThat(found.stream().mapToDouble(Eigenvalue::growth).max().orElseThrow())
        .isCloseTo(growth, within(1e-9));
  }
}
