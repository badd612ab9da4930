package org.backmix.result;

/**
 * How a tube was followed. Its errors are measured as {@code tolerance} is.
 *
 * @param cells the most slugs or elements that it had
 * @param estimatedError at the end of the run; NaN if it is not known
 * @param transientError on the way; NaN if that was not judged
 */
public record GridReport(
    String unit, Kind kind, int cells, double estimatedError, double transientError) {
  /** Its scheme. */
  public enum Kind {
    PARCELS,
    /** Elements that adapt, and whose edges follow the fronts. */
    ELEMENTS,
    /** The cells that the scenario sets. */
    FIXED
  }
}
