package org.backmix.input.keys;

import static org.backmix.input.keys.Snippet.flow;
import static org.backmix.input.keys.Snippet.text;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backmix.input.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/** A scenario as it was written, unchecked, from which advice takes the user's own names. */
record WrittenScenario(YamlNode root) {
  /** The first reactant of the first reaction. */
  String reactant() {
    List<YamlNode> reactions = KeyedBlock.items(KeyedBlock.peek(root, "reactions"));
    Matcher name =
        Pattern.compile("\\p{L}[\\w()]*")
            .matcher(
                reactions.isEmpty() ? "" : text(KeyedBlock.peek(reactions.get(0), "equation")));
    return name.find() ? name.group() : "A";
  }

  @Nullable String nameOf(YamlNode block, String group) {
    for (YamlNode.Entry entry : entries(KeyedBlock.peek(root, group))) {
      if (entry.value().line() == block.line() && entry.value().column() == block.column()) {
        return entry.name();
      }
    }
    return null;
  }

  boolean isOnlyUnit() {
    return entries(KeyedBlock.peek(root, "units")).size() == 1;
  }

  String first(String group, String otherwise) {
    return first(KeyedBlock.peek(root, group), otherwise);
  }

  static String first(@Nullable YamlNode block, String otherwise) {
    return entries(block).isEmpty() ? otherwise : entries(block).get(0).name();
  }

  static List<YamlNode.Entry> entries(@Nullable YamlNode node) {
    return node instanceof YamlNode.Mapping map ? map.entries() : List.of();
  }

  static String typeOf(@Nullable YamlNode unit) {
    String word = text(KeyedBlock.peek(unit, "type"));
    String usual = Synonyms.accepted(word, Keys.UNIT_TYPES);
    return usual != null ? usual : Synonyms.folded(word);
  }

  static @Nullable String known(YamlNode.Entry entry, List<String> keys) {
    String key = KeyedBlock.match(entry.name(), keys);
    return key != null ? key : Synonyms.likely(entry.name(), keys);
  }

  /** A unit's sound keys, with a type and some more. */
  static String rewritten(
      @Nullable YamlNode block, String type, String added, List<String> dropped) {
    StringJoiner keys = new StringJoiner(", ", "{", "}").add("type: " + type).add(added);
    for (YamlNode.Entry entry : entries(block)) {
      List<String> known = Keys.UNIT_TYPES.contains(type) ? Keys.ofUnit(type) : List.of();
      String key = KeyedBlock.readAs(entry.name(), known);
      if (key != null
          && !key.equals("type")
          && !dropped.contains(key)
          && !added.startsWith(key + ":")) {
        keys.add(flow(entry));
      }
    }
    return keys.toString();
  }
}
