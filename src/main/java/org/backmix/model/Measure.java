package org.backmix.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.chemistry.Fluid;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * A named result, such as {@code X_A} or {@code tank.C_A}.
 *
 * @param place a feed, outlet, unit, product or controller; empty for {@code t}, overall
 *     conversions and named measures
 * @param species an index, or -1
 * @param argument the x of a measure over time, such as {@code peak(x)}; null for any other
 */
public record Measure(
    String name,
    Kind kind,
    String place,
    int species,
    Dimension dimension,
    @Nullable Formula argument) {
  public Measure(String name, Kind kind, String place, int species, Dimension dimension) {
    this(name, kind, place, species, dimension, null);
  }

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
    DUTY("duty"),
    /** The hottest point of a reactor now. */
    HOT_SPOT("hot_spot"),
    /** The highest temperature in a reactor so far. */
    PEAK_TEMPERATURE("peak_T"),
    /** The temperature of a coolant as it leaves. */
    COOLANT_TEMPERATURE("T_coolant"),
    /** A controller's output, after its limits. */
    OUTPUT("output"),
    /** One of {@link Plant#measures}. */
    NAMED(""),
    /** A stirred unit's rate of warming; in a cascade, that of the last tank. */
    WARMING("dTdt"),
    /** A stirred unit's net rate of forming a species, per volume of fluid. */
    RATE("r_"),
    /** What a stirred unit holds of a species. */
    AMOUNT("n_"),
    PEAK("peak"),
    LOWEST("lowest"),
    /** When the argument first had its {@link #PEAK}. */
    TIME_OF_PEAK("time_of_peak"),
    INTEGRAL("integral"),
    /** The argument's value where the run ends. */
    FINAL("final");

    /** Those of a batch, a semibatch and stirred tanks, beside those of every reactor. */
    public static final List<Kind> OF_STIRRED = List.of(WARMING, RATE, AMOUNT);

    /** Those that rest on an argument's whole course so far. */
    public static final List<Kind> SO_FAR = List.of(PEAK, LOWEST, TIME_OF_PEAK, INTEGRAL);

    /** Those of every reactor, beside those of its outlet or contents. */
    public static final List<Kind> OF_REACTORS =
        List.of(CONVERSION, SPACE_TIME, VOLUME, DUTY, HOT_SPOT, PEAK_TEMPERATURE);

    /** Those of every feed, outlet, vessel and product. */
    public static List<Kind> ofStreams(boolean gas) {
      return gas
          ? List.of(CONCENTRATION, MOLAR_FLOW, MOLE_FRACTION, FLOW, TEMPERATURE, PRESSURE)
          : List.of(CONCENTRATION, MOLAR_FLOW, FLOW, TEMPERATURE, PRESSURE);
    }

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
        case WARMING -> Dimension.TEMPERATURE.over(Dimension.TIME);
        case RATE -> fluid.concentration().over(Dimension.TIME);
        case AMOUNT -> fluid.amount();
        case OUTPUT, NAMED, PEAK, LOWEST, TIME_OF_PEAK, INTEGRAL, FINAL ->
            throw new IllegalArgumentException(this + " has no one dimension");
        case TEMPERATURE, HOT_SPOT, PEAK_TEMPERATURE, COOLANT_TEMPERATURE -> Dimension.TEMPERATURE;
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

  /** A measure over time, such as {@code peak(x)}. */
  public static Measure of(Kind kind, Formula argument) {
    Dimension dimension =
        switch (kind) {
          case TIME_OF_PEAK -> Dimension.TIME;
          case INTEGRAL ->
              argument
                  .dimension()
                  .times(Dimension.TIME)
                  .withAbsolute(argument.dimension().absolute());
          default -> argument.dimension();
        };
    return new Measure(
        kind.symbol + "(" + argument.text() + ")", kind, "", -1, dimension, argument);
  }

  /** The formula that it names, or its argument; null if it has neither. */
  public @Nullable Formula formula(Map<String, Formula> named) {
    return kind == Kind.NAMED ? named.get(name) : argument;
  }

  /** The {@link Kind#OF_STIRRED} measures of a unit; none if it is not stirred. */
  public static List<Measure> ofStirred(Plant plant, Unit unit) {
    List<Measure> own = new ArrayList<>();
    if (unit instanceof Unit.Vessel || unit instanceof Unit.Tanks) {
      add(own, plant, Kind.OF_STIRRED, unit.name());
    }
    return own;
  }

  /** Every measure that the plant has, in the order of summary.json. */
  public static List<Measure> all(Plant plant) {
    List<Measure> all = new ArrayList<>(List.of(TIME));
    add(all, plant, List.of(Kind.OVERALL_CONVERSION), "");
    List<Kind> ofStreams = Kind.ofStreams(plant.fluid().gas());
    for (Unit unit : plant.units()) {
      for (String place : unit.places()) {
        add(all, plant, ofStreams, place);
      }
      add(all, plant, unit.measures(), unit.name());
      all.addAll(ofStirred(plant, unit));
    }
    for (String product : plant.products()) {
      add(all, plant, ofStreams, product);
    }
    for (Feed feed : plant.feeds()) {
      add(all, plant, ofStreams, feed.name());
    }
    for (Controller controller : plant.controllers()) {
      all.add(controller.output());
    }
    all.addAll(named(plant));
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

  /** The file's own measures. */
  public static List<Measure> named(Plant plant) {
    List<Measure> named = new ArrayList<>();
    for (Map.Entry<String, Formula> own : plant.measures().entrySet()) {
      named.add(new Measure(own.getKey(), Kind.NAMED, "", -1, own.getValue().dimension()));
    }
    return named;
  }

  private static void add(List<Measure> all, Plant plant, List<Kind> kinds, String place) {
    for (Kind kind : kinds) {
      if (!kind.symbol.endsWith("_")) {
        all.add(of(plant, kind, place, -1));
        continue;
      }
      for (int s = 0; s < plant.species().size(); s++) {
        all.add(of(plant, kind, place, s));
      }
    }
  }
}
