package org.backmix.solver.linear;

/** Elimination without row exchanges, for small dense matrices. Exact zeros stay exact. */
public final class SmallMatrix {
  private SmallMatrix() {}

  /** Replaces a square matrix by its inverse. No leading minor may be zero. */
  public static void invert(double[][] a) {
    for (int p = 0; p < a.length; p++) {
      double[] pivotRow = a[p];
      double inverse = 1 / pivotRow[p];
      pivotRow[p] = 1;
      for (int j = 0; j < a.length; j++) {
        pivotRow[j] *= inverse;
      }
      for (int i = 0; i < a.length; i++) {
        double multiplier = a[i][p];
        if (i != p && multiplier != 0) {
          a[i][p] = 0;
          Vectors.add(-multiplier, pivotRow, a[i], a.length);
        }
      }
    }
  }
}
