package org.backmix.output;

import java.util.ArrayList;
import java.util.List;

/** Lays out text for a terminal: headings, wrapped sentences and aligned tables. */
final class TerminalText {
  static final int WIDTH = 100;

  /** A longer list is cut in the middle; the files hold all of it. */
  private static final int MOST_ROWS = 30;

  /** Emphasis, as ANSI codes. */
  enum Tone {
    PLAIN(""),
    STRONG("1"),
    GOOD("32"),
    BAD("1;31"),
    WARY("33");

    private final String code;

    Tone(String code) {
      this.code = code;
    }
  }

  private final StringBuilder text = new StringBuilder();
  private final boolean colour;

  TerminalText(boolean colour) {
    this.colour = colour;
  }

  void gap() {
    text.append('\n');
  }

  void heading(String title) {
    gap();
    line("", title, Tone.STRONG);
  }

  /** An indented sentence. */
  void item(String sentence) {
    line("  ", sentence, Tone.PLAIN);
  }

  /** Indented sentences, cut short if there are very many. */
  void items(List<String> sentences) {
    for (String sentence : shortened(sentences, "... and " + leftOut(sentences) + " more ...")) {
      item(sentence);
    }
  }

  /** Text wrapped at spaces, with the rest of it indented further than its first line. */
  void line(String indent, String sentence, Tone tone) {
    String rest = sentence;
    String margin = indent;
    while (true) {
      int room = WIDTH - margin.length();
      int end = rest.indexOf('\n');
      if (end < 0 || end > room) {
        end = rest.length() <= room ? -1 : lastBreak(rest, room);
      }
      if (end < 0) {
        unbroken(margin + rest, tone);
        return;
      }
      unbroken(margin + rest.substring(0, end), tone);
      rest = rest.substring(end + 1).stripLeading();
      margin = indent.isEmpty() ? "" : indent + "  ";
    }
  }

  /** A line as it is, but for control characters, which a scenario's text must not send. */
  void unbroken(String line, Tone tone) {
    boolean toned = colour && tone != Tone.PLAIN;
    if (toned) {
      text.append("\033[").append(tone.code).append('m');
    }
    for (char c : line.stripTrailing().toCharArray()) {
      text.append(Character.isISOControl(c) ? ' ' : c);
    }
    text.append(toned ? "\033[0m\n" : "\n");
  }

  /**
   * A table whose first column names the rows. One too wide for the page goes on in further blocks.
   *
   * @param labels how many columns, from the first, are text and so aligned on the left
   */
  void table(List<String> headings, List<List<String>> rows, int labels) {
    List<List<String>> all = new ArrayList<>();
    all.add(headings);
    all.addAll(shortened(rows, List.of("... " + leftOut(rows) + " more")));
    int[] widths = new int[headings.size()];
    for (int r = 0; r < all.size(); r++) {
      List<String> row = all.get(r);
      for (int c = 0; c < row.size(); c++) {
        widths[c] = Math.max(widths[c], row.get(c).length() + (c == 0 && r > 0 ? 2 : 0));
      }
    }
    int from = 1;
    do {
      int to = from;
      int used = widths[0];
      while (to < widths.length && (to == from || used + widths[to] + 2 <= WIDTH)) {
        used += widths[to++] + 2;
      }
      gap();
      for (int r = 0; r < all.size(); r++) {
        List<String> row = all.get(r);
        StringBuilder line = new StringBuilder(r > 0 ? "  " : "").append(row.get(0));
        line.append(" ".repeat(widths[0] - line.length()));
        for (int c = from; c < Math.min(to, row.size()); c++) {
          String padding = " ".repeat(widths[c] - row.get(c).length());
          line.append("  ").append(c < labels ? row.get(c) + padding : padding + row.get(c));
        }
        unbroken(line.toString(), r == 0 ? Tone.STRONG : Tone.PLAIN);
      }
      from = to;
    } while (from < widths.length);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /** Two spaces part the entries of a list, so a line ends there if it can. */
  private static int lastBreak(String text, int room) {
    int entry = text.lastIndexOf(",  ", room - 1);
    return entry > room / 3 ? entry + 1 : text.lastIndexOf(' ', room);
  }

  private static int leftOut(List<?> all) {
    return all.size() - MOST_ROWS + 1;
  }

  private static <T> List<T> shortened(List<T> all, T marker) {
    if (all.size() <= MOST_ROWS) {
      return all;
    }
    int tail = 5;
    List<T> kept = new ArrayList<>(all.subList(0, MOST_ROWS - tail - 1));
    kept.add(marker);
    kept.addAll(all.subList(all.size() - tail, all.size()));
    return kept;
  }
}
