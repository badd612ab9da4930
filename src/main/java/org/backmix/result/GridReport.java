package org.backmix.result;

/**
 * The grid that a tube ran on. Its errors are measured as {@code tolerance} is.
 *
 * @param cells during the transient; a steady end may have been found on more
 * @param estimatedError at the end of the run, in outlets and profiles; NaN if it is not known
 * @param transientError the worst on the way; NaN if that was not judged, as in plug flow, where
 *     the grid spreads a front over a few cells
 * @param moving whether the grid moved with the fluid; its cells are then the most polynomial
 *     pieces that it held
 */
public record GridReport(
    String unit,
    int cells,
    boolean graded,
    boolean fixed,
    double estimatedError,
    double transientError,
    boolean moving) {
  public GridReport(
      String unit,
      int cells,
      boolean graded,
      boolean fixed,
      double estimatedError,
      double transientError) {
    this(unit, cells, graded, fixed, estimatedError, transientError, false);
  }

  /** Of the moving grid, whose errors are the tolerances that each of its pieces was held to. */
  public static GridReport moving(String unit, int pieces, double endError, double transientError) {
    return new GridReport(unit, pieces, false, false, endError, transientError, true);
  }

  public GridReport(String unit, int cells, boolean graded, boolean fixed, double estimatedError) {
    this(unit, cells, graded, fixed, estimatedError, Double.NaN);
  }
}
