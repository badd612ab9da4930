package org.backmix.study.states;

import java.util.Comparator;
import org.backmix.solver.eigen.Eigenvalue;
import org.jspecify.annotations.Nullable;

/**
 * A point at which a branch turns back, starts to oscillate, or crosses another.
 *
 * @param frequency of the mode that is neutral there, rad/s; zero but at a Hopf point
 */
record Bifurcation(Type type, BranchPoint point, double frequency) {
  enum Type {
    FOLD,
    HOPF,
    TRANSCRITICAL;

    /** The name in a sentence. */
    String noun() {
      return switch (this) {
        case FOLD -> "fold";
        case HOPF -> "Hopf point";
        case TRANSCRITICAL -> "transcritical point";
      };
    }
  }

  /** A function that changes sign at this bifurcation, and is smooth near it. */
  double test(ContinuationProblem family, BranchPoint near) {
    if (type == Type.FOLD) {
      return near.du();
    }
    Eigenvalue mode = mode(family, near);
    return mode == null ? Double.NaN : mode.growth();
  }

  /** The eigenvalue, at a point nearby, of the mode that is neutral here. */
  @Nullable Eigenvalue mode(ContinuationProblem family, BranchPoint near) {
    return family.balances.eigenvalues(family.network(near.u()), near.y()).stream()
        .min(Comparator.comparingDouble(e -> Math.hypot(e.growth(), e.frequency() - frequency)))
        .orElse(null);
  }
}
