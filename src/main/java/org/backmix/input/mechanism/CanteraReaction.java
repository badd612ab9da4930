package org.backmix.input.mechanism;

import java.util.Map;
import org.backmix.model.mechanism.GasReaction;

/**
 * A reaction, with its equation as Cantera sees it: each side's coefficients by species, less the
 * third body.
 *
 * @param named the one species that is the third body; -1 if that is M, or there is none
 */
record CanteraReaction(
    GasReaction reaction, Map<Integer, Double> left, Map<Integer, Double> right, int named) {}
