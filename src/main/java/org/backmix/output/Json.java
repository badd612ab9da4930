package org.backmix.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, arrays, strings, booleans and numbers as JSON. NaN and infinities become
 * null. Backmix never reads JSON, and a library for this would cost more to load than a run takes.
 */
public final class Json {
  private static final String HEX = "0123456789abcdef";

  private final StringBuilder out = new StringBuilder();
  private final boolean indented;

  private Json(boolean indented) {
    this.indented = indented;
  }

  /** On one line, and safe inside an HTML script element. */
  public static String compact(@Nullable Object value) {
    Json json = new Json(false);
    json.value(value, 0);
    return json.out.toString();
  }

  /** One entry to a line, for a file that people read. */
  public static String pretty(@Nullable Object value) {
    Json json = new Json(true);
    json.value(value, 0);
    return json.out.append('\n').toString();
  }

  /** A finite number, exactly, with no trailing ".0" and no negative zero. */
  static void number(StringBuilder out, double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      out.append((long) value);
    } else {
      out.append(Double.toString(value).replace(".0E", "E").replace('E', 'e'));
    }
  }

  private void value(@Nullable Object value, int depth) {
    if (value == null || value instanceof Boolean) {
      out.append(value);
    } else if (value instanceof String text) {
      string(text);
    } else if (value instanceof Number number) {
      numberOrNull(number.doubleValue());
    } else if (value instanceof Map<?, ?> map) {
      object(map, depth);
    } else if (value instanceof Iterable<?> items) {
      array(items, depth);
    } else if (value instanceof Object[] items) {
      array(Arrays.asList(items), depth);
    } else if (value instanceof double[] numbers) {
      List<Double> items = new ArrayList<>(numbers.length);
      for (double number : numbers) {
        items.add(number);
      }
      array(items, depth);
    } else {
      throw new IllegalArgumentException("JSON has no form for " + value.getClass().getName());
    }
  }

  private void numberOrNull(double value) {
    if (Double.isFinite(value)) {
      number(out, value);
    } else {
      out.append("null");
    }
  }

  private void object(Map<?, ?> map, int depth) {
    out.append('{');
    boolean first = true;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      separate(first, depth + 1);
      first = false;
      string(String.valueOf(entry.getKey()));
      out.append(indented ? ": " : ":");
      value(entry.getValue(), depth + 1);
    }
    close('}', first, depth);
  }

  private void array(Iterable<?> items, int depth) {
    out.append('[');
    boolean first = true;
    for (Object item : items) {
      separate(first, depth + 1);
      first = false;
      value(item, depth + 1);
    }
    close(']', first, depth);
  }

  private void separate(boolean first, int depth) {
    if (!first) {
      out.append(',');
    }
    newLine(depth);
  }

  private void close(char bracket, boolean empty, int depth) {
    if (!empty) {
      newLine(depth);
    }
    out.append(bracket);
  }

  private void newLine(int depth) {
    if (indented) {
      out.append('\n').append("  ".repeat(depth));
    }
  }

  private void string(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c == '\n') {
        out.append("\\n");
      } else if (c < ' ' || Character.isSurrogate(c) || (!indented && endsScript(c))) {
        out.append("\\u");
        for (int shift = 12; shift >= 0; shift -= 4) {
          out.append(HEX.charAt((c >> shift) & 0xf));
        }
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  /** Markup, and the two Unicode line ends. */
  private static boolean endsScript(char c) {
    return c == '<' || c == '>' || c == '&' || c == 0x2028 || c == 0x2029;
  }
}
