package org.backmix.quantity;

import static org.backmix.quantity.Dimension.AMOUNT;
import static org.backmix.quantity.Dimension.ENERGY;
import static org.backmix.quantity.Dimension.FLOW;
import static org.backmix.quantity.Dimension.LENGTH;
import static org.backmix.quantity.Dimension.MASS;
import static org.backmix.quantity.Dimension.NONE;
import static org.backmix.quantity.Dimension.POWER;
import static org.backmix.quantity.Dimension.PRESSURE;
import static org.backmix.quantity.Dimension.TEMPERATURE;
import static org.backmix.quantity.Dimension.TIME;
import static org.backmix.quantity.Dimension.VOLUME;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The named units. Symbols are case-sensitive, since mM is not Mm; words are not. */
final class UnitTable {
  private static final double POUND = 0.45359237;
  private static final double INCH = 0.0254;
  private static final double GALLON = 3.785411784e-3;
  private static final double BTU = 1055.05585262;

  private record Prefix(String symbol, String word, double factor) {}

  private static final List<Prefix> PREFIXES =
      List.of(
          new Prefix("m", "milli", 1e-3),
          new Prefix("k", "kilo", 1e3),
          new Prefix("K", "kilo", 1e3),
          new Prefix("µ", "micro", 1e-6),
          new Prefix("μ", "micro", 1e-6),
          new Prefix("Μ", "micro", 1e-6), // a capital mu, as in a heading in capitals
          new Prefix("u", "micro", 1e-6),
          new Prefix("c", "centi", 1e-2),
          new Prefix("d", "deci", 1e-1),
          new Prefix("n", "nano", 1e-9),
          new Prefix("p", "pico", 1e-12),
          new Prefix("f", "femto", 1e-15),
          new Prefix("da", "deca", 1e1),
          new Prefix("h", "hecto", 1e2),
          new Prefix("M", "mega", 1e6),
          new Prefix("G", "giga", 1e9),
          new Prefix("T", "tera", 1e12));

  private static final Map<String, UnitOfMeasure> SYMBOLS = new LinkedHashMap<>();
  private static final Map<String, UnitOfMeasure> WORDS = new HashMap<>();
  private static final Set<String> TAKES_PREFIX = new HashSet<>();

  static {
    metric("s", TIME, 1, "sec second");
    other("min", TIME, 60, "min minute");
    other("h", TIME, 3600, "hr hour");
    other("d", TIME, 86_400, "day");
    other("week", TIME, 604_800, "wk week");
    other("yr", TIME, 31_557_600, "yr year");
    metric("Hz", TIME.pow(-1), 1, "hertz");
    metric("m", LENGTH, 1, "meter metre");
    other("ft", LENGTH, 12 * INCH, "ft foot feet");
    other("in", LENGTH, INCH, "inch inches");
    metric("L", VOLUME, 1e-3, "liter litre lit ltr");
    other("cc", VOLUME, 1e-6, "cc");
    other("gal", VOLUME, GALLON, "gal gallon");
    other("bbl", VOLUME, 42 * GALLON, "bbl barrel");
    other("gpm", FLOW, GALLON / 60, "gpm");
    other("lpm", FLOW, 1e-3 / 60, "lpm");
    metric("mol", AMOUNT, 1, "mol mole gmol gmole");
    other("kmol", AMOUNT, 1e3, "kmol kgmol kgmole");
    other("lbmol", AMOUNT, 1e3 * POUND, "lbmol lbmole");
    metric("M", AMOUNT.over(VOLUME), 1e3, "molar");
    metric("g", MASS, 1e-3, "gram gramme gm");
    other("kg", MASS, 1, "kg");
    other("kg", MASS, 1, "kgcat kgcatalyst");
    other("g", MASS, 1e-3, "gcat gcatalyst");
    other("tonne", MASS, 1e3, "tonne");
    other("lb", MASS, POUND, "lb lbm pound lbcat");
    metric("J", ENERGY, 1, "joule");
    other("kJ", ENERGY, 1e3, "kj");
    metric("cal", ENERGY, 4.184, "cal calorie");
    metric("Wh", ENERGY, 3600, "");
    other("Btu", ENERGY, BTU, "btu");
    metric("W", POWER, 1, "watt");
    other("kW", POWER, 1e3, "kw");
    metric("N", ENERGY.over(LENGTH), 1, "newton");
    metric("Pa", PRESSURE, 1, "pascal");
    other("kPa", PRESSURE, 1e3, "kpa");
    metric("bar", PRESSURE, 1e5, "bar bara");
    other("atm", PRESSURE, 101_325, "atm atmosphere");
    other("psi", PRESSURE, POUND * 9.80665 / (INCH * INCH), "psi psia");
    other("torr", PRESSURE, 101_325 / 760.0, "torr");
    other("mmHg", PRESSURE, 133.322387415, "mmhg");
    other("cP", PRESSURE.times(TIME), 1e-3, "centipoise");
    other("poise", PRESSURE.times(TIME), 0.1, "poise");
    metric("K", TEMPERATURE, 1, "kelvin degk");
    add(new UnitOfMeasure("degC", TEMPERATURE, 1, 273.15), "degc celsius centigrade");
    add(new UnitOfMeasure("degF", TEMPERATURE, 5 / 9.0, 459.67 * 5 / 9), "degf fahrenheit");
    other("degR", TEMPERATURE, 5 / 9.0, "degr rankine");
    other("%", NONE, 0.01, "percent");
    other("ppm", NONE, 1e-6, "ppm");
  }

  private UnitTable() {}

  private static void metric(String symbol, Dimension dimension, double factor, String words) {
    TAKES_PREFIX.add(symbol);
    other(symbol, dimension, factor, words);
  }

  private static void other(String symbol, Dimension dimension, double factor, String words) {
    add(new UnitOfMeasure(symbol, dimension, factor, 0), words);
  }

  private static void add(UnitOfMeasure unit, String words) {
    SYMBOLS.put(unit.symbol(), unit);
    for (String word : words.split(" ", -1)) {
      if (!word.isEmpty()) {
        WORDS.put(word, unit);
      }
    }
  }

  /** The unit of this name, under its usual symbol; null if there is none. */
  static @Nullable UnitOfMeasure find(String name) {
    UnitOfMeasure unit = symbol(name);
    String lower = name.toLowerCase(Locale.ROOT);
    unit = unit == null ? word(lower) : unit;
    for (int i = 0; unit == null && i < PREFIXES.size(); i++) {
      Prefix prefix = PREFIXES.get(i);
      if (name.startsWith(prefix.symbol())) {
        String rest = name.substring(prefix.symbol().length());
        UnitOfMeasure base = symbol(rest);
        // "MMOL" in capitals is far more likely millimoles than megamoles: refuse to guess.
        boolean shouted = prefix.symbol().equals("M") && !rest.equals(lower.substring(1));
        base = base == null && !shouted ? word(rest.toLowerCase(Locale.ROOT)) : base;
        unit = prefixed(prefix, base);
      }
      if (unit == null && lower.startsWith(prefix.word())) {
        unit = prefixed(prefix, word(lower.substring(prefix.word().length())));
      }
    }
    return unit;
  }

  private static @Nullable UnitOfMeasure symbol(String name) {
    return SYMBOLS.get(
        switch (name) {
          case "l" -> "L";
          case "C", "oC" -> "degC";
          case "F", "oF" -> "degF";
          default -> name;
        });
  }

  private static @Nullable UnitOfMeasure word(String lower) {
    UnitOfMeasure unit = WORDS.get(lower);
    return unit == null && lower.endsWith("s")
        ? WORDS.get(lower.substring(0, lower.length() - 1))
        : unit;
  }

  private static @Nullable UnitOfMeasure prefixed(Prefix prefix, @Nullable UnitOfMeasure base) {
    if (base == null || !TAKES_PREFIX.contains(base.symbol())) {
      return null;
    }
    String symbol = (prefix.symbol().equals("K") ? "k" : prefix.symbol()) + base.symbol();
    return new UnitOfMeasure(symbol, base.dimension(), prefix.factor() * base.factor(), 0);
  }

  /** The advice for a name that {@link #find} does not know. */
  static String hint(String name) {
    if (name.equalsIgnoreCase("psig") || name.equalsIgnoreCase("barg")) {
      return "; give the absolute pressure, in psi or bar";
    }
    if (name.equals("R")) {
      return "; write degR for degrees Rankine";
    }
    for (int cut = 1; cut < name.length() && cut < 12; cut++) {
      String first = name.substring(0, cut);
      String second = name.substring(cut);
      if (name.length() > 3 && symbol(first) != null && symbol(second) != null) {
        return "; did you mean " + Spelling.quote(first + " " + second) + "?";
      }
    }
    List<String> known = new ArrayList<>(SYMBOLS.keySet());
    known.addAll(List.of("mL", "mmol", "mM", "mg", "kcal", "MPa"));
    known.addAll(WORDS.keySet().stream().sorted().toList());
    known.addAll(WORDS.keySet().stream().sorted().map(word -> word + "s").toList());
    return Spelling.hint(name, known, "; units are written as in L/min, mol/m3 or kJ/(mol K)");
  }
}
