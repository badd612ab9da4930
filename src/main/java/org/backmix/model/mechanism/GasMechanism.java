package org.backmix.model.mechanism;

import java.util.List;

/**
 * One ideal-gas phase of a mechanism file.
 *
 * @param file the name that messages use
 * @param species in the phase's order, to which every species index in this package refers
 * @param warnings doubtful things in the file, each with its place
 */
public record GasMechanism(
    String file,
    String phase,
    List<GasSpecies> species,
    List<GasReaction> reactions,
    List<String> warnings) {}
