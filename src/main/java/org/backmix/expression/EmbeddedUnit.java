package org.backmix.expression;

import java.util.List;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;

/**
 * Finds the unit after a number in a formula. It is the longest text that is a unit, but it ends at
 * an operator that is set off by spaces or followed by a number or a known name, so that {@code 2
 * mol/L * K * C_A} is a product of three things.
 */
final class EmbeddedUnit {
  private static final int LONGEST = 80;

  /** After a slash with no spaces these are units, even beside a parameter of the same name. */
  private static final List<String> USUAL_DIVISORS =
      List.of("L", "l", "s", "h", "d", "m", "g", "K", "min", "mol", "kg");

  private EmbeddedUnit() {}

  /** Where the unit that starts at this index ends; the index itself if none starts there. */
  static int end(String text, int start, Scope scope) {
    int end = start;
    int depth = 0;
    int last = Math.min(text.length(), start + LONGEST);
    for (int i = start; i < last; i++) {
      char c = text.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth < 0 || "+,;<>=".indexOf(c) >= 0 || (depth == 0 && stopsAt(text, start, i, scope))) {
        break;
      }
      if (depth == 0 && mayEndAt(text, i + 1) && Units.isUnit(text.substring(start, i + 1))) {
        end = i + 1;
      }
    }
    return end;
  }

  private static boolean mayEndAt(String text, int end) {
    char last = text.charAt(end - 1);
    char next = end < text.length() ? text.charAt(end) : ' ';
    return (Character.isLetterOrDigit(last) || last == ')' || last == '%')
        && !Character.isLetterOrDigit(next)
        && "_.'(".indexOf(next) < 0;
  }

  private static boolean stopsAt(String text, int start, int at, Scope scope) {
    char operator = text.charAt(at);
    if ("*×·/-".indexOf(operator) < 0 || text.startsWith("**", at) || text.charAt(at - 1) == '*') {
      return false;
    }
    int from = at + 1;
    while (from < text.length() && " (".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    boolean spaced = text.startsWith(" ", at + 1) || text.charAt(at - 1) == ' ';
    if (operator != '/' && spaced) {
      return true;
    }
    if (Numeral.isDigit(text, from)) {
      return operator != '-';
    }
    String word = text.substring(from, Names.plainEnd(text, from));
    if (word.isEmpty() || !scope.has(word) || !Units.isUnit(word)) {
      return false;
    }
    // What 2/L meant before formulas could hold units, it still means.
    if (at == start) {
      return true;
    }
    if (scope.use(word).has(Units.parse(word).dimension())) {
      throw new NotationException(
          from,
          Spelling.quote(word)
              + " could be the unit or your parameter; put the quantity in brackets of its own, or rename the parameter");
    }
    return spaced || operator != '/' || !USUAL_DIVISORS.contains(word);
  }
}
