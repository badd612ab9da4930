package org.backmix.study.states;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connected curve of steady states. Its folds are among its points, so that u only rises or only
 * falls from one point to the next.
 *
 * @param folds those points, by identity
 * @param stalls the ends beyond which it goes on, but could not be followed
 */
record Branch(List<Point> points, List<Point> folds, List<Point> stalls) {
  /** Its states at one value of u. */
  List<double[]> statesAt(double u, Family family) {
    List<double[]> states = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      Point found =
          point.u() == u ? point : i == 0 ? null : crossing(points.get(i - 1), point, u, family);
      if (found != null) {
        states.add(found.y());
      }
    }
    return states;
  }

  /** Where the curve passes u strictly between two neighbours, if it does. */
  static @Nullable Point crossing(Point a, Point b, double u, Family family) {
    if ((a.u() - u) * (b.u() - u) >= 0) {
      return null;
    }
    Point near = family.locate(a, b, point -> point.u() - u);
    return near == null ? null : family.at(new Point(u, near.y(), near.du(), near.dy()));
  }
}
