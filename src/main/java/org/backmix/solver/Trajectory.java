package org.backmix.solver;

import java.util.Arrays;

/**
 * A solution from time zero, with the dense output of every step, so that it can be read at any
 * time that it has reached. A {@link TrajectoryIntegrator} extends it.
 */
public final class Trajectory {
  /** Each step keeps its start, and the three coefficients of its dense output. */
  private static final int ROWS = 4;

  private static final int FIRST_CAPACITY = 4;

  private final int size;
  private double[] times = new double[FIRST_CAPACITY + 1];
  private double[] data;
  private int steps;
  private int lastRead;
  private boolean stuck;

  // Where the integrator left off.
  final double[] end;
  final StepControl control;

  Trajectory(double[] start, StepControl control) {
    this.control = control;
    size = control.derivative.length;
    end = Arrays.copyOf(start, size);
    data = new double[(ROWS * FIRST_CAPACITY + 1) * size];
    System.arraycopy(start, 0, data, 0, size);
  }

  void add(double time, double[] y, double[][] dense) {
    if (steps + 1 == times.length) {
      times = Arrays.copyOf(times, 2 * steps + 1);
      data = Arrays.copyOf(data, (ROWS * 2 * steps + 1) * size);
    }
    int at = ROWS * steps * size;
    for (int k = 0; k < dense.length; k++) {
      System.arraycopy(dense[k], 0, data, at + (k + 1) * size, size);
    }
    System.arraycopy(y, 0, data, at + ROWS * size, size);
    System.arraycopy(y, 0, end, 0, size);
    times[++steps] = time;
  }

  /** Whether no step from its end meets the tolerance. */
  public boolean stuck() {
    return stuck;
  }

  public void markStuck() {
    stuck = true;
  }

  public int steps() {
    return steps;
  }

  /** The time after this many steps. */
  public double time(int step) {
    return times[step];
  }

  /** The time reached so far. */
  public double length() {
    return times[steps];
  }

  /** One component after this many steps. */
  public double valueAfter(int step, int component) {
    return data[ROWS * step * size + component];
  }

  /** The step, counted from zero, in which a time falls. */
  public int stepAt(double time) {
    if (!(times[lastRead] <= time && time <= times[lastRead + 1])) {
      int found = Arrays.binarySearch(times, 0, steps + 1, time);
      lastRead = Math.max(0, Math.min(steps - 1, found >= 0 ? found : -found - 2));
    }
    return lastRead;
  }

  public void state(double time, double[] y) {
    if (time >= length()) {
      System.arraycopy(end, 0, y, 0, size);
      return;
    }
    int step = stepAt(time);
    double theta = (time - times[step]) / (times[step + 1] - times[step]);
    for (int i = 0, at = ROWS * step * size; i < size; i++, at++) {
      y[i] = value(at, theta);
    }
  }

  public double value(double time, int component) {
    if (time >= length()) {
      return end[component];
    }
    int step = stepAt(time);
    return value(
        ROWS * step * size + component, (time - times[step]) / (times[step + 1] - times[step]));
  }

  private double value(int at, double theta) {
    double bulge = data[at + size] + theta * (data[at + 2 * size] + theta * data[at + 3 * size]);
    return data[at] + theta * (data[at + ROWS * size] - data[at] + (1 - theta) * bulge);
  }

  /** The mean rate of change of a component over the step in which a time falls. */
  public double slope(double time, int component) {
    if (steps == 0) {
      return 0;
    }
    int step = stepAt(time);
    return (valueAfter(step + 1, component) - valueAfter(step, component))
        / (times[step + 1] - times[step]);
  }
}
