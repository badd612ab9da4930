package org.backmix.tube;

import org.backmix.solver.linear.Partials;

/**
 * Finds each field's values at a tube's faces from its cell means, and with dispersion its
 * gradients too. Face i is where cell i begins. One thread may use it.
 */
public final class Reconstruction {
  private final FaceScheme scheme;

  public Reconstruction(Grid grid, double peclet, int fields) {
    scheme =
        LinearScheme.suits(grid, peclet)
            ? new LinearScheme(grid)
            : new WenoScheme(grid, peclet, fields);
  }

  /**
   * Writes one field's value at every face.
   *
   * @param level about the largest value of the field; a power of two, so that scaling is exact
   * @param gradients written at the inner faces if there is dispersion
   */
  public void faces(
      int field,
      double entering,
      double[] means,
      double level,
      double[] faces,
      double[] gradients) {
    scheme.faces(field, entering, means, level, faces, gradients);
  }

  /** The last face alone, which does not depend on what enters. The means start at an offset. */
  public double outlet(int field, double[] y, int offset, double level) {
    return scheme.outlet(field, y, offset, level);
  }

  /** States the partials of {@link #faces}; the means are the unknowns from {@code offset} on. */
  public void partials(
      int field,
      double entering,
      int enteringId,
      double[] means,
      int offset,
      double level,
      Partials partials,
      int[] faceIds,
      int[] gradientIds) {
    scheme.partials(
        field, entering, enteringId, means, offset, level, partials, faceIds, gradientIds);
  }

  /**
   * Raises the error that a time step may make in one field's cells, where the grid errs by more
   * anyway.
   */
  public void allowForGridError(double[] y, int offset, double tolerance, double[] allowed) {
    scheme.allowForGridError(y, offset, tolerance, allowed);
  }

  /**
   * Notes that this share of the tube's volume has passed, and says whether that changed a face.
   */
  public boolean follow(int field, double share, double entering, double[] means, double level) {
    return scheme instanceof WenoScheme weno && weno.follow(field, share, entering, means, level);
  }

  /** Whether the faces are linear in the means even during a start-up. */
  public boolean isSmooth() {
    return scheme instanceof LinearScheme;
  }

  /** Without its limiter the scheme is linear, as a steady state and its stability need. */
  public void setLinear(boolean linear) {
    if (scheme instanceof WenoScheme weno) {
      weno.setLinear(linear);
    }
  }
}
