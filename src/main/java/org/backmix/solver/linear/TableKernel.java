package org.backmix.solver.linear;

/** A kernel for any pattern, which walks its tables. One thread may use it. */
final class TableKernel implements SparseKernel {
  private final JacobianPattern pattern;
  private final LuPattern lu;
  private final double[] factors;
  private final double[] row;
  private final BandLu[] bands;

  TableKernel(JacobianPattern pattern) {
    this.pattern = pattern;
    lu = pattern.lu;
    factors = new double[lu.columns.length];
    row = new double[pattern.unknowns];
    bands = new BandLu[lu.bands.size()];
    for (int b = 0; b < bands.length; b++) {
      bands[b] = new BandLu(lu.bands.get(b).pattern());
    }
  }

  @Override
  public void multiplyOut(double[] stated, double[] values) {
    pattern.multiplyOut(stated, values);
  }

  @Override
  public void factor(double[] values, double shift, double[] weights, double[] inversePivots) {
    int i = 0;
    for (int b = 0; b <= bands.length; b++) {
      int from = b < bands.length ? lu.bands.get(b).from() : lu.pivots.length;
      for (; i < from; i++) {
        reduce(i, values, shift, inversePivots);
        keep(lu.diagonal[i], lu.start[i + 1]);
        inversePivots[lu.pivots[i]] = 1 / factors[lu.diagonal[i]];
      }
      for (int to = b < bands.length ? lu.bands.get(b).to() : from; i < to; i++) {
        reduce(i, values, shift, inversePivots);
        bands[b].eliminate(i - from, row);
        // A band gives its unknowns themselves, and not their products with the pivots.
        inversePivots[lu.pivots[i]] = 1;
      }
    }
    int quadraturesAt = pattern.substitution.quadraturesAt;
    weigh(factors, 1, 0, quadraturesAt, inversePivots, weights);
    weigh(values, -1, quadraturesAt, weights.length, inversePivots, weights);
  }

  /** Spreads step i's row out in {@code row}, and eliminates its lower part. */
  private void reduce(int i, double[] values, double shift, double[] inversePivots) {
    int[] columns = lu.columns;
    int pivot = lu.pivots[i];
    for (int k = pattern.rowStart[pivot], end = pattern.rowStart[pivot + 1]; k < end; k++) {
      row[pattern.columns[k]] = -values[k];
    }
    row[pivot] += pivot < pattern.states ? shift : 1;
    keep(lu.start[i], lu.lower[i]);
    for (int k = lu.lower[i], diagonal = lu.diagonal[i]; k < diagonal; k++) {
      int column = columns[k];
      int earlier = lu.step[column];
      double multiplier = row[column] * inversePivots[column];
      factors[k] = row[column];
      row[column] = 0;
      for (int m = lu.diagonal[earlier] + 1, end = lu.start[earlier + 1]; m < end; m++) {
        row[columns[m]] -= multiplier * factors[m];
      }
    }
  }

  private void keep(int from, int to) {
    int[] columns = lu.columns;
    for (int k = from; k < to; k++) {
      factors[k] = row[columns[k]];
      row[columns[k]] = 0;
    }
  }

  private void weigh(
      double[] matrix, double sign, int from, int to, double[] inversePivots, double[] weights) {
    int[] entries = pattern.substitution.entries;
    int[] sources = pattern.substitution.sources;
    for (int k = from; k < to; k++) {
      weights[k] = sign * matrix[entries[k]] * inversePivots[sources[k]];
    }
  }

  @Override
  public void solve(double[] weights, double[] inversePivots, double[] x) {

    int done = 0;
    for (int b = 0; b < bands.length; b++) {
      update(weights, x, done, pattern.substitution.bandsAt[b]);
      done = pattern.substitution.bandsAt[b];
      bands[b].solve(x);
    }
    update(weights, x, done, weights.length);
    for (int i = 0; i < inversePivots.length; i++) {
      x[i] *= inversePivots[i];
    }
  }

  private void update(double[] weights, double[] x, int from, int to) {
    int[] targets = pattern.substitution.targets;
    int[] sources = pattern.substitution.sources;
    for (int k = from; k < to; k++) {
      x[targets[k]] -= weights[k] * x[sources[k]];
    }
  }
}
