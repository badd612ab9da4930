package org.backmix.input.mechanism;

import java.util.Map;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A unit as Cantera spells it: names joined by * and /, each with an optional prefix and power,
 * such as cm^3/mol/s. Its size is in SI units with the mole, and the rest are its exponents.
 */
record CanteraUnit(
    double size, double mass, double length, double time, double temperature, double quantity) {
  static final double AVOGADRO = 6.02214076e23;

  static final CanteraUnit ONE = new CanteraUnit(1, 0, 0, 0, 0, 0);
  static final CanteraUnit KILOGRAM = new CanteraUnit(1, 1, 0, 0, 0, 0);
  static final CanteraUnit METRE = new CanteraUnit(1, 0, 1, 0, 0, 0);
  static final CanteraUnit SECOND = new CanteraUnit(1, 0, 0, 1, 0, 0);
  static final CanteraUnit KELVIN = new CanteraUnit(1, 0, 0, 0, 1, 0);
  static final CanteraUnit MOLE = new CanteraUnit(1, 0, 0, 0, 0, 1);
  static final CanteraUnit JOULE = new CanteraUnit(1, 1, 2, -2, 0, 0);
  static final CanteraUnit PASCAL = new CanteraUnit(1, 1, -1, -2, 0, 0);
  static final CanteraUnit JOULE_PER_MOLE = JOULE.times(MOLE, -1);

  /** Exponents are written to a few digits, and orders are summed with rounding. */
  private static final double SAME_EXPONENT = 1e-9;

  private static final String PREFIXES = "yzafpnum kMGTPEZY";
  private static final Map<String, Double> OTHER_PREFIXES = Map.of("c", 1e-2, "d", 1e-1, "h", 1e2);

  /** Reads the unit of a value, at which a fault is reported. */
  static CanteraUnit parse(String text, FileNode at) {
    CanteraUnit unit = ONE;
    int sign = 1;
    for (int from = 0; from <= text.length(); ) {
      int to = from;
      while (to < text.length() && text.charAt(to) != '*' && text.charAt(to) != '/') {
        to++;
      }
      String term = text.substring(from, to);
      int caret = term.indexOf('^');
      String name = (caret < 0 ? term : term.substring(0, caret)).strip();
      double power = caret < 0 ? 1 : at.number(term.substring(caret + 1).strip());
      CanteraUnit one = prefixed(name);
      if (one == null) {
        throw at.fault(
            Spelling.quote(name)
                + " is not a unit of Cantera's format; write units as in cm^3/mol/s or kcal/mol");
      }
      unit = unit.times(one, sign * power);
      sign = to < text.length() && text.charAt(to) == '/' ? -1 : 1;
      from = to + 1;
    }
    return unit;
  }

  private static @Nullable CanteraUnit prefixed(String name) {
    CanteraUnit whole = named(name);
    if (whole != null) {
      return whole;
    }
    CanteraUnit base = named(name.substring(1));
    int place = PREFIXES.indexOf(name.charAt(0));
    Double other = OTHER_PREFIXES.get(name.substring(0, 1));
    if (base == null || name.length() == 1 || (place < 0 && other == null)) {
      return null;
    }
    int thousands = place - PREFIXES.indexOf(' ');
    return base.scaled(other != null ? other : Double.parseDouble("1e" + 3 * thousands));
  }

  private static @Nullable CanteraUnit named(String name) {
    return switch (name) {
      case "", "1" -> ONE;
      case "g" -> KILOGRAM.scaled(1e-3);
      case "m" -> METRE;
      case "micron" -> METRE.scaled(1e-6);
      case "angstrom", "Å" -> METRE.scaled(1e-10);
      case "s" -> SECOND;
      case "min" -> SECOND.scaled(60);
      case "hr" -> SECOND.scaled(3600);
      case "K" -> KELVIN;
      case "mol", "gmol", "mole" -> MOLE;
      case "kgmol" -> MOLE.scaled(1e3);
      case "molec" -> MOLE.scaled(1 / AVOGADRO);
      case "J" -> JOULE;
      case "cal" -> JOULE.scaled(4.184);
      case "erg" -> JOULE.scaled(1e-7);
      case "eV" -> JOULE.scaled(1.602176634e-19);
      case "N" -> JOULE.times(METRE, -1);
      case "dyn" -> JOULE.times(METRE, -1).scaled(1e-5);
      case "Pa" -> PASCAL;
      case "atm" -> PASCAL.scaled(101_325);
      case "bar" -> PASCAL.scaled(1e5);
      case "m³" -> ONE.times(METRE, 3);
      case "liter", "L", "l" -> ONE.times(METRE, 3).scaled(1e-3);
      case "cc" -> ONE.times(METRE, 3).scaled(1e-6);
      default -> null;
    };
  }

  CanteraUnit scaled(double factor) {
    return new CanteraUnit(size * factor, mass, length, time, temperature, quantity);
  }

  CanteraUnit times(CanteraUnit other, double power) {
    return new CanteraUnit(
        size * Math.pow(other.size, power),
        mass + power * other.mass,
        length + power * other.length,
        time + power * other.time,
        temperature + power * other.temperature,
        quantity + power * other.quantity);
  }

  boolean measuresSameAs(CanteraUnit other) {
    double difference =
        Math.abs(mass - other.mass)
            + Math.abs(length - other.length)
            + Math.abs(time - other.time)
            + Math.abs(temperature - other.temperature)
            + Math.abs(quantity - other.quantity);
    return difference < SAME_EXPONENT;
  }
}
