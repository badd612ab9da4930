package org.backmix.solver;

import java.util.Arrays;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The numerical differentiation formulas of orders 1 to 5: the backward differentiation formulas
 * (BDF) with the smaller errors that Shampine and Reichelt gave them (SIAM J. Sci. Comput. 18,
 * 1997). A step needs one or two evaluations, and one factorisation serves for many steps.
 */
final class Ndf {
  private static final int HIGHEST = BackwardDifferences.HIGHEST_ORDER;

  /** How far each order's formula departs from the BDF's. */
  private static final double[] KAPPA = {0, -0.1850, -1.0 / 9, -0.0823, -0.0415, 0};

  /** By order: the weight of the correction in the formula, and in the local error. */
  private static final double[] LEADING = new double[HIGHEST + 1];

  private static final double[] ERROR = new double[HIGHEST + 1];

  /** By order: the weights of the differences in the predicted state, and in its slope. */
  private static final double[][] STATE = new double[HIGHEST + 1][];

  private static final double[][] SLOPE = new double[HIGHEST + 1][];

  static {
    double[] harmonic = new double[HIGHEST + 1];
    for (int order = 1; order <= HIGHEST; order++) {
      harmonic[order] = harmonic[order - 1] + 1.0 / order;
      LEADING[order] = (1 - KAPPA[order]) * harmonic[order];
      ERROR[order] = KAPPA[order] * harmonic[order] + 1.0 / (order + 1);
      SLOPE[order] = Arrays.copyOf(harmonic, order + 1);
      STATE[order] = new double[order + 1];
      Arrays.fill(STATE[order], 1, order + 1, 1);
    }
  }

  /** The next step is shorter than the error allows by these factors: lower, same, higher order. */
  private static final double[] CAUTION = {1.3, 1.2, 1.4};

  /** A longer step needs a new factorisation, so a gain of less than this is passed over. */
  private static final double LEAST_GROWTH = 1.2;

  private static final double MOST_GROWTH = 6;
  private static final double MOST_SHRINKAGE = 0.2;

  /** After an error of this share of what is allowed, the step is shortened before one fails. */
  private static final double NEAR_MISS = 0.7;

  /** After this many failures from one state, the history is taken to be of no use. */
  private static final int MOST_FAILURES = 6;

  private static final int MOST_ITERATIONS = 4;

  /** The error that Newton's method may leave, as a share of what the step may make. */
  private static final double CONVERGED = 0.2;

  /**
   * Newton's method is not trusted to converge faster than this, or this share of its last rate.
   */
  private static final double BEST_RATE = 0.02;

  private static final double RATE_MEMORY = 0.3;

  /** Until the rate is measured anew, it is taken to worsen by this factor with each step. */
  private static final double RATE_DRIFT = 1.2;

  /**
   * A factorisation is renewed when it was made for a step that differs by more than this share.
   */
  private static final double MOST_MISMATCH = 0.3;

  /** Errors cannot be estimated below about this share of a state, for rounding. */
  private static final double ROUNDING = 2e-14;

  private final StiffSystem system;
  private final Linearisation jacobian;
  private final @Nullable Relaxation relaxation;
  private final StepCosts costs;
  private final int size;
  private final int states;
  private final BackwardDifferences history;
  private final double[] slope;
  private final double[] correction;
  private final double[] change;
  private final double[] allowed;

  /** The share of the system's tolerances that a step may use. */
  private double share;

  private int order;
  private int nextOrder;
  private int span;
  private double spacing;
  private double proposed;
  private int untilReview;
  private double rate;
  private double lostToStaleness;
  private boolean stale;
  private boolean renewed;
  private double work;
  private long attempts;

  Ndf(
      StiffSystem system,
      Linearisation jacobian,
      @Nullable Relaxation relaxation,
      StepCosts costs) {
    this.system = system;
    this.jacobian = jacobian;
    this.relaxation = relaxation;
    this.costs = costs;
    size = system.getDimension();
    states = system.states();
    history = new BackwardDifferences(size);
    slope = new double[size];
    correction = new double[size];
    change = new double[jacobian.unknowns()];
    allowed = new double[size];
  }

  /** Takes its history from the dense output of another method's step, of length h. */
  void start(double[] y, double[] next, double[][] dense, double h) {
    order = history.sample(y, next, dense);
    nextOrder = order;
    spacing = h / order;
    proposed = spacing / 2;
    untilReview = order + 1;
    stale = true;
  }

  /**
   * This method keeps the error that it estimates, where the others keep a far smaller one. With
   * r^(1/5) of a relative tolerance r, its errors add up to about r while a state changes by 100%.
   */
  private double shareOfTolerances(double[] y) {
    double relative = 1 / Math.max(1, Vectors.largest(y, allowed, states));
    return Math.min(1, Math.max(Math.pow(relative, 1.0 / HIGHEST), ROUNDING / relative));
  }

  /** The counted work of all steps so far. */
  double work() {
    return work;
  }

  long attempts() {
    return attempts;
  }

  /**
   * Takes a few equal steps, as if they were one of at most {@code longest}, which stops at {@code
   * remaining}. One polynomial covers them all, so whatever follows the steps has no more to do
   * than for another method's.
   *
   * @param f work space
   * @return the time gained, or NaN if this method cannot go on
   */
  double step(double[] next, double[] f, double longest, double remaining) {
    for (int failures = 0; failures < MOST_FAILURES; failures++) {
      order = nextOrder;
      double h = Math.min(proposed, longest);
      h = AdaptiveStepper.STRETCH * h >= remaining ? remaining : h;
      if (h != spacing) {
        history.rescale(order, h / spacing);
        spacing = h;
        untilReview = order + 1;
      }
      if (attempt(next, f, failures > 0)) {
        span = 1;
        while (mayRepeat(Math.min(longest, remaining)) && attempt(next, f, false)) {
          span++;
        }
        System.arraycopy(history.state(), 0, next, 0, size);
        return span * h;
      }
    }
    return Double.NaN;
  }

  private boolean mayRepeat(double room) {
    return span < Math.min(order - 1, BackwardDifferences.LONGEST_SPAN)
        && proposed == spacing
        && nextOrder == order
        && (span + 2) * spacing < room;
  }

  /** Tries one step, adds it to the history if it passes, and plans the next. */
  private boolean attempt(double[] next, double[] f, boolean afterFailure) {
    attempts++;
    work += costs.multistepOverhead();
    boolean converged = correct(next, false) || (!renewed && correct(next, true));
    double ratio = converged ? ERROR[order] * measure(correction) : Double.NaN;
    if (ratio <= 1 && relaxed(next, f)) {
      history.advance(order, correction, next);
      plan(ratio, afterFailure);
      return true;
    }
    // The history keeps its own error, so a shorter step gains less than its order promises.
    double shrinkage = ratio > 1 ? reach(ratio, Math.min(order, 2), CAUTION[1]) : 0;
    proposed = spacing * Math.max(MOST_SHRINKAGE, shrinkage);
    if (order > 1 && ERROR[order - 1] * measure(history.difference(order)) < ratio) {
      nextOrder = order - 1;
    }
    return false;
  }

  /** Predicts the step's end, and corrects it by Newton's method. Says whether that converged. */
  private boolean correct(double[] next, boolean renew) {
    double[] y = history.state();
    history.combine(y, 1, STATE[order], next);
    history.combine(1 / spacing, SLOPE[order], slope);
    system.tolerances(y, next, allowed);
    double shift = LEADING[order] / spacing;
    double mismatch = Math.abs(jacobian.shift() / shift - 1);
    renewed = renew || stale || !(mismatch <= MOST_MISMATCH) || lostToStaleness > costs.renewal();
    if (renewed) {
      jacobian.evaluate(next);
      jacobian.factor(shift);
      work += costs.renewal();
      share = shareOfTolerances(y);
      stale = false;
      lostToStaleness = 0;
      rate = BEST_RATE;
      mismatch = 0;
    }
    // With another shift, slow modes would be corrected too much or too little, and fast ones not.
    double damping = 2 * jacobian.shift() / (jacobian.shift() + shift);
    rate = Math.max(RATE_DRIFT * rate, mismatch / 2);
    Arrays.fill(correction, 0);
    double last = Double.NaN;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      system.derivatives(next, change);
      residual(change, slope, shift, correction, damping, size);
      jacobian.solve(change);
      Vectors.add(1, change, correction, size);
      Vectors.add(1, change, next, size);
      work += costs.iteration();
      double moved = measure(change);
      if (i > 0) {
        rate = Math.max(Math.max(BEST_RATE, RATE_MEMORY * rate), moved / last);
        lostToStaleness += costs.iteration();
      }
      if (moved * (rate < 0.5 ? rate / (1 - rate) : 1) <= CONVERGED) {
        return true;
      }
      if (!Double.isFinite(moved) || moved > last) {
        break;
      }
      last = moved;
    }
    stale = true;
    return false;
  }

  private static void residual(
      double[] f, double[] slope, double shift, double[] correction, double damping, int n) {
    for (int i = 0; i < n; i++) {
      f[i] = damping * (f[i] - slope[i] - shift * correction[i]);
    }
  }

  /** Settles the fast modes, if the system needs that. */
  private boolean relaxed(double[] next, double[] f) {
    if (relaxation == null) {
      return true;
    }
    Vectors.add(LEADING[order] / spacing, correction, slope, size);
    Vectors.add(-1, next, correction, size);
    system.derivatives(next, f);
    stale = !relaxation.settle(next, f, slope, 1 / jacobian.shift(), allowed);
    Vectors.add(1, next, correction, size);
    work += costs.iteration();
    return !stale;
  }

  /** Chooses the next step and order. The differences tell of both only after some equal steps. */
  private void plan(double ratio, boolean afterFailure) {
    proposed = spacing;
    if (--untilReview > 0 && ratio < NEAR_MISS) {
      return;
    }
    double best = reach(ratio, order, CAUTION[1]);
    int bestOrder = order;
    for (int side = -1; side <= 1 && untilReview <= 0; side += 2) {
      int other = order + side;
      if (other >= 1 && other <= HIGHEST) {
        double error = ERROR[other] * measure(history.difference(other + 1));
        double growth = reach(error, other, CAUTION[1 + side]);
        bestOrder = growth > best ? other : bestOrder;
        best = Math.max(best, growth);
      }
    }
    if (ratio >= NEAR_MISS || (best >= LEAST_GROWTH && !afterFailure)) {
      proposed = spacing * Math.min(best, MOST_GROWTH);
      nextOrder = bestOrder;
    }
    untilReview = Math.max(untilReview, 2);
  }

  private static double reach(double ratio, int order, double caution) {
    return Math.pow(ratio, -1.0 / (order + 1)) / caution;
  }

  private double measure(double[] error) {
    return Vectors.largest(error, allowed, states) / share;
  }

  /** Writes the dense output of the step just taken, as {@link Stepper} defines it. */
  void denseCoefficients(double[][] q) {
    history.denseCoefficients(order, span, q);
  }

  /** The errors that the system allowed in the step just taken; not a copy. */
  double[] allowed() {
    return allowed;
  }
}
