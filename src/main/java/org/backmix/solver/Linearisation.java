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
  private final double[] weights;
  private final double[] inversePivots;
  private double shift = Double.NaN;

  /** Finds the structure, which holds for every state; {@code y} is any state. */
  public Linearisation(Linearisable system, double[] y) {
    this.system = system;
    states = system.states();
    dimension = system.getDimension();
    system.partials(y, partials);
    pattern = partials.pattern(states, dimension, dimension + system.algebraics());
    values = new double[pattern.one + 1];
    factors = new double[pattern.lu.columns.length];
    row = new double[pattern.unknowns];
    weights = new double[pattern.substitution.targets.length];
    inversePivots = new double[pattern.unknowns];
  }

  Linearisable system() {
    return system;
  }

  /** The length of the vectors that {@link #solve} takes. */
  public int unknowns() {
    return pattern.unknowns;
  }

  public void evaluate(double[] y) {
    partials.rewind();
    system.partials(y, partials);
    partials.multiplyOut(pattern, values);
  }

  /** The largest diagonal entry in size: about the rate of the fastest process. */
  public double fastestRate() {
    double fastest = 0;
    for (int k : pattern.diagonal) {
      double rate = Math.abs(values[k]);
      fastest = rate > fastest ? rate : fastest;
    }
    return fastest;
  }

  /** How many partial derivatives the system states. */
  int statedPartials() {
    return partials.count();
  }

  /** About how many multiplications it takes to find the Jacobian and to factorise it. */
  double renewalWork() {
    return 2.0 * pattern.slots.length + pattern.lu.work + 2.0 * factors.length;
  }

  double solutionWork() {
    return (double) weights.length + inversePivots.length;
  }

  /** The shift of the last factorisation, or NaN. */
  double shift() {
    return shift;
  }

  /** Factorises shift·I − J. If that is singular, solutions are not finite. */
  public void factor(double shift) {
    this.shift = shift;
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
        double multiplier = row[column] * inversePivots[column];
        factors[k] = row[column];
        row[column] = 0;
        for (int m = from + 1, end = lu.start[earlier + 1]; m < end; m++) {
          row[columns[m]] -= multiplier * factors[m];
        }
      }
      for (int k = diagonal, end = lu.start[i + 1]; k < end; k++) {
        factors[k] = row[columns[k]];
        row[columns[k]] = 0;
      }
      inversePivots[pivot] = 1 / factors[diagonal];
    }
    Arrays.fill(inversePivots, states, dimension, shift == 0 ? 0 : 1 / shift);
    weigh(factors, 1, 0, pattern.substitution.quadraturesAt);
    weigh(values, -1, pattern.substitution.quadraturesAt, weights.length);
  }

  private void weigh(double[] matrix, double sign, int from, int to) {
    int[] entries = pattern.substitution.entries;
    int[] sources = pattern.substitution.sources;
    for (int k = from; k < to; k++) {
      weights[k] = sign * matrix[entries[k]] * inversePivots[sources[k]];
    }
  }

  /** Replaces b by x. The entries past the system's dimension are work space. */
  public void solve(double[] x) {
    Arrays.fill(x, dimension, pattern.unknowns, 0);
    int[] targets = pattern.substitution.targets;
    int[] sources = pattern.substitution.sources;
    for (int k = 0; k < weights.length; k++) {
      x[targets[k]] -= weights[k] * x[sources[k]];
    }
    for (int i = 0; i < inversePivots.length; i++) {
      x[i] *= inversePivots[i];
    }
  }
}
