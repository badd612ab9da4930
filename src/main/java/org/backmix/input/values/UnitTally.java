package org.backmix.input.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.UnitSystem;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** Keeps count of the units that a file uses, so that results and messages can follow them. */
public final class UnitTally {
  private static final Dimension MOLAR = Dimension.AMOUNT.over(Dimension.VOLUME);
  private static final Dimension BY_MASS = Dimension.MASS.over(Dimension.VOLUME);
  private static final UnitOfMeasure LITRE = new UnitOfMeasure("L", Dimension.VOLUME, 1e-3, 0);

  /** How often each unit was seen, by symbol, in order of first use. */
  private static final class Tally {
    private final Map<String, UnitOfMeasure> units = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    void add(UnitOfMeasure unit) {
      units.putIfAbsent(unit.symbol(), unit);
      counts.put(unit.symbol(), counts.getOrDefault(unit.symbol(), 0) + 1);
    }

    @Nullable UnitOfMeasure commonest(Dimension dimension) {
      UnitOfMeasure best = null;
      int most = 0;
      for (UnitOfMeasure unit : units.values()) {
        int count = counts.getOrDefault(unit.symbol(), 0);
        if (count > most && unit.dimension().matches(dimension)) {
          most = count;
          best = unit;
        }
      }
      return best;
    }
  }

  private final Tally wholes = new Tally();
  private final Tally parts = new Tally();
  private @Nullable UnitOfMeasure clock;

  /** Counts a unit. Kelvins count only for a temperature, and not for an activation energy. */
  public void note(WrittenUnit written, boolean isTemperature) {
    if (isTemperature || !written.unit().dimension().matches(Dimension.TEMPERATURE)) {
      wholes.add(tidy(written));
    }
    for (UnitOfMeasure part : written.parts()) {
      parts.add(part);
    }
  }

  /** The unit of the run's own times, which outranks the others. */
  public void noteClock(UnitOfMeasure unit) {
    clock = clock == null ? unit : clock;
  }

  /** "liters/hr" and "L h^-1" both become L/h. */
  public static UnitOfMeasure tidy(WrittenUnit written) {
    UnitOfMeasure unit = written.unit();
    List<UnitOfMeasure> named = written.parts();
    if (named.size() == 1 && named.get(0).dimension().matches(unit.dimension())) {
      return named.get(0);
    }
    if (named.size() == 2
        && named.get(0).dimension().over(named.get(1).dimension()).matches(unit.dimension())) {
      return new UnitOfMeasure(
          named.get(0).symbol() + "/" + named.get(1).symbol(), unit.dimension(), unit.factor(), 0);
    }
    return unit;
  }

  /** The file's commonest unit of exactly this dimension, written as a whole value's. */
  public @Nullable UnitOfMeasure whole(Dimension dimension) {
    return wholes.commonest(dimension);
  }

  public UnitSystem system() {
    UnitSystem si = UnitSystem.SI;
    UnitOfMeasure molar = parts.commonest(MOLAR);
    UnitOfMeasure scale = pick(si.temperature());
    boolean rankine = scale.factor() != 1 && scale.symbol().startsWith("deg");
    return new UnitSystem(
        clock != null ? clock : or(parts.commonest(Dimension.TIME), si.time()),
        pick(molar != null ? LITRE : si.volume()),
        or(parts.commonest(Dimension.AMOUNT), molar != null ? amountIn(molar) : si.amount()),
        or(parts.commonest(Dimension.MASS), si.mass()),
        rankine ? Units.parse("degR") : si.temperature(),
        pick(si.energy()),
        pick(new UnitOfMeasure("atm", Dimension.PRESSURE, 101_325, 0)));
  }

  /** The file's units for concentrations, but those in one written unit where it has them. */
  UnitSystem around(@Nullable WrittenUnit written) {
    UnitSystem file = system();
    UnitOfMeasure usual = or(whole(MOLAR), or(whole(BY_MASS), Units.NONE));
    Tally own = new Tally();
    List<UnitOfMeasure> named = new ArrayList<>(written == null ? List.of() : written.parts());
    if (!usual.symbol().isEmpty()) {
      named.addAll(WrittenUnit.parse(usual.symbol()).parts());
    }
    for (UnitOfMeasure part : named) {
      for (UnitOfMeasure unit :
          part.dimension().matches(MOLAR) ? List.of(amountIn(part), LITRE) : List.of(part)) {
        if (own.commonest(unit.dimension()) == null) {
          own.add(unit);
        }
      }
    }
    return new UnitSystem(
        or(own.commonest(Dimension.TIME), file.time()),
        or(own.commonest(Dimension.VOLUME), file.volume()),
        or(own.commonest(Dimension.AMOUNT), file.amount()),
        or(own.commonest(Dimension.MASS), file.mass()),
        file.temperature(),
        file.energy(),
        or(own.commonest(Dimension.PRESSURE), file.pressure()));
  }

  /** A unit for a message to propose: the file's own, or else a laboratory's. */
  public UnitOfMeasure suggest(Dimension dimension) {
    UnitSystem file = system();
    return new UnitSystem(
            or(parts.commonest(Dimension.TIME), Units.parse("min")),
            pick(LITRE),
            file.amount(),
            or(parts.commonest(Dimension.MASS), Units.parse("g")),
            file.temperature(),
            pick(Units.parse("kJ")),
            file.pressure())
        .compose(dimension);
  }

  /** Units that a bare number may be in. One alone would pass for the one that was meant. */
  public String choices(Dimension dimension) {
    String usual = suggest(dimension).symbol();
    String other = dimension.matches(Dimension.TEMPERATURE) ? "degC" : Units.si(dimension).symbol();
    return usual.equals(other) ? usual : usual + " or " + other;
  }

  /** A temperature on the file's own scale. */
  public String showTemperature(double kelvin) {
    return Units.show(kelvin, or(whole(Dimension.TEMPERATURE), Units.si(Dimension.TEMPERATURE)));
  }

  public String describe(Dimension dimension) {
    return dimension.matches(Dimension.NONE)
        ? "a plain number"
        : "in " + suggest(dimension).symbol();
  }

  /** The amount in a litre at this molarity: mmol for mM. */
  private static UnitOfMeasure amountIn(UnitOfMeasure molar) {
    String prefix = molar.symbol().substring(0, molar.symbol().length() - 1);
    return new UnitOfMeasure(prefix + "mol", Dimension.AMOUNT, molar.factor() * LITRE.factor(), 0);
  }

  private UnitOfMeasure pick(UnitOfMeasure otherwise) {
    return or(whole(otherwise.dimension()), or(parts.commonest(otherwise.dimension()), otherwise));
  }

  static UnitOfMeasure or(@Nullable UnitOfMeasure unit, UnitOfMeasure otherwise) {
    return unit == null ? otherwise : unit;
  }
}
