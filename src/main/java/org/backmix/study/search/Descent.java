package org.backmix.study.search;

import java.util.Arrays;
import java.util.function.Predicate;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming in a trust region, along a feasible path: each step is pulled
 * back onto the rows before it is judged, so the search never ends on a point that misses them.
 */
final class Descent {
  private static final int MOST_STEPS = 150;

  /** How far the test for a smooth end looks ahead. */
  private static final double LOOK_AHEAD = 0.01;

  /** Two sources that differ by less than this have found the same steady state. */
  private static final double SAME_BRANCH = 1e-2;

  private Point point;
  private @Nullable RealMatrix hessian;
  private boolean smooth = true;
  private double leastRadius;

  Descent(Point start) {
    point = start;
  }

  /** Where a descent ends that need come no closer than {@code precision} to what stops it. */
  static Point toEdge(Landscape land, Point start, double firstRadius, double precision) {
    Descent descent = new Descent(start);
    descent.leastRadius = precision;
    descent.run(land, firstRadius, point -> false);
    return descent.point;
  }

  /** A step of this length straight downhill, along the rows. */
  static double[] steepest(Landscape land, Point from, Slopes slopes, double length) {
    return Steps.downhill(land, onRows(land, from), slopes, firstGuess(slopes), length).step();
  }

  Point point() {
    return point;
  }

  /** False if it ended where the slopes still lead on: at a jump, a kink or a point that fails. */
  boolean smooth() {
    return smooth;
  }

  /** Goes on from another point nearby, with what was learnt of the curvature. */
  void moveTo(Point other) {
    point = other;
  }

  /** Descends until nothing more is gained, or until it comes where {@code known} is true. */
  void run(Landscape land, double firstRadius, Predicate<Point> known) {
    double radius = firstRadius;
    Slopes slopes = Slopes.at(land, point);
    smooth = true;
    for (int k = 0; k < MOST_STEPS; k++) {
      if (Steps.largest(slopes.gradient()) < 1e-100) {
        return;
      }
      RealMatrix model = hessian == null ? firstGuess(slopes) : hessian;
      Steps.Proposal proposal = Steps.downhill(land, onRows(land, point), slopes, model, radius);
      double length = Steps.largest(proposal.step());
      double promised = promise(slopes, model, proposal.step());
      if (promised < 1e-3 * land.tolerance()
          || radius < Math.max(leastRadius, 0.1 * land.tolerance())) {
        smooth = !leadsOn(land, slopes);
        return;
      }
      Point trial = attempt(land, slopes, proposal.step());
      double gained =
          land.met(trial) ? merit(point, proposal) - merit(trial, proposal) : Double.NaN;
      if (gained > promised / 2) {
        radius = Math.max(radius, 2 * length);
      } else if (!(gained > promised / 10)) {
        radius = length / 3;
      }
      if (gained > 0) {
        Point before = point;
        point = trial;
        if (known.test(point)) {
          return;
        }
        Slopes next = Slopes.at(land, point);
        double[] turn =
            MathArrays.ebeSubtract(
                next.lagrangian(proposal.multipliers()), slopes.lagrangian(proposal.multipliers()));
        learn(model, Steps.between(before, point), turn, land.step());
        if (length < land.step() && gained > 1.5 * promised) {
          // Curvature learnt beside a cliff keeps the steps too short to learn any better from.
          hessian = model.scalarMultiply(0.25);
        }
        slopes = next;
      } else if (promised < land.tolerance() && !leadsOn(land, slopes)) {
        return;
      }
    }
    smooth = false;
  }

  /** Finds the rows again with the quick source, so that the sure one is asked about once. */
  private Point attempt(Landscape land, Slopes slopes, double[] step) {
    double length = Steps.largest(step);
    Landscape close = land.near(point);
    Point foreseen =
        Restoration.correct(close, close.at(land.space().plus(point.z(), step)), slopes, length);
    if (!land.met(foreseen)) {
      return foreseen;
    }
    Point found = land.at(foreseen.z());
    return found.defined() && land.gap(found, foreseen) < SAME_BRANCH
        ? Restoration.correct(land, found, slopes, length)
        : found;
  }

  /** The point without its misses, which are only noise, so that standing still keeps the rows. */
  private static Point onRows(Landscape land, Point point) {
    double[] rows = point.rows().clone();
    Arrays.setAll(rows, r -> rows[r] - land.rows().get(r).miss(rows[r]));
    return new Point(point.z(), point.objective(), rows);
  }

  /** The objective, corrected for what the rows are still missed by. */
  private double merit(Point at, Steps.Proposal proposal) {
    double merit = at.objective();
    for (int r = 0; r < at.rows().length; r++) {
      // A row that was slack at the start has yet to be reached, and that gain is real.
      double value = point.rows()[r] < -1e-4 ? Math.max(0, at.rows()[r]) : at.rows()[r];
      merit += proposal.multipliers()[r] * value;
    }
    return merit;
  }

  private boolean leadsOn(Landscape land, Slopes slopes) {
    double gain = promise(slopes, firstGuess(slopes), steepest(land, point, slopes, LOOK_AHEAD));
    return gain > LOOK_AHEAD * Math.max(10 * land.step(), 0.01 * Steps.largest(slopes.gradient()));
  }

  private static double promise(Slopes slopes, RealMatrix model, double[] step) {
    return -Steps.dot(slopes.gradient(), step) - Steps.dot(step, model.operate(step)) / 2;
  }

  /** So little curvature that the trust radius limits the first steps. */
  private static RealMatrix firstGuess(Slopes slopes) {
    return MatrixUtils.createRealIdentityMatrix(slopes.gradient().length)
        .scalarMultiply(0.1 * Steps.largest(slopes.gradient()));
  }

  /** The BFGS update, with Powell's damping and a ridge, which keep it positive definite. */
  private void learn(RealMatrix model, double[] step, double[] turn, double shortest) {
    hessian = model;
    if (Steps.largest(step) < shortest) {
      return;
    }
    RealVector s = MatrixUtils.createRealVector(step);
    RealVector y = MatrixUtils.createRealVector(turn);
    RealVector expected = model.operate(s);
    double curvature = s.dotProduct(expected);
    if (s.dotProduct(y) < 0.2 * curvature) {
      double share = 0.8 * curvature / (curvature - s.dotProduct(y));
      y = y.combine(share, 1 - share, expected);
    }
    RealMatrix updated =
        model
            .add(y.outerProduct(y).scalarMultiply(1 / s.dotProduct(y)))
            .subtract(expected.outerProduct(expected).scalarMultiply(1 / curvature));
    double ridge = 1e-10 * Math.max(updated.getNorm1(), model.getNorm1());
    hessian = updated.add(MatrixUtils.createRealIdentityMatrix(step.length).scalarMultiply(ridge));
  }
}
