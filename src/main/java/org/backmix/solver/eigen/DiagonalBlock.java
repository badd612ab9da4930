package org.backmix.solver.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SchurTransformer;

/** One diagonal block of a Jacobian, scaled, as a linear system of its own. */
final class DiagonalBlock implements Linearisable {
  /** Beyond this size, all the eigenvalues cost more than Arnoldi's method does. */
  private static final int LARGEST_DENSE = 60;

  /** The shifts span the block's rates, and lie at least this factor apart. */
  private static final int MOST_SHIFTS = 8;

  private static final double LEAST_SHIFT_RATIO = 6;

  /** What rounding adds to an eigenvalue, as a share of the fastest rate. */
  private static final double DENSE_ROUNDING = 1e-13;

  private static final double ROUNDING = 1e-15;

  /** A growth below this share of the slowest rate of interest would never show. */
  private static final double NEGLIGIBLE_GROWTH = 1e-9;

  /** The Schur iteration neglects entries of this share at first, and at the most. */
  private static final double FIRST_NEGLECTED = 1e-16;

  private static final double MOST_NEGLECTED = 1e-5;

  private final Linearisation whole;
  private final int[] members;
  private final double[] scale;
  private final int[] local;
  private final int states;

  /**
   * @param members sorted, so that states come first
   * @param local work space, all -1, and left so
   */
  DiagonalBlock(Linearisation whole, int[] members, double[] scale, int[] local) {
    this.whole = whole;
    this.members = members;
    this.scale = scale;
    this.local = local;
    int count = 0;
    while (count < members.length && members[count] < whole.system().states()) {
      count++;
    }
    states = count;
  }

  /** A growth that is within rounding of zero is returned as zero. */
  List<Eigenvalue> eigenvalues(double slowest) {
    List<Eigenvalue> found = new ArrayList<>();
    double noise;
    if (members.length <= LARGEST_DENSE) {
      double[][] matrix = dense();
      found.addAll(denseEigenvalues(matrix));
      noise = DENSE_ROUNDING * new Array2DRowRealMatrix(matrix, false).getNorm1();
    } else {
      Linearisation jacobian = new Linearisation(this, new double[0]);
      jacobian.evaluate(new double[0]);
      double fastest = Math.max(jacobian.fastestRate(), slowest);
      double ratio =
          Math.max(LEAST_SHIFT_RATIO, Math.pow(fastest / slowest, 1.0 / (MOST_SHIFTS - 1)));
      Arnoldi arnoldi = new Arnoldi(jacobian);
      for (double shift = slowest; shift < ratio * fastest; shift *= ratio) {
        arnoldi.addNear(shift, found);
      }
      noise = ROUNDING * fastest;
    }
    double neutral = noise + NEGLIGIBLE_GROWTH * slowest;
    found.replaceAll(e -> Math.abs(e.growth()) <= neutral ? new Eigenvalue(0, e.frequency()) : e);
    return found;
  }

  /** The states' matrix, with the algebraic unknowns eliminated. */
  private double[][] dense() {
    double[][] matrix = new double[members.length][members.length];
    eachEntry((row, column, value) -> matrix[row][column] += value);
    for (int z = members.length - 1; z >= states; z--) {
      for (int row = 0; row < z; row++) {
        Vectors.add(matrix[row][z] / (1 - matrix[z][z]), matrix[z], matrix[row], z);
      }
    }
    double[][] reduced = new double[states][];
    Arrays.setAll(reduced, row -> Arrays.copyOf(matrix[row], states));
    return reduced;
  }

  /** Every eigenvalue, a complex pair as two. */
  static List<Eigenvalue> denseEigenvalues(double[][] matrix) {
    double[][] t = matrix.length <= 2 ? matrix : schurForm(matrix);
    List<Eigenvalue> found = new ArrayList<>();
    for (int i = 0; i < t.length; i = found.size()) {
      if (i + 1 == t.length
          || Math.abs(t[i + 1][i]) <= ROUNDING * (Math.abs(t[i][i]) + Math.abs(t[i + 1][i + 1]))) {
        found.add(new Eigenvalue(t[i][i], 0));
        continue;
      }
      double mean = (t[i][i] + t[i + 1][i + 1]) / 2;
      double half = (t[i][i] - t[i + 1][i + 1]) / 2;
      double square = half * half + t[i][i + 1] * t[i + 1][i];
      double root = Math.sqrt(Math.abs(square));
      found.add(square < 0 ? new Eigenvalue(mean, root) : new Eigenvalue(mean + root, 0));
      found.add(square < 0 ? new Eigenvalue(mean, -root) : new Eigenvalue(mean - root, 0));
    }
    return found;
  }

  /**
   * Equal tanks give equal eigenvalues, on which the iteration may stall just short of rounding.
   */
  private static double[][] schurForm(double[][] matrix) {
    for (double negligible = FIRST_NEGLECTED; ; negligible *= 100) {
      try {
        // Beside a diagonal of tiny numbers nothing is ever negligible, so a retry shifts it.
        Array2DRowRealMatrix shifted = new Array2DRowRealMatrix(matrix);
        double shift = negligible == FIRST_NEGLECTED ? 0 : 2 * shifted.getNorm1();
        for (int i = 0; i < matrix.length; i++) {
          shifted.addToEntry(i, i, shift);
        }
        double[][] t = new SchurTransformer(shifted, negligible).getT().getData();
        for (int i = 0; i + 1 < t.length; i++) {
          t[i + 1][i] =
              Math.abs(t[i + 1][i]) <= negligible * (Math.abs(t[i][i]) + Math.abs(t[i + 1][i + 1]))
                  ? 0
                  : t[i + 1][i];
        }
        for (int i = 0; i < t.length; i++) {
          t[i][i] -= shift;
        }
        return t;
      } catch (MathIllegalStateException stalled) {
        if (negligible > MOST_NEGLECTED) {
          throw stalled;
        }
      }
    }
  }

  private interface Entry {
    void accept(int row, int column, double value);
  }

  private void eachEntry(Entry entry) {
    for (int i = 0; i < members.length; i++) {
      local[members[i]] = i;
    }
    for (int i = 0; i < members.length; i++) {
      for (int k = whole.pattern.rowStart[members[i]];
          k < whole.pattern.rowStart[members[i] + 1];
          k++) {
        int j = local[whole.pattern.columns[k]];
        if (j >= 0) {
          entry.accept(i, j, whole.values[k] * size(j) / size(i));
        }
      }
    }
    for (int member : members) {
      local[member] = -1;
    }
  }

  private double size(int i) {
    return i < states ? scale[members[i]] : 1;
  }

  @Override
  public void partials(double[] y, Partials partials) {
    int[] groups = whole.pattern.groups;
    if (partials.isRecording() && groups.length > 0) {
      partials.group(Arrays.stream(members).map(member -> groups[member]).toArray());
    }
    eachEntry(partials::add);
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
    return members.length - states;
  }
}
