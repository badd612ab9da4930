package org.backmix.input.yaml;

import java.util.ArrayList;
import java.util.List;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;

/**
 * Inside {...} and [...] YAML ends a value at any comma. Where that cuts {@code max(a, b)} in two,
 * the parts are joined again; where it cuts a number, the cause is named.
 */
final class SplitValues {
  private SplitValues() {}

  static List<YamlNode.Entry> inMap(List<YamlNode.Entry> entries, Problems problems) {
    List<YamlNode.Entry> whole = new ArrayList<>();
    for (YamlNode.Entry entry : entries) {
      int last = whole.size() - 1;
      if (last >= 0
          && entry.value().isBlank()
          && whole.get(last).value() instanceof YamlNode.Scalar before
          && before.line() == entry.key().line()) {
        boolean number = cutsNumber(before, entry.key());
        if (isOpen(before) || number) {
          YamlNode.Scalar value = joined(before, entry.key());
          if (!isOpen(before)) {
            problems.error(before, splitNumber(value, "{...}"));
            value = new YamlNode.Scalar(YamlNode.REPORTED, before.line(), before.column());
          }
          whole.set(last, new YamlNode.Entry(whole.get(last).key(), value));
          continue;
        }
      }
      int colon = entry.name().indexOf(':');
      if (colon > 0 && entry.value().isBlank()) {
        YamlNode.Scalar key = entry.key();
        problems.error(key, colon, "a space is missing after this colon");
        whole.add(
            new YamlNode.Entry(
                new YamlNode.Scalar(key.text().substring(0, colon), key.line(), key.column()),
                new YamlNode.Scalar(
                    key.text().substring(colon + 1), key.line(), key.column() + colon + 1)));
      } else {
        whole.add(entry);
      }
    }
    return whole;
  }

  /** In {@code [0,50]} commas part values, but in {@code [0,5, 2,5]} some must be decimal marks. */
  static List<YamlNode> inList(List<YamlNode> items, Problems problems) {
    List<YamlNode> whole = new ArrayList<>();
    for (YamlNode item : items) {
      int last = whole.size() - 1;
      if (last >= 0
          && whole.get(last) instanceof YamlNode.Scalar before
          && isOpen(before)
          && item instanceof YamlNode.Scalar next
          && next.line() == before.line()) {
        whole.set(last, joined(before, next));
      } else {
        whole.add(item);
      }
    }
    int firstCut = -1;
    boolean spaced = false;
    for (int i = 1; i < whole.size(); i++) {
      if (whole.get(i - 1) instanceof YamlNode.Scalar a
          && whole.get(i) instanceof YamlNode.Scalar b) {
        firstCut = firstCut < 0 && cutsNumber(a, b) ? i : firstCut;
        spaced |= !touches(a, b) || b.text().indexOf(';') >= 0;
      }
    }
    if (firstCut < 0 || !spaced) {
      return whole;
    }
    YamlNode.Scalar before = (YamlNode.Scalar) whole.get(firstCut - 1);
    problems.error(
        before,
        splitNumber(joined(before, (YamlNode.Scalar) whole.get(firstCut)), "[...]")
            + ", or a space after the comma if these are two values");
    return List.of(new YamlNode.Scalar(YamlNode.REPORTED, before.line(), before.column()));
  }

  private static String splitNumber(YamlNode.Scalar value, String brackets) {
    return "the comma in "
        + Spelling.quote(value.text())
        + " is ambiguous: inside "
        + brackets
        + " it ends the value; write a decimal point in place of a decimal comma, and no thousands mark";
  }

  private static boolean cutsNumber(YamlNode.Scalar before, YamlNode.Scalar after) {
    return touches(before, after)
        && Numeral.isDigit(before.text(), before.text().length() - 1)
        && Numeral.isDigit(after.text(), 0);
  }

  private static boolean touches(YamlNode.Scalar before, YamlNode.Scalar after) {
    String text = before.text();
    return after.line() == before.line()
        && after.column() == before.column() + text.codePointCount(0, text.length()) + 1;
  }

  /** Whether a short text has more ( than ). */
  private static boolean isOpen(YamlNode.Scalar value) {
    String text = value.text();
    int open = 0;
    for (int i = 0; i < text.length() && text.length() < 10_000; i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return open > 0;
  }

  private static YamlNode.Scalar joined(YamlNode.Scalar before, YamlNode.Scalar after) {
    String comma = touches(before, after) ? "," : ", ";
    return new YamlNode.Scalar(
        before.text() + comma + after.text(), before.line(), before.column());
  }
}
