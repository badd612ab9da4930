package org.backmix.model.mechanism;

import java.util.List;

/**
 * The collision partner of a reaction: [M] = Σ efficiency × C, over all species.
 *
 * @param defaultEfficiency of each species that is not listed; zero if one species is the partner
 */
public record ThirdBody(double defaultEfficiency, List<GasReaction.Participant> efficiencies) {}
