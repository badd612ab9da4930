package org.backmix.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.quantity.Dimension;

/**
 * A named result, such as {@code X_A} or {@code tank.C_A}.
 *
 * @param place an outlet, a vessel or a product; empty for {@code t} and overall conversions
 * @param species an index, or -1
 */
public record Measure(String name, Kind kind, String place, int species, Dimension dimension) {
  public static final Measure TIME = new Measure("t", Kind.TIME, "", -1, Dimension.TIME);

  /** What is measured. */
  public enum Kind {
    TIME("t"),
    OVERALL_CONVERSION("X_"),
    CONCENTRATION("C_"),
    MOLAR_FLOW("F_"),
    MOLE_FRACTION("y_"),
    FLOW("flow"),
    TEMPERATURE("T"),
    CONVERSION("X_"),
    SPACE_TIME("tau"),
    VOLUME("volume"),
    PRESSURE("P"),
    DUTY("duty");

    private final String symbol;

    Kind(String symbol) {
      this.symbol = symbol;
    }

    /** Its name, which ends in _ where a species follows. */
    public String symbol() {
      return symbol;
    }

    public Dimension dimension(Fluid fluid) {
      return switch (this) {
        case TIME, SPACE_TIME -> Dimension.TIME;
        case OVERALL_CONVERSION, CONVERSION, MOLE_FRACTION -> Dimension.NONE;
        case CONCENTRATION -> fluid.concentration();
        case MOLAR_FLOW -> fluid.amount().over(Dimension.TIME);
        case FLOW -> Dimension.FLOW;
        case TEMPERATURE -> Dimension.TEMPERATURE;
        case VOLUME -> Dimension.VOLUME;
        case PRESSURE -> Dimension.PRESSURE;
        case DUTY -> Dimension.POWER;
      };
    }
  }

  public static Measure of(Plant plant, Kind kind, String place, int species) {
    String name =
        (place.isEmpty() ? "" : place + ".")
            + kind.symbol
            + (species < 0 ? "" : plant.species().get(species).name());
    return new Measure(name, kind, place, species, kind.dimension(plant.fluid()));
  }

  /** Every measure that the plant has, in the order of summary.json. */
  public static List<Measure> all(Plant plant) {
    List<Measure> all = new ArrayList<>(List.of(TIME));
    addEachSpecies(all, plant, Kind.OVERALL_CONVERSION, "");
    for (Unit unit : plant.units()) {
      for (String place : unit instanceof Unit.Vessel ? List.of(unit.name()) : unit.outlets()) {
        addPlace(all, plant, place);
      }
      if (unit instanceof Unit.Reactor) {
        addEachSpecies(all, plant, Kind.CONVERSION, unit.name());
        for (Kind kind : List.of(Kind.SPACE_TIME, Kind.VOLUME, Kind.PRESSURE, Kind.DUTY)) {
          all.add(of(plant, kind, unit.name(), -1));
        }
      }
    }
    for (String product : plant.products()) {
      addPlace(all, plant, product);
    }
    return all;
  }

  /** {@link #all}, by name. Names and indices hold for every parameter value of a scenario. */
  public static Map<String, Measure> byName(Plant plant) {
    Map<String, Measure> named = new LinkedHashMap<>();
    for (Measure measure : all(plant)) {
      named.put(measure.name(), measure);
    }
    return named;
  }

  private static void addPlace(List<Measure> all, Plant plant, String place) {
    addEachSpecies(all, plant, Kind.CONCENTRATION, place);
    addEachSpecies(all, plant, Kind.MOLAR_FLOW, place);
    if (plant.fluid().gas()) {
      addEachSpecies(all, plant, Kind.MOLE_FRACTION, place);
    }
    all.add(of(plant, Kind.FLOW, place, -1));
    all.add(of(plant, Kind.TEMPERATURE, place, -1));
  }

  private static void addEachSpecies(List<Measure> all, Plant plant, Kind kind, String place) {
    for (int s = 0; s < plant.species().size(); s++) {
      all.add(of(plant, kind, place, s));
    }
  }
}
