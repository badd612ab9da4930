package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.GridReport;
import org.backmix.result.HeatReport;
import org.backmix.result.RunResult;

/** Sentences on a run's temperatures and accuracy, for the terminal and the page alike. */
public final class RunNotes {
  private RunNotes() {}

  /** Each heated reactor's hot spot and peak. */
  public static List<String> temperatures(RunResult run) {
    Shown shown = new Shown(run.scenario().display());
    List<String> lines = new ArrayList<>();
    for (HeatReport heat : run.heat()) {
      String line = heat.unit() + ": ";
      if (!Double.isNaN(heat.hotSpotPosition())) {
        double length = StateTables.length(run.end().plant().unitAt(heat.unit()));
        line += "hot spot of " + temperature(heat.hotSpot(), shown);
        line += " " + place(heat.hotSpotPosition(), length, shown) + "; ";
      }
      line += "peak during the run " + temperature(heat.peak(), shown);
      lines.add(line + " at t = " + shown.quantity(heat.peakTime(), Dimension.TIME, 3));
    }
    return lines;
  }

  private static String temperature(double kelvin, Shown shown) {
    return shown.quantity(
        Shown.physical(Measure.Kind.TEMPERATURE, kelvin), Dimension.TEMPERATURE, 5);
  }

  private static String place(double position, double length, Shown shown) {
    if (position <= 0 || position >= 1) {
      return position <= 0 ? "at the inlet" : "at the outlet";
    }
    return Double.isNaN(length)
        ? "at " + Numbers.format(100 * position, 3) + "% of the volume"
        : "at " + shown.quantity(position * length, Dimension.LENGTH, 3) + " from the inlet";
  }

  /** Each tube's grid, and how closely the balances close. */
  public static List<String> accuracy(RunResult run) {
    List<String> lines = new ArrayList<>();
    for (GridReport grid : run.grids()) {
      lines.add(grid.unit() + ": " + grid(grid));
    }
    if (Double.isFinite(run.balanceError())) {
      String energy =
          Double.isFinite(run.energyError())
              ? ", and the energy balance to " + rough(run.energyError())
              : "";
      lines.add("The mass balance closes to " + rough(run.balanceError()) + energy + ".");
    }
    List<String> elements = new ArrayList<>();
    for (Map.Entry<String, Double> element : Throughput.elementErrors(run).entrySet()) {
      elements.add(element.getKey() + " " + rough(element.getValue()));
    }
    if (!elements.isEmpty()) {
      lines.add("The element balances close to: " + String.join(", ", elements) + ".");
    }
    return lines;
  }

  private static String grid(GridReport grid) {
    double error = grid.estimatedError();
    return switch (grid.kind()) {
      case PARCELS ->
          "a grid that moves with the fluid, held to " + heldTo(error, grid.transientError());
      case ELEMENTS ->
          "up to "
              + grid.cells()
              + (grid.cells() == 1 ? " element" : " elements")
              + ", held to "
              + heldTo(error, grid.transientError());
      case FIXED ->
          grid.cells()
              + " cells (fixed in the file)"
              + (Double.isNaN(error) ? "" : ", estimated error " + rough(error) + " at the end")
              + "; the error on the way is not judged, and a front is spread over a few cells";
    };
  }

  private static String heldTo(double atEnd, double onTheWay) {
    if (onTheWay == atEnd) {
      return rough(atEnd) + " at every time and place";
    }
    return rough(atEnd) + " at the end and " + rough(onTheWay) + " on the way";
  }

  static String rough(double error) {
    return Numbers.format(error, 2);
  }
}
