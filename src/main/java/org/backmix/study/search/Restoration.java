package org.backmix.study.search;

/** Moves a point until it meets the rows, or misses them least: Gauss-Newton in a trust region. */
public final class Restoration {
  private static final int MOST_STEPS = 80;
  private static final int MOST_CORRECTIONS = 8;
  private static final double LEAST_RADIUS = 1e-9;

  /** The search gives up after this many steps in a row that each gain next to nothing. */
  private static final int PATIENCE = 4;

  /** A gain of this share of the miss is not worth a struggle. */
  private static final double NEGLIGIBLE = 1e-3;

  private Restoration() {}

  /** The point reached, which is never worse than the start. */
  public static Point of(Landscape land, Point start) {
    Point point = start;
    Slopes slopes = null;
    double radius = 1;
    boolean fresh = false;
    int idle = 0;
    for (int k = 0; k < MOST_STEPS && point.defined() && !land.met(point); k++) {
      if (slopes == null) {
        slopes = Slopes.at(land, point);
        fresh = true;
      }
      double miss = land.miss(point);
      double[] step = Steps.toward(land, point, slopes, radius);
      double promised = miss - land.miss(slopes.predict(point.rows(), step));
      boolean promising = promised > 1e-2 * land.tolerance() * miss;
      Point trial = promising ? land.at(land.space().plus(point.z(), step)) : point;
      double gained = miss - land.miss(trial);
      if (fresh && (!promising || radius < LEAST_RADIUS || idle == PATIENCE)) {
        return gained > 0 ? trial : point;
      }
      // Hard against a jump or a failure, ever shorter steps would gain nothing that matters.
      if (fresh && gained < -10 * promised && promised < NEGLIGIBLE * miss) {
        return point;
      }
      if (gained > promised / 2) {
        radius = Math.max(radius, 2 * Steps.largest(step));
      } else if (fresh && gained < promised / 10) {
        radius = Steps.largest(step) / 4;
      }
      if (gained > 0) {
        idle = gained < 1e-4 * miss && gained < promised / 2 ? idle + 1 : 0;
        slopes = gained > miss / 2 ? slopes.after(point, trial) : null;
        point = trial;
        fresh = false;
      } else if (!fresh) {
        slopes = null;
      }
    }
    return point;
  }

  /** A few quick steps from slopes that are known nearby. The caller tests the result. */
  static Point correct(Landscape land, Point start, Slopes nearby, double radius) {
    Point point = start;
    Slopes slopes = nearby;
    for (int k = 0; k < MOST_CORRECTIONS && point.defined() && !land.met(point); k++) {
      double[] step = Steps.toward(land, point, slopes, radius);
      Point trial = land.at(land.space().plus(point.z(), step));
      if (!(land.miss(trial) < 0.9 * land.miss(point))) {
        break;
      }
      slopes = slopes.after(point, trial);
      point = trial;
    }
    return point;
  }
}
