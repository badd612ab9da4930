package org.backmix.result;

/**
 * The fixed grid that a tube ran on. Its errors are measured as {@code tolerance} is.
 *
 * @param cells during the transient; a steady end may have been found on more
 * @param estimatedError at the end of the run, in outlets and profiles; NaN if it is not known
 * @param transientError the worst on the way; NaN if that was not judged, as in plug flow, where
 *     the grid spreads a front over a few cells
 */
public record GridReport(
    String unit,
    int cells,
    boolean graded,
    boolean fixed,
    double estimatedError,
    double transientError) {
  public GridReport(String unit, int cells, boolean graded, boolean fixed, double estimatedError) {
    this(unit, cells, graded, fixed, estimatedError, Double.NaN);
  }
}
