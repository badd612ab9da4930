package org.backmix.expression;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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

  /** The end of {@code 2 L/min * 1 h}, which could pass for more of the unit. */
  private static final Pattern TIMES_ONE = Pattern.compile("[^*]\\* *1 +\\p{L}");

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
    if (rest.indexOf('*') >= 0 && TIMES_ONE.matcher(rest).find()) {
      return new ExpressionParser(text, scope).parse();
    }
    try {
      return quantity(number.value(), rest);
    } catch (NotationException notAUnit) {
      if (goesOnAsFormula(text, unitStart, scope)) {
        return new ExpressionParser(text, scope).parse();
      }
      if (scope.has(firstName(rest))) {
        String capitals = rest.toUpperCase(Locale.ROOT);
        throw new NotationException(
            unitStart,
            "there is no implied multiplication; write "
                + Spelling.quote(text.substring(0, number.end()) + "*" + rest)
                + (Units.isUnit(capitals) ? ", or " + capitals + " for the unit" : ""));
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
    if (unit && !holdsName(rest, scope::has)) {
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

  /** Whether a unit is followed by an operator and an operand, as in {@code 1/min*C_A}. */
  private static boolean goesOnAsFormula(String text, int unitStart, Scope scope) {
    int end = EmbeddedUnit.end(text, unitStart, scope);
    String rest = text.substring(end).stripLeading();
    if (end == unitStart || rest.isEmpty() || "+-*×·/".indexOf(rest.charAt(0)) < 0) {
      return false;
    }
    String operand = rest.substring(1).replace('(', ' ').strip();
    // J/mol/k is a slip for J/mol/K, even beside a parameter k.
    boolean slip = text.charAt(end) == '/' && operand.equals("k");
    return !slip
        && (text.charAt(end) == ' '
            || rest.charAt(0) == '+'
            || Numeral.isDigit(operand, 0)
            || usesAName(operand, scope));
  }

  /** Whether the text holds a name that is known, or a function that is no unit. */
  private static boolean usesAName(String text, Scope scope) {
    return holdsName(
        text,
        name ->
            scope.has(name)
                || name.equals("pi")
                || name.equals("R_gas")
                || (ExpressionParser.FUNCTIONS.contains(name) && !Units.isUnit(name)));
  }

  private static boolean holdsName(String text, Predicate<String> wanted) {
    int at = 0;
    while (at < text.length()) {
      int end = Names.plainEnd(text, at);
      if (end > at && wanted.test(text.substring(at, end))) {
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
