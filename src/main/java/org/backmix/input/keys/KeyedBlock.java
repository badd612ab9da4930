package org.backmix.input.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A map with fixed keys, in any case. An unknown key is reported, and stands in for a near one. */
public final class KeyedBlock {
  private static final int MOST_SHOWN = 5;

  private final Problems problems;
  private final YamlNode node;
  private final String what;
  private final Map<String, YamlNode.Entry> found = new HashMap<>();

  /** Whether a missing key may be the result of a fault that has been reported. */
  private boolean faulty;

  /** Reads a block that messages call {@code what}; null is an empty block. */
  public KeyedBlock(
      Problems problems,
      @Nullable YamlNode block,
      String what,
      List<String> keys,
      KeyAdvice advice) {
    this.problems = problems;
    this.node = block == null ? new YamlNode.Scalar("", 1, 1) : block;
    this.what = what;
    if (!(node instanceof YamlNode.Mapping map)) {
      faulty = !node.isBlank();
      if (faulty) {
        problems.error(
            node, what + " must be a map of 'key: value', with keys among " + Spelling.list(keys));
      }
      return;
    }
    List<YamlNode.Entry> unknown = new ArrayList<>();
    for (YamlNode.Entry entry : map.entries()) {
      String key = readAs(entry.name(), keys);
      YamlNode.Entry first = key == null ? null : found.putIfAbsent(key, entry);
      if (key == null) {
        unknown.add(entry);
      } else if (first != null) {
        problems.error(entry.key(), first.repeated());
      }
    }
    for (YamlNode.Entry entry : unknown) {
      String lines =
          Synonyms.likely(entry.name(), keys) == null ? advice.on(entry, map, keys) : null;
      String meant = lines == null ? Synonyms.meant(entry.name(), keys) : null;
      problems.error(
          entry.key(),
          "unknown key "
              + Spelling.quote(entry.name())
              + " in "
              + what
              + (lines != null
                  ? lines
                  : meant == null
                      ? "; the keys are " + Spelling.list(keys)
                      : "; did you mean '" + meant + "'?"));
      if (meant != null) {
        found.putIfAbsent(meant, entry);
      }
      faulty |= meant == null;
    }
  }

  /** The keyword that this word is, in any case and with a space or a dash for _. */
  public static @Nullable String match(String word, List<String> keywords) {
    if (keywords.contains(word)) {
      return word;
    }
    String usual = Synonyms.folded(word).replace("imise", "imize");
    for (String keyword : keywords) {
      if (keyword.equalsIgnoreCase(usual)) {
        return keyword;
      }
    }
    return null;
  }

  /** The keyword that this word is, or is an accepted synonym of. */
  static @Nullable String readAs(String word, List<String> keywords) {
    String keyword = match(word, keywords);
    return keyword != null ? keyword : Synonyms.accepted(word, keywords);
  }

  /** The value under a key, in a node that has not been checked; nothing is reported. */
  public static @Nullable YamlNode peek(@Nullable YamlNode node, String key) {
    YamlNode near = null;
    if (node instanceof YamlNode.Mapping map) {
      for (YamlNode.Entry entry : map.entries()) {
        if (match(entry.name(), List.of(key)) != null) {
          return entry.value();
        }
      }
      for (YamlNode.Entry entry : map.entries()) {
        near = Synonyms.meant(entry.name(), List.of(key)) == null ? near : entry.value();
      }
    }
    return near;
  }

  /** One of the keywords; after a report, the nearest one or null. */
  public static @Nullable String choice(
      Problems problems, YamlNode node, String what, List<String> keywords) {
    String word = node instanceof YamlNode.Scalar scalar ? scalar.plain() : "";
    String keyword = readAs(word, keywords);
    if (keyword != null) {
      return keyword;
    }
    String meant = Synonyms.meant(word, keywords);
    problems.error(
        node,
        (word.isEmpty()
                ? "the " + what + " must be a word"
                : "unknown " + what + " " + Spelling.quote(word))
            + (meant == null
                ? "; write one of " + Spelling.list(keywords)
                : "; did you mean '" + meant + "'?"));
    return meant;
  }

  /** The entries of a map whose keys the user chooses. */
  public static List<YamlNode.Entry> entries(
      Problems problems, @Nullable YamlNode node, String what, String example) {
    if (node instanceof YamlNode.Mapping map) {
      return map.entries();
    }
    if (node != null && !node.isBlank()) {
      String named = byName(items(node));
      problems.error(
          node,
          what
              + " must be a map of 'name: value'"
              + (named == null ? ", as in " + example : named));
    }
    return List.of();
  }

  /** The lines to write for a list whose items each hold their own name; else null. */
  private static @Nullable String byName(List<YamlNode> items) {
    List<String> lines = new ArrayList<>();
    for (YamlNode item : items.subList(0, Math.min(MOST_SHOWN, items.size()))) {
      StringJoiner keys = new StringJoiner(", ", "{", "}");
      String name = null;
      for (YamlNode.Entry entry : WrittenScenario.entries(item)) {
        if (entry.name().equalsIgnoreCase("name")) {
          name = Snippet.text(entry.value());
        } else {
          keys.add(Snippet.flow(entry));
        }
      }
      if (name == null) {
        return null;
      }
      lines.add(name + ": " + keys);
    }
    return lines.isEmpty()
        ? null
        : ", with no dashes" + Snippet.lines(lines.toArray(new String[0]));
  }

  /** The items of a list; a lone item needs no list round it. */
  public static List<YamlNode> items(@Nullable YamlNode node) {
    if (node instanceof YamlNode.Sequence list) {
      return list.items();
    }
    return node == null || node.isBlank() ? List.of() : List.of(node);
  }

  /** Whether the node is this keyword. */
  public static boolean is(@Nullable YamlNode node, String keyword) {
    return node instanceof YamlNode.Scalar scalar && scalar.plain().equalsIgnoreCase(keyword);
  }

  /** Notes that a fault has been reported, which explains any key that is missing. */
  public KeyedBlock faulty() {
    faulty = true;
    return this;
  }

  public YamlNode node() {
    return node;
  }

  public boolean has(String key) {
    return found.containsKey(key);
  }

  public @Nullable YamlNode get(String key) {
    YamlNode.Entry entry = found.get(key);
    return entry == null ? null : entry.value();
  }

  /** Where a key stands, or else the block. */
  public YamlNode key(String key) {
    YamlNode.Entry entry = found.get(key);
    return entry == null ? node : entry.key();
  }

  /** The value of a key that must be there; {@code example} shows one. */
  public @Nullable YamlNode require(String key, String example) {
    if (!has(key)) {
      missing("'" + key + "'; add it, as in '" + key + ": " + example + "'");
    }
    return get(key);
  }

  public void missing(String something) {
    if (!faulty) {
      problems.error(node, what + " needs " + something);
    }
  }

  /** The first of these keys that is there, after a report of any other; null if none is. */
  public @Nullable String oneOf(String... keys) {
    String first = null;
    for (String key : keys) {
      if (first != null) {
        refuse(key, "cannot stand beside '" + first + "'; keep one");
      } else if (has(key)) {
        first = key;
      }
    }
    return first;
  }

  /** Reports a key that is known but has no place here. */
  public void refuse(String key, String reason) {
    if (has(key)) {
      problems.error(key(key), "'" + key + "' " + reason);
    }
  }

  /** Whether the node stands for a value whose fault has been reported. */
  public static boolean isReported(@Nullable YamlNode node) {
    List<YamlNode> items = items(node);
    return items.size() == 1
        && items.get(0) instanceof YamlNode.Scalar s
        && s.text().equals(YamlNode.REPORTED);
  }
}
