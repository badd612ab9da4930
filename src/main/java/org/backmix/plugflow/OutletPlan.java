package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A tube's outlet over a window of time, as polynomial pieces: the mixture, and then the rate of
 * expansion.
 *
 * @param slugs the one that is leaving during each piece
 * @param ending what ends the window
 * @param shut whether the outlet is shut throughout
 */
record OutletPlan(List<Chebyshev> pieces, List<Integer> slugs, Ending ending, boolean shut) {
  /** What ends a plan. */
  enum Ending {
    NOTHING,
    SLUG_LEAVES,
    OUTLET_SHUTS,
    OUTLET_OPENS
  }

  double from() {
    return pieces.get(0).from();
  }

  double to() {
    return pieces.get(pieces.size() - 1).to();
  }

  /** At a jump, the piece after it. */
  Chebyshev at(double time) {
    for (Chebyshev piece : pieces) {
      if (time < piece.to()) {
        return piece;
      }
    }
    return pieces.get(pieces.size() - 1);
  }

  double expansion(double time) {
    Chebyshev piece = at(time);
    return piece.value(piece.functions() - 1, time);
  }

  /** The largest difference from another plan up to a time, in tolerances. */
  double distance(OutletPlan other, double until, AdaptiveFit.Tolerance tolerance, double ofTime) {
    double worst = shut == other.shut ? 0 : Double.POSITIVE_INFINITY;
    for (Chebyshev piece : pieces) {
      double to = Math.min(until, piece.to());
      // The outermost nodes are left out, since either plan may jump there.
      for (int index = 1; piece.from() < to && index < HIGHEST; index += 2) {
        double time = Chebyshev.node(index, piece.from(), to);
        Chebyshev theirs = other.at(time);
        if (Math.min(time - theirs.from(), theirs.to() - time) < ofTime
            && to - piece.from() < until - from()) {
          continue;
        }
        for (int f = 0; f < piece.functions(); f++) {
          double value = piece.value(f, time);
          double gap = Math.abs(value - theirs.value(f, time));
          if (gap > 0) {
            double allowed = tolerance.allowed(f, Math.abs(value), piece.bound(f));
            worst = Math.max(worst, gap / (allowed + ofTime * Math.abs(piece.slope(f, time))));
          }
        }
      }
    }
    return worst;
  }

  /** The same, with the expansion moved only this share of the way from an earlier plan's. */
  OutletPlan relaxed(OutletPlan before, double share) {
    List<Chebyshev> blended = new ArrayList<>();
    double[][] values = new double[HIGHEST + 1][1];
    for (Chebyshev piece : pieces) {
      int last = piece.functions() - 1;
      for (int index = 0; index <= HIGHEST; index++) {
        double time = Chebyshev.node(index, piece.from(), piece.to());
        double old = before.expansion(index == HIGHEST ? Math.nextDown(time) : time);
        values[index][0] = old + share * (piece.value(last, time) - old);
      }
      double[][] coefficients = piece.coefficients().clone();
      double[] series = Chebyshev.through(0, 1, values, HIGHEST, new double[1]).coefficients()[0];
      coefficients[last] = Arrays.copyOf(series, Math.min(series.length, piece.degree(last) + 1));
      blended.add(new Chebyshev(piece.from(), piece.to(), coefficients));
    }
    return new OutletPlan(blended, slugs, ending, shut);
  }
}
