package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A problem: the least objective among the points whose rows are met.
 *
 * @param tolerance the accuracy asked of the source
 */
public record Landscape(Space space, List<Row> rows, double tolerance, Source source) {
  /**
   * What is asked of one row.
   *
   * @param noise how many times the tolerance its values may be wrong by
   */
  public record Row(boolean equality, double noise) {
    double miss(double value) {
      return equality ? value : Math.max(0, value);
    }
  }

  public Point at(double[] z) {
    return source.at(z, tolerance);
  }

  /** On all cores. */
  public List<Point> at(List<double[]> places) {
    return places.parallelStream().map(z -> at(z)).toList();
  }

  public Landscape holding(int coordinate) {
    return new Landscape(space.holding(coordinate), rows, tolerance, source);
  }

  /** The same problem at another accuracy. */
  public Landscape within(double accuracy) {
    return new Landscape(space, rows, accuracy, source);
  }

  /** The same problem, for use only close to a point. */
  public Landscape near(Point anchor) {
    return new Landscape(space, rows, tolerance, source.near(anchor, tolerance));
  }

  /** The same rows, with those that hold this point back made equalities. */
  public Landscape bindingAt(Point point) {
    List<Row> bound = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      boolean binds = point.rows()[r] > -100 * tolerance * row.noise();
      bound.add(new Row(row.equality() || binds, row.noise()));
    }
    return new Landscape(space, bound, tolerance, source);
  }

  /** The problem of coming as close as possible to meeting the rows. */
  Landscape ofMisses() {
    return new Landscape(
        space,
        List.of(),
        tolerance,
        (z, accuracy) -> {
          Point point = source.at(z, accuracy);
          return point.defined() ? new Point(z, miss(point), new double[0]) : point;
        });
  }

  /** The length of the vector of misses; infinite where there is no result. */
  public double miss(Point point) {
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

  /** The largest difference in the objective or a row; a row's is discounted by its noise. */
  public double gap(Point a, Point b) {
    return Math.max(Math.abs(a.objective() - b.objective()), gapInRows(a, b));
  }

  public double gapInRows(Point a, Point b) {
    double gap = 0;
    for (int r = 0; r < rows.size(); r++) {
      gap = Math.max(gap, Math.abs(a.rows()[r] - b.rows()[r]) / rows.get(r).noise());
    }
    return gap;
  }

  public boolean met(Point point) {
    return met(point, tolerance);
  }

  public boolean met(Point point, double allowance) {
    for (int r = 0; r < point.rows().length; r++) {
      Row row = rows.get(r);
      if (Math.abs(row.miss(point.rows()[r])) > allowance * row.noise()) {
        return false;
      }
    }
    return point.defined();
  }

  /** Points that meet the rows come first, by their objective; then the others, by their miss. */
  public Comparator<Point> bestFirst() {
    return Comparator.comparing((Point point) -> !met(point))
        .thenComparingDouble(point -> met(point) ? point.objective() : miss(point));
  }

  /** The step for differences, which balances noise against curvature. */
  public double step() {
    return Math.max(1e-4, Math.sqrt(tolerance));
  }
}
