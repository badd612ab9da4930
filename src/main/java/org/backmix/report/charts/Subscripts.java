package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.List;

/** Finds the subscripts and signs in typed text, such as {@code C_A}. */
public final class Subscripts {
  private Subscripts() {}

  /** With the signs that a terminal spells in ASCII. */
  public static String signs(String text) {
    String signed =
        text.replace(" -> ", " → ")
            .replace("+-", "±")
            .replace(" <= ", " ≤ ")
            .replace(" >= ", " ≥ ");
    return signed.contains("^2") ? signed.replaceAll("\\^2(?!\\.?\\d)", "²") : signed;
  }

  /** Plain text and subscripts in turn. Only a letter that stands alone takes a subscript. */
  public static List<String> parts(String typed) {
    String text = signs(typed);
    List<String> parts = new ArrayList<>();
    int done = 0;
    for (int at = text.indexOf('_'); at >= 0; at = text.indexOf('_', at + 1)) {
      int end = at + 1;
      while (end < text.length() && inWord(text.charAt(end))) {
        end++;
      }
      boolean lone = at > 0 && Character.isLetter(text.charAt(at - 1));
      if (lone && end > at + 1 && (at == 1 || !inWord(text.charAt(at - 2)))) {
        parts.add(text.substring(done, at));
        parts.add(text.substring(at + 1, end));
        done = end;
      }
    }
    parts.add(text.substring(done));
    return parts;
  }

  private static boolean inWord(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }
}
