package org.backmix.study.search;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows a jump, such as ignition, that stands in the way of a descent. Each move goes sideways at
 * the same objective, which is possible only away from the jump, and then downhill to it again.
 */
final class Slide {
  private static final double FIRST_STRIDE = 0.3;
  private static final double LEAST_STRIDE = 3e-3;
  private static final int MOST_MOVES = 60;

  /** A step downhill of this length, that changes the values by this much, has met a jump. */
  private static final double PROBE = 1e-3;

  private static final double JUMP = 0.02;

  private final Landscape land;
  private Point best;

  private Slide(Landscape land, Point start) {
    this.land = land;
    best = start;
  }

  /** A point no worse than the start, which meets the rows; null if no jump is in the way. */
  static @Nullable Point from(Landscape land, Point start) {
    Slide slide = new Slide(land, start);
    if (!slide.isBlocked()) {
      return null;
    }
    double stride = FIRST_STRIDE;
    for (int move = 0; move < MOST_MOVES && stride > LEAST_STRIDE; move++) {
      stride = slide.gains(stride) ? Math.min(1, 1.5 * stride) : stride / 3;
    }
    return Descent.toEdge(land, slide.best, 10 * LEAST_STRIDE, 0);
  }

  private boolean isBlocked() {
    Slopes slopes = Slopes.at(land, best);
    Point beyond =
        land.at(land.space().plus(best.z(), Descent.steepest(land, best, slopes, PROBE)));
    return !beyond.defined() || land.gap(beyond, best) > JUMP;
  }

  private boolean gains(double stride) {
    Slopes slopes = Slopes.at(land, best);
    for (double[] direction : sideways(slopes)) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Point aside =
            land.at(land.space().plus(best.z(), MathArrays.scale(sign * stride, direction)));
        if (aside.defined()
            && aside.distance(best) > 0
            && land.miss(aside) < JUMP + stride * stride) {
          aside = Restoration.correct(land, aside, slopes, stride);
          if (land.met(aside) && aside.objective() < best.objective() + JUMP + stride * stride) {
            Point floor = Descent.toEdge(land, aside, stride / 3, 0.02 * stride * stride);
            if (floor.objective() < best.objective() - land.tolerance()) {
              best = floor;
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Unit steps that change neither the objective nor an equality, by Gram and Schmidt. */
  private List<double[]> sideways(Slopes slopes) {
    List<double[]> basis = new ArrayList<>();
    extend(basis, slopes.gradient());
    for (int r = 0; r < land.rows().size(); r++) {
      if (land.rows().get(r).equality()) {
        extend(basis, slopes.jacobian()[r]);
      }
    }
    int barred = basis.size();
    for (int i = 0; i < land.space().size(); i++) {
      double[] axis = new double[land.space().size()];
      axis[i] = land.space().moving()[i] ? 1 : 0;
      extend(basis, axis);
    }
    return basis.subList(barred, basis.size());
  }

  private static void extend(List<double[]> basis, double[] vector) {
    double[] rest = vector;
    for (double[] unit : basis) {
      rest = MathArrays.ebeSubtract(rest, MathArrays.scale(Steps.dot(rest, unit), unit));
    }
    double length = MathArrays.safeNorm(rest);
    if (length > 1e-3 * MathArrays.safeNorm(vector)) {
      basis.add(MathArrays.scale(1 / length, rest));
    }
  }
}
