package org.backmix.model.reactor;

/**
 * What a reactor holds at the start. In an isothermal unit the temperature is the unit's; a gas's
 * concentrations sum to P/RT.
 */
public record Contents(double[] concentrations, double temperature) {}
