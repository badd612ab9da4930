package org.backmix.model;

import org.backmix.quantity.UnitOfMeasure;

/**
 * A named value that may be varied.
 *
 * @param value in SI units
 * @param unit as the user wrote it, or the display unit for an expression
 * @param derived whether it follows other parameters
 */
public record Parameter(String name, double value, UnitOfMeasure unit, boolean derived) {}
