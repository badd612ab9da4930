package org.backmix.plugflow;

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
}
