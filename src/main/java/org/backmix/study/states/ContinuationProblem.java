package org.backmix.study.states;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.Network;
import org.backmix.model.Plant;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** Plants along a coordinate u from 0 to 1, and Newton's method on the curves of their states. */
final class ContinuationProblem {
  private static final int ITERATIONS = 12;
  private static final double DIFFERENCE = 1e-6;

  final SteadyBalances balances;
  private final DoubleFunction<Plant> plants;
  private final double length;
  private double lastU = Double.NaN;
  private @Nullable Network last;

  /**
   * @param length what the whole range of u counts for, beside a whole change of state
   */
  ContinuationProblem(SteadyBalances balances, DoubleFunction<Plant> plants, double length) {
    this.balances = balances;
    this.plants = plants;
    this.length = length;
  }

  /** The same family with every cell cut in two; null if no tube's grid is free. */
  @Nullable ContinuationProblem bisected() {
    SteadyBalances finer = balances.bisected();
    return finer == null ? null : new ContinuationProblem(finer, plants, length);
  }

  Network network(double u) {
    Network network = last;
    if (network == null || u != lastU) {
      network = balances.network(plants.apply(u));
      last = network;
      lastU = u;
    }
    return network;
  }

  /** The product of two points' tangents. */
  double dot(BranchPoint a, BranchPoint b, double[] weights) {
    return length * length * a.du() * b.du() + dot(a.dy(), b.dy(), weights);
  }

  private static double dot(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * a[i] * b[i];
    }
    return sum;
  }

  /** How far apart two points are, as seen from the first. */
  double distance(BranchPoint a, BranchPoint b) {
    BranchPoint chord = a.towards(b);
    return Math.sqrt(dot(chord, chord, balances.fields.weights(a.y())));
  }

  /** Whether the curve is so near a fold that u is a poor coordinate on it. */
  boolean steep(BranchPoint point) {
    return Math.abs(point.du()) * length < 0.05;
  }

  /** The root near a guess at the guess's own u, with its tangent on the side of the guess's. */
  @Nullable BranchPoint at(BranchPoint guess) {
    double[] root = balances.root(network(guess.u()), guess.y(), false);
    return root == null ? null : withTangent(guess.u(), root, guess);
  }

  /** A root as a point, heading for higher u. */
  BranchPoint start(double u, double[] root) {
    return withTangent(u, root, new BranchPoint(u, root, 1, new double[root.length]));
  }

  private BranchPoint withTangent(double u, double[] y, BranchPoint side) {
    balances.linearise(network(u), y);
    return unit(new BranchPoint(u, y, 1, sensitivity(u, y, balances.rates(network(u), y))), side);
  }

  private BranchPoint unit(BranchPoint point, BranchPoint side) {
    double[] weights = balances.fields.weights(point.y());
    double factor =
        Math.copySign(1 / Math.sqrt(dot(point, point, weights)), dot(point, side, weights));
    double[] dy = new double[weights.length];
    Arrays.setAll(dy, i -> factor * point.dy()[i]);
    return new BranchPoint(point.u(), point.y(), factor * point.du(), dy);
  }

  /** dy/du, with the Jacobian last factorised. The difference never leaves the range. */
  private double[] sensitivity(double u, double[] y, double[] rates) {
    // Next to an end, where a flow or a volume may all but vanish, the difference shrinks too.
    double size = DIFFERENCE * Math.max(1e-3, Math.min(1, 10 * Math.min(u, 1 - u)));
    double other = u < 0.5 ? u + size : u - size;
    double[] change = balances.rates(balances.network(plants.apply(other)), y);
    Arrays.setAll(change, i -> (change[i] - rates[i]) / (other - u));
    return balances.solve(change);
  }

  /**
   * Keller's corrector: where the curve cuts the plane through the guess that is normal to its
   * tangent. Unlike a root at fixed u, that is well defined at a fold. Null if it is not found.
   */
  @Nullable BranchPoint across(BranchPoint guess) {
    double[] weights = balances.fields.weights(guess.y());
    double[] y = guess.y().clone();
    double u = guess.u();
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS && u >= 0 && u <= 1; iteration++) {
      Network network = network(u);
      balances.linearise(network, y);
      double[] rates = balances.rates(network, y);
      double[] step = balances.solve(rates);
      BranchPoint tangent = new BranchPoint(u, y, 1, sensitivity(u, y, rates));
      double du = -dot(guess.dy(), step, weights) / dot(guess, tangent, weights);
      for (int i = 0; i < y.length; i++) {
        step[i] += du * tangent.dy()[i];
        y[i] += step[i];
      }
      u += du;
      double size = Math.max(Math.abs(du), balances.fields.relative(step, y));
      if (SteadyBalances.converged(size, before) || (size < 1e-8 && size < 1e-2 * before)) {
        boolean sound = u >= 0 && u <= 1 && balances.fields.possible(y);
        return sound ? unit(new BranchPoint(u, y, 1, tangent.dy()), guess) : null;
      }
      if (!Double.isFinite(size)) {
        return null;
      }
      before = size;
    }
    return null;
  }

  /**
   * A root near a guess, at whatever u is handiest. Each Newton step is the shortest in state and u
   * together (Moore and Penrose), so it can land on a curve that does not reach the guess's own u.
   */
  @Nullable BranchPoint nearest(double from, double[] guess) {
    double[] y = guess.clone();
    double u = from;
    for (int iteration = 0; iteration < 2 * ITERATIONS && u >= 0 && u <= 1; iteration++) {
      Network network = network(u);
      balances.linearise(network, y);
      double[] weights = balances.fields.weights(y);
      double[] rates = balances.rates(network, y);
      double[] step = balances.solve(rates);
      BranchPoint tangent = new BranchPoint(u, y, 1, sensitivity(u, y, rates));
      double du = -dot(tangent.dy(), step, weights) / dot(tangent, tangent, weights);
      Arrays.setAll(step, i -> step[i] + du * tangent.dy()[i]);
      if (Math.max(Math.abs(du), balances.fields.relative(step, y)) < 1e-6) {
        return at(tangent);
      }
      u += du * balances.solver(network).advance(y, step);
    }
    return null;
  }

  /** The point between two neighbours at which a test changes sign; null if it is not found. */
  @Nullable BranchPoint locate(BranchPoint a, BranchPoint b, ToDoubleFunction<BranchPoint> test) {
    BranchPoint chord = a.towards(b);
    DoubleFunction<@Nullable BranchPoint> between =
        share -> share == 0 ? a : share == 1 ? b : across(chord.ahead(share));
    try {
      return between.apply(
          new BrentSolver(1e-9)
              .solve(
                  100,
                  share -> {
                    BranchPoint point = between.apply(share);
                    // A zero ends the search at this share, which then gives null again.
                    return point == null ? 0 : test.applyAsDouble(point);
                  },
                  0,
                  1));
    } catch (MathRuntimeException e) {
      return null;
    }
  }
}
