package org.backmix.input.keys;

import java.util.StringJoiner;
import org.backmix.input.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/** Pieces of a scenario as text, for a message that shows what to write. */
public final class Snippet {
  private static final int LONGEST_COPIED = 120;

  private Snippet() {}

  /** Lines to write, as the end of a message. */
  public static String lines(String... lines) {
    return "\n  Write:\n    " + String.join("\n    ", lines);
  }

  static String flow(YamlNode.Entry entry) {
    return entry.name() + ": " + text(entry.value());
  }

  /** A node on one line; empty if it is absent, and dots if it is long. */
  public static String text(@Nullable YamlNode node) {
    if (node == null) {
      return "";
    }
    StringJoiner parts =
        node instanceof YamlNode.Mapping
            ? new StringJoiner(", ", "{", "}")
            : new StringJoiner(", ", "[", "]");
    if (node instanceof YamlNode.Mapping map) {
      map.entries().stream().limit(LONGEST_COPIED).forEach(entry -> parts.add(flow(entry)));
    } else if (node instanceof YamlNode.Sequence list) {
      list.items().stream().limit(LONGEST_COPIED).forEach(item -> parts.add(text(item)));
    }
    String text =
        node instanceof YamlNode.Scalar scalar
            ? scalar.plain().replace('\n', ' ')
            : parts.toString();
    return text.length() > LONGEST_COPIED || KeyedBlock.isReported(node) ? "..." : text;
  }
}
