package org.backmix.study.search;

import java.util.function.UnaryOperator;

/** Searches the parameters that are whole numbers, such as the tanks of a cascade. */
public final class IntegerSearch {
  private IntegerSearch() {}

  /**
   * Tries other counts, in ever shorter strides, until no neighbour is better.
   *
   * @param improve searches the other parameters, with the counts held
   */
  public static SearchPoint best(
      SearchProblem problem, SearchPoint start, UnaryOperator<SearchPoint> improve) {
    SearchPoint best = start;
    SearchPoint before;
    do {
      before = best;
      for (int i = 0; i < start.z().length; i++) {
        if (problem.space().scale(i).whole()) {
          best = along(problem, best, i, improve);
        }
      }
    } while (best.distance(before) > 0);
    return best;
  }

  private static SearchPoint along(
      SearchProblem problem, SearchPoint start, int i, UnaryOperator<SearchPoint> improve) {
    ParameterScale scale = problem.space().scale(i);
    SearchPoint best = start;
    double stride = Math.ceil(scale.value(best.z()[i]) / 2);
    while (stride >= 1 && !problem.budget().spent()) {
      double count = scale.value(best.z()[i]);
      boolean moved = false;
      for (int sign = -1; sign <= 1 && !moved; sign += 2) {
        double coordinate = scale.coordinate(count + sign * stride);
        if (scale.value(coordinate) != count) {
          SearchPoint trial =
              improve.apply(problem.at(problem.space().with(best.z(), i, coordinate)));
          moved = problem.bestFirst().compare(trial, best) < 0;
          best = moved ? trial : best;
        }
      }
      stride = moved ? stride : Math.floor(stride / 2);
    }
    return best;
  }
}
