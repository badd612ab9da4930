package org.backmix.study.fit;

import org.backmix.study.search.IntegerSearch;
import org.backmix.study.search.LeastSquaresSearch;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;
import org.backmix.study.search.StartingPoints;
import org.hipparchus.util.MathArrays;

/** Finds the least sum of squares: its valley from several starts, and then the floor of that. */
final class BestFit {
  private static final int STARTS = 3;

  private BestFit() {}

  /** The best point of the accurate problem; undefined if every point was. */
  static SearchPoint of(SearchProblem fine, double scanTolerance) {
    SearchProblem rough = fine.within(scanTolerance);
    SearchPoint valley =
        StartingPoints.among(rough, rough.at(rough.space().samples(1)), STARTS).stream()
            .map(z -> LeastSquaresSearch.from(rough, rough.at(z)))
            .min(rough.bestFirst())
            .orElseThrow();
    valley = IntegerSearch.best(rough, valley, start -> LeastSquaresSearch.from(rough, start));
    fine.budget().reserve();
    SearchPoint floor = LeastSquaresSearch.from(fine, fine.at(valley.z()));
    return floor.defined() ? tidied(fine, floor) : valley;
  }

  /** A parameter that has no effect goes back to the file's value, wherever noise has led it. */
  private static SearchPoint tidied(SearchProblem problem, SearchPoint floor) {
    SearchSpace space = problem.space();
    SearchPoint best = floor;
    for (int i = 0; i < space.size(); i++) {
      SearchPoint back = problem.at(space.with(best.z(), i, space.guess()[i]));
      if (back.defined()
          && MathArrays.distanceInf(back.rows(), best.rows()) < problem.tolerance()) {
        best = back;
      }
    }
    return best;
  }
}
