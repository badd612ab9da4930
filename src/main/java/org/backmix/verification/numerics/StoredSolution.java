package org.backmix.verification.numerics;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The solution of one initial-value problem, integrated as far as it is asked for, and kept. */
public final class StoredSolution {
  private final ExtrapolationIntegrator integrator;
  private final double accuracy;
  private final NavigableMap<Double, double[]> steps = new TreeMap<>();
  private double nextStep = Double.NaN;

  public StoredSolution(ExtrapolationIntegrator integrator, double[] start, double accuracy) {
    this.integrator = integrator;
    this.accuracy = accuracy;
    steps.put(0.0, start);
  }

  /** The state after this time. Between two kept steps, it is one more step from the earlier. */
  public double[] at(double time) {
    Map.Entry<Double, double[]> before =
        Objects.requireNonNull(steps.floorEntry(Math.max(0, time)));
    double[] y = before.getValue().clone();
    double t = before.getKey();
    boolean beyond = t == steps.lastKey();
    integrator.scaleTo(steps.firstEntry().getValue());
    integrator.suggest(
        !beyond
            ? time - t
            : Double.isNaN(nextStep) ? ExtrapolationIntegrator.FIRST_STEP * time : nextStep);
    while (t < time) {
      double taken = integrator.step(y, time - t, accuracy);
      t = taken == time - t ? time : t + taken;
      if (beyond) {
        steps.put(t, y.clone());
        nextStep = integrator.suggestion();
      }
    }
    return y;
  }

  /** The times of the steps so far, which are close wherever the solution changes fast. */
  public List<Double> times() {
    return List.copyOf(steps.keySet());
  }
}
