package org.backmix.input.chemistry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.backmix.expression.Expr;
import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.expression.ValueParser;
import org.backmix.input.values.SpeciesTable;
import org.backmix.input.yaml.InputLimits;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A chemical equation, such as {@code 2 A + B -> C}, with each species once on a side.
 *
 * @param formed what forms of each species, as a formula of the parameters
 */
public record ChemicalEquation(
    Map<String, Double> left, Map<String, Double> right, Arrow arrow, Map<String, Expr> formed) {
  /** What the arrow says of the reverse reaction; a plain = leaves it to the rate law. */
  public enum Arrow {
    FORWARD,
    BOTH_WAYS,
    EQUALS
  }

  private static final List<String> ARROWS =
      List.of("<==>", "<-->", "<=>", "<->", "<>", "-->", "==>", "->", "=>", "<-", "<=", "=");

  /**
   * Reads plain text. A coefficient may be a formula of the parameters, which it takes at their
   * present values.
   *
   * @throws NotationException if it is no equation
   */
  public static ChemicalEquation parse(String text, Scope parameters) {
    if (text.length() > InputLimits.EQUATION) {
      throw new NotationException(
          0, "this equation is too long; the limit is " + InputLimits.EQUATION + " characters");
    }
    int at = findArrow(text, 0);
    if (at < 0) {
      throw new NotationException(
          0, "the equation has no arrow; write it as in 'A + B -> C' or 'A <=> B'");
    }
    String arrow = arrowAt(text, at);
    int after = at + arrow.length();
    if (arrow.equals("<-") || arrow.equals("<=")) {
      throw new NotationException(at, "write the reactants on the left, then '->' or '<=>'");
    }
    if (findArrow(text, after) >= 0) {
      throw new NotationException(
          findArrow(text, after),
          text.substring(after, findArrow(text, after)).matches("(?s).*[,;]\\s*[kK]\\w*\\s*")
              ? "a constant is no part of the equation; give it a key of its own, as in 'k: 1 1/min'"
              : "an equation has one arrow; make each step a reaction of its own");
    }
    Map<String, Expr> used = side(text, 0, at, parameters);
    Map<String, Expr> made = side(text, after, text.length(), parameters);
    Map<String, Double> left = numbers(used, parameters);
    Map<String, Double> right = numbers(made, parameters);
    Map<String, Expr> formed = new HashMap<>(made);
    used.forEach(
        (name, count) -> formed.put(name, made.getOrDefault(name, Expr.of(0)).minus(count)));
    if (left.equals(right)) {
      throw new NotationException(0, "this equation changes nothing; its two sides must differ");
    }
    return new ChemicalEquation(
        left,
        right,
        arrow.equals("=") ? Arrow.EQUALS : arrow.startsWith("<") ? Arrow.BOTH_WAYS : Arrow.FORWARD,
        formed);
  }

  private static Map<String, Double> numbers(Map<String, Expr> side, Scope parameters) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    side.forEach((name, count) -> numbers.put(name, count.evaluate(parameters::exponent)));
    return numbers;
  }

  private static int findArrow(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if ("<-=".indexOf(text.charAt(i)) >= 0 && !arrowAt(text, i).isEmpty()) {
        return i;
      }
    }
    return -1;
  }

  private static String arrowAt(String text, int at) {
    for (String arrow : ARROWS) {
      if (text.startsWith(arrow, at)) {
        return arrow;
      }
    }
    return "";
  }

  private static Map<String, Expr> side(String text, int from, int to, Scope parameters) {
    Map<String, Expr> terms = new LinkedHashMap<>();
    String whole = text.substring(from, to).strip();
    if (whole.isEmpty() || whole.equals("0") || whole.equals("∅")) {
      return terms;
    }
    int start = from;
    int depth = 0;
    for (int i = from; i <= to; i++) {
      depth += i == to ? 0 : text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      boolean enclosed =
          depth > 0
              && text.substring(start, i).stripLeading().startsWith("(")
              && text.indexOf(')', i) >= 0;
      if (i == to || (text.charAt(i) == '+' && !enclosed && separates(text, start, i, to))) {
        String term = text.substring(start, i);
        try {
          addTerm(terms, term.strip(), parameters);
        } catch (NotationException fault) {
          throw fault.shifted(i - term.stripLeading().length());
        }
        start = i + 1;
      }
    }
    return terms;
  }

  /** A plus is a charge, as in {@code H+ + OH-}, if it touches a name and no term follows it. */
  private static boolean separates(String text, int start, int plus, int to) {
    if (plus == start || Character.isWhitespace(text.charAt(plus - 1))) {
      return true;
    }
    int next = plus + 1;
    while (next < to && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    return next < to && text.charAt(next) != '+';
  }

  private static void addTerm(Map<String, Expr> terms, String term, Scope parameters) {
    if (term.isEmpty()) {
      throw new NotationException(0, "a species is missing beside a '+'");
    }
    Numeral number = SpeciesTable.hasLocant(term) ? null : coefficient(term);
    String name = number == null ? term : term.substring(number.end()).strip();
    if (number != null && !name.isEmpty() && "*·×".indexOf(name.charAt(0)) >= 0) {
      name = name.substring(1).strip();
    }
    if (name.isEmpty()) {
      throw new NotationException(0, "a species is missing after this coefficient");
    }
    if (!SpeciesTable.isName(name) && addWithFormula(terms, term, parameters)) {
      return;
    }
    if (!SpeciesTable.isName(name)) {
      throw new NotationException(term.length() - name.length(), SpeciesTable.notAName(name));
    }
    double coefficient = number == null ? 1 : number.value();
    if (!(coefficient > 0 && coefficient < InputLimits.MAGNITUDE)) {
      throw new NotationException(0, "a coefficient must be a number above zero");
    }
    terms.merge(name, Expr.of(coefficient), Expr::plus);
  }

  /** As in {@code Y X} or {@code (1 - Y) P}; false if the term is not of this form. */
  private static boolean addWithFormula(Map<String, Expr> terms, String term, Scope parameters) {
    int cut = Math.max(term.lastIndexOf(' '), term.startsWith("(") ? term.indexOf(')') : -1) + 1;
    String formula = term.substring(0, cut).strip().replaceFirst(" *[*·×]$", "");
    String name = term.substring(cut);
    if (!SpeciesTable.isName(name)
        || Arrays.stream(formula.split("[^\\p{L}\\p{N}_']+")).noneMatch(parameters::has)) {
      return false;
    }
    Typed typed = ValueParser.parse(formula, parameters);
    Expr count = typed.dimension() == null ? Expr.of(1) : typed.expr();
    double coefficient = count.evaluate(parameters::exponent);
    if (!typed.fits(Dimension.NONE) || !(coefficient >= 0 && coefficient < InputLimits.MAGNITUDE)) {
      throw new NotationException(
          0,
          "the coefficient "
              + Spelling.quote(formula)
              + " must be a plain number, zero or more, that does not change with time");
    }
    terms.merge(name, count, Expr::plus);
    return true;
  }

  /**
   * A number or a fraction. In {@code 2E1} the species is E1; an exponent needs a space after it.
   */
  private static @Nullable Numeral coefficient(String term) {
    int fraction = "½⅓⅔¼¾".indexOf(term.charAt(0));
    if (fraction >= 0) {
      return new Numeral(new double[] {1 / 2.0, 1 / 3.0, 2 / 3.0, 1 / 4.0, 3 / 4.0}[fraction], 1);
    }
    int space = term.indexOf(' ');
    String head = space < 0 ? term.replace('e', '?').replace('E', '?') : term.substring(0, space);
    int from = head.startsWith("(") ? 1 : 0;
    Numeral number = Numeral.scan(head, from, Numeral.Comma.EITHER);
    if (number != null && head.startsWith("/", number.end())) {
      Numeral below = Numeral.scan(head, number.end() + 1, Numeral.Comma.EITHER);
      number = below == null ? number : new Numeral(number.value() / below.value(), below.end());
    }
    if (number == null || from == 0) {
      return number;
    }
    return head.startsWith(")", number.end())
        ? new Numeral(number.value(), number.end() + 1)
        : null;
  }

  /** What forms of each species, reactants first; those that do not change are left out. */
  public Map<String, Double> net() {
    Map<String, Double> used = new LinkedHashMap<>();
    Map<String, Double> made = new LinkedHashMap<>();
    for (Map<String, Double> side : List.of(left, right)) {
      for (String name : side.keySet()) {
        double change = right.getOrDefault(name, 0.0) - left.getOrDefault(name, 0.0);
        if (change != 0) {
          (change < 0 ? used : made).put(name, change);
        }
      }
    }
    used.putAll(made);
    return used;
  }

  public String text(boolean reversible) {
    return (spell(left) + (reversible ? " <=> " : " -> ") + spell(right)).strip();
  }

  private static String spell(Map<String, Double> side) {
    StringJoiner terms = new StringJoiner(" + ");
    for (Map.Entry<String, Double> term : side.entrySet()) {
      terms.add(
          (term.getValue() == 1 ? "" : Numbers.format(term.getValue(), 6) + " ") + term.getKey());
    }
    return terms.toString();
  }
}
