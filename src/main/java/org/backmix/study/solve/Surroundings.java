package org.backmix.study.solve;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backmix.study.common.Findings;
import org.backmix.study.search.Landscape;
import org.backmix.study.search.Point;
import org.backmix.study.search.Space;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Looks just beside a point for a plateau, a jump, or designs that give no result. */
final class Surroundings {
  /** The step to a neighbour, and the change over it that is too large for a slope. */
  private static final double NEAR = 1e-4;

  private static final double JUMP = 0.02;

  /** The step over which a plateau stays level. */
  private static final double FAR = 0.1;

  /** A neighbour that lies over an edge, along one parameter. */
  record Edge(String parameter, Reading beyond) {}

  private final Question question;
  private final Landscape land;
  private final Point point;

  Surroundings(Goal goal, Point point) {
    this.point = point;
    question = goal.question;
    land = goal.landscape();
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
    double step = Math.max(NEAR, 10 * land.tolerance());
    for (int i = 0; i < point.z().length; i++) {
      for (Point beside : beside(i, step)) {
        if (!beside.defined() || jumpsTo(beside, JUMP * step / NEAR)) {
          return new Edge(land.space().scale(i).name(), question.read(beside.z()));
        }
      }
    }
    return null;
  }

  /** A steep slope changes twice as much over twice the step, and a jump does not. */
  private boolean jumpsTo(Point beside, double least) {
    if (change(beside) <= least) {
      return false;
    }
    Point farther =
        land.at(land.space().plus(beside.z(), MathArrays.ebeSubtract(beside.z(), point.z())));
    return !farther.defined() || change(farther) < 1.5 * change(beside);
  }

  private List<String> level() {
    boolean asked =
        question.objective != null || land.rows().stream().anyMatch(Landscape.Row::equality);
    return IntStream.range(0, asked ? point.z().length : 0)
        .filter(
            i ->
                beside(i, FAR).stream()
                    .anyMatch(p -> p.defined() && change(p) < Math.min(1e-6, land.tolerance())))
        .filter(i -> land.space().side(point.z(), i) >= 0 || land.space().scale(i).low() != 0)
        .mapToObj(i -> land.space().scale(i).name())
        .toList();
  }

  private List<Point> beside(int i, double step) {
    Space space = land.space();
    double[] z = point.z();
    return land.at(
        Stream.of(space.with(z, i, z[i] - step), space.with(z, i, z[i] + step))
            .filter(place -> space.moving()[i] && Math.abs(place[i] - z[i]) > step / 2)
            .toList());
  }

  /** A plain solution's objective is only its distance from the guess. */
  private double change(Point other) {
    Point here = land.at(point.z());
    return question.objective == null ? land.gapInRows(other, here) : land.gap(other, here);
  }
}
