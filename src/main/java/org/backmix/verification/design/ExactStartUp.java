package org.backmix.verification.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.backmix.chart.Chart;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.RunResult;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.startup.ReferenceSolution;
import org.backmix.verification.steady.PowerLawSolutions;
import org.backmix.verification.unsteady.TransientChecks;
import org.jspecify.annotations.Nullable;

/** The simulated start-up of a plant with tubes, beside the exact one. */
final class ExactStartUp {
  /** Evenly spread; the two sides of each front come on top. */
  private static final int POINTS = 120;

  /** More fronts than this are too close to tell apart. */
  private static final int MOST_FRONTS = 150;

  /** The chart ends when no concentration has more than this share of its range still to go. */
  private static final double SETTLED = 0.003;

  private static final int MOST_SPECIES = 4;

  private ExactStartUp() {}

  /**
   * Null unless each parcel has a closed form, or the plant a Laplace transform, and the work is
   * little: the picture must not hold up the report.
   */
  static @Nullable Chart of(RunResult run, CheckContext context) {
    Plant plant = context.plant();
    List<Integer> columns = columns(run, context);
    if (columns.isEmpty()
        || !isKnown(context)
        || !(run.end().time() > 0)
        || run.trace().rows().size() < 2) {
      return null;
    }
    List<Measure> measures = new ArrayList<>();
    for (int column : columns) {
      measures.add(run.trace().columns().get(column));
    }
    double end = shownUntil(run, columns);
    NavigableMap<Double, double[]> exact = new TreeMap<>();
    try {
      context.budget().allowLittle();
      ReferenceSolution solution = new TransientChecks(context, run).startUp(end);
      if (solution == null) {
        return null;
      }
      for (double time : times(solution, end)) {
        exact.put(time, solution.values(time, measures));
      }
    } catch (CannotCheck e) {
      return null;
    }
    Display display = run.scenario().display();
    UnitOfMeasure across = display.unit(Dimension.TIME);
    UnitOfMeasure up = display.unit(plant.fluid().concentration());
    List<Chart.Layer> layers = new ArrayList<>();
    List<Chart.Layer> dashed = new ArrayList<>();
    for (int i = 0; i < measures.size(); i++) {
      CurvePoints simulated = new CurvePoints();
      for (double[] row : run.trace().rows()) {
        if (row[0] <= end) {
          simulated.to(row[0], row[columns.get(i)]);
        }
      }
      CurvePoints known = new CurvePoints();
      for (Map.Entry<Double, double[]> point : exact.entrySet()) {
        known.to(point.getKey(), point.getValue()[i]);
      }
      layers.add(
          simulated.curve(
              measures.get(i).name(), Chart.Style.SOLID, measures.get(i).species(), across, up));
      dashed.add(
          known.curve(i == 0 ? "exact" : "", Chart.Style.DASHED, Chart.Curve.NEUTRAL, across, up));
    }
    layers.addAll(dashed);
    return new Chart(
        "exact-start-up",
        "The start-up, and the exact solution",
        Chart.Axis.linear("Time", across.symbol()).between(0, across.fromSi(end)),
        Chart.Axis.linear("Concentration", up.symbol()).between(0, Double.NaN),
        layers);
  }

  private static boolean isKnown(CheckContext context) {
    boolean tubes = false;
    for (Unit.Reactor reactor : context.plant().reactors()) {
      tubes |= reactor instanceof Unit.Pfr;
      FluidElement element = new FluidElement(context, reactor);
      if (element.heated()
          || (element.kinetics().size() > 0 && PowerLawSolutions.of(element) == null)) {
        return false;
      }
    }
    return tubes;
  }

  /** The first product's concentrations in the transient. */
  private static List<Integer> columns(RunResult run, CheckContext context) {
    List<String> products = context.plant().products();
    List<Integer> columns = new ArrayList<>();
    for (int s = 0; !products.isEmpty() && s < Math.min(MOST_SPECIES, context.species()); s++) {
      int column = run.trace().indexOf(products.get(0) + ".C_" + context.speciesName(s));
      if (column >= 0) {
        columns.add(column);
      }
    }
    return columns;
  }

  private static double shownUntil(RunResult run, List<Integer> columns) {
    List<double[]> rows = run.trace().rows();
    double[] last = rows.get(rows.size() - 1);
    double settled = 0;
    for (int column : columns) {
      double range = 0;
      for (double[] row : rows) {
        range =
            Math.abs(row[column] - last[column]) > range
                ? Math.abs(row[column] - last[column])
                : range;
      }
      for (double[] row : rows) {
        settled =
            Math.abs(row[column] - last[column]) > SETTLED * range
                ? Math.max(settled, row[0])
                : settled;
      }
    }
    for (double[] row : rows) {
      if (row[0] > 1.2 * settled) {
        return row[0];
      }
    }
    return last[0];
  }

  private static NavigableSet<Double> times(ReferenceSolution solution, double end) {
    NavigableSet<Double> times = new TreeSet<>();
    for (int i = 0; i <= POINTS; i++) {
      times.add(end * i / POINTS);
    }
    List<Double> fronts = solution.breaks();
    for (double front : fronts.subList(0, Math.min(MOST_FRONTS, fronts.size()))) {
      if (front > 0 && front < end) {
        times.add(front * (1 - 1e-9));
        times.add(front);
      }
    }
    return times;
  }
}
