package org.backmix.expression;

import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** Reads a value, which is a quantity ({@code 2 L/min}) or an expression ({@code 2*V1}). */
public final class ValueParser {
  /** Brackets, signs and powers within one another. */
  public static final int MAX_DEPTH = 100;

  /** Numbers and names in one formula. */
  public static final int MAX_TERMS = 1000;

  private ValueParser() {}

  /**
   * Reads plain text (see {@link Typography}). A quantity comes back as a constant in SI units.
   *
   * @throws NotationException if the text is no value, or its dimensions do not agree
   */
  public static Typed parse(String text, Scope scope) {
    Numeral number = leadingNumber(text);
    if (number == null) {
      return new ExpressionParser(text, scope).parse();
    }
    String rest = text.substring(number.end()).stripLeading();
    if (rest.isEmpty()) {
      return Typed.number(number.value());
    }
    if ("+-*×·^".indexOf(rest.charAt(0)) >= 0) {
      return new ExpressionParser(text, scope).parse();
    }
    int unitStart = text.length() - rest.length();
    if (rest.charAt(0) == '/') {
      return quotient(text, number.value(), unitStart, scope);
    }
    try {
      return quantity(number.value(), rest);
    } catch (NotationException notAUnit) {
      if (namesSomething(rest, scope) && scope.has(firstName(rest))) {
        throw new NotationException(
            unitStart,
            "there is no implied multiplication; write "
                + Spelling.quote(text.substring(0, number.end()) + "*" + rest));
      }
      throw notAUnit.shifted(unitStart);
    }
  }

  private static @Nullable Numeral leadingNumber(String text) {
    Numeral number = Numeral.scanSigned(text, Numeral.Comma.EITHER);
    if (number != null && !Double.isFinite(number.value())) {
      throw new NotationException(0, "this number is too large; the limit is 1e308");
    }
    return number;
  }

  /** {@code 2/L} divides by the parameter L if there is one, and is otherwise two per litre. */
  private static Typed quotient(String text, double number, int slash, Scope scope) {
    String rest = text.substring(slash);
    boolean unit = Units.isUnit(rest);
    if (unit && !namesSomething(rest, scope)) {
      return quantity(number, rest);
    }
    try {
      return new ExpressionParser(text, scope).parse();
    } catch (NotationException notAFormula) {
      if (unit) {
        return quantity(number, rest);
      }
      throw notAFormula;
    }
  }

  private static Typed quantity(double number, String unit) {
    WrittenUnit written = WrittenUnit.parse(unit);
    return new Typed(
        new Expr.Constant(written.unit().toSi(number)), written.unit().dimension(), written);
  }

  private static boolean namesSomething(String text, Scope scope) {
    int at = 0;
    while (at < text.length()) {
      int end = Names.plainEnd(text, at);
      if (end > at && scope.has(text.substring(at, end))) {
        return true;
      }
      at = Math.max(end, at + 1);
    }
    return false;
  }

  private static String firstName(String text) {
    int from = text.startsWith("(") ? 1 : 0;
    return text.substring(from, Names.plainEnd(text, from));
  }
}
