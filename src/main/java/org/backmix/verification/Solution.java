package org.backmix.verification;

/** The state that an equation gives a {@link Parcel}. */
record Solution(double[] state, Equation equation) {}
