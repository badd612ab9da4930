package org.backmix.study.search;

/** Moves a point until it meets the rows, or misses them least: Gauss-Newton in a trust region. */
public final class GaussNewton {
  private static final int MOST_STEPS = 80;
  private static final int MOST_CORRECTIONS = 8;
  private static final double LEAST_RADIUS = 1e-9;

  /** The search gives up after this many steps in a row that each gain next to nothing. */
  private static final int PATIENCE = 4;

  /** A gain of this share of the miss is not worth a struggle. */
  private static final double NEGLIGIBLE = 1e-3;

  private GaussNewton() {}

  /** The point reached, which is never worse than the start. */
  public static SearchPoint of(SearchProblem problem, SearchPoint start) {
    SearchPoint point = start;
    Gradients gradients = null;
    double radius = 1;
    boolean fresh = false;
    int idle = 0;
    for (int k = 0;
        k < MOST_STEPS && point.defined() && !problem.met(point) && !problem.budget().spent();
        k++) {
      if (gradients == null) {
        gradients = Gradients.at(problem, point);
        fresh = true;
      }
      double miss = problem.miss(point);
      double[] step = StepSubproblem.toward(problem, point, gradients, radius);
      double promised = miss - problem.miss(gradients.predict(point.rows(), step));
      boolean promising = promised > 1e-2 * problem.tolerance() * miss;
      SearchPoint trial = promising ? problem.at(problem.space().plus(point.z(), step)) : point;
      double gained = miss - problem.miss(trial);
      if (fresh && (!promising || radius < LEAST_RADIUS || idle == PATIENCE)) {
        return gained > 0 ? trial : point;
      }
      // Hard against a jump or a failure, ever shorter steps would gain nothing that matters.
      if (fresh && gained < -10 * promised && promised < NEGLIGIBLE * miss) {
        return point;
      }
      if (gained > promised / 2) {
        radius = Math.max(radius, 2 * StepSubproblem.largest(step));
      } else if (fresh && gained < promised / 10) {
        radius = StepSubproblem.largest(step) / 4;
      }
      if (gained > 0) {
        idle = gained < 1e-4 * miss && gained < promised / 2 ? idle + 1 : 0;
        gradients = gained > miss / 2 ? gradients.after(point, trial) : null;
        point = trial;
        fresh = false;
      } else if (!fresh) {
        gradients = null;
      }
    }
    return point;
  }

  /** A few quick steps from slopes that are known nearby. The caller tests the result. */
  static SearchPoint correct(
      SearchProblem problem, SearchPoint start, Gradients nearby, double radius) {
    SearchPoint point = start;
    Gradients gradients = nearby;
    for (int k = 0; k < MOST_CORRECTIONS && point.defined() && !problem.met(point); k++) {
      double[] step = StepSubproblem.toward(problem, point, gradients, radius);
      SearchPoint trial = problem.at(problem.space().plus(point.z(), step));
      if (!(problem.miss(trial) < 0.9 * problem.miss(point))) {
        break;
      }
      gradients = gradients.after(point, trial);
      point = trial;
    }
    return point;
  }
}
