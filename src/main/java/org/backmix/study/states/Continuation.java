package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.study.states.StateMetric.Field;
import org.jspecify.annotations.Nullable;

/** Follows a branch both ways from one of its states, by pseudo-arclength, round its folds. */
final class Continuation {
  private static final double LONGEST = 0.05;
  private static final double SHORTEST = 1e-9;

  /** A step this short may turn a corner, as where a reactant runs out. */
  private static final double CORNER = 1e-6;

  /** The cosine of the most that the tangent may turn in one step. */
  private static final double STRAIGHT = 0.98;

  /** With less than this share of an autocatalyst, a branch has met the one that has none. */
  private static final double VANISHED = 1e-6;

  private final ContinuationProblem family;
  private final BranchPoint start;

  private final int mostSteps;
  private boolean closed;

  private Continuation(ContinuationProblem family, BranchPoint start, int mostSteps) {
    this.family = family;
    this.start = start;
    this.mostSteps = mostSteps;
  }

  /**
   * @param mostSteps tried in each direction, whether or not they succeed
   */
  static Branch through(ContinuationProblem family, double u, double[] root, int mostSteps) {
    BranchPoint start = family.start(u, root);
    Continuation continuation = new Continuation(family, start, mostSteps);
    Branch onward = continuation.walk(start);
    return continuation.closed
        ? onward
        : continuation.walk(start.reversed()).reversed().joined(onward);
  }

  /** Whether an autocatalyst that nothing else supplies is all but gone from a reactor. */
  static boolean vanishing(ContinuationProblem family, double u, double[] y) {
    StateMetric fields = family.balances.fields;
    double[] without = y.clone();
    List<Field> faint = new ArrayList<>();
    for (Field field : fields.all()) {
      double amount = field.mean(y);
      if (field.autocatalytic() && amount > 0 && amount < VANISHED * fields.scale(field, y)) {
        Arrays.fill(without, field.from(), field.to(), 0);
        faint.add(field);
      }
    }
    if (faint.isEmpty()) {
      return false;
    }
    double[] rates = family.balances.rates(family.network(u), without);
    return faint.stream().anyMatch(field -> field.mean(rates) == 0);
  }

  private Branch walk(BranchPoint from) {
    List<BranchPoint> folds = new ArrayList<>();
    List<BranchPoint> points = new ArrayList<>(List.of(from));
    BranchPoint here = from;
    double step = LONGEST / 4;
    for (int tries = 0; !(here.u() == 0 && here.du() < 0) && !(here.u() == 1 && here.du() > 0); ) {
      if (step < SHORTEST || tries++ == mostSteps || family.balances.outOfWork()) {
        return new Branch(points, folds, false, true);
      }
      BranchPoint next = advance(here, step);
      BranchPoint fold = null;
      if (next != null && here.du() * next.du() < 0) {
        fold = step < CORNER ? next.ahead(0) : family.locate(here, next, BranchPoint::du);
        next = fold == null ? null : next;
      }
      if (next == null) {
        step /= 2;
        continue;
      }
      if (fold != null && extend(points, fold)) {
        folds.add(fold);
      }
      if (closed || !extend(points, next) || vanishing(family, next.u(), next.y())) {
        break;
      }
      here = next;
      step = Math.min(LONGEST, 1.5 * step);
    }
    return new Branch(points, folds, false, false);
  }

  /** Adds a point; but if the way there passes the start, closes the loop and returns false. */
  private boolean extend(List<BranchPoint> points, BranchPoint next) {
    BranchPoint passed = Branch.crossing(points.get(points.size() - 1), next, start.u(), family);
    closed = passed != null && family.balances.fields.same(passed.y(), start.y());
    points.add(closed ? start : next);
    return !closed;
  }

  /** The next point, or null if the step is too long to be sure of staying on the branch. */
  private @Nullable BranchPoint advance(BranchPoint here, double step) {
    BranchPoint guess = here.ahead(step);
    BranchPoint next;
    if (guess.u() <= 0 || guess.u() >= 1) {
      double end = guess.u() <= 0 ? 0 : 1;
      guess =
          new BranchPoint(end, here.ahead((end - here.u()) / here.du()).y(), here.du(), here.dy());
      next = family.at(guess);
    } else {
      next = family.across(guess);
    }
    if (next == null) {
      return null;
    }
    double strayed = family.distance(guess, next);
    if (step < CORNER) {
      return strayed < LONGEST ? next : null;
    }
    double[] weights = family.balances.fields.weights(here.y());
    double turn = family.dot(here, next, weights) / Math.sqrt(family.dot(next, next, weights));
    boolean smooth = turn >= STRAIGHT && strayed <= 0.2 * step;
    return smooth && (step < 1e-3 || !mayHideFolds(here, next, step)) ? next : null;
  }

  /** Near a cusp, two folds may lie within a step. The cubic through its ends shows them. */
  private static boolean mayHideFolds(BranchPoint a, BranchPoint b, double step) {
    double middle = 1.5 * (b.u() - a.u()) / step - (a.du() + b.du()) / 4;
    double least = Math.min(Math.abs(a.du()), Math.abs(b.du()));
    double most = Math.max(Math.abs(a.du()), Math.abs(b.du()));
    boolean within = b.u() > 0 && b.u() < 1;
    return within
        && a.du() * b.du() > 0
        && most > 1e-5
        && middle * Math.signum(a.du()) < Math.max(0.5 * least, 0.1 * most);
  }
}
