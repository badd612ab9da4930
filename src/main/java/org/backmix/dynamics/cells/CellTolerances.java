package org.backmix.dynamics.cells;

import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.tube.Reconstruction;
import org.jspecify.annotations.Nullable;

/** The error that one step may make in each cell. */
final class CellTolerances {
  /** In a longer cascade, the tanks before the last are held as a tube's cells are. */
  private static final int FEW_TANKS = 10;

  private CellTolerances() {}

  static void write(
      Cells cells,
      FluidModel fluid,
      @Nullable Reconstruction reconstruction,
      double[] before,
      double[] after,
      StepTolerances accuracy,
      double[] allowed) {
    for (int field = 0; field < cells.fields; field++) {
      int from = cells.state(field, 0);
      int to = from + cells.count;
      if (field == fluid.species) {
        for (int i = from; i < to; i++) {
          allowed[i] = accuracy.ofTemperature(before[i]);
        }
      } else {
        double stirred = accuracy.stirredFloor(field);
        boolean few =
            !cells.tube && (cells.count <= FEW_TANKS || fluid.mechanism.autocatalytic(field));
        accuracy.of(before, after, few ? stirred : accuracy.innerFloor(field), from, to, allowed);
        if (!cells.tube) {
          allowed[to - 1] = accuracy.of(before[to - 1], after[to - 1], stirred);
        }
      }
      if (reconstruction != null) {
        reconstruction.allowForGridError(before, from, accuracy.tolerance, allowed);
      }
      for (int i = from;
          field < fluid.species && fluid.mechanism.exhaustible(field) && i < to;
          i++) {
        allowed[i] =
            cells.tube
                ? accuracy.onRelease(field, before[i], after[i], allowed[i])
                : accuracy.onRecovery(field, before[i], after[i], allowed[i]);
      }
    }
  }
}
