package org.backmix.result;

/**
 * Values along a tube or a cascade.
 *
 * @param positions the fraction of the volume passed: the inlet at 0, then a tube's cell faces or
 *     each tank's outlet, up to 1
 * @param concentrations by species, then position
 */
public record Profile(
    double[] positions, double[][] concentrations, double[] temperatures, double[] flows) {}
