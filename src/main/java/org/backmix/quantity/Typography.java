package org.backmix.quantity;

/** Turns typeset text, as pasted from a book, into what one would type. */
public final class Typography {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻˙";
  private static final String ON_THE_LINE = "0123456789+-.";

  private Typography() {}

  /**
   * Plain dashes, spaces, arrows and exponents. The products × and · and the degree sign remain.
   */
  public static String plain(String text) {
    if (isAscii(text)) {
      return text.strip();
    }
    StringBuilder plain = new StringBuilder();
    int i = 0;
    while (i < text.length()) {
      int end = i;
      StringBuilder raised = new StringBuilder();
      while (end < text.length() && SUPERSCRIPTS.indexOf(text.charAt(end)) >= 0) {
        raised.append(ON_THE_LINE.charAt(SUPERSCRIPTS.indexOf(text.charAt(end++))));
      }
      if (end == i) {
        plain.append(plain(text.charAt(i++)));
      } else {
        // A raised run that ends in a sign is an ion's charge, not an exponent.
        boolean exponent = Character.isDigit(raised.charAt(raised.length() - 1));
        plain.append(exponent ? "^" : "").append(raised);
        i = end;
      }
    }
    return plain.toString().strip();
  }

  /** The index in the original text of what stands at this index of its plain form. */
  public static int indexInOriginal(String original, int index) {
    int low = 0;
    int high = original.length();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (plain(original.substring(0, middle + 1)).length() > index) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static String plain(char c) {
    if (Character.getType(c) == Character.FORMAT) {
      return "";
    }
    if (Character.isSpaceChar(c)) {
      return " ";
    }
    if (c >= '₀' && c <= '₉') {
      return String.valueOf((char) (c - '₀' + '0'));
    }
    if (c >= '！' && c <= '～') {
      return String.valueOf((char) (c - '！' + '!'));
    }
    return switch (c) {
      case '−', '–', '—', '‐', '‑', '‒' -> "-";
      case '⋅', '∙', '•' -> "·";
      case '✕', '⨯' -> "×";
      case '∗' -> "*";
      case '÷', '∕', '⁄' -> "/";
      case '→', '⟶', '➔', '➝', '⇒', '⟹' -> "->";
      case '⇌', '⇋', '⇄', '⇆', '↔', '⟷', '⇔', '⟺' -> "<=>";
      case '←', '⟵' -> "<-";
      case '≤', '⩽' -> "<=";
      case '≥', '⩾' -> ">=";
      case '≈' -> "=";
      case '±' -> "+-";
      case '’', '′' -> "'";
      case 'º', '˚', '◦' -> "°";
      case '℃' -> "°C";
      case '℉' -> "°F";
      case '\u212a' -> "K";
      case 'ℓ' -> "L";
      case 'ﬁ' -> "fi";
      case 'ﬂ' -> "fl";
      default -> String.valueOf(c);
    };
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
