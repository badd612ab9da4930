package org.backmix.expression;

import java.util.List;
import java.util.Locale;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class ExpressionParser {
  static final String HOLDS_A_UNIT =
      "a formula cannot hold a unit; make the quantity a parameter, and use its name";

  static final List<String> FUNCTIONS =
      List.of("exp", "ln", "log10", "sqrt", "abs", "min", "max", "sin", "cos", "tanh");
  private static final Typed GAS_CONSTANT =
      new Typed(
          new Expr.Constant(Units.GAS_CONSTANT),
          Dimension.ENERGY.over(Dimension.AMOUNT).over(Dimension.TEMPERATURE),
          null);

  private final String text;
  private final Scope scope;
  private Numeral.Comma comma = Numeral.Comma.EITHER;
  private int at;
  private int depth;
  private int terms;

  ExpressionParser(String text, Scope scope) {
    this.text = text;
    this.scope = scope;
  }

  Typed parse() {
    Typed value = sum();
    if (at < text.length()) {
      throw unexpected();
    }
    return value;
  }

  private Typed sum() {
    Typed value = product();
    while (next() == '+' || next() == '-') {
      int sign = at++;
      Expr.Operator operator =
          text.charAt(sign) == '+' ? Expr.Operator.ADD : Expr.Operator.SUBTRACT;
      value = Algebra.alike(operator, value, product(), sign);
    }
    return value;
  }

  private Typed product() {
    Typed value = signed();
    while ("*×·/".indexOf(next()) >= 0) {
      boolean divide = text.charAt(at++) == '/';
      value =
          Algebra.product(divide ? Expr.Operator.DIVIDE : Expr.Operator.MULTIPLY, value, signed());
    }
    return value;
  }

  private Typed signed() {
    if (++depth > ValueParser.MAX_DEPTH) {
      throw new NotationException(
          at, "this formula nests too deeply; the limit is " + ValueParser.MAX_DEPTH + " levels");
    }
    if (++terms > ValueParser.MAX_TERMS) {
      throw new NotationException(
          at, "this formula is too long; the limit is " + ValueParser.MAX_TERMS + " terms");
    }
    Typed value;
    if (next() == '-' || next() == '+') {
      int sign = at++;
      value =
          text.charAt(sign) == '-'
              ? Algebra.apply(Expr.Operation.NEGATE, signed(), sign)
              : signed();
    } else {
      value = atom();
      if (next() == '^' || text.startsWith("**", at)) {
        int sign = at;
        at += next() == '^' ? 1 : 2;
        value = Algebra.power(value, signed(), scope, sign);
      }
    }
    depth--;
    return value;
  }

  private Typed atom() {
    char first = next();
    if (first == '(' || first == '[') {
      int open = at++;
      Typed inner = sum();
      close(open);
      return inner;
    }
    int start = at;
    int end = Names.end(text, start, scope);
    if (end == start) {
      Numeral number = Numeral.scan(text, at, comma);
      if (number == null) {
        throw new NotationException(
            at,
            at == text.length()
                ? "the formula stops short; a number or a name is missing"
                : "a number or a name is needed, not " + Spelling.quote(text.substring(at)));
      }
      at = number.end();
      refuseUnit();
      return Typed.number(number.value());
    }
    at = end;
    String name = text.substring(start, end);
    String lower = name.toLowerCase(Locale.ROOT);
    if (next() == '(' && (FUNCTIONS.contains(lower) || !scope.has(name))) {
      return call(lower, start);
    }
    return named(name, start);
  }

  /** Names a unit after a number for what it is, before it can upset the dimensions. */
  private void refuseUnit() {
    if (atUnit()) {
      throw new NotationException(at, HOLDS_A_UNIT);
    }
    int slash = next() == '/' ? at : text.startsWith("1/", at) ? at + 1 : -1;
    if (slash < 0 || scope.has(text.substring(slash + 1, Names.end(text, slash + 1, scope)))) {
      return;
    }
    int end = Names.plainEnd(text, slash + 1);
    String word = text.substring(slash + 1, end);
    // In 1/K and 2/L, a parameter that was left out is likelier than a unit.
    boolean likely = slash > at || word.length() > 1 || word.equals("s") || word.equals("h");
    if (likely && Units.isUnit(word) && !text.substring(end).stripLeading().startsWith("(")) {
      throw new NotationException(at, HOLDS_A_UNIT);
    }
  }

  private boolean atUnit() {
    if (next() == '%' || next() == '°') {
      return true;
    }
    String word = text.substring(at, Names.plainEnd(text, at));
    return !word.isEmpty() && !scope.has(word) && Units.isUnit(word);
  }

  private Typed named(String name, int start) {
    if (scope.has(name)) {
      try {
        return scope.use(name);
      } catch (NotationException refused) {
        throw refused.shifted(start);
      }
    }
    if (name.equalsIgnoreCase("pi") || name.equals("π")) {
      return Typed.number(Math.PI);
    }
    if (name.equalsIgnoreCase("R_gas")) {
      return GAS_CONSTANT;
    }
    String hint =
        switch (name) {
          case "R", "Rg", "Rgas" ->
              "; define it under parameters, or write R_gas for the gas constant";
          case "e" -> "; write exp(x) for e^x";
          default -> scope.hint(name);
        };
    throw new NotationException(start, "unknown name " + Spelling.quote(name) + hint);
  }

  private Typed call(String function, int start) {
    if (!FUNCTIONS.contains(function)) {
      throw new NotationException(
          start,
          "unknown function "
              + Spelling.quote(function)
              + (function.equals("log")
                  ? "; write ln or log10"
                  : Spelling.hintOrList(function, FUNCTIONS, "functions")));
    }
    int open = at++;
    String upper = function.toUpperCase(Locale.ROOT);
    Typed value =
        function.equals("min") || function.equals("max")
            ? extreme(Expr.Operator.valueOf(upper), start)
            : Algebra.apply(Expr.Operation.valueOf(upper), sum(), start);
    close(open);
    return value;
  }

  private Typed extreme(Expr.Operator operator, int start) {
    Numeral.Comma outer = comma;
    comma = Numeral.Comma.SEPARATOR;
    Typed value = sum();
    int arguments = 1;
    int betweenDigits = -1;
    for (; next() == ',' || next() == ';'; arguments++) {
      if (next() == ',' && Numeral.isDigit(text, at - 1) && Numeral.isDigit(text, at + 1)) {
        betweenDigits = at;
      }
      int separator = at++;
      value = Algebra.alike(operator, value, sum(), separator);
    }
    if (arguments == 1 && next() == ')') {
      throw new NotationException(start, "min and max need two or more values, as in max(a, b)");
    }
    if (arguments > 2 && betweenDigits >= 0) {
      throw new NotationException(
          betweenDigits,
          "this comma is ambiguous: write a decimal point, or a space after a comma between values");
    }
    comma = outer;
    return value;
  }

  private void close(int open) {
    char wanted = text.charAt(open) == '(' ? ')' : ']';
    if (next() != wanted) {
      throw at < text.length()
          ? unexpected()
          : new NotationException(open, "this bracket is never closed; add a '" + wanted + "'");
    }
    at++;
  }

  private NotationException unexpected() {
    char c = next();
    String rest = Spelling.quote(text.substring(at));
    if (!Character.isLetterOrDigit(c) && c != '(' && c != '%' && c != '°') {
      return new NotationException(at, rest + " cannot stand here in a formula");
    }
    return new NotationException(
        at,
        atUnit()
            ? HOLDS_A_UNIT
            : "an operator is missing before "
                + rest
                + "; write * to multiply"
                + (Units.isUnit(text.substring(at, Names.plainEnd(text, at)))
                    ? ", or if this is a unit, make the quantity a parameter"
                    : ""));
  }

  /** The next character that is not a space, on which {@code at} is left. */
  private char next() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : '\0';
  }
}
