package org.backmix.quantity;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it: {@code 1.5e3}, {@code 0,5}, {@code 12 000}, {@code 1.2 × 10^2}.
 *
 * @param end the index after its last character
 */
public record Numeral(double value, int end) {
  /** What a comma between digits may be. */
  public enum Comma {
    /** A decimal mark or a thousands mark; refused where it could be either. */
    EITHER,
    /** Known to be the decimal mark, so that points group thousands. */
    DECIMAL,
    /** Known to group thousands. */
    THOUSANDS,
    /** No part of the number: it separates arguments. */
    SEPARATOR
  }

  /** Patterns for the rarer spellings, compiled only when one is met. */
  private static final class Rare {
    static final Pattern GROUPED =
        Pattern.compile("([1-9]\\d{0,2}([.,' _])\\d{3}(?:\\2\\d{3}){0,9})(?:(?!\\2)[.,](\\d*))?");
    static final String POWER = "(?:\\^|\\*\\*) ?(?:([-+]?\\d{1,4})|[({]([-+]?\\d{1,4})[)}])";
    static final String WHOLE = "(?![\\d.,]| ?(?:\\^|\\*\\*))";
    static final Pattern TIMES_TEN =
        Pattern.compile("(?: ?[×xX·*] ?10 ?" + POWER + "| ?[×xX·] ?10(-\\d{1,3}))" + WHOLE);
    static final Pattern TEN_TO_THE = Pattern.compile(POWER + WHOLE);
  }

  /** The unsigned number that starts at this index of plain text, or null if none does. */
  public static @Nullable Numeral scan(String text, int from, Comma comma) {
    int end = from;
    while (isDigit(text, end) || isMark(text, from, end, comma)) {
      end++;
    }
    if (end == from) {
      return null;
    }
    String digits = withPoint(text.substring(from, end), from, comma);
    int exponentEnd = exponentEnd(text, end);
    double value = Double.parseDouble(digits + text.substring(end, exponentEnd));
    if (Double.isInfinite(value)) {
      throw new NotationException(from, "this number is too large; the limit is 1e308");
    }
    return new Numeral(value, exponentEnd);
  }

  /** As {@link #scan}, with a sign before it and a written-out power of ten after it. */
  public static @Nullable Numeral scanSigned(String text, Comma comma) {
    int from = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    from += from == 1 && text.startsWith(" ", 1) ? 1 : 0;
    Numeral number = scan(text, from, comma);
    if (number == null) {
      return null;
    }
    double sign = text.startsWith("-") ? -1 : 1;
    boolean ten = number.end() == from + 2 && text.startsWith("10", from);
    if (text.indexOf("10", number.end()) >= 0 || (ten && !text.startsWith(" ", number.end()))) {
      Matcher power = Rare.TIMES_TEN.matcher(text).region(number.end(), text.length());
      if (power.lookingAt()) {
        return new Numeral(sign * number.value() * powerOfTen(power), power.end());
      }
      power = Rare.TEN_TO_THE.matcher(text).region(number.end(), text.length());
      if (ten && power.lookingAt()) {
        return new Numeral(sign * powerOfTen(power), power.end());
      }
    }
    return new Numeral(sign * number.value() + 0.0, number.end());
  }

  /** Whether this plain text is one number and no more. */
  public static boolean isNumber(String text) {
    try {
      Numeral number = scanSigned(text, Comma.EITHER);
      return number != null && number.end() == text.length();
    } catch (NotationException malformed) {
      return false;
    }
  }

  private static double powerOfTen(Matcher power) {
    int group = 1;
    while (power.group(group) == null) {
      group++;
    }
    return Double.parseDouble("1e" + power.group(group));
  }

  private static boolean isMark(String text, int from, int at, Comma comma) {
    if (at >= text.length()) {
      return false;
    }
    boolean after = at > from && isDigit(text, at - 1);
    return switch (text.charAt(at)) {
      case '.' -> after || (at == from && isDigit(text, at + 1));
      case ',' -> comma != Comma.SEPARATOR && after && isDigit(text, at + 1);
      case ' ', '\'', '_' ->
          after && isDigit(text, at + 1) && isDigit(text, at + 2) && isDigit(text, at + 3);
      default -> false;
    };
  }

  /** The digits with no thousands marks, and a point for the decimal mark. */
  private static String withPoint(String written, int from, Comma comma) {
    int marks = 0;
    char mark = '.';
    for (int i = 0; i < written.length(); i++) {
      if (!isDigit(written, i)) {
        marks++;
        mark = written.charAt(i);
      }
    }
    if (marks == 0 || (marks == 1 && mark == '.' && comma != Comma.DECIMAL)) {
      return written;
    }
    Matcher grouped = Rare.GROUPED.matcher(written);
    boolean couldBeGrouped = grouped.matches();
    if (marks == 1 && (mark == '.' || mark == ',')) {
      if (!couldBeGrouped || (mark == ',' && comma == Comma.DECIMAL)) {
        return written.replace(',', '.');
      }
      if (comma != Comma.THOUSANDS) {
        throw ambiguous(written, from, mark);
      }
    }
    if (!couldBeGrouped) {
      throw new NotationException(
          from, Spelling.quote(written) + " is not a number; write it as in 1234.5 or 1.2345e3");
    }
    String fraction = grouped.group(3);
    return grouped.group(1).replace(grouped.group(2), "")
        + (fraction == null ? "" : "." + fraction);
  }

  private static NotationException ambiguous(String written, int from, char mark) {
    String whole = written.replace(String.valueOf(mark), "");
    String fraction = written.replace(mark, mark == ',' ? '.' : ',');
    return new NotationException(
        from,
        Spelling.quote(written)
            + " is ambiguous: the "
            + (mark == ',' ? "comma" : "point, among decimal commas,")
            + " may mark thousands or decimals; write "
            + whole
            + " or "
            + fraction);
  }

  private static int exponentEnd(String text, int from) {
    if (!text.startsWith("e", from) && !text.startsWith("E", from)) {
      return from;
    }
    int end = from + (text.startsWith("-", from + 1) || text.startsWith("+", from + 1) ? 2 : 1);
    if (!isDigit(text, end)) {
      return from;
    }
    while (isDigit(text, end)) {
      end++;
    }
    return end;
  }

  /** Whether there is an ASCII digit at this index, which may lie outside the text. */
  public static boolean isDigit(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
