package org.backmix.input.yaml;

import java.util.List;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Typography;

/** A part of a YAML file, and where it starts; lines and columns count from 1. */
public sealed interface YamlNode {
  /** The text of a value whose fault has been reported. No file can hold it. */
  String REPORTED = "\uFFFF";

  int line();

  int column();

  /** Whether nothing was written, as after {@code parameters:}. */
  default boolean isBlank() {
    return this instanceof Scalar scalar && scalar.text().isBlank();
  }

  /** Text. YAML's own typing is never applied, so NO and ON stay names. */
  record Scalar(String text, int line, int column) implements YamlNode {
    /** The text as one would type it. */
    public String plain() {
      return Typography.plain(text);
    }
  }

  /** A list. */
  record Sequence(List<YamlNode> items, int line, int column) implements YamlNode {}

  /** A map, whose keys are plain and distinct. */
  record Mapping(List<Entry> entries, int line, int column) implements YamlNode {}

  /** A key and its value. */
  record Entry(Scalar key, YamlNode value) {
    public String name() {
      return key.text();
    }

    /** The message for a later entry with the same key. */
    public String repeated() {
      return Spelling.quote(name())
          + " is given twice; it is already on line "
          + key.line()
          + ", so remove or rename one";
    }
  }
}
