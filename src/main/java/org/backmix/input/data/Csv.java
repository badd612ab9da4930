package org.backmix.input.data;

import java.util.ArrayList;
import java.util.List;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Typography;
import org.jspecify.annotations.Nullable;

/** Splits delimited text into cells that know their place, which no CSV library tells. */
final class Csv {
  private final String text;
  private final char delimiter;
  private int at;
  private int line = 1;
  private int lineStart;

  Csv(String text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /** The next row that holds anything, without its empty cells at the end; null after the last. */
  @Nullable List<YamlNode.Scalar> next() {
    while (at < text.length()) {
      List<YamlNode.Scalar> row = new ArrayList<>();
      int filled = 0;
      do {
        YamlNode.Scalar cell = cell();
        if (row.size() < InputLimits.DATA_COLUMNS + 1) {
          row.add(cell);
          filled = cell.text().isEmpty() ? filled : row.size();
        }
      } while (at++ < text.length() && text.charAt(at - 1) == delimiter);
      line++;
      lineStart = at;
      if (filled > 0) {
        return row.subList(0, filled);
      }
    }
    return null;
  }

  private YamlNode.Scalar cell() {
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    int firstLine = line;
    int column = at - lineStart + 1;
    StringBuilder cell = new StringBuilder();
    int close = text.startsWith("\"", at) ? closingQuote() : -1;
    if (close >= 0) {
      for (at++; at < close; at++) {
        if (text.charAt(at) == '\n') {
          line++;
          lineStart = at + 1;
        }
        cell.append(text.charAt(at) == '\n' ? ' ' : text.charAt(at));
        at += text.charAt(at) == '"' ? 1 : 0;
      }
      at++;
    }
    while (at < text.length() && text.charAt(at) != delimiter && text.charAt(at) != '\n') {
      cell.append(text.charAt(at++));
    }
    return new YamlNode.Scalar(Typography.plain(cell.toString()), firstLine, column);
  }

  private int closingQuote() {
    int quote = text.indexOf('"', at + 1);
    while (quote >= 0 && text.startsWith("\"", quote + 1)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }
}
