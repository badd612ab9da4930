package org.backmix.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number [unit] | name | function "(" sum {"," sum} ")" | "(" sum ")"
 *         | "if" "(" test "," sum "," sum ")"
 * test    = chain {("and" | "or") chain}
 * chain   = sum relation sum {relation sum}
 * </pre>
 */
final class ExpressionParser {
  static final List<String> FUNCTIONS =
      List.of(
          "exp", "ln", "log10", "sqrt", "abs", "min", "max", "sin", "cos", "tanh", "floor", "ceil",
          "if");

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
      Typed term = scope.term(product());
      value = scope.term(value);
      Dimension soFar = value.dimension();
      if (operator == Expr.Operator.SUBTRACT && soFar != null && soFar.isTemperatureDifference()) {
        term = beside(term, value, sign);
      }
      boolean rise =
          term.expr() instanceof Expr.Constant c
              ? c.value() < Temperatures.LARGEST_RISE
              : !(term.expr() instanceof Expr.Variable);
      if (!rise) {
        Algebra.absolute(value, sign);
      }
      value = Algebra.alike(operator, value, Algebra.absolute(term, sign), sign);
    }
    return value;
  }

  private Typed beside(Typed value, Typed other, int sign) {
    try {
      return scope.beside(scope.term(value), scope.term(other));
    } catch (NotationException open) {
      throw open.shifted(sign);
    }
  }

  private Typed product() {
    Typed value = signed();
    while ("*×·/".indexOf(next()) >= 0) {
      int sign = at++;
      boolean divide = text.charAt(sign) == '/';
      if (divide
          && value.isBare()
          && Numeral.isDigit(
              text.substring(0, sign).stripTrailing(),
              text.substring(0, sign).stripTrailing().length() - 1)) {
        refuseFractionOfUnit(sign);
      }
      value =
          Algebra.product(
              divide ? Expr.Operator.DIVIDE : Expr.Operator.MULTIPLY,
              Algebra.absolute(value, sign),
              Algebra.absolute(signed(), sign));
    }
    return value;
  }

  /** 1/2 L could be half a litre, or one over two litres. */
  private void refuseFractionOfUnit(int slash) {
    next();
    Numeral below = Numeral.scan(text, at, comma);
    if (below != null) {
      int from = at;
      at = below.end();
      if (next() != '/' && EmbeddedUnit.end(text, at, scope) > at) {
        throw new NotationException(
            slash,
            "it is not clear whether the unit is above or below this line; write a decimal, as in '0.5 L', or use brackets, as in '1/(2 L)'");
      }
      at = from;
    }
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
      value = text.charAt(sign) == '-' ? Algebra.negated(signed(), sign) : signed();
    } else {
      value = atom();
      if (next() == '^' || text.startsWith("**", at)) {
        int sign = at;
        at += next() == '^' ? 1 : 2;
        value = Algebra.power(Algebra.absolute(value, sign), signed(), scope, sign);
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
      return quantity(number.value());
    }
    at = end;
    String name = text.substring(start, end);
    String lower = name.toLowerCase(Locale.ROOT);
    if (next() == '('
        && (FUNCTIONS.contains(lower) || scope.functions().contains(lower) || !scope.has(name))) {
      return call(lower, start);
    }
    return named(name, start);
  }

  /** The number just read, with its unit if one follows. */
  private Typed quantity(double number) {
    char first = next();
    int end =
        first == '*' || first == '-' || (first == '/' && !isUsualRate())
            ? at
            : EmbeddedUnit.end(text, at, scope);
    if (end == at) {
      return Typed.number(number);
    }
    WrittenUnit written = WrittenUnit.parse(text.substring(at, end));
    at = end;
    if (next() == '^' || text.startsWith("**", at)) {
      throw new NotationException(
          at,
          "the exponent of a unit must be a plain number; to raise the whole quantity, put it in brackets");
    }
    scope.note(written);
    return new Typed(
        new Expr.Constant(written.unit().toSi(number)), written.unit().dimension(), written);
  }

  /** In 0.5/min the word is a unit; in 1/K and 2/L, a parameter that was left out is likelier. */
  private boolean isUsualRate() {
    int end = Names.end(text, at + 1, scope);
    String word = text.substring(at + 1, end);
    return !scope.has(word)
        && Units.isUnit(word)
        && Units.parse(word).dimension().matches(Dimension.TIME)
        && !word.matches("[Kk]s");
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
    if (scope.functions().contains(function)) {
      return ownCall(function, start);
    }
    if (!FUNCTIONS.contains(function)) {
      List<String> known = new ArrayList<>(FUNCTIONS);
      known.addAll(scope.functions());
      throw new NotationException(
          start,
          "unknown function "
              + Spelling.quote(function)
              + (function.equals("log")
                  ? "; write ln or log10"
                  : Spelling.hintOrList(function, known, "functions")));
    }
    int open = at++;
    Typed value =
        switch (function) {
          case "if" -> choice(start);
          case "min" -> extreme(Expr.Operator.MIN, start);
          case "max" -> extreme(Expr.Operator.MAX, start);
          case "ceil" -> ceiling(start);
          default ->
              Algebra.apply(
                  Expr.Operation.valueOf(function.toUpperCase(Locale.ROOT)),
                  Algebra.absolute(sum(), start),
                  start);
        };
    close(open);
    return value;
  }

  private Typed ownCall(String function, int start) {
    int open = at++;
    Typed argument = sum();
    close(open);
    try {
      return scope.call(function, text.substring(open + 1, at - 1), argument);
    } catch (NotationException refused) {
      throw refused.shifted(start);
    }
  }

  private Typed ceiling(int start) {
    Typed argument = sum();
    if (argument.dimension() != null && !argument.has(Dimension.NONE)) {
      throw new NotationException(
          start,
          "ceil needs a plain number; divide its argument by a quantity of the same dimension");
    }
    Typed below =
        Algebra.apply(
            Expr.Operation.FLOOR, Algebra.apply(Expr.Operation.NEGATE, argument, start), start);
    return Algebra.apply(Expr.Operation.NEGATE, below, start);
  }

  private Typed choice(int start) {
    Numeral.Comma outer = comma;
    comma = Numeral.Comma.SEPARATOR;
    int before = terms;
    Typed test = allOf();
    while (skipWord("or")) {
      test = Algebra.alike(Expr.Operator.MAX, test, allOf(), at);
    }
    // The test stands in both branches, and the middle of a chain in two comparisons.
    terms += 3 * (terms - before);
    Typed chosen = argument(start);
    int second = at;
    Typed other = argument(start);
    comma = outer;
    return Algebra.choice(
        test, beside(chosen, other, second), beside(other, chosen, second), second);
  }

  private Typed argument(int start) {
    if (next() != ',' && next() != ';') {
      throw next() == ')' || next() == '\0'
          ? new NotationException(start, "if needs a test and two values, as in if(a > b, x, y)")
          : unexpected();
    }
    at++;
    return sum();
  }

  private Typed allOf() {
    Typed test = Typed.number(1);
    do {
      Typed left = sum();
      if (next() != '<' && next() != '>') {
        throw new NotationException(
            at, "the test of an if compares with <, <=, > or >=, as in if(a > b, x, y)");
      }
      while (next() == '<' || next() == '>') {
        int sign = at++;
        boolean orEqual = text.startsWith("=", at);
        at += orEqual ? 1 : 0;
        Typed right = sum();
        Typed first = beside(left, right, sign);
        Typed second = beside(right, left, sign);
        Typed holds =
            text.charAt(sign) == '>'
                ? Algebra.exceeds(first, second, orEqual, sign)
                : Algebra.exceeds(second, first, orEqual, sign);
        test =
            test.equals(Typed.number(1))
                ? holds
                : Algebra.product(Expr.Operator.MULTIPLY, test, holds);
        left = right;
      }
    } while (skipWord("and"));
    return test;
  }

  private boolean skipWord(String word) {
    next();
    boolean found = text.substring(at, Names.plainEnd(text, at)).equalsIgnoreCase(word);
    at += found ? word.length() : 0;
    return found;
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
      Typed next = sum();
      value =
          Algebra.alike(
              operator, beside(value, next, separator), beside(next, value, separator), separator);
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
    String word = text.substring(at, Names.plainEnd(text, at));
    return new NotationException(
        at,
        "an operator is missing before "
            + rest
            + "; write * to multiply"
            + (Units.isUnit(word) || c == '%' || c == '°'
                ? ", or if this is a unit, put it straight after a number, as in 'x * 1 "
                    + (word.isEmpty() ? "%" : word)
                    + "'"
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
