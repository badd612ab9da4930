package org.backmix.study.states;

import java.util.Arrays;
import org.backmix.solver.Newton;
import org.backmix.solver.linear.Factorisation;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Brings a guess onto a curve of steady states, by Newton's method in the state and u together. The
 * one equation that is missing keeps each step in a plane, and borders the Jacobian.
 */
final class Corrector implements Newton.Equations {
  private static final int ITERATIONS = 24;

  /** A step of this size that no longer shrinks is only rounding. */
  private static final double NOISE = 1e-7;

  /** This near, a root at fixed u can finish the work. */
  private static final double ROUGH = 1e-6;

  private final ContinuationProblem family;
  private final SteadyBalances balances;

  /** Its tangent is the normal of the plane; null for the curve's own tangent at each step. */
  private final @Nullable BranchPoint normal;

  private final double precision;

  /** The states, and then u. */
  private final double[] unknowns;

  private final double[] y;
  private final int states;

  private Corrector(
      ContinuationProblem family, double u, double[] y, @Nullable BranchPoint normal) {
    this.family = family;
    this.normal = normal;
    this.y = y.clone();
    balances = family.balances;
    precision = normal == null ? ROUGH : SteadyBalances.PRECISION;
    states = balances.states();
    unknowns = Arrays.copyOf(y, states + 1);
    unknowns[states] = u;
  }

  /**
   * Keller's corrector: where the curve cuts the plane through the guess that is normal to its
   * tangent. Unlike a root at fixed u, that is well defined at a fold. Null if it is not found.
   */
  static @Nullable BranchPoint across(ContinuationProblem family, BranchPoint guess) {
    Corrector corrector = new Corrector(family, guess.u(), guess.y(), guess);
    return corrector.arrives() && family.balances.fields.possible(corrector.y)
        ? family.withTangent(corrector.u(), corrector.y, guess)
        : null;
  }

  /**
   * A root near a guess, at whatever u is handiest. Each step is the shortest in state and u
   * together (Moore and Penrose), so it can land on a curve that does not reach the guess's own u.
   */
  static @Nullable BranchPoint nearest(ContinuationProblem family, double u, double[] guess) {
    Corrector corrector = new Corrector(family, u, guess, null);
    return corrector.arrives()
        ? family.at(new BranchPoint(corrector.u(), corrector.y, 1, new double[guess.length]))
        : null;
  }

  private boolean arrives() {
    return new Newton(this, states + 1, states + 1)
            .solve(unknowns, false, ITERATIONS, NOISE / precision)
        && inRange();
  }

  private double u() {
    return unknowns[states];
  }

  private boolean inRange() {
    return u() >= 0 && u() <= 1;
  }

  @Override
  public void residual(double[] x, double[] f) {
    if (inRange()) {
      System.arraycopy(balances.rates(family.network(u()), y), 0, f, 0, states);
    }
    f[states] = inRange() ? 0 : Double.NaN;
  }

  @Override
  public Factorisation linearise(double[] x) {
    BranchPoint tangent = family.linearise(u(), y);
    BranchPoint plane = normal == null ? tangent : normal;
    double[] weights = balances.fields.weights(plane.y());
    double slant = family.dot(plane, tangent, weights);
    return step -> {
      double[] dy = balances.solve(Arrays.copyOf(step, states));
      double du = -family.dot(plane, new BranchPoint(u(), y, 0, dy), weights) / slant;
      Arrays.setAll(step, i -> i == states ? du : dy[i] + du * tangent.dy()[i]);
    };
  }

  @Override
  public void scales(double[] x, double[] step, double[] scales) {
    balances.fields.sizes(y, scales);
    scales[states] = 1;
    Arrays.setAll(scales, i -> precision * scales[i]);
  }

  /** Only a guess from afar needs to be kept physical on its way. */
  @Override
  public boolean advance(double[] x, double[] step, int size) {
    double share = 1;
    if (normal == null) {
      share = balances.solver(family.network(u())).advance(y, step);
    } else {
      Vectors.add(1, step, y, states);
    }
    System.arraycopy(y, 0, x, 0, states);
    x[states] += share * step[states];
    return normal != null;
  }
}
