package org.backmix.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backmix.solver.eigen.Eigenvalue;
import org.backmix.solver.eigen.Spectrum;
import org.junit.jupiter.api.Test;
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
    assertSolves(a, 12, random);
  }

  private static Linearisation assertSolves(double[][] a, double shift, Random random) {
    Linearisation jacobian = new Matrix(a).evaluated();
    jacobian.factor(2 * shift);
    jacobian.factor(shift);
    double[] b = random.doubles(a.length).toArray();
    double[] x = b.clone();
    jacobian.solve(x);
    for (int i = 0; i < a.length; i++) {
      assertThat(shift * x[i] - Vectors.dot(a[i], x, a.length)).isCloseTo(b[i], within(1e-13));
    }
    return jacobian;
  }

  /** Two tubes in series, in which species react with a third of the others over five cells. */
  private static double[][] tubes(int species, int cells, boolean loop, Random random) {
    int n = species * cells;
    double[][] a = new double[2 * n][2 * n];
    for (int s = 0; s < species; s++) {
      for (int other = 0; other < species; other++) {
        boolean coupled = other == s || random.nextInt(3) == 0;
        for (int k = 0; coupled && k < 5 * cells; k++) {
          int cell = k / 5 + k % 5 - 2;
          if (loop || (cell >= 0 && cell < cells)) {
            int row = s * cells + k / 5;
            int column = other * cells + Math.floorMod(cell, cells);
            a[row][column] = random.nextDouble(-1, 1);
            a[n + row][n + column] = random.nextDouble(-1, 1);
          }
        }
      }
      a[n + s * cells][s * cells + cells - 1] = 1;
    }
    return a;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMechanismInATubeCostsNoMoreThanABand(boolean loop) {
    Random random = new Random(7);
    double[][] a = tubes(20, 37, loop, random);
    Linearisation jacobian = assertSolves(a, 20, random);
    int halfWidth = (loop ? 2 : 1) * 3 * 20;
    assertThat(jacobian.pattern.lu.bands).hasSize(2);
    assertThat(jacobian.pattern.lu.work).isLessThan(a.length * halfWidth * halfWidth);
  }

  @Test
  void anAbsentSpeciesStaysExactlyZeroInABand() {
    Random random = new Random(7);
    double[][] a = tubes(20, 12, false, random);
    Linearisation jacobian = new Matrix(a).evaluated();
    // The first species keeps its places in the pattern, but nothing now makes it.
    for (int k = 0; k < jacobian.pattern.rowStart[12]; k++) {
      jacobian.values[k] *= jacobian.pattern.columns[k] < 12 ? 1 : 0;
    }
    jacobian.factor(20);
    double[] x = random.doubles(a.length).toArray();
    Arrays.fill(x, 0, 12, 0);
    jacobian.solve(x);
    assertThat(jacobian.pattern.lu.bands).isNotEmpty();
    assertThat(Arrays.stream(x, 0, 12).map(Math::abs).sum()).isZero();
  }

  /** Every state decays at its own rate, and at one that follows the mean of them all. */
  private record SharedMean(int states) implements Linearisable {
    @Override
    public void partials(double[] y, Partials p) {
      int mean = p.temporary();
      for (int i = 0; i < states; i++) {
        p.add(mean, i, 1.0 / states);
      }
      for (int i = 0; i < states; i++) {
        p.add(i, i, -1);
        p.add(i, p.of(mean, 2), 1.5);
      }
    }

    @Override
    public int getDimension() {
      return states;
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

  @ParameterizedTest
  @ValueSource(ints = {40, 2000})
  void aQuantityThatAllStatesShareLeavesTheMatrixSparse(int n) {
    Linearisation jacobian = new Linearisation(new SharedMean(n), new double[n]);
    assertThat(jacobian.solutionWork()).isLessThan(10.0 * n);
    jacobian.evaluate(new double[n]);
    jacobian.factor(4);
    double[] x = new double[jacobian.unknowns()];
    Arrays.fill(x, 1);
    // Equal states make an eigenvector, whose eigenvalue is 2.
    double[] scale = x.clone();
    jacobian.solve(x);
    assertThat(x).hasSize(n);
    assertThat(x[n / 2]).isCloseTo(0.5, within(1e-12));
    List<Eigenvalue> found = Spectrum.of(jacobian, scale, 1, i -> false);
    assertThat(found.stream().mapToDouble(Eigenvalue::growth).max().orElseThrow())
        .isCloseTo(2, within(1e-9));
    assertThat(Spectrum.of(jacobian, scale, 1, i -> i < n)).isEmpty();
  }

  /** Random reactions through temporaries, with two quadratures and two algebraic unknowns. */
  private record Reactions(int states, int count) implements Linearisable {
    @Override
    public void partials(double[] y, Partials p) {
      Random random = new Random(states);
      for (int j = 0; j < count; j++) {
        int input = random.nextInt(states + 2);
        int inner = p.of(input < states ? input : input + 2, random.nextDouble());
        int rate = p.of(inner, random.nextDouble());
        p.add(rate, random.nextInt(states), random.nextDouble());
        p.add(random.nextInt(states + 4), rate, 0.1);
        p.add(random.nextInt(states + 4), rate, -0.1);
      }
    }

    @Override
    public int getDimension() {
      return states + 2;
    }

    @Override
    public int quadratures() {
      return 2;
    }

    @Override
    public int algebraics() {
      return 2;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 5", "14, 20", "5, 200"})
  void generatedCodeGivesTheSameBitsAsTheTables(int states, int reactions) {
    Reactions system = new Reactions(states, reactions);
    double[][] solutions = new double[2][];
    for (int k = 0; k < 2; k++) {
      Linearisation jacobian = new Linearisation(system, new double[0]);
      assertThat(jacobian.pattern.generated() != null).isEqualTo(k == 1);
      jacobian.evaluate(new double[0]);
      jacobian.factor(3);
      solutions[k] = new Random(1).doubles(states + 4).toArray();
      jacobian.solve(solutions[k]);
      jacobian.pattern.noteFactorisations(1_000_000);
    }
    assertThat(solutions[1]).isEqualTo(solutions[0]);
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
