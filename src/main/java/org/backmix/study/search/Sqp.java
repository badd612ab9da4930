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
 * back onto the constraints before it is judged, so the search never ends on a point that misses
 * them.
 */
final class Sqp {
  /** Half of a large change in any coordinate. */
  static final double FIRST_RADIUS = 0.5;

  private static final int MOST_STEPS = 150;

  /** How far the test for a smooth end looks ahead. */
  private static final double LOOK_AHEAD = 0.01;

  /** A step that ends this much worse than foreseen, and by its own length, has met a jump. */
  private static final double JUMP = 0.02;

  /**
   * A jump is located no closer than this. A start-up that is a distance d from ignition or
   * extinction lingers for a time that grows as 1/sqrt(d).
   */
  private static final double EDGE_PRECISION = 2e-5;

  /** After this many good steps in a row, a jump that was met is taken to lie off the path. */
  private static final int MOST_BISECTIONS_IN_A_ROW = 3;

  /** A step that promises less than this share of the tolerance is not tried. */
  private static final double WORTHLESS = 1e-3;

  /** As a share of the tolerance; shorter steps move only within the noise. */
  private static final double SMALLEST_RADIUS = 0.1;

  /** An inequality that holds by more than this is not yet binding. */
  private static final double SLACK = 1e-4;

  /** A feasible slope of this share of the steepest shows that the end is no smooth optimum. */
  private static final double STILL_FALLING = 0.01;

  /** As a share of the slope: so little that the trust radius limits the first steps. */
  private static final double FIRST_CURVATURE = 0.1;

  /** Powell's damping keeps at least this share of the old curvature along a step. */
  private static final double POWELL = 0.2;

  /** Added to the diagonal, so that rounding cannot make the matrix indefinite. */
  private static final double RIDGE = 1e-10;

  private SearchPoint point;
  private @Nullable RealMatrix hessian;
  private boolean smooth = true;
  private double edgePrecision = EDGE_PRECISION;

  Sqp(SearchPoint start) {
    point = start;
  }

  /** Where a descent ends that need come no closer than {@code precision} to what stops it. */
  static SearchPoint toEdge(
      SearchProblem problem, SearchPoint start, double firstRadius, double precision) {
    Sqp descent = new Sqp(start);
    descent.edgePrecision = Math.max(EDGE_PRECISION, precision);
    descent.run(problem, firstRadius, point -> false);
    return descent.point;
  }

  /** A step of this length straight downhill, along the constraints. */
  static double[] steepest(
      SearchProblem problem, SearchPoint from, Gradients gradients, double length) {
    return StepSubproblem.downhill(
            problem, onRows(problem, from), gradients, firstGuess(gradients), length)
        .step();
  }

  SearchPoint point() {
    return point;
  }

  /** False if it ended where the slopes still lead on: at a jump, a kink or a point that fails. */
  boolean smooth() {
    return smooth;
  }

  /** Goes on from another point nearby, with what was learnt of the curvature. */
  void moveTo(SearchPoint other) {
    point = other;
  }

  /** Descends until nothing more is gained, or until it comes where {@code known} is true. */
  void run(SearchProblem problem, double firstRadius, Predicate<SearchPoint> known) {
    double radius = firstRadius;
    Gradients gradients = Gradients.at(problem, point);
    smooth = true;
    double toJump = Double.POSITIVE_INFINITY;
    int sinceJump = 0;
    for (int k = 0; k < MOST_STEPS && !problem.budget().spent(); k++) {
      if (StepSubproblem.largest(gradients.gradient()) < StepSubproblem.TINY) {
        return;
      }
      RealMatrix model = hessian == null ? firstGuess(gradients) : hessian;
      StepSubproblem.Proposal proposal =
          StepSubproblem.downhill(problem, onRows(problem, point), gradients, model, radius);
      double length = StepSubproblem.largest(proposal.step());
      double promised = promise(gradients, model, proposal.step());
      if (promised < WORTHLESS * problem.tolerance()
          || radius < SMALLEST_RADIUS * problem.tolerance()) {
        smooth = !leadsOn(problem, gradients);
        return;
      }
      SearchPoint trial = problem.at(problem.space().plus(point.z(), proposal.step()));
      if (jumps(problem, gradients, trial, proposal.step())) {
        if (length < edgePrecision) {
          stopAtJump(problem, gradients, proposal.step());
          return;
        }
        toJump = length;
        sinceJump = 0;
        radius = length / 2;
        continue;
      }
      trial = StepSubproblem.correct(problem, trial, gradients, length);
      double gained =
          problem.met(trial) ? merit(point, proposal) - merit(trial, proposal) : Double.NaN;
      // The usual rule of a trust region: grow after a good forecast, shrink after a poor one.
      if (gained > promised / 2) {
        radius = Math.max(radius, 2 * length);
      } else if (!(gained > promised / 10)) {
        radius = length / 3;
      }
      if (gained > 0) {
        SearchPoint before = point;
        point = trial;
        if (known.test(point)) {
          return;
        }
        toJump =
            ++sinceJump > MOST_BISECTIONS_IN_A_ROW ? Double.POSITIVE_INFINITY : toJump - length;
        if (toJump < edgePrecision) {
          stopAtJump(problem, gradients, proposal.step());
          return;
        }
        if (Double.isFinite(toJump)) {
          radius = Math.min(radius, Math.max(toJump, length) / 2);
          if (length < problem.step()) {
            continue;
          }
        }
        Gradients next = Gradients.at(problem, point);
        double[] turn =
            MathArrays.ebeSubtract(
                next.lagrangian(proposal.multipliers()),
                gradients.lagrangian(proposal.multipliers()));
        learn(model, StepSubproblem.between(before, point), turn, problem.step());
        if (length < problem.step() && gained > 1.5 * promised) {
          // Curvature learnt beside a cliff keeps the steps too short to learn any better from.
          hessian = model.scalarMultiply(0.25);
        }
        gradients = next;
      } else if (promised < problem.tolerance() && !leadsOn(problem, gradients)) {
        return;
      }
    }
    smooth = false;
  }

  /** Steps back a little, so that the answer still holds when it is rounded to six digits. */
  private void stopAtJump(SearchProblem problem, Gradients gradients, double[] toward) {
    smooth = false;
    double[] back = MathArrays.scale(-EDGE_PRECISION / 2 / StepSubproblem.largest(toward), toward);
    SearchPoint safer = problem.at(problem.space().plus(point.z(), back));
    if (problem.met(safer) && !jumps(problem, gradients, safer, back)) {
      point = safer;
    }
  }

  private boolean jumps(
      SearchProblem problem, Gradients gradients, SearchPoint trial, double[] step) {
    double objective = point.objective() + StepSubproblem.dot(gradients.gradient(), step);
    SearchPoint foreseen =
        new SearchPoint(trial.z(), objective, gradients.predict(point.rows(), step));
    return !trial.defined()
        || (problem.bestFirst().compare(trial, point) > 0
            && problem.gap(trial, foreseen) > JUMP + StepSubproblem.largest(step));
  }

  /** The point without its misses, which are only noise, so that standing still is feasible. */
  private static SearchPoint onRows(SearchProblem problem, SearchPoint point) {
    double[] rows = point.rows().clone();
    Arrays.setAll(rows, r -> rows[r] - problem.rows().get(r).miss(rows[r]));
    return new SearchPoint(point.z(), point.objective(), rows);
  }

  /** The objective, corrected for what the constraints are still missed by. */
  private double merit(SearchPoint at, StepSubproblem.Proposal proposal) {
    double merit = at.objective();
    for (int r = 0; r < at.rows().length; r++) {
      // A constraint that was slack at the start has yet to be reached, and that gain is real.
      double value = point.rows()[r] < -SLACK ? Math.max(0, at.rows()[r]) : at.rows()[r];
      merit += proposal.multipliers()[r] * value;
    }
    return merit;
  }

  private boolean leadsOn(SearchProblem problem, Gradients gradients) {
    double gain =
        promise(gradients, firstGuess(gradients), steepest(problem, point, gradients, LOOK_AHEAD));
    return gain
        > LOOK_AHEAD
            * Math.max(
                10 * problem.step(), STILL_FALLING * StepSubproblem.largest(gradients.gradient()));
  }

  private static double promise(Gradients gradients, RealMatrix model, double[] step) {
    return -StepSubproblem.dot(gradients.gradient(), step)
        - StepSubproblem.dot(step, model.operate(step)) / 2;
  }

  private static RealMatrix firstGuess(Gradients gradients) {
    return MatrixUtils.createRealIdentityMatrix(gradients.gradient().length)
        .scalarMultiply(FIRST_CURVATURE * StepSubproblem.largest(gradients.gradient()));
  }

  /** The BFGS update, with Powell's damping and a ridge, which keep it positive definite. */
  private void learn(RealMatrix model, double[] step, double[] turn, double shortest) {
    hessian = model;
    if (StepSubproblem.largest(step) < shortest) {
      return;
    }
    RealVector s = MatrixUtils.createRealVector(step);
    RealVector y = MatrixUtils.createRealVector(turn);
    RealVector expected = model.operate(s);
    double curvature = s.dotProduct(expected);
    if (s.dotProduct(y) < POWELL * curvature) {
      double share = (1 - POWELL) * curvature / (curvature - s.dotProduct(y));
      y = y.combine(share, 1 - share, expected);
    }
    RealMatrix updated =
        model
            .add(y.outerProduct(y).scalarMultiply(1 / s.dotProduct(y)))
            .subtract(expected.outerProduct(expected).scalarMultiply(1 / curvature));
    double ridge = RIDGE * Math.max(updated.getNorm1(), model.getNorm1());
    hessian = updated.add(MatrixUtils.createRealIdentityMatrix(step.length).scalarMultiply(ridge));
  }
}
