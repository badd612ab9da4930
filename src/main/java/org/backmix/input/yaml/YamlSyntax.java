package org.backmix.input.yaml;

import java.util.Locale;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.error.Problem;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Helps pasted text past the YAML parser, and puts its complaints into a user's words. */
final class YamlSyntax {
  private YamlSyntax() {}

  /** The text with typeset spaces and list dashes made plain. Every character keeps its place. */
  static String tidied(Source source) {
    char[] text = source.text().toCharArray();
    boolean indent = true;
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      if (c == '\t' && indent && startsContent(text, i)) {
        throw new InputException(
            source.atIndex(i), "this line is indented with a tab; YAML needs spaces");
      } else if (c == '\t' || c == '\f' || (c > '~' && Character.isSpaceChar(c))) {
        text[i] = ' ';
      } else if (indent && "–—−‐‑•".indexOf(c) >= 0) {
        text[i] = '-';
      } else if (c == '：') {
        text[i] = ':';
      } else if (!Character.isSurrogate(c) && !StreamReader.isPrintable(c)) {
        throw new InputException(
            source.atIndex(i),
            String.format(
                Locale.ROOT, "there is a control character (U+%04X) here; delete it", (int) c));
      }
      indent = c == '\n' || (indent && text[i] == ' ');
    }
    return new String(text);
  }

  /** Whether the white space from here on is followed by more than a comment. */
  private static boolean startsContent(char[] text, int from) {
    int i = from;
    while (i < text.length && (text[i] == '\t' || text[i] == ' ')) {
      text[i++] = ' ';
    }
    return i < text.length && text[i] != '\n' && text[i] != '#';
  }

  static boolean hasCurlyQuotes(String text) {
    return text.length() > 1
        && "“„‘«".indexOf(text.charAt(0)) >= 0
        && "”“’»".indexOf(text.charAt(text.length() - 1)) >= 0;
  }

  static Problem explain(RuntimeException fault, Source source) {
    if (!(fault instanceof MarkedYamlEngineException marked) || marked.getProblemMark().isEmpty()) {
      return new Problem(source.at(1, 1), "this is not valid YAML: " + fault.getMessage());
    }
    Location at = at(marked.getProblemMark().get(), source);
    Location start = marked.getContextMark().map(mark -> at(mark, source)).orElse(at);
    String context = String.valueOf(marked.getContext());
    String problem = String.valueOf(marked.getProblem());
    if (context.contains("flow mapping") || context.contains("flow sequence")) {
      String close = context.contains("mapping") ? "}" : "]";
      return start.line() == at.line()
          ? new Problem(
              at,
              "a ',' or a '"
                  + close
                  + "' is missing before this; put a value that holds brackets or ':' in quotes")
          : new Problem(
              start,
              "this bracket is not closed; add a '"
                  + close
                  + "', or the ',' that is missing in it");
    }
    if (context.contains("quoted scalar") && problem.contains("unexpected")) {
      return new Problem(start, "this quote is never closed; add the closing quote");
    }
    if (context.contains("simple key")) {
      return new Problem(
          start, "a line in a map reads 'key: value'; add the colon, with a space after it");
    }
    if (problem.contains("mapping values are not allowed")) {
      return misplacedColon(at, source);
    }
    if (context.contains("block mapping")
        || context.contains("block collection")
        || problem.contains("<document start>")) {
      String line = source.line(at.line());
      boolean first = at.column() - 1 <= line.length() - line.stripLeading().length();
      return new Problem(
          at,
          first
              ? "this line does not line up with those above it; indent the items of a block alike, and start each item of a list with '- '"
              : "this cannot follow the value before it; remove it, or put the whole value in quotes");
    }
    return new Problem(
        at, "this is not valid YAML (" + problem.strip() + "); if it is text, put it in quotes");
  }

  private static Problem misplacedColon(Location at, Source source) {
    String line = source.line(at.line());
    if (line.indexOf(": ") >= 0 && line.indexOf(": ") < at.column() - 1) {
      return new Problem(
          at,
          "a second ': ' on one line; start a new line for each key, or put the value in quotes");
    }
    int above = at.line() - 1;
    while (above > 1
        && (source.line(above).isBlank() || source.line(above).strip().startsWith("#"))) {
      above--;
    }
    String before = source.line(above);
    if (!before.isBlank() && !before.contains(": ")) {
      int column = before.contains(":") ? before.indexOf(':') + 1 : before.length() + 1;
      return new Problem(
          source.at(above, column),
          "a line in a map reads 'key: value'; add the colon, with a space after it");
    }
    return new Problem(at, "this key is indented further than the one above it; line them up");
  }

  private static Location at(Mark mark, Source source) {
    return source.at(mark.getLine() + 1, mark.getColumn() + 1);
  }
}
