package org.backmix.tube;

import org.backmix.solver.linear.Partials;

/** One way to find face values from cell means. {@link Reconstruction} describes each method. */
sealed interface FaceScheme permits LinearScheme, WenoScheme {
  void faces(
      int field, double entering, double[] means, double level, double[] faces, double[] gradients);

  double outlet(int field, double[] y, int offset, double level);

  void partials(
      int field,
      double entering,
      int enteringId,
      double[] means,
      int offset,
      double level,
      Partials partials,
      int[] faceIds,
      int[] gradientIds);

  void allowForGridError(double[] y, int offset, double tolerance, double[] allowed);

  /** Adding and removing this rounds values below 1e-66 to zero; their squares would be slow. */
  double FLUSH = 1e-50;
}
