package org.backmix.solver.linear;

/**
 * Collects a Jacobian by the chain rule. Each relation states only its own partial derivatives; a
 * quantity in between, such as a flux or a rate, is a temporary that is multiplied out here.
 *
 * <p>The first pass only records the sequence of calls. Later passes only note the numbers, which
 * one flat loop then multiplies out into fixed slots.
 */
public final class Partials {
  /** Stands for a constant, or for a row that is not wanted. */
  public static final int NONE = Integer.MIN_VALUE;

  private final IntList calls = new IntList();
  private int[] groups = {};
  private int temporaries;
  private boolean recording = true;
  private double[] stated = {};
  private int cursor;

  Partials() {}

  /** Whether only the pattern is wanted, so that costly numbers need not be found. */
  public boolean isRecording() {
    return recording;
  }

  /**
   * Says which unknowns belong together, and are best eliminated as one dense block.
   *
   * @param byUnknown a number from zero up for each group, and a negative one for the rest
   */
  public void group(int[] byUnknown) {
    groups = byUnknown;
  }

  /** A new temporary. All of its own partials must be stated before anything depends on it. */
  public int temporary() {
    return ~temporaries++;
  }

  /** So many new temporaries; their numbers count down from the one returned. */
  public int temporaries(int count) {
    temporaries += count;
    return ~(temporaries - count);
  }

  /**
   * After the first pass, gives the derivatives of so many of the next calls to {@link #add}. One
   * that is not finite counts as zero, since an undefined value that nothing uses must not spoil
   * other rows.
   */
  public void next(double[] derivatives, int count) {
    for (int k = 0; k < count; k++) {
      stated[cursor++] = Double.isFinite(derivatives[k]) ? derivatives[k] : 0;
    }
  }

  /** The same for so many that are equal. */
  public void next(double derivative, int count) {
    double finite = Double.isFinite(derivative) ? derivative : 0;
    for (int k = 0; k < count; k++) {
      stated[cursor++] = finite;
    }
  }

  /** Adds to the derivative of {@code row} by {@code column}; each is an unknown or a temporary. */
  public void add(int row, int column, double derivative) {
    if (row == NONE || column == NONE) {
      return;
    }
    if (recording) {
      calls.add(row);
      calls.add(column);
    } else {
      stated[cursor++] = derivative;
    }
  }

  /** A new temporary that starts with one partial derivative. */
  public int of(int column, double derivative) {
    int temporary = temporary();
    add(temporary, column, derivative);
    return temporary;
  }

  JacobianPattern pattern(int states, int dimension, int allUnknowns) {
    recording = false;
    stated = new double[calls.size / 2];
    return JacobianPattern.of(calls.drain(), groups, states, dimension, allUnknowns, temporaries);
  }

  void rewind() {
    cursor = 0;
    temporaries = 0;
  }

  /** The derivatives of the last pass, in the order in which they were stated; not a copy. */
  double[] stated() {
    return stated;
  }
}
