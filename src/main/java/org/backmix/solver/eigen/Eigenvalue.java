package org.backmix.solver.eigen;

/** An eigenvalue of a Jacobian: a mode's rate of growth and its angular frequency, in 1/s. */
public record Eigenvalue(double growth, double frequency) {
  public double size() {
    return Math.hypot(growth, frequency);
  }
}
