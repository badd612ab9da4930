package org.backmix.solver.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;
import org.hipparchus.complex.Complex;

/** Arnoldi's method on (shift·I − J)⁻¹, which finds the eigenvalues of J nearest the shift. */
final class Arnoldi {
  /** Enough for the few eigenvalues nearest a shift to converge. */
  private static final int VECTORS = 36;

  /** Two eigenvalues that differ by less than this share are one, found from two shifts. */
  private static final double SAME = 1e-5;

  /** A vector that keeps less than this share of its length adds only rounding to the basis. */
  private static final double EXHAUSTED = 1e-13;

  /** The residual of an eigenvalue that has converged, over its size. */
  private static final double CONVERGED = 1e-9;

  /** An eigenvalue further from the shift than its size over this is lost in rounding. */
  private static final double REMOTE = 1e-7;

  private final Linearisation jacobian;
  private final int size;
  private final double[][] basis;

  Arnoldi(Linearisation jacobian) {
    this.jacobian = jacobian;
    size = jacobian.system().states();
    basis = new double[Math.min(VECTORS, size) + 1][jacobian.unknowns()];
  }

  /** Adds the converged eigenvalues that are not yet in the list. */
  void addNear(double shift, List<Eigenvalue> found) {
    jacobian.factor(shift);
    double[][] h = hessenberg();
    int steps = h.length - 1;
    List<Eigenvalue> known = List.copyOf(found);
    for (Eigenvalue ritz : DiagonalBlock.denseEigenvalues(Arrays.copyOf(h, steps))) {
      if (ritz.size() * shift > REMOTE
          && residual(h, new Complex(ritz.growth(), ritz.frequency())) <= CONVERGED * ritz.size()) {
        double square = ritz.size() * ritz.size();
        Eigenvalue value =
            new Eigenvalue(shift - ritz.growth() / square, ritz.frequency() / square);
        if (known.stream()
            .noneMatch(
                e ->
                    Math.hypot(e.growth() - value.growth(), e.frequency() - value.frequency())
                        <= SAME * (shift + value.size()))) {
          found.add(value);
        }
      }
    }
  }

  private double[][] hessenberg() {
    int steps = basis.length - 1;
    double[][] h = new double[steps + 1][steps];
    Random random = new Random(1);
    Arrays.setAll(basis[0], i -> random.nextDouble());
    normalise(basis[0]);
    for (int j = 0; j < steps; j++) {
      double[] next = basis[j + 1];
      System.arraycopy(basis[j], 0, next, 0, size);
      jacobian.solve(next);
      double length = Math.sqrt(Vectors.dot(next, next, size));
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i <= j; i++) {
          double along = Vectors.dot(basis[i], next, size);
          h[i][j] += along;
          Vectors.add(-along, basis[i], next, size);
        }
      }
      h[j + 1][j] = normalise(next);
      if (h[j + 1][j] <= EXHAUSTED * length) {
        int kept = j + 1;
        return Arrays.stream(h, 0, kept + 1)
            .map(row -> Arrays.copyOf(row, kept))
            .toArray(double[][]::new);
      }
    }
    return h;
  }

  private double normalise(double[] x) {
    double length = Math.sqrt(Vectors.dot(x, x, size));
    for (int i = 0; i < size; i++) {
      x[i] /= length;
    }
    return length;
  }

  /** The Ritz pair's residual, by Hyman's back substitution from a last component of one. */
  private static double residual(double[][] h, Complex ritz) {
    int steps = h.length - 1;
    Complex[] x = new Complex[steps];
    x[steps - 1] = Complex.ONE;
    double length = 1;
    for (int row = steps - 1; row > 0; row--) {
      Complex sum = ritz.multiply(x[row]);
      for (int j = row; j < steps; j++) {
        sum = sum.subtract(x[j].multiply(h[row][j]));
      }
      x[row - 1] = sum.divide(h[row][row - 1]);
      length = Math.hypot(length, x[row - 1].norm());
    }
    return h[steps][steps - 1] / length;
  }
}
