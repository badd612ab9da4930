package org.backmix.solver;

/**
 * Takes a few equations that are not stiff to the end of a short path, by Dormand-Prince steps. It
 * has no events and no output, which would cost more than the steps.
 */
public final class ShortPath {
  private static final int MOST_ATTEMPTS = 400;

  private final Derivatives system;
  private final Stepper stepper;
  private final double[] floors;
  private final double[] f;
  private final double[] next;
  private final double[] error;

  /** Each state's error is held relatively, down to its floor. */
  public ShortPath(Derivatives system, double[] floors) {
    this.system = system;
    this.floors = floors;
    stepper = ExplicitPair.dormandPrince(system, floors.length);
    f = new double[floors.length];
    next = new double[floors.length];
    error = new double[floors.length];
  }

  /**
   * Advances y in place. Says false if the equations prove stiff or undefined.
   *
   * @param controlled how many of the first states have their error held; the rest are totals
   */
  public boolean follow(double[] y, int controlled, double length, double tolerance) {
    system.derivatives(y, f);
    double fastest = 0;
    for (int i = 0; i < controlled; i++) {
      fastest = Math.max(fastest, -f[i] / (y[i] + floors[i]));
    }
    // A decay keeps its relative errors, so those of its steps add up.
    double relative = tolerance / (1 + 0.25 * Math.min(fastest * length, 20));
    // Square roots stand in for the fifth root, which is many times dearer.
    double h = 4 * Math.sqrt(Math.sqrt(relative)) / fastest;
    double left = length;
    for (int attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
      h = 1.1 * h < left ? h : left;
      stepper.attempt(y, f, h, false, next, error);
      double ratio = 0;
      for (int i = 0; i < controlled; i++) {
        double size = Math.max(Math.abs(y[i]), Math.abs(next[i])) + floors[i];
        ratio = Math.max(ratio, Math.abs(error[i]) / (relative * size));
      }
      if (ratio <= 1) {
        System.arraycopy(next, 0, y, 0, f.length);
        if (h == left) {
          return true;
        }
        stepper.endDerivative(next, f);
        left -= h;
      }
      h *= ratio < 1e4 ? Math.min(4, 0.85 / Math.sqrt(Math.sqrt(ratio))) : 0.1;
    }
    return false;
  }
}
