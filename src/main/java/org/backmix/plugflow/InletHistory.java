package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds what has entered a tube to its slugs. Two slugs become one wherever a single polynomial fits
 * both, so a jump is kept for just as long as it matters, and pieces do not pile up round a loop.
 */
final class InletHistory {
  /** Sides that differ by more than this many tolerances are not tried as one slug. */
  private static final double PLAIN_JUMP = 2;

  /** Less than this share of a pass is only the rounding of two events that coincide. */
  private static final double SLIVER = 1e-11;

  private InletHistory() {}

  /** The error allowed in each function of a slug's start. */
  static AdaptiveFit.Tolerance tolerance(ParcelSolver solver, double flow) {
    return (f, least, most) ->
        solver.relative()
            * (f < solver.size ? solver.equations.errorScale(f, least, most) : most + 1e-6 * flow);
  }

  /**
   * Appends a slug, or merges it with the last.
   *
   * @param gone the label up to which the first slug has left; NaN to keep the first slug as it is
   */
  static void append(List<Slug> slugs, Slug next, double gone, double volume, double residence) {
    if (!(next.entered(next.from(), next.to()) > 0)) {
      return;
    }
    int at = slugs.size() - 1;
    Slug last = at < 0 ? null : slugs.get(at);
    Slug merged = null;
    if (last != null && !last.resident() && last.to() == next.from()) {
      if (next.start.width() < SLIVER * residence + 16 * Math.ulp(next.to())) {
        merged =
            new Slug(
                next.solver,
                last.start.stretched(last.from(), next.to()),
                Double.NaN,
                last.mergeError);
      } else {
        merged =
            merge(
                last, at == 0 && gone > last.from() ? gone : last.from(), next, volume / residence);
      }
    }
    if (merged == null) {
      slugs.add(next);
    } else {
      slugs.set(at, merged);
    }
  }

  private static @Nullable Slug merge(Slug last, double from, Slug next, double flow) {
    ParcelSolver solver = next.solver;
    AdaptiveFit.Tolerance tolerance = tolerance(solver, flow);
    double joint = next.from();
    for (int f = 0; f <= solver.size; f++) {
      double value = next.start.value(f, joint);
      double most = Math.max(last.start.bound(f), next.start.bound(f));
      if (Math.abs(value - last.start.value(f, joint))
          > PLAIN_JUMP * tolerance.allowed(f, Math.abs(value), most)) {
        return null;
      }
    }
    double[] checkpoints = new double[HIGHEST + 2];
    for (int k = 0; k < HIGHEST / 2; k++) {
      checkpoints[2 * k] = Chebyshev.node(2 * k + 1, from, joint);
      checkpoints[2 * k + 1] = Chebyshev.node(2 * k + 1, joint, next.to());
    }
    checkpoints[HIGHEST] = Math.nextDown(joint);
    checkpoints[HIGHEST + 1] = joint;
    AdaptiveFit fit =
        new AdaptiveFit(
                solver.size + 1,
                (x, values, noise) -> (x < joint ? last : next).start.values(x, values),
                tolerance,
                0)
            .checkedAt(checkpoints);
    Chebyshev whole = fit.whole(from, next.to());
    // The error of earlier merges leaves with the fluid that it was in.
    double error = fit.miss() + (from < joint ? Math.max(last.mergeError, next.mergeError) : 0);
    return whole == null || error > 1 ? null : new Slug(solver, whole, Double.NaN, error);
  }
}
