package org.backmix.study.search;

import java.util.function.UnaryOperator;

/** Searches the parameters that are whole numbers, such as the tanks of a cascade. */
public final class Counts {
  private Counts() {}

  /**
   * Tries other counts, in ever shorter strides, until no neighbour is better.
   *
   * @param improve searches the other parameters, with the counts held
   */
  public static Point best(Landscape land, Point start, UnaryOperator<Point> improve) {
    Point best = start;
    Point before;
    do {
      before = best;
      for (int i = 0; i < start.z().length; i++) {
        if (land.space().scale(i).whole()) {
          best = along(land, best, i, improve);
        }
      }
    } while (best.distance(before) > 0);
    return best;
  }

  private static Point along(Landscape land, Point start, int i, UnaryOperator<Point> improve) {
    Scale scale = land.space().scale(i);
    Point best = start;
    double stride = Math.ceil(scale.value(best.z()[i]) / 2);
    while (stride >= 1) {
      double count = scale.value(best.z()[i]);
      boolean moved = false;
      for (int sign = -1; sign <= 1 && !moved; sign += 2) {
        double coordinate = scale.coordinate(count + sign * stride);
        if (scale.value(coordinate) != count) {
          Point trial = improve.apply(land.at(land.space().with(best.z(), i, coordinate)));
          moved = land.bestFirst().compare(trial, best) < 0;
          best = moved ? trial : best;
        }
      }
      stride = moved ? stride : Math.floor(stride / 2);
    }
    return best;
  }
}
