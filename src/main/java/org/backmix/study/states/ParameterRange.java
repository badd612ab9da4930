package org.backmix.study.states;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Parameter;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.Unit;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.steady.SteadyMeshes;
import org.backmix.steady.Uniqueness;

/** The varied parameter as a coordinate from 0 to 1: its logarithm, if it spans decades. */
final class ParameterRange implements PlantFamily {
  private static final double DECADES = 20;

  /** A bound that is itself impossible, as a volume of zero is, moves in by this share. */
  private static final double INSET = 1e-6;

  private final Scenario scenario;
  private final Parameter parameter;
  private final double low;
  private final double high;

  /** d ln k/dn of each rate constant whose unit, and so its SI value, follows a varied order n. */
  private final Map<String, Double> constants = new LinkedHashMap<>();

  /**
   * @throws InputException if the plant cannot be followed over the range
   */
  ParameterRange(Scenario scenario, Study.Range range, Location at) {
    this.scenario = scenario;
    parameter =
        scenario.parameters().stream()
            .filter(each -> each.name().equals(range.parameter()))
            .findFirst()
            .orElseThrow();
    double inset = INSET * (range.high() - range.low());
    double middle = range.low() + (range.high() - range.low()) / Math.PI;
    low = isOrdinary(range.low(), middle) ? range.low() : range.low() + inset;
    high = isOrdinary(range.high(), middle) ? range.high() : range.high() - inset;
    List<Parameter> first = scenario.with(Map.of(parameter.name(), low)).parameters();
    List<Parameter> last = scenario.with(Map.of(parameter.name(), high)).parameters();
    for (int k = 0; k < first.size(); k++) {
      if (!first.get(k).unit().dimension().matches(last.get(k).unit().dimension())) {
        double growth = Math.log(last.get(k).value() / first.get(k).value()) / (high - low);
        constants.put(first.get(k).name(), Double.isFinite(growth) ? growth : 0);
      }
    }
    if (!flowsAt(value(1 / Math.PI))) {
      throw new InputException(
          at,
          "'states' needs '"
              + parameter.name()
              + "' to take every value between its bounds, with flow through each reactor; for a"
              + " count of tanks or cells, use a sweep");
    }
  }

  /** A derivative time or a jacket's mass of zero leaves the plant with fewer states. */
  private boolean isOrdinary(double bound, double middle) {
    return flowsAt(bound) && (!flowsAt(middle) || states(with(bound)) == states(with(middle)));
  }

  private static int states(Plant plant) {
    return SteadyMeshes.network(plant, 1e-3).states();
  }

  private boolean flowsAt(double value) {
    try {
      return flows(with(value));
    } catch (InputException e) {
      return false;
    }
  }

  /** Whether fluid passes through every reactor. */
  static boolean flows(Plant plant) {
    if (plant.reactors().isEmpty()
        || plant.reactors().stream().anyMatch(Unit.Vessel.class::isInstance)) {
      return false;
    }
    // Nominal flows count nothing past a separator that floats with the moles.
    boolean floats = plant.units().stream().anyMatch(Unit.Separator.class::isInstance);
    DoubleStream flows =
        Arrays.stream(new StateReader(SteadyMeshes.network(plant, 1e-3)).nominalFlows());
    return floats ? flows.anyMatch(flow -> flow > 0) : flows.allMatch(flow -> flow > 0);
  }

  private Plant with(double value) {
    return scenario.with(Map.of(parameter.name(), value)).plant().heldAt(0);
  }

  Parameter parameter() {
    return parameter;
  }

  boolean logarithmic() {
    return low > 0 && high > DECADES * low;
  }

  double value(double u) {
    if (u == 1) {
      return high;
    }
    return logarithmic() ? low * Math.pow(high / low, u) : low + u * (high - low);
  }

  /** Where the file's own value lies; NaN if it is out of range. */
  double own() {
    double value = parameter.value();
    if (value < low || value > high) {
      return Double.NaN;
    }
    return logarithmic()
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** Whether the plant provably has one steady state at both ends, and so between them. */
  boolean singleValued() {
    return Uniqueness.holds(plant(0)) && Uniqueness.holds(plant(1));
  }

  @Override
  public Plant plant(double u) {
    return with(value(u));
  }

  @Override
  public Map<String, Double> slopes(double u) {
    double slope = logarithmic() ? value(u) * Math.log(high / low) : high - low;
    Map<String, Double> slopes = new LinkedHashMap<>(Map.of(parameter.name(), slope));
    constants.forEach(
        (name, growth) ->
            slopes.put(name, slope * growth * plant(u).parameters().getOrDefault(name, 0.0)));
    return slopes;
  }
}
