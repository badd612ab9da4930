package org.backmix.study.solve;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backmix.study.common.Findings;
import org.backmix.study.search.SearchPoint;
import org.backmix.study.search.SearchProblem;
import org.backmix.study.search.SearchSpace;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Looks just beside a point for a plateau, a jump, or designs that give no result. */
final class Neighbourhood {
  /** The step to a neighbour, and the change over it that is too large for a slope. */
  private static final double NEAR = 1e-4;

  private static final double JUMP = 0.02;

  /** The step over which a plateau stays level. */
  private static final double FAR = 0.1;

  /** A neighbour that lies over an edge, along one parameter. */
  record Edge(String parameter, DesignValues beyond) {}

  private final DesignProblem question;
  private final SearchProblem problem;
  private final SearchPoint point;

  Neighbourhood(ScaledProblem scaled, SearchPoint point) {
    this.point = point;
    question = scaled.question;
    problem = scaled.problem();
  }

  void warn(List<String> warnings) {
    Edge edge = edge();
    if (edge != null) {
      warnings.add(
          "The answer lies on an edge, so leave a margin: with the least change in "
              + edge.parameter()
              + ", "
              + (edge.beyond().defined() ? "the run jumps to another state" : edge.beyond().fault())
              + ".");
    }
    List<String> level = level();
    if (!level.isEmpty()) {
      warnings.add(
          "The answer hardly depends on "
              + Findings.list(level)
              + " here, so other values would do as well.");
    }
  }

  /** Whether the point is one of many on a plateau. */
  boolean loose() {
    return !level().isEmpty();
  }

  /** Null if the point is on no edge. */
  @Nullable Edge edge() {
    double step = Math.max(NEAR, 10 * problem.tolerance());
    for (int i = 0; i < point.z().length; i++) {
      List<SearchPoint> sides = beside(i, step);
      // The floor of a narrow valley rises steeply on both sides, and a jump lies on one.
      double gentlest =
          sides.size() < 2
              ? 0
              : sides.stream()
                  .filter(SearchPoint::defined)
                  .mapToDouble(this::change)
                  .min()
                  .orElse(0);
      for (SearchPoint beside : sides) {
        if (!beside.defined() || jumpsTo(beside, Math.max(JUMP * step / NEAR, 2 * gentlest))) {
          return new Edge(problem.space().scale(i).name(), question.read(beside.z()));
        }
      }
    }
    return null;
  }

  /** A steep slope changes twice as much over twice the step, and a jump does not. */
  private boolean jumpsTo(SearchPoint beside, double least) {
    if (change(beside) <= least) {
      return false;
    }
    SearchPoint farther =
        problem.at(problem.space().plus(beside.z(), MathArrays.ebeSubtract(beside.z(), point.z())));
    return !farther.defined() || change(farther) < 1.5 * change(beside);
  }

  private List<String> level() {
    boolean asked =
        question.objective != null
            || problem.rows().stream().anyMatch(SearchProblem.Constraint::equality);
    return IntStream.range(0, asked ? point.z().length : 0)
        .filter(
            i ->
                beside(i, FAR).stream()
                    .anyMatch(p -> p.defined() && change(p) < Math.min(1e-6, problem.tolerance())))
        .filter(i -> problem.space().side(point.z(), i) >= 0 || problem.space().scale(i).low() != 0)
        .mapToObj(i -> problem.space().scale(i).name())
        .toList();
  }

  private List<SearchPoint> beside(int i, double step) {
    SearchSpace space = problem.space();
    double[] z = point.z();
    return problem.at(
        Stream.of(space.with(z, i, z[i] - step), space.with(z, i, z[i] + step))
            .filter(place -> space.moving()[i] && Math.abs(place[i] - z[i]) > step / 2)
            .toList());
  }

  /** A plain solution's objective is only its distance from the guess. */
  private double change(SearchPoint other) {
    SearchPoint here = problem.at(point.z());
    return question.objective == null ? problem.gapInRows(other, here) : problem.gap(other, here);
  }
}
