package org.backmix.solver.linear;

import java.util.Arrays;

/**
 * Eliminates each group of a {@link FrontPattern} in dense loops, with no exchange of rows. What
 * that leaves on the border is a small sparse system of its own. One thread may use it.
 */
final class FrontKernel implements SparseKernel, Linearisable {
  private final JacobianPattern pattern;
  private final FrontPattern plan;

  /** By front: its rows, with L to the left of the pivots, and one over each pivot in its place. */
  private final double[][][] factors;

  private final Linearisation border;
  private final double[] onBorder;
  private final double[] work;
  private final double[] values;
  private double shift;

  FrontKernel(JacobianPattern pattern, FrontPattern plan, double[] values) {
    this.pattern = pattern;
    this.plan = plan;
    this.values = values;
    factors = new double[plan.fronts.size()][][];
    int widest = 0;
    for (int f = 0; f < factors.length; f++) {
      FrontPattern.Front front = plan.fronts.get(f);
      factors[f] = new double[front.rows().length][front.columns().length];
      widest = Math.max(widest, front.columns().length);
    }
    work = new double[widest];
    border = new Linearisation(this, work);
    onBorder = new double[border.unknowns()];
  }

  double renewalWork() {
    return plan.factorWork + border.renewalWork();
  }

  double solutionWork() {
    return plan.solutionWork + border.solutionWork();
  }

  @Override
  public void multiplyOut(double[] stated, double[] entries) {
    pattern.multiplyOut(stated, entries);
  }

  @Override
  public void factor(double[] jacobian, double by, double[] weights, double[] inversePivots) {

    shift = by;
    for (int f = 0; f < factors.length; f++) {
      FrontPattern.Front front = plan.fronts.get(f);
      double[][] rows = factors[f];
      fill(front, rows);
      for (int i = 0; i < rows.length; i++) {
        eliminate(rows[i], rows, Math.min(i, front.size()));
        if (i < front.size()) {
          rows[i][i] = 1 / rows[i][i];
        }
      }
    }
    border.evaluate(work);
    border.factor(shift);
  }

  private void fill(FrontPattern.Front front, double[][] rows) {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
    int[] entries = front.entries();
    for (int k = 0; k < entries.length; k += 3) {
      rows[entries[k]][entries[k + 1]] = -values[entries[k + 2]];
    }
    for (int i = 0; i < front.size(); i++) {
      rows[i][i] += front.rows()[i] < pattern.states ? shift : 1;
    }
  }

  /**
   * Takes the first rows from this one, four at a time, and leaves their multipliers in its place.
   */
  private static void eliminate(double[] row, double[][] rows, int count) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      double[] p = rows[k];
      double[] q = rows[k + 1];
      double[] r = rows[k + 2];
      double[] s = rows[k + 3];
      row[k] *= p[k];
      row[k + 1] = (row[k + 1] - row[k] * p[k + 1]) * q[k + 1];
      row[k + 2] = (row[k + 2] - row[k] * p[k + 2] - row[k + 1] * q[k + 2]) * r[k + 2];
      row[k + 3] =
          (row[k + 3] - row[k] * p[k + 3] - row[k + 1] * q[k + 3] - row[k + 2] * r[k + 3])
              * s[k + 3];
      if (row[k] != 0 || row[k + 1] != 0 || row[k + 2] != 0 || row[k + 3] != 0) {
        subtract(row, k, p, q, r, s);
      }
    }
    for (; k < count; k++) {
      double[] p = rows[k];
      double multiplier = row[k] * p[k];
      row[k] = multiplier;
      for (int j = k + 1; multiplier != 0 && j < row.length; j++) {
        row[j] -= multiplier * p[j];
      }
    }
  }

  private static void subtract(
      double[] row, int k, double[] p, double[] q, double[] r, double[] s) {
    double a = row[k];
    double b = row[k + 1];
    double c = row[k + 2];
    double d = row[k + 3];
    for (int j = k + 4; j < row.length; j++) {
      row[j] -= (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
    }
  }

  @Override
  public void solve(double[] weights, double[] inversePivots, double[] x) {

    for (int f = 0; f < factors.length; f++) {
      forwards(plan.fronts.get(f), factors[f], x);
    }
    for (int i = 0; i < plan.border.length; i++) {
      onBorder[i] = x[plan.border[i]];
    }
    border.solveInFull(onBorder);
    for (int i = 0; i < plan.border.length; i++) {
      x[plan.border[i]] = onBorder[i];
    }
    for (int f = 0; f < factors.length; f++) {
      backwards(plan.fronts.get(f), factors[f], x);
    }
    for (int q = pattern.states; q < pattern.dimension; q++) {
      for (int k = pattern.rowStart[q]; k < pattern.rowStart[q + 1]; k++) {
        x[q] += values[k] * x[pattern.columns[k]];
      }
      x[q] *= inversePivots[q];
    }
  }

  private void forwards(FrontPattern.Front front, double[][] rows, double[] x) {
    int[] unknowns = front.rows();
    for (int i = 0; i < rows.length; i++) {
      x[unknowns[i]] -= dot(rows[i], work, 0, Math.min(i, front.size()));
      if (i < front.size()) {
        work[i] = x[unknowns[i]];
      }
    }
  }

  private void backwards(FrontPattern.Front front, double[][] rows, double[] x) {
    int[] unknowns = front.columns();
    for (int j = 0; j < unknowns.length; j++) {
      work[j] = x[unknowns[j]];
    }
    for (int i = front.size() - 1; i >= 0; i--) {
      work[i] = (work[i] - dot(rows[i], work, i + 1, unknowns.length)) * rows[i][i];
      x[unknowns[i]] = work[i];
    }
  }

  private static double dot(double[] row, double[] x, int from, int to) {
    double even = 0;
    double odd = 0;
    int j = from;
    for (; j + 1 < to; j += 2) {
      even += row[j] * x[j];
      odd += row[j + 1] * x[j + 1];
    }
    return even + odd + (j < to ? row[j] * x[j] : 0);
  }

  /** The border's Jacobian: its own entries, and what passes through each group. */
  @Override
  public void partials(double[] y, Partials partials) {
    int[] place = plan.place;
    for (int row : plan.border) {
      for (int k = pattern.rowStart[row]; k < pattern.rowStart[row + 1]; k++) {
        if (place[pattern.columns[k]] >= 0) {
          partials.add(place[row], place[pattern.columns[k]], values[k]);
        }
      }
    }
    for (int f = 0; f < factors.length; f++) {
      FrontPattern.Front front = plan.fronts.get(f);
      for (int i = front.size(); i < front.rows().length; i++) {
        for (int j = front.size(); j < front.columns().length; j++) {
          partials.add(place[front.rows()[i]], place[front.columns()[j]], -factors[f][i][j]);
        }
      }
    }
  }

  @Override
  public int getDimension() {
    return plan.borderStates;
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return plan.border.length - plan.borderStates;
  }
}
