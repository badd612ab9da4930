package org.backmix.quantity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads a compound unit. A product binds tighter than a slash, so that {@code J/mol K} is J/(mol
 * K).
 *
 * <pre>
 * quotient = [product] {("/" | "per") product}
 * product  = factor {["*" | "·" | "." | "-"] factor}
 * factor   = (name | "1" | "(" quotient ")") [exponent]
 * </pre>
 */
final class UnitParser {
  private static final int LONGEST = 200;

  private final String text;
  private final List<UnitOfMeasure> parts = new ArrayList<>();
  private int at;

  UnitParser(String text) {
    this.text = text;
  }

  WrittenUnit parse() {
    if (text.length() > LONGEST) {
      throw new NotationException(0, "a unit may have at most " + LONGEST + " characters");
    }
    UnitOfMeasure unit = quotient();
    if (at < text.length()) {
      throw unexpected();
    }
    if (!Double.isFinite(unit.factor()) || unit.factor() < Double.MIN_NORMAL) {
      throw new NotationException(0, "the exponents of this unit are too large");
    }
    String symbol = text.startsWith("/") ? "1" + text : text;
    return new WrittenUnit(
        new UnitOfMeasure(symbol, unit.dimension(), unit.factor(), unit.offset()),
        List.copyOf(parts));
  }

  private UnitOfMeasure quotient() {
    skipSpaces();
    UnitOfMeasure unit = atSlash() ? Units.NONE : product();
    while (atSlash()) {
      at += peek() == '/' ? 1 : "per".length();
      unit = times(unit, raised(product(), -1));
    }
    return unit;
  }

  private UnitOfMeasure product() {
    UnitOfMeasure unit = factor();
    while (true) {
      skipSpaces();
      if ("*·×.-".indexOf(peek()) >= 0) {
        at++;
        if (at == text.length() && text.endsWith(".")) {
          return unit; // an abbreviation's full stop, as in "min."
        }
      } else if (atSlash() || !(isNameCharacter(peek()) || peek() == '(')) {
        return unit;
      }
      unit = times(unit, factor());
    }
  }

  private UnitOfMeasure factor() {
    skipSpaces();
    UnitOfMeasure base;
    if (peek() == '(' || peek() == '[') {
      char close = text.charAt(at++) == '(' ? ')' : ']';
      base = quotient();
      expect(close);
    } else if (peek() == '1' && !Numeral.isDigit(text, at + 1) && !text.startsWith(".", at + 1)) {
      at++;
      return Units.NONE;
    } else {
      base = named();
    }
    double exponent = exponent();
    if (Math.abs(exponent) % 3 == 0
        && exponent != 0
        && !parts.isEmpty()
        && base.symbol().equals(parts.get(parts.size() - 1).symbol())
        && base.dimension().matches(Dimension.LENGTH)) {
      UnitOfMeasure cube = raised(base, 3);
      parts.set(
          parts.size() - 1,
          new UnitOfMeasure(base.symbol() + "3", cube.dimension(), cube.factor(), 0));
    }
    return exponent == 1 ? base : raised(base, exponent);
  }

  private UnitOfMeasure named() {
    int start = at;
    String name = word();
    switch (name.toLowerCase(Locale.ROOT)) {
      case "cubic", "cu" -> {
        return raised(named(), 3);
      }
      case "deg", "degree", "degrees" -> {
        String scale = word();
        name = scale.length() == 1 ? "deg" + scale : scale;
      }
      case "mol%", "vol%" -> name = "%";
      case "lb", "kg", "g" -> {
        // The old names lb-mol, kg-mol and lb mol; "g mol^-1" is a molar mass.
        if (text.startsWith("-mol", at) || (name.equals("lb") && text.startsWith(" mol", at))) {
          at++;
          name += word();
        } else {
          // "kg cat" and "g-catalyst" say only what is weighed.
          for (String label :
              List.of(" catalyst", "-catalyst", "_catalyst", " cat", "-cat", "_cat")) {
            if (text.startsWith(label, at)) {
              at += label.length();
              break;
            }
          }
        }
      }
      default -> {}
    }
    UnitOfMeasure unit = UnitTable.find(name);
    if (unit == null) {
      throw new NotationException(
          start, "unknown unit " + Spelling.quote(name) + UnitTable.hint(name));
    }
    parts.add(unit);
    return unit;
  }

  private String word() {
    skipSpaces();
    int start = at;
    if (peek() == '°') {
      if (++at == text.length()) {
        throw new NotationException(start, "say which degrees: °C, °F or K");
      }
      return "deg" + word();
    }
    while (isNameCharacter(peek()) && peek() != '°') {
      at++;
    }
    if (at == start) {
      throw unexpected();
    }
    return text.substring(start, at);
  }

  /** One of ^2, ^-1, ^(1/2), **2, or digits straight after the name, as in dm3 and min-1. */
  private double exponent() {
    if (Numeral.isDigit(text, peek() == '-' ? at + 1 : at)) {
      return signed();
    }
    skipSpaces();
    if (peek() != '^' && !text.startsWith("**", at)) {
      return 1;
    }
    at += peek() == '^' ? 1 : 2;
    skipSpaces();
    if (peek() != '(' && peek() != '{') {
      return signed();
    }
    char close = text.charAt(at++) == '(' ? ')' : '}';
    double exponent = signed();
    if (peek() == '/') {
      at++;
      exponent /= signed();
    }
    expect(close);
    if (!Double.isFinite(exponent)) {
      throw new NotationException(at - 1, "this exponent divides by zero");
    }
    return exponent;
  }

  private double signed() {
    int start = at;
    at += peek() == '-' || peek() == '+' ? 1 : 0;
    if (!Numeral.isDigit(text, at) && !(peek() == '.' && Numeral.isDigit(text, at + 1))) {
      throw new NotationException(at, "the exponent of a unit must be a plain number");
    }
    skipDigits();
    if ((peek() == '.' || peek() == ',') && Numeral.isDigit(text, at + 1)) {
      at++;
      skipDigits();
    }
    return Double.parseDouble(text.substring(start, at).replace(',', '.'));
  }

  private void skipDigits() {
    while (Numeral.isDigit(text, at)) {
      at++;
    }
  }

  private static UnitOfMeasure times(UnitOfMeasure a, UnitOfMeasure b) {
    return new UnitOfMeasure("", a.dimension().times(b.dimension()), a.factor() * b.factor(), 0);
  }

  private static UnitOfMeasure raised(UnitOfMeasure unit, double power) {
    return new UnitOfMeasure("", unit.dimension().pow(power), Math.pow(unit.factor(), power), 0);
  }

  private void expect(char close) {
    skipSpaces();
    if (peek() != close) {
      throw new NotationException(at, "a '" + close + "' is missing in the unit");
    }
    at++;
  }

  private NotationException unexpected() {
    return new NotationException(
        at,
        at >= text.length()
            ? "the unit " + Spelling.quote(text) + " stops short"
            : Spelling.quote(text.substring(at)) + " cannot be part of a unit");
  }

  private boolean atSlash() {
    return peek() == '/' || text.regionMatches(true, at, "per ", 0, 4);
  }

  private static boolean isNameCharacter(char c) {
    return Character.isLetter(c) || c == '%' || c == '°';
  }

  private void skipSpaces() {
    while (Character.isWhitespace(peek())) {
      at++;
    }
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }
}
