package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.model.Unit;
import org.backmix.quantity.Numbers;
import org.backmix.result.GridReport;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.steady.GriddedTubes;
import org.backmix.tube.Grid;

/** The estimated errors of some fixed grids, at the end of a run and on the way; NaN if unknown. */
record GridErrors(double end, double way) {
  static final GridErrors UNKNOWN = new GridErrors(Double.NaN, Double.NaN);

  /** An estimate may be this many times the tolerance before it is worth a warning. */
  private static final double MARGIN = 2;

  /** The errors of the free grids reach every tube, and so do those of the grids that are set. */
  static List<GridReport> reports(Network network, GridErrors free, GridErrors set) {
    List<GridReport> reports = new ArrayList<>();
    for (Unit.Pfr tube : GriddedTubes.all(network)) {
      Grid grid = network.grid(tube.name());
      GridErrors own = tube.cells() > 0 ? set : free;
      reports.add(
          new GridReport(
              tube.name(), grid.cells(), !grid.isUniform(), tube.cells() > 0, own.end, own.way));
    }
    return reports;
  }

  static List<String> warnings(
      List<GridReport> grids, Status status, Snapshot end, double tolerance) {
    List<String> warnings = new ArrayList<>();
    for (GridReport grid : grids) {
      String advice =
          grid.fixed()
              ? "give it more cells, or leave 'cells' out"
              : "a finer grid would take more work than is allowed; a tighter tolerance allows more";
      if (status.reached()
          && Double.isNaN(grid.estimatedError())
          && end.stream(grid.unit()).flow() > 0) {
        warnings.add(
            "the grid of "
                + grid.unit()
                + " could not be compared with a finer one, so its outlet and the values along it,"
                + " such as a hot spot, may be wrong");
      }
      if (grid.estimatedError() > MARGIN * tolerance) {
        boolean front = status != Status.STEADY && Double.isNaN(grid.transientError());
        warnings.add(
            errs(grid, "", grid.estimatedError())
                + ", which is more than the tolerance; "
                + (front ? "if a front is still in it, the grid spreads that; " : "")
                + advice);
      } else if (grid.transientError() > MARGIN * tolerance) {
        warnings.add(
            errs(grid, "the start-up of ", grid.transientError())
                + (Double.isNaN(grid.estimatedError())
                    ? "; "
                    : ", though its end meets the tolerance; ")
                + advice);
      }
    }
    return warnings;
  }

  private static String errs(GridReport grid, String what, double error) {
    return "on its "
        + grid.cells()
        + " cells, "
        + what
        + grid.unit()
        + " errs by about "
        + Numbers.format(error, 2);
  }
}
