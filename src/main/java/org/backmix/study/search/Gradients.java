package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives at a point of a search. They are exact where the source knows them. The rest are
 * central differences, one-sided beside a bound, a jump or a point with no result. They are zero
 * for a coordinate that is held.
 *
 * @param jacobian by constraint, then coordinate
 */
public record Gradients(double[] gradient, double[][] jacobian) {
  /** A chord this many times as steep as that on the other side crosses a jump. */
  private static final double JUMP_RATIO = 3.0;

  /** A chord with this share of the slope on the other side is level. */
  private static final double LEVEL = 1e-6;

  public static Gradients at(SearchProblem problem, SearchPoint point) {
    return at(problem, point, problem.step());
  }

  /** {@code step} is that of any differences. */
  public static Gradients at(SearchProblem problem, SearchPoint point, double step) {
    return of(problem, point, step, problem.source().slopes(point.z(), problem.tolerance()));
  }

  /** Beside a kink or a jump, which only differences can see. */
  static Gradients byDifferences(SearchProblem problem, SearchPoint point) {
    return of(problem, point, problem.step(), null);
  }

  private static Gradients of(
      SearchProblem problem, SearchPoint point, double step, double @Nullable [][] exact) {
    SearchSpace space = problem.space();
    double[] z = point.z();
    Gradients gradients =
        new Gradients(new double[z.length], new double[point.rows().length][z.length]);
    List<Integer> moving = new ArrayList<>();
    for (int i = 0; i < z.length; i++) {
      int coordinate = i;
      double[] column =
          exact == null ? null : Arrays.stream(exact).mapToDouble(row -> row[coordinate]).toArray();
      if (space.moving()[i] && column != null && Arrays.stream(column).allMatch(Double::isFinite)) {
        gradients.set(i, column);
      } else if (space.moving()[i]) {
        moving.add(i);
      }
    }
    List<double[]> places = new ArrayList<>();
    for (int i : moving) {
      double h = Math.min(step, space.scale(i).length() / 4);
      int inward = z[i] < h ? 1 : z[i] > space.scale(i).length() - h ? -1 : 0;
      places.add(space.with(z, i, z[i] + (inward == 0 ? h : inward * h)));
      places.add(space.with(z, i, z[i] + (inward == 0 ? -h : 2 * inward * h)));
    }
    List<SearchPoint> found = problem.at(places);
    for (int k = 0; k < moving.size(); k++) {
      int i = moving.get(k);
      gradients.set(i, column(point, found.get(2 * k), found.get(2 * k + 1), i));
    }
    return gradients;
  }

  private void set(int coordinate, double[] column) {
    gradient[coordinate] = column[0];
    for (int r = 0; r < jacobian.length; r++) {
      jacobian[r][coordinate] = column[r + 1];
    }
  }

  /** The slopes, objective first, of the parabolas through three points. */
  private static double[] column(SearchPoint centre, SearchPoint a, SearchPoint b, int i) {
    if (!a.defined() || !b.defined()) {
      return a.defined() || b.defined()
          ? chords(centre, a.defined() ? a : b, i)
          : new double[centre.rows().length + 1];
    }
    double[] toA = chords(centre, a, i);
    double[] toB = chords(centre, b, i);
    double ha = a.z()[i] - centre.z()[i];
    double hb = b.z()[i] - centre.z()[i];
    double steepA = StepSubproblem.largest(toA);
    double steepB = StepSubproblem.largest(toB);
    if (Math.max(steepA, steepB) > JUMP_RATIO * (1 + Math.min(steepA, steepB))) {
      return steepA < steepB ? toA : toB;
    }
    double[] gradients = new double[toA.length];
    for (int r = 0; r < gradients.length; r++) {
      // A constraint that is level on one side lies on a plateau, which ends within the step.
      boolean level =
          r > 0 && Math.min(Math.abs(toA[r]), Math.abs(toB[r])) < LEVEL * Math.abs(toA[r] - toB[r]);
      gradients[r] = level ? 0 : (toA[r] * hb - toB[r] * ha) / (hb - ha);
    }
    return gradients;
  }

  private static double[] chords(SearchPoint from, SearchPoint to, int i) {
    double h = to.z()[i] - from.z()[i];
    double[] chords = new double[from.rows().length + 1];
    chords[0] = (to.objective() - from.objective()) / h;
    for (int r = 1; r < chords.length; r++) {
      chords[r] = (to.rows()[r - 1] - from.rows()[r - 1]) / h;
    }
    return chords;
  }

  /** The gradient of the objective plus the constraints, each times its multiplier. */
  double[] lagrangian(double[] multipliers) {
    double[] sum = gradient.clone();
    for (int r = 0; r < jacobian.length; r++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += multipliers[r] * jacobian[r][i];
      }
    }
    return sum;
  }

  /** The constraints that the linear model expects after a step. */
  double[] predict(double[] rows, double[] step) {
    double[] expected = new double[rows.length];
    Arrays.setAll(expected, r -> rows[r] + StepSubproblem.dot(jacobian[r], step));
    return expected;
  }

  /** Broyden's update: the least change to the Jacobian that explains a step just taken. */
  Gradients after(SearchPoint from, SearchPoint to) {
    double[] step = StepSubproblem.between(from, to);
    double[] expected = predict(from.rows(), step);
    double square = StepSubproblem.dot(step, step);
    double[][] updated = new double[jacobian.length][step.length];
    for (int r = 0; r < updated.length; r++) {
      for (int i = 0; i < step.length; i++) {
        updated[r][i] = jacobian[r][i] + (to.rows()[r] - expected[r]) * step[i] / square;
      }
    }
    return new Gradients(gradient, updated);
  }
}
