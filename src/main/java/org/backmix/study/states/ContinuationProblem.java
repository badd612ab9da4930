package org.backmix.study.states;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.Network;
import org.backmix.tube.Mesh;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** The curves of steady states of a family of plants. */
final class ContinuationProblem {
  final SteadyBalances balances;
  private final PlantFamily plants;
  private final double length;
  private double lastU = Double.NaN;
  private @Nullable Network last;

  /**
   * @param length what the whole range of u counts for, beside a whole change of state
   */
  ContinuationProblem(SteadyBalances balances, PlantFamily plants, double length) {
    this.balances = balances;
    this.plants = plants;
    this.length = length;
  }

  /** The same family on other meshes. */
  ContinuationProblem on(Map<String, Mesh> meshes) {
    return new ContinuationProblem(balances.on(meshes), plants, length);
  }

  Network network(double u) {
    Network network = last;
    if (network == null || u != lastU) {
      network = balances.network(plants.plant(u));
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

  /** A root with its unit tangent, which points to the same side as another's. */
  BranchPoint withTangent(double u, double[] y, BranchPoint side) {
    return unit(linearise(u, y), side);
  }

  /** Factorises the balances' Jacobian at a point, and gives the point the tangent (1, dy/du). */
  BranchPoint linearise(double u, double[] y) {
    return new BranchPoint(u, y.clone(), 1, balances.linearise(network(u), y, plants.slopes(u)));
  }

  private BranchPoint unit(BranchPoint point, BranchPoint side) {
    double[] weights = balances.fields.weights(point.y());
    double factor =
        Math.copySign(1 / Math.sqrt(dot(point, point, weights)), dot(point, side, weights));
    double[] dy = new double[weights.length];
    Arrays.setAll(dy, i -> factor * point.dy()[i]);
    return new BranchPoint(point.u(), point.y(), factor * point.du(), dy);
  }

  /** Where the curve cuts the plane through a guess that is normal to its tangent, if found. */
  @Nullable BranchPoint across(BranchPoint guess) {
    return Corrector.across(this, guess);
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
