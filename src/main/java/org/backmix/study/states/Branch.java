package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connected curve of steady states. Its folds are among its points, so that u only rises or only
 * falls from one point to the next.
 *
 * @param folds those points, by identity
 */
record Branch(
    List<BranchPoint> points, List<BranchPoint> folds, boolean firstStalled, boolean lastStalled) {
  Branch reversed() {
    List<BranchPoint> back = new ArrayList<>();
    List<BranchPoint> turns = new ArrayList<>();
    for (BranchPoint point : points) {
      BranchPoint turned = point.reversed();
      back.add(turned);
      if (folds.contains(point)) {
        turns.add(turned);
      }
    }
    Collections.reverse(back);
    return new Branch(back, turns, lastStalled, firstStalled);
  }

  BranchPoint first() {
    return points.get(0);
  }

  BranchPoint last() {
    return points.get(points.size() - 1);
  }

  /** This branch and then one that begins where it ends. If it turns back there, that is a fold. */
  Branch joined(Branch next) {
    List<BranchPoint> all = new ArrayList<>(points);
    all.addAll(next.points.subList(1, next.points.size()));
    List<BranchPoint> turns = new ArrayList<>(folds);
    turns.addAll(next.folds);
    if (last().du() * next.first().du() < 0) {
      turns.add(last());
    }
    return new Branch(all, turns, firstStalled, next.lastStalled);
  }

  /** The ends beyond which it goes on, but could not be followed. */
  List<BranchPoint> stalls() {
    List<BranchPoint> stalls = new ArrayList<>(firstStalled ? List.of(first()) : List.of());
    if (lastStalled) {
      stalls.add(last());
    }
    return stalls;
  }

  /** Its states at one value of u. */
  List<double[]> statesAt(double u, ContinuationProblem family) {
    List<double[]> states = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      BranchPoint point = points.get(i);
      BranchPoint found =
          point.u() == u ? point : i == 0 ? null : crossing(points.get(i - 1), point, u, family);
      if (found != null) {
        states.add(found.y());
      }
    }
    return states;
  }

  /** Where the curve passes u strictly between two neighbours, if it does. */
  static @Nullable BranchPoint crossing(
      BranchPoint a, BranchPoint b, double u, ContinuationProblem family) {
    if ((a.u() - u) * (b.u() - u) >= 0) {
      return null;
    }
    BranchPoint near = family.locate(a, b, point -> point.u() - u);
    return near == null ? null : family.at(new BranchPoint(u, near.y(), near.du(), near.dy()));
  }
}
