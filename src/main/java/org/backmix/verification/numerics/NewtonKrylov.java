package org.backmix.verification.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves x = g(x) by Newton's method. Each step is found by conjugate residuals from differences of
 * g, so there is no matrix, and few evaluations where few reactions move many species.
 */
public final class NewtonKrylov {
  private static final int ITERATIONS = 40;
  private static final int DIRECTIONS = 60;
  private static final double NUDGE = 1e-5;

  private NewtonKrylov() {}

  /** The root near {@code guess}; its components are never negative. */
  public static double[] solve(
      UnaryOperator<double[]> map, double[] guess, double[] floors, double accuracy) {
    double[] x = guess.clone();
    double[] scales = new double[x.length];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] image = map.apply(x);
      for (int i = 0; i < x.length; i++) {
        scales[i] = floors[i] + Math.max(x[i], image[i]);
      }
      double[] step = newtonStep(map, x, image, scales);
      double size = 0;
      for (int i = 0; i < x.length; i++) {
        size = Math.max(size, Math.max(Math.abs(step[i]), Math.abs(image[i] - x[i]) / scales[i]));
      }
      if (!Double.isFinite(size)) {
        break;
      }
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.max(0.1 * x[i], x[i] + scales[i] * step[i] / Math.max(1, size));
      }
      if (size <= accuracy) {
        return x;
      }
    }
    throw new CannotCheck("no solution of the loop's equations was found");
  }

  private static double[] newtonStep(
      UnaryOperator<double[]> map, double[] x, double[] image, double[] scales) {
    int n = x.length;
    double[] residual = new double[n];
    for (int i = 0; i < n; i++) {
      residual[i] = (image[i] - x[i]) / scales[i];
    }
    double[] step = new double[n];
    double wanted = 1e-5 * length(residual);
    List<double[]> directions = new ArrayList<>();
    List<double[]> effects = new ArrayList<>();
    double[] next = residual.clone();
    while (directions.size() < Math.min(n, DIRECTIONS) && length(residual) > wanted) {
      double[] direction = next.clone();
      divide(direction, length(direction));
      double[] moved = x.clone();
      for (int i = 0; i < n; i++) {
        moved[i] += NUDGE * scales[i] * direction[i];
      }
      double[] effect = map.apply(moved);
      for (int i = 0; i < n; i++) {
        effect[i] = direction[i] - (effect[i] - image[i]) / (NUDGE * scales[i]);
      }
      for (int k = 0; k < effects.size(); k++) {
        double overlap = dot(effect, effects.get(k));
        addTo(effect, -overlap, effects.get(k));
        addTo(direction, -overlap, directions.get(k));
      }
      double size = length(effect);
      if (size == 0) {
        break;
      }
      divide(effect, size);
      divide(direction, size);
      double share = dot(residual, effect);
      addTo(step, share, direction);
      addTo(residual, -share, effect);
      directions.add(direction);
      effects.add(effect);
      // A residual that hardly fell would offer the same direction again.
      next = Math.abs(share) > 0.01 * length(residual) ? residual : effect;
    }
    return step;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  private static void addTo(double[] a, double factor, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * b[i];
    }
  }

  private static void divide(double[] a, double by) {
    for (int i = 0; i < a.length; i++) {
      a[i] /= by;
    }
  }
}
