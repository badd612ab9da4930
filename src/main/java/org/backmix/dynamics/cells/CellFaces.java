package org.backmix.dynamics.cells;

import org.backmix.dynamics.unit.FluidModel;
import org.backmix.solver.linear.Partials;
import org.backmix.tube.Grid;
import org.backmix.tube.Reconstruction;
import org.jspecify.annotations.Nullable;

/** Finds each field at the faces: a tank's own value, or one reconstructed from a tube's cells. */
final class CellFaces {
  /** The level of a liquid's temperature, K. */
  private static final double WARM = 256;

  /** Null for tanks. */
  final @Nullable Reconstruction reconstruction;

  private final Cells cells;
  private final FluidModel fluid;
  private final double thermalLevel;

  CellFaces(Cells cells, FluidModel fluid, PhaseModel phase, @Nullable Grid grid, double peclet) {
    this.cells = cells;
    this.fluid = fluid;
    reconstruction = grid == null ? null : new Reconstruction(grid, peclet, cells.fields);
    thermalLevel = Math.scalb(1.0, Math.getExponent(phase.field(WARM)));
  }

  private double level(int field) {
    return field < fluid.species ? fluid.levels.level(field) : thermalLevel;
  }

  /** The outlet alone, which does not depend on what enters. */
  double last(double[] y, int field) {
    return reconstruction == null
        ? y[cells.state(field, cells.count - 1)]
        : reconstruction.outlet(field, y, cells.state(field, 0), level(field));
  }

  /** Every face of one field, once its means and what enters are known. */
  void find(int field) {
    double[] means = cells.mean[field];
    double[] face = cells.face[field];
    if (reconstruction != null) {
      reconstruction.faces(
          field, cells.entering[field], means, level(field), face, cells.gradient[field]);
    } else if (cells.count == 1) {
      face[1] = means[0];
      return;
    } else {
      face[0] = cells.entering[field];
      System.arraycopy(means, 0, face, 1, cells.count);
    }
    System.arraycopy(face, 1, cells.nextFace[field], 0, cells.count);
  }

  /** Gives the faces and the gradients their ids. */
  void partials(Partials partials) {
    for (int field = 0; field < cells.fields; field++) {
      if (reconstruction == null) {
        for (int i = 0; i < cells.count; i++) {
          cells.faceId[field][i + 1] = cells.state(field, i);
        }
      } else {
        reconstruction.partials(
            field,
            cells.entering[field],
            cells.enteringId[field],
            cells.mean[field],
            cells.state(field, 0),
            level(field),
            partials,
            cells.faceId[field],
            cells.gradientId[field]);
      }
    }
  }

  /** Notes that this share of the volume has passed, and says whether that changed a face. */
  boolean follow(double share) {
    boolean changed = false;
    for (int field = 0; reconstruction != null && field < cells.fields; field++) {
      changed |=
          reconstruction.follow(
              field, share, cells.entering[field], cells.mean[field], level(field));
    }
    return changed;
  }
}
