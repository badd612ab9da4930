package org.backmix.result;

/**
 * The grid that a tube ran on.
 *
 * @param estimatedError at the outlet, measured as {@code tolerance} is; NaN if it is not known
 */
public record GridReport(
    String unit, int cells, boolean graded, boolean fixed, double estimatedError) {}
