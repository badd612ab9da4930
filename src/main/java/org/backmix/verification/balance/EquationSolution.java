package org.backmix.verification.balance;

/** The state that an equation gives a {@link FluidElement}. */
public record EquationSolution(double[] state, DesignEquation equation) {}
