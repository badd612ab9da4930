package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the subscripts and signs in typed text, such as {@code C_A}. */
public final class Subscripts {
  /**
   * A letter that stands alone, and then what follows its underscore, or its digits, or the A0 of
   * CA0. The unit m3 has none, nor have H2, N2 and O2, which stand beside CH4. The page's dom.js
   * has the same pattern.
   */
  private static final Pattern SUBSCRIPT =
      Pattern.compile(
          "(?<![\\p{L}\\d_])(?![mHNO][23]\\b)\\p{L}"
              + "(_(?:-\\d+|[\\p{L}\\d_]+)|(?:\\d+|(?<=[CF])[A-G]0)(?![\\p{L}\\d_]))");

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

  /** Plain text and subscripts in turn. */
  public static List<String> parts(String typed) {
    String text = signs(typed);
    List<String> parts = new ArrayList<>();
    int done = 0;
    for (Matcher found = SUBSCRIPT.matcher(text); found.find(); done = found.end()) {
      parts.add(text.substring(done, found.start() + 1));
      parts.add(found.group(1).replaceFirst("^_", "").replace('-', '−'));
    }
    parts.add(text.substring(done));
    return parts;
  }
}
