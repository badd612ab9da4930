package org.backmix.solver.linear;

import static org.backmix.solver.linear.BandPattern.PANEL;

/**
 * The LU factors of a band or a full block, with no exchange of rows. A row of U is indexed from
 * the first row of its panel: the JIT vectorises only a loop whose arrays all share one index.
 */
final class BandLu {
  private final BandPattern pattern;
  private final int[] members;
  private final double[][] lower;
  private final double[][] upper;
  private final double[] inversePivots;
  private final double[] work;

  BandLu(BandPattern pattern) {
    this.pattern = pattern;
    members = pattern.members();
    lower = new double[members.length][];
    upper = new double[members.length][];
    for (int i = 0; i < members.length; i++) {
      lower[i] = new double[i - pattern.firsts()[i]];
      upper[i] = new double[pattern.end(i) - panelStart(i)];
    }
    inversePivots = new double[members.length];
    work = new double[members.length];
  }

  private static int panelStart(int row) {
    return row - row % PANEL;
  }

  /** Factorises row i, after those before it. It is taken from {@code row}, which is left zero. */
  void eliminate(int i, double[] row) {
    int first = pattern.firsts()[i];
    int end = pattern.end(i);
    int base = panelStart(first);
    for (int j = first; j < end; j++) {
      work[j - base] = row[members[j]];
      row[members[j]] = 0;
    }
    for (int k = first; k < i; ) {
      if (k + 4 <= Math.min(i, base + PANEL)) {
        eliminateFour(k, k - base, lower[i], k - first);
        k += 4;
      } else {
        double multiplier = work[k - base] * inversePivots[k];
        lower[i][k - first] = multiplier;
        subtract(work, multiplier, upper[k], k - base + 1);
        k++;
      }
      if (k == base + PANEL) {
        base = k;
        System.arraycopy(work, PANEL, work, 0, end - base);
      }
    }
    inversePivots[i] = 1 / work[i - base];
    System.arraycopy(work, i - base, upper[i], i - base, end - i);
  }

  private static void subtract(double[] w, double multiplier, double[] u, int from) {
    for (int j = from; j < u.length; j++) {
      w[j] -= multiplier * u[j];
    }
  }

  private void eliminateFour(int k, int at, double[] multipliers, int to) {
    double[] w = work;
    double[] p = upper[k];
    double[] q = upper[k + 1];
    double[] r = upper[k + 2];
    double[] s = upper[k + 3];
    double a = w[at] * inversePivots[k];
    double b = (w[at + 1] - a * p[at + 1]) * inversePivots[k + 1];
    double c = (w[at + 2] - a * p[at + 2] - b * q[at + 2]) * inversePivots[k + 2];
    double d = (w[at + 3] - a * p[at + 3] - b * q[at + 3] - c * r[at + 3]) * inversePivots[k + 3];
    multipliers[to] = a;
    multipliers[to + 1] = b;
    multipliers[to + 2] = c;
    multipliers[to + 3] = d;
    if (a != 0 || b != 0 || c != 0 || d != 0) {
      for (int j = at + 4; j < p.length; j++) {
        w[j] -= (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
      }
    }
  }

  /** Solves in place, in the members' entries of x. */
  void solve(double[] x) {
    for (int i = 0; i < members.length; i++) {
      work[i] = x[members[i]] - dot(lower[i], 0, work, i - lower[i].length);
    }
    for (int i = members.length - 1; i >= 0; i--) {
      int base = panelStart(i);
      work[i] = (work[i] - dot(upper[i], i - base + 1, work, base)) * inversePivots[i];
      x[members[i]] = work[i];
    }
  }

  /** Σ row[j] x[offset + j], from one j on, in four partial sums. */
  private static double dot(double[] row, int from, double[] x, int offset) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = from;
    for (; j < row.length - 3; j += 4) {
      a += row[j] * x[offset + j];
      b += row[j + 1] * x[offset + j + 1];
      c += row[j + 2] * x[offset + j + 2];
      d += row[j + 3] * x[offset + j + 3];
    }
    for (; j < row.length; j++) {
      a += row[j] * x[offset + j];
    }
    return (a + b) + (c + d);
  }
}
