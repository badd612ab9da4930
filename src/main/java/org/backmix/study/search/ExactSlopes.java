package org.backmix.study.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.simulation.OpaqueParameters;
import org.backmix.simulation.Slopes;
import org.backmix.study.common.Route;
import org.jspecify.annotations.Nullable;

/** The {@link Slopes} of some formulas by those of a search's coordinates that have them. */
public final class ExactSlopes {
  private final Slopes slopes;
  private final SearchSpace space;
  private final List<Integer> coordinates = new ArrayList<>();

  public ExactSlopes(Scenario scenario, SearchSpace space, List<Formula> formulas) {
    this.space = space;
    for (int i = 0; i < space.size(); i++) {
      if (OpaqueParameters.reason(scenario, space.scale(i).name()) == null) {
        coordinates.add(i);
      }
    }
    slopes = new Slopes(coordinates.stream().map(i -> space.scale(i).name()).toList(), formulas);
  }

  public boolean isEmpty() {
    return coordinates.isEmpty();
  }

  /**
   * By time, formula and coordinate, for the design at z; null if it has none. With no times, they
   * are those of the run's end.
   */
  public @Nullable List<double[][]> at(
      double[] z, Scenario design, double[] times, Route route, Monitor monitor) {
    Slopes.Reading end =
        times.length > 0 ? null : slopes.atEnd(design, route == Route.QUICKEST, monitor);
    List<Slopes.Reading> readings =
        times.length > 0
            ? slopes.sample(design, times, monitor)
            : end == null ? null : List.of(end);
    return readings == null
        ? null
        : readings.stream()
            .map(
                reading ->
                    Arrays.stream(reading.slopes())
                        .map(row -> byCoordinate(z, design, row))
                        .toArray(double[][]::new))
            .toList();
  }

  /** Not a number for one that has none, or whose value is zero, where equations often branch. */
  private double[] byCoordinate(double[] z, Scenario design, double[] byParameter) {
    double[] found = new double[z.length];
    Arrays.fill(found, Double.NaN);
    for (int p = 0; p < byParameter.length; p++) {
      int i = coordinates.get(p);
      ParameterScale scale = space.scale(i);
      // At another order, a rate constant's SI value is a multiple of the value searched.
      double inPlant = Objects.requireNonNull(design.plant().parameters().get(scale.name()));
      found[i] = byParameter[p] * scale.slope(z[i]) * inPlant / scale.value(z[i]);
    }
    return found;
  }
}
