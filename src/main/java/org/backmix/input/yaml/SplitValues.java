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

  static List<Node.Entry> inMap(List<Node.Entry> entries, Problems problems) {
    List<Node.Entry> whole = new ArrayList<>();
    for (Node.Entry entry : entries) {
      int last = whole.size() - 1;
      if (last >= 0
          && entry.value().isBlank()
          && whole.get(last).value() instanceof Node.Scalar before
          && before.line() == entry.key().line()) {
        boolean number = cutsNumber(before, entry.key());
        if (isOpen(before) || number) {
          Node.Scalar value = joined(before, entry.key());
          if (!isOpen(before)) {
            problems.error(before, splitNumber(value, "{...}"));
            value = new Node.Scalar(Node.REPORTED, before.line(), before.column());
          }
          whole.set(last, new Node.Entry(whole.get(last).key(), value));
          continue;
        }
      }
      int colon = entry.name().indexOf(':');
      if (colon > 0 && entry.value().isBlank()) {
        Node.Scalar key = entry.key();
        problems.error(key, colon, "a space is missing after this colon");
        whole.add(
            new Node.Entry(
                new Node.Scalar(key.text().substring(0, colon), key.line(), key.column()),
                new Node.Scalar(
                    key.text().substring(colon + 1), key.line(), key.column() + colon + 1)));
      } else {
        whole.add(entry);
      }
    }
    return whole;
  }

  /** In {@code [0,50]} commas part values, but in {@code [0,5, 2,5]} some must be decimal marks. */
  static List<Node> inList(List<Node> items, Problems problems) {
    List<Node> whole = new ArrayList<>();
    for (Node item : items) {
      int last = whole.size() - 1;
      if (last >= 0
          && whole.get(last) instanceof Node.Scalar before
          && isOpen(before)
          && item instanceof Node.Scalar next
          && next.line() == before.line()) {
        whole.set(last, joined(before, next));
      } else {
        whole.add(item);
      }
    }
    int firstCut = -1;
    boolean spaced = false;
    for (int i = 1; i < whole.size(); i++) {
      if (whole.get(i - 1) instanceof Node.Scalar a && whole.get(i) instanceof Node.Scalar b) {
        firstCut = firstCut < 0 && cutsNumber(a, b) ? i : firstCut;
        spaced |= !touches(a, b) || b.text().indexOf(';') >= 0;
      }
    }
    if (firstCut < 0 || !spaced) {
      return whole;
    }
    Node.Scalar before = (Node.Scalar) whole.get(firstCut - 1);
    problems.error(
        before,
        splitNumber(joined(before, (Node.Scalar) whole.get(firstCut)), "[...]")
            + ", or a space after the comma if these are two values");
    return List.of(new Node.Scalar(Node.REPORTED, before.line(), before.column()));
  }

  private static String splitNumber(Node.Scalar value, String brackets) {
    return "the comma in "
        + Spelling.quote(value.text())
        + " is ambiguous: inside "
        + brackets
        + " it ends the value; write a decimal point in place of a decimal comma, and no thousands mark";
  }

  private static boolean cutsNumber(Node.Scalar before, Node.Scalar after) {
    return touches(before, after)
        && Numeral.isDigit(before.text(), before.text().length() - 1)
        && Numeral.isDigit(after.text(), 0);
  }

  private static boolean touches(Node.Scalar before, Node.Scalar after) {
    String text = before.text();
    return after.line() == before.line()
        && after.column() == before.column() + text.codePointCount(0, text.length()) + 1;
  }

  /** Whether a short text has more ( than ). */
  private static boolean isOpen(Node.Scalar value) {
    String text = value.text();
    int open = 0;
    for (int i = 0; i < text.length() && text.length() < 10_000; i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return open > 0;
  }

  private static Node.Scalar joined(Node.Scalar before, Node.Scalar after) {
    String comma = touches(before, after) ? "," : ", ";
    return new Node.Scalar(before.text() + comma + after.text(), before.line(), before.column());
  }
}
