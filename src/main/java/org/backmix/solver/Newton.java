package org.backmix.solver;

import java.util.ArrayList;
import java.util.List;
import org.backmix.solver.linear.Factorisation;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method. A factorisation is kept for as long as it converges fast, and meanwhile improved
 * by Broyden's update, in the form that needs only the earlier steps (Deuflhard, Newton Methods for
 * Nonlinear Problems, section 2.1.4). One thread may use it.
 */
public final class Newton {
  /** A factorisation is kept while each step is this many times shorter than the last. */
  private static final double FAST_CONTRACTION = 10;

  private static final int MOST_UPDATES = 6;

  /** Equations f(x) = 0. */
  public interface Equations {
    /** A residual that is no number ends the iteration. */
    void residual(double[] x, double[] f);

    /** Factorises about −∂f/∂x, at the x of the last residual. */
    Factorisation linearise(double[] x);

    /** Writes how small a step must be, in each unknown, to end the iteration. */
    void scales(double[] x, double[] step, double[] scales);

    /** Takes a step, or as much of it as is possible, and says whether it took it whole. */
    default boolean advance(double[] x, double[] step, int size) {
      Vectors.add(1, step, x, size);
      return true;
    }
  }

  private final Equations equations;
  private final int size;
  private final double[] f;
  private final double[] step;
  private final double[] scales;
  private final List<double[]> earlier = new ArrayList<>();
  private @Nullable Factorisation factors;
  private int updates;

  /** {@code length} is that of the vectors which the equations and their factors take. */
  public Newton(Equations equations, int size, int length) {
    this.equations = equations;
    this.size = size;
    f = new double[length];
    step = new double[length];
    scales = new double[length];
  }

  /**
   * Iterates in place, and says whether it arrived.
   *
   * @param factored whether to begin with the factorisation that the last call ended with
   * @param noise a step of less than this many scales that no longer shrinks is only rounding
   */
  public boolean solve(double[] x, boolean factored, int iterations, double noise) {
    factors = factored ? factors : null;
    updates = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < iterations; i++) {
      equations.residual(x, f);
      double largest = largest(f);
      if (!(largest > 0)) {
        return largest == 0;
      }
      double length = factors == null ? Double.NaN : findStep(factors, x);
      boolean fresh = !(FAST_CONTRACTION * length < last);
      if (fresh) {
        factors = equations.linearise(x);
        updates = 0;
        length = findStep(factors, x);
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      boolean whole = equations.advance(x, step, size);
      if (length <= 1 || (fresh && length < noise && length > last / 2)) {
        return true;
      }
      last = length;
      remember(whole);
    }
    return false;
  }

  private double largest(double[] values) {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    return largest;
  }

  /** Finds the step that would cancel f, and returns its length in scales. */
  private double findStep(Factorisation matrix, double[] x) {
    System.arraycopy(f, 0, step, 0, f.length);
    matrix.solve(step);
    equations.scales(x, step, scales);
    for (int k = 1; k < updates; k++) {
      Vectors.add(along(earlier.get(k - 1)), earlier.get(k), step, size);
    }
    double growth = updates == 0 ? 1 : 1 / (1 - along(earlier.get(updates - 1)));
    double length = 0;
    for (int i = 0; i < size; i++) {
      step[i] *= growth;
      length = step[i] == 0 ? length : Math.max(length, Math.abs(step[i]) / scales[i]);
    }
    return length;
  }

  /** The multiple of an earlier step that comes nearest to this one, measured in scales. */
  private double along(double[] other) {
    double product = 0;
    double square = 0;
    for (int i = 0; i < size; i++) {
      double scaled = scales[i] > 0 ? other[i] / scales[i] : 0;
      product += scaled == 0 ? 0 : scaled * step[i] / scales[i];
      square += scaled * scaled;
    }
    return product / square;
  }

  /** The update holds only along whole steps. */
  private void remember(boolean whole) {
    if (!whole || updates == MOST_UPDATES) {
      factors = null;
      return;
    }
    if (earlier.size() == updates) {
      earlier.add(new double[size]);
    }
    System.arraycopy(step, 0, earlier.get(updates++), 0, size);
  }
}
