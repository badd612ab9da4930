package org.backmix.solver;

import java.util.Arrays;

/** A system's Jacobian J at one state, and the solution of (shift·I − J) x = b. */
public final class Linearisation {
  private final Linearisable system;
  private final int states;
  private final int dimension;
  private final Partials partials = new Partials();
  final JacobianPattern pattern;
  final double[] values;
  private final double[] factors;
  private final double[] row;
  private double shift;

  /** Finds the structure, which holds for every state; {@code y} is any state. */
  public Linearisation(Linearisable system, double[] y) {
    this.system = system;
    states = system.states();
    dimension = system.getDimension();
    system.partials(y, partials);
    pattern = partials.pattern(states, dimension, dimension + system.algebraics());
    values = new double[pattern.rowStart[pattern.rowStart.length - 1]];
    factors = new double[pattern.lu.columns.length];
    row = new double[pattern.unknowns];
  }

  Linearisable system() {
    return system;
  }

  /** The length of the vectors that {@link #solve} takes. */
  public int unknowns() {
    return pattern.unknowns;
  }

  public void evaluate(double[] y) {
    partials.replayInto(pattern, values);
    system.partials(y, partials);
  }

  /** The largest diagonal entry in size: about the rate of the fastest process. */
  public double fastestRate() {
    double fastest = 0;
    for (int i = 0; i < states; i++) {
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        if (pattern.columns[k] == i && Math.abs(values[k]) > fastest) {
          fastest = Math.abs(values[k]);
        }
      }
    }
    return fastest;
  }

  /** About how many multiplications one factorisation and this many solutions take. */
  double work(int solutions) {
    return 2.0 * pattern.slots.length + pattern.lu.work + (double) factors.length * (1 + solutions);
  }

  /** Factorises shift·I − J. If that is singular, solutions are not finite. */
  public void factor(double newShift) {
    shift = newShift;
    LuPattern lu = pattern.lu;
    int[] columns = lu.columns;
    for (int i = 0; i < lu.pivots.length; i++) {
      int pivot = lu.pivots[i];
      for (int k = pattern.rowStart[pivot], end = pattern.rowStart[pivot + 1]; k < end; k++) {
        row[pattern.columns[k]] = -values[k];
      }
      row[pivot] += pivot < states ? shift : 1;
      int diagonal = lu.diagonal[i];
      for (int k = lu.start[i], end = lu.lower[i]; k < end; k++) {
        factors[k] = row[columns[k]];
        row[columns[k]] = 0;
      }
      for (int k = lu.lower[i]; k < diagonal; k++) {
        int column = columns[k];
        int earlier = lu.step[column];
        int from = lu.diagonal[earlier];
        double multiplier = row[column] * factors[from];
        row[column] = 0;
        factors[k] = multiplier;
        for (int m = from + 1, end = lu.start[earlier + 1]; m < end; m++) {
          row[columns[m]] -= multiplier * factors[m];
        }
      }
      for (int k = diagonal, end = lu.start[i + 1]; k < end; k++) {
        factors[k] = row[columns[k]];
        row[columns[k]] = 0;
      }
      factors[diagonal] = 1 / factors[diagonal];
    }
  }

  /** Replaces b by x. The entries past the system's dimension are work space. */
  public void solve(double[] x) {
    Arrays.fill(x, dimension, pattern.unknowns, 0);
    LuPattern lu = pattern.lu;
    int[] columns = lu.columns;
    int[] pivots = lu.pivots;
    int first = 0;
    for (int last : lu.blockEnds) {
      for (int i = first; i < last; i++) {
        double sum = x[pivots[i]];
        for (int k = lu.start[i], end = lu.diagonal[i]; k < end; k++) {
          sum -= factors[k] * x[columns[k]];
        }
        x[pivots[i]] = sum;
      }
      for (int i = last - 1; i >= first; i--) {
        double sum = x[pivots[i]];
        int diagonal = lu.diagonal[i];
        for (int k = diagonal + 1, end = lu.start[i + 1]; k < end; k++) {
          sum -= factors[k] * x[columns[k]];
        }
        x[pivots[i]] = sum * factors[diagonal];
      }
      first = last;
    }
    for (int q = states; q < dimension; q++) {
      double sum = x[q];
      for (int k = pattern.rowStart[q], end = pattern.rowStart[q + 1]; k < end; k++) {
        sum += values[k] * x[pattern.columns[k]];
      }
      x[q] = shift == 0 ? 0 : sum / shift;
    }
  }
}
