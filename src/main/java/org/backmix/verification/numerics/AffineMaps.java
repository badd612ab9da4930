package org.backmix.verification.numerics;

import java.util.Arrays;
import java.util.Collections;

/** Small dense affine maps x → A x + b, each held as A with b for a last column. */
public final class AffineMaps {
  private AffineMaps() {}

  public static double[] apply(double[][] map, double[] x) {
    double[] image = new double[map.length];
    for (int r = 0; r < image.length; r++) {
      image[r] = map[r][x.length];
      for (int c = 0; c < x.length; c++) {
        image[r] += map[r][c] * x[c];
      }
    }
    return image;
  }

  /** The map that applies {@code inner}, then {@code outer}. */
  public static double[][] compose(double[][] outer, double[][] inner) {
    int n = outer.length;
    double[][] both = new double[n][n + 1];
    for (int r = 0; r < n; r++) {
      both[r][n] = outer[r][n];
      for (int k = 0; k < n; k++) {
        addRow(both[r], outer[r][k], inner[k]);
      }
    }
    return both;
  }

  /** Replaces {@code right} by matrix⁻¹ right, with row pivoting. The matrix is lost. */
  public static void solve(double[][] matrix, double[][] right) {
    int n = matrix.length;
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int r = k + 1; r < n; r++) {
        pivot = Math.abs(matrix[r][k]) > Math.abs(matrix[pivot][k]) ? r : pivot;
      }
      Collections.swap(Arrays.asList(matrix), k, pivot);
      Collections.swap(Arrays.asList(right), k, pivot);
      for (int r = k + 1; r < n; r++) {
        double factor = -matrix[r][k] / matrix[k][k];
        addRow(matrix[r], factor, matrix[k]);
        addRow(right[r], factor, right[k]);
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int c = k + 1; c < n; c++) {
        addRow(right[k], -matrix[k][c], right[c]);
      }
      for (int c = 0; c < right[k].length; c++) {
        right[k][c] /= matrix[k][k];
      }
    }
  }

  private static void addRow(double[] row, double factor, double[] other) {
    for (int c = 0; factor != 0 && c < other.length; c++) {
      row[c] += factor * other[c];
    }
  }
}
