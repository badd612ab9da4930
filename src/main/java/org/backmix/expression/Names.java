package org.backmix.expression;

import org.backmix.quantity.NotationException;

/** Finds where a name ends, which for C_n-butane or C_A* depends on the names there are. */
public final class Names {
  /** The most characters in the name of a parameter, a species or a unit. */
  public static final int LONGEST = 100;

  private Names() {}

  /** Whether this is a letter or _, then letters, digits, _ and primes. */
  public static boolean isPlain(String name) {
    return !name.isEmpty() && name.indexOf('.') < 0 && plainEnd(name, 0) == name.length();
  }

  /**
   * The end of the plain, perhaps dotted, name at this index; the index itself if none is there.
   */
  static int plainEnd(String text, int from) {
    if (from >= text.length()
        || !(Character.isLetter(text.charAt(from)) || text.charAt(from) == '_')) {
      return from;
    }
    int end = from;
    while (continues(text, end)) {
      end++;
    }
    return end;
  }

  /** The end of the longest known name at this index, or else of the plain name. */
  static int end(String text, int from, Scope scope) {
    int plain = plainEnd(text, from);
    if (plain == from || !scope.hasOddNames()) {
      return plain;
    }
    int end = plain;
    int last = Math.min(text.length(), from + 3 * LONGEST);
    for (int i = plain + 1; i <= last && !Character.isWhitespace(text.charAt(i - 1)); i++) {
      if (mayEndAt(text, i) && scope.has(text.substring(from, i))) {
        end = i;
      }
    }
    if (end == plain + 1
        && text.startsWith("**", plain)
        && scope.has(text.substring(from, plain))) {
      throw new NotationException(
          plain, "'**' is ambiguous after this name; write ^ for a power, or a space before the *");
    }
    return end;
  }

  /** In {@code C_A*C_B} the star is a product, even if there is a species A*. */
  private static boolean mayEndAt(String text, int end) {
    if (continues(text, end)) {
      return false;
    }
    String rest = text.substring(end, Math.min(text.length(), end + LONGEST)).stripLeading();
    return rest.isEmpty() || "+-*×·/^)],;".indexOf(rest.charAt(0)) >= 0;
  }

  private static boolean continues(String text, int at) {
    if (at >= text.length()) {
      return false;
    }
    char c = text.charAt(at);
    return Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '\'';
  }
}
