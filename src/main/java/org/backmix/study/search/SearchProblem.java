package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.backmix.study.common.SearchBudget;

/**
 * A problem: the least objective among the points whose constraints are met.
 *
 * @param tolerance the accuracy asked of the source
 */
public record SearchProblem(
    SearchSpace space,
    List<Constraint> rows,
    double tolerance,
    PointEvaluator source,
    SearchBudget budget) {
  /** An inequality within this many tolerances of its limit holds a point back. */
  private static final double BINDING = 100.0;

  /** A difference over a shorter step shows mostly rounding. */
  private static final double SHORTEST_STEP = 1e-4;

  /**
   * What is asked of one constraint.
   *
   * @param noise how many times the tolerance its values may be wrong by
   */
  public record Constraint(boolean equality, double noise) {
    double miss(double value) {
      return equality ? value : Math.max(0, value);
    }
  }

  public SearchPoint at(double[] z) {
    return source.at(z, tolerance);
  }

  /** On all cores. */
  public List<SearchPoint> at(List<double[]> places) {
    return places.parallelStream().map(z -> at(z)).toList();
  }

  public SearchProblem holding(int coordinate) {
    return new SearchProblem(space.holding(coordinate), rows, tolerance, source, budget);
  }

  /** The same problem at another accuracy. */
  public SearchProblem within(double accuracy) {
    return new SearchProblem(space, rows, accuracy, source, budget);
  }

  /** The same constraints, with those that hold this point back made equalities. */
  public SearchProblem bindingAt(SearchPoint point) {
    List<Constraint> bound = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      Constraint row = rows.get(r);
      boolean binds = point.rows()[r] > -BINDING * tolerance * row.noise();
      bound.add(new Constraint(row.equality() || binds, row.noise()));
    }
    return new SearchProblem(space, bound, tolerance, source, budget);
  }

  /** The problem of coming as close as possible to meeting the constraints. */
  SearchProblem ofMisses() {
    return new SearchProblem(
        space,
        List.of(),
        tolerance,
        (z, accuracy) -> {
          SearchPoint point = source.at(z, accuracy);
          return point.defined() ? new SearchPoint(z, miss(point), new double[0]) : point;
        },
        budget);
  }

  /** The length of the vector of misses; infinite where there is no result. */
  public double miss(SearchPoint point) {
    return point.defined() ? miss(point.rows()) : Double.POSITIVE_INFINITY;
  }

  double miss(double[] values) {
    double sum = 0;
    for (int r = 0; r < values.length; r++) {
      double miss = rows.get(r).miss(values[r]);
      sum += miss * miss;
    }
    return Math.sqrt(sum);
  }

  /**
   * The largest difference in the objective or a constraint; a constraint's is discounted by its
   * noise.
   */
  public double gap(SearchPoint a, SearchPoint b) {
    return Math.max(Math.abs(a.objective() - b.objective()), gapInRows(a, b));
  }

  public double gapInRows(SearchPoint a, SearchPoint b) {
    double gap = 0;
    for (int r = 0; r < rows.size(); r++) {
      gap = Math.max(gap, Math.abs(a.rows()[r] - b.rows()[r]) / rows.get(r).noise());
    }
    return gap;
  }

  public boolean met(SearchPoint point) {
    return met(point, tolerance);
  }

  public boolean met(SearchPoint point, double allowance) {
    for (int r = 0; r < point.rows().length; r++) {
      Constraint row = rows.get(r);
      if (Math.abs(row.miss(point.rows()[r])) > allowance * row.noise()) {
        return false;
      }
    }
    return point.defined();
  }

  /**
   * Points that meet the constraints come first, by their objective; then the others, by their
   * miss.
   */
  public Comparator<SearchPoint> bestFirst() {
    return Comparator.comparing((SearchPoint point) -> !met(point))
        .thenComparingDouble(point -> met(point) ? point.objective() : miss(point));
  }

  /** The step for differences, which balances noise against curvature. */
  public double step() {
    return Math.max(SHORTEST_STEP, Math.sqrt(tolerance));
  }
}
