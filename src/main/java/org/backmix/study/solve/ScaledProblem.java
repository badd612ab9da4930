package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.study.common.Trial;
import org.backmix.study.search.ExactSlopes;
import org.backmix.study.search.GlobalSearch;
import org.backmix.study.search.PointEvaluator;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A question as a search sees it. With no objective of its own, it prefers the answer nearest to
 * the file's values.
 */
final class ScaledProblem implements PointEvaluator {
  /**
   * A condition with a margin on both sides has two constraints. The sign is 1 for an upper limit.
   */
  private record Limit(int condition, int sign, boolean equality) {}

  final DesignProblem question;
  private final boolean margins;
  private final LogScaling objective;
  private final List<LogScaling> warps = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();

  /** Of the two sides of each condition in turn, and then of the objective. */
  private final ExactSlopes exact;

  /**
   * Scales the question by what a scan found.
   *
   * @param margins false to aim at the middle of each margin
   */
  ScaledProblem(DesignProblem question, List<DesignValues> scan, boolean margins) {
    this.question = question;
    this.margins = margins;
    List<Formula> formulas = new ArrayList<>();
    question.require.forEach(each -> formulas.addAll(List.of(each.left(), each.right())));
    if (question.objective != null) {
      formulas.add(question.objective.formula());
    }
    exact = new ExactSlopes(question.scenario, question.space, formulas);
    List<DesignValues> seen = scan.stream().filter(DesignValues::defined).toList();
    objective =
        LogScaling.ofObjective(seen.stream().mapToDouble(DesignValues::objective).toArray());
    for (int index = 0; index < question.require.size(); index++) {
      int c = index;
      warps.add(
          LogScaling.ofCondition(
              question.measured(c),
              question.scenario.plant(),
              seen.stream().mapToDouble(reading -> question.value(reading, c)).toArray(),
              seen.stream().mapToDouble(reading -> question.target(reading, c)).toArray()));
      Condition.Relation relation = question.require.get(c).relation();
      if (relation != Condition.Relation.EQUAL) {
        limits.add(new Limit(c, relation == Condition.Relation.AT_MOST ? 1 : -1, false));
      } else if (margins && seen.stream().anyMatch(reading -> reading.margins()[c] > 0)) {
        limits.addAll(List.of(new Limit(c, 1, false), new Limit(c, -1, false)));
      } else {
        limits.add(new Limit(c, 1, true));
      }
    }
  }

  /** At the scenario's own accuracy, so that a point is what its start-up will show. */
  SearchProblem problem() {
    List<SearchProblem.Constraint> rows =
        limits.stream()
            .map(
                limit ->
                    new SearchProblem.Constraint(
                        limit.equality(), warps.get(limit.condition()).noise()))
            .toList();
    return new SearchProblem(question.space, rows, question.tolerance(), this, question.budget);
  }

  GlobalSearch.Result search(int density) {
    Scenario scenario = question.scenario;
    return GlobalSearch.of(
        problem(), Trial.scanTolerance(scenario), Trial.fineTolerance(scenario), density);
  }

  @Override
  public SearchPoint at(double[] z, double tolerance) {
    return point(z, question.read(z, tolerance));
  }

  @Override
  public double @Nullable [][] slopes(double[] z, double tolerance) {
    DesignValues reading = question.read(z, tolerance);
    if (exact.isEmpty() || !reading.defined() || hasMovingMargin()) {
      return null;
    }
    List<double[][]> found =
        question.runner.slopes(
            () -> question.scenario.with(question.space.values(z)),
            tolerance,
            question.budget,
            (design, monitor) ->
                exact.at(z, design, new double[0], question.runner.route(), monitor));
    if (found == null) {
      return null;
    }
    double[][] of = found.get(0);
    double[][] slopes = new double[limits.size() + 1][z.length];
    Study.Objective asked = question.objective;
    slopes[0] =
        asked == null
            ? MathArrays.ebeSubtract(z, question.space.guess())
            : MathArrays.scale(
                (asked.maximize() ? -1 : 1) * objective.slope(reading.objective()),
                of[of.length - 1]);
    for (int r = 0; r < limits.size(); r++) {
      Limit limit = limits.get(r);
      int c = limit.condition();
      double left = limit.sign() * warps.get(c).slope(reading.left()[c]);
      double right = limit.sign() * warps.get(c).slope(edge(limit, reading));
      Arrays.setAll(slopes[r + 1], i -> left * of[2 * c][i] - right * of[2 * c + 1][i]);
    }
    return slopes;
  }

  /** Whether the width of a margin may change with the design. */
  private boolean hasMovingMargin() {
    for (Condition condition : question.require) {
      Formula margin = condition.margin();
      if (margins
          && margin != null
          && !(margin.expr().variables().isEmpty()
              && (!condition.relative() || condition.right().expr().variables().isEmpty()))) {
        return true;
      }
    }
    return false;
  }

  private double edge(Limit limit, DesignValues reading) {
    int c = limit.condition();
    return reading.right()[c] + (margins ? limit.sign() * reading.margins()[c] : 0);
  }

  SearchPoint point(double[] z, DesignValues reading) {
    if (!reading.defined()) {
      return SearchPoint.undefined(z);
    }
    double[] rows = limits.stream().mapToDouble(limit -> row(limit, reading)).toArray();
    Study.Objective asked = question.objective;
    if (asked == null) {
      double distance = MathArrays.distance(z, question.space.guess());
      return new SearchPoint(z, distance * distance / 2, rows);
    }
    return new SearchPoint(
        z, (asked.maximize() ? -1 : 1) * objective.apply(reading.objective()), rows);
  }

  /** The signed, relative amount by which a condition is missed: positive if the left is high. */
  double miss(DesignValues reading, int condition) {
    double miss = 0;
    for (Limit limit : limits) {
      if (limit.condition() == condition) {
        double row = row(limit, reading);
        miss += limit.sign() * (limit.equality() ? row : Math.max(0, row));
      }
    }
    return miss;
  }

  /** The conditions that a reading misses by more than this many tolerances. */
  List<Integer> missed(DesignValues reading, double tolerances) {
    double allowed = tolerances * question.tolerance();
    return IntStream.range(0, warps.size())
        .filter(c -> Math.abs(miss(reading, c)) > allowed * warps.get(c).noise())
        .boxed()
        .toList();
  }

  private double row(Limit limit, DesignValues reading) {
    int c = limit.condition();
    double edge = edge(limit, reading);
    return limit.sign() * (warps.get(c).apply(reading.left()[c]) - warps.get(c).apply(edge));
  }
}
