package org.backmix.model.reactor;

import java.util.List;
import java.util.Map;
import org.backmix.model.chemistry.Reaction;
import org.jspecify.annotations.Nullable;

/**
 * How the reactions in one reactor differ from the plant's.
 *
 * @param catalyst kg in the whole unit, spread evenly; 0 if it has none
 * @param reactions the plant's, in the same order and with the same coefficients, at the unit's own
 *     parameter values; null if it has none that a rate uses. See {@code Plant.reactionsIn}.
 * @param parameters the SI value of each parameter that the unit sets
 */
public record LocalKinetics(
    double catalyst, @Nullable List<Reaction> reactions, Map<String, Double> parameters) {
  public static final LocalKinetics NONE = new LocalKinetics(0, null, Map.of());
}
