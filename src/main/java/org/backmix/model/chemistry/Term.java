package org.backmix.model.chemistry;

/** A coefficient or an order, for the species at this index in {@code Plant.species()}. */
public record Term(int species, double value) {}
