package org.backmix.input.flowsheet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.input.values.FormulaTrace;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.model.Unit;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The temperatures of isothermal reactors that state none: each takes that of what reaches it. */
final class HeldTemperatures {
  private final ParseContext context;
  private final PlantReader plant;

  /** For each such reactor, the places that decide its temperature, and so must agree. */
  private final Map<String, List<FlowsheetReader.Place>> sources = new HashMap<>();

  /** A reactor on whose temperature nothing depends is left at the fluid's. */
  HeldTemperatures(ParseContext context, PlantReader plant) {
    this.context = context;
    this.plant = plant;
    if (!plant.isWhole() || plant.fluid.has("temperature")) {
      return;
    }
    Map<FlowsheetReader.Place, FlowsheetReader.Place> origins = origins();
    boolean needed = context.gas || plant.ratesFollowTemperature();
    Set<FlowsheetReader.Place> beforeHeat = needed ? Set.of() : beforeHeat();
    for (FlowsheetReader.Place place : plant.flowsheet.places()) {
      if (plant.equipment(place.name()) instanceof ReactorReader reactor
          && reactor.lacksTemperature()
          && (needed || beforeHeat.contains(place))) {
        List<FlowsheetReader.Place> found =
            reactor.chargeTemperature() != null
                ? List.of(place)
                : suppliers(place, reactor).stream()
                    .filter(origins::containsKey)
                    .map(supplier -> Objects.requireNonNull(origins.get(supplier)))
                    .distinct()
                    .toList();
        if (needed || isOneTemperature(found)) {
          note(place, found);
        } else {
          context.problems.warn(
              place.key,
              Spelling.quote(place.name())
                  + " is held at the default of 25 degC, since no one stated temperature reaches"
                  + " it, and the heat transfer after it depends on that; give it a 'temperature',"
                  + " or an energy balance with 'heat'");
        }
      }
    }
  }

  /** The places whose temperature reaches a heater, an exchanger or an energy balance. */
  private Set<FlowsheetReader.Place> beforeHeat() {
    Set<FlowsheetReader.Place> found = new HashSet<>();
    for (FlowsheetReader.Place place : plant.flowsheet.places()) {
      if (balancesEnergy(place) || ConditionerReader.heats(plant.equipment(place.name()))) {
        found.addAll(FlowPaths.upstream(place, other -> !decides(other)));
      }
    }
    return found;
  }

  private boolean balancesEnergy(FlowsheetReader.Place place) {
    EquipmentReader unit = plant.equipment(place.name());
    // One side of an exchanger is no unit of its own.
    return unit == null ? place.kind.equals("unit") : unit.energyBalance() != null;
  }

  /** For each place, the nearest one upstream that decides a temperature, if there is any. */
  private Map<FlowsheetReader.Place, FlowsheetReader.Place> origins() {
    Map<FlowsheetReader.Place, FlowsheetReader.Place> origins = new HashMap<>();
    Deque<FlowsheetReader.Place> next = new ArrayDeque<>();
    for (FlowsheetReader.Place place : plant.flowsheet.places()) {
      if (decides(place)) {
        origins.put(place, place);
        next.add(place);
      }
    }
    while (!next.isEmpty()) {
      for (FlowsheetReader.Stream stream : next.remove().out) {
        FlowsheetReader.Place origin = Objects.requireNonNull(origins.get(stream.from()));
        if (origins.putIfAbsent(stream.to(), origin) == null) {
          next.add(stream.to());
        }
      }
    }
    return origins;
  }

  private boolean decides(FlowsheetReader.Place place) {
    if (place.kind.equals("feed")) {
      return plant.feeds.get(place.index).fields().has("temperature");
    }
    return plant.equipment(place.name()) instanceof ReactorReader reactor
        ? !reactor.lacksTemperature()
        : !plant.keepsTemperature(place);
  }

  /**
   * What reaches a reactor through junctions alone; for a batch, the feeds that it is filled from.
   */
  private List<FlowsheetReader.Place> suppliers(
      FlowsheetReader.Place place, ReactorReader reactor) {
    return place.kind.equals("batch") && reactor.startsWithFeed()
        ? plant.flowsheet.places().stream().filter(other -> other.kind.equals("feed")).toList()
        : FlowPaths.upstream(place, plant::keepsTemperature).stream()
            .filter(other -> !plant.keepsTemperature(other))
            .toList();
  }

  /** Whether these places state the same temperature, whatever the parameters are. */
  private boolean isOneTemperature(List<FlowsheetReader.Place> places) {
    return places.stream().noneMatch(this::balancesEnergy)
        && places.stream().map(place -> written(place).expr()).distinct().count() <= 1;
  }

  private void note(FlowsheetReader.Place reactor, List<FlowsheetReader.Place> found) {
    for (FlowsheetReader.Place source : found) {
      if (balancesEnergy(source)) {
        context.problems.error(
            reactor.key,
            asks(reactor.name(), "that of " + source + " follows from an energy balance"));
        return;
      }
    }
    if (!found.isEmpty()) {
      sources.put(reactor.name(), found);
    }
  }

  private static String asks(String reactor, String reason) {
    return Spelling.quote(reactor)
        + " is isothermal and cannot take its temperature from what reaches it, since "
        + reason
        + "; give it the 'temperature' at which it is held, or an energy balance with 'heat'";
  }

  /** Whether the unit takes a temperature that is stated elsewhere. */
  boolean takes(String unit) {
    return sources.containsKey(unit);
  }

  /**
   * The temperature that a unit takes; null if it takes none.
   *
   * @param values those of the whole plant, without any unit's own
   * @param atStart the unit as the run began; null at the start
   */
  @Nullable Expr of(UnitEntry unit, ParameterValues values, @Nullable Unit atStart) {
    List<FlowsheetReader.Place> places = sources.get(unit.name());
    if (places == null) {
      return null;
    }
    if (unit.equipment instanceof ReactorReader reactor && reactor.chargeTemperature() != null) {
      return atStart instanceof Unit.Reactor first
          ? Expr.of(first.initial().temperature())
          : FormulaTrace.atStart(reactor.chargeTemperature().formula(unit.within(values)));
    }
    Expr taken = stated(places.get(0), values);
    double kelvin = ParameterValues.number(taken);
    for (FlowsheetReader.Place place : places.subList(1, places.size())) {
      double other = ParameterValues.number(stated(place, values));
      if (values.isChecked() && Math.abs(other - kelvin) > 1e-9 * kelvin) {
        String reason = at(places.get(0), kelvin) + " and " + at(place, other);
        values.problems().error(unit.key, asks(unit.name(), reason));
        return Expr.of(Double.NaN);
      }
    }
    return FormulaTrace.outer(taken);
  }

  private String at(FlowsheetReader.Place place, double kelvin) {
    return place + " is at " + context.units.showTemperature(kelvin);
  }

  private Expr stated(FlowsheetReader.Place place, ParameterValues values) {
    UnitEntry unit = plant.units.get(place.name());
    return unit == null ? written(place).formula(values) : unit.fromOutside(written(place), values);
  }

  private Value written(FlowsheetReader.Place place) {
    if (place.kind.equals("feed")) {
      return plant.feeds.get(place.index).temperature;
    }
    EquipmentReader unit = Objects.requireNonNull(plant.equipment(place.name()));
    return unit instanceof ConditionerReader heater
        ? Objects.requireNonNull(heater.temperature())
        : ((ReactorReader) unit).temperature;
  }
}
