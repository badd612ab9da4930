package org.backmix.model.mechanism;

import java.util.Map;

/**
 * A species of a mechanism.
 *
 * @param elements atoms in a molecule, by the element's symbol, in the file's order
 * @param molarMass kg/mol
 */
public record GasSpecies(
    String name, Map<String, Double> elements, double molarMass, SpeciesThermo thermo) {}
