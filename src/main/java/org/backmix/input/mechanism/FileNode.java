package org.backmix.input.mechanism;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A part of a mechanism file, with the default units that hold there. Each reading throws a located
 * error if the part has another shape.
 *
 * @param what its name in messages
 */
record FileNode(Path path, Source source, YamlNode node, String what, DefaultUnits units) {
  private static final String UNITS = "units";

  static FileNode root(Path path, Source source, YamlNode root) {
    return new FileNode(path, source, root, "mechanism", DefaultUnits.CANTERA)
        .child(root, "mechanism");
  }

  /** A map's own {@code units} hold for all that is in it. */
  private FileNode child(YamlNode part, String name) {
    FileNode child = new FileNode(path, source, part, name, units);
    FileNode own = part instanceof YamlNode.Mapping ? child.find(UNITS) : null;
    return own == null ? child : new FileNode(path, source, part, name, units.with(own));
  }

  Location at() {
    return source.at(node.line(), node.column());
  }

  InputException fault(String message) {
    return new InputException(at(), message);
  }

  private InputException expected(String shape) {
    return fault(Spelling.quote(what) + " must be " + shape + " here");
  }

  boolean isText() {
    return node instanceof YamlNode.Scalar;
  }

  boolean isList() {
    return node instanceof YamlNode.Sequence;
  }

  String text() {
    if (node instanceof YamlNode.Scalar scalar) {
      return scalar.text();
    }
    throw expected("a single value");
  }

  /** A number with no unit. */
  double number() {
    return number(text());
  }

  /** A number that is part of this value's text. */
  double number(String text) {
    double value = parse(text);
    if (!Double.isFinite(value)) {
      throw fault(Spelling.quote(text) + " is not a number");
    }
    return value;
  }

  /** NaN unless it is a decimal number; Java alone would also take 1d and 0x1p0. */
  static double parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notNumber) {
      return Double.NaN;
    }
  }

  /** The items of a list. A first item that holds only {@code units} sets them for the others. */
  List<FileNode> items() {
    if (!(node instanceof YamlNode.Sequence sequence)) {
      throw expected("a list");
    }
    List<FileNode> items = new ArrayList<>();
    FileNode parent = this;
    for (YamlNode item : sequence.items()) {
      FileNode child = parent.child(item, what);
      if (item instanceof YamlNode.Mapping map && map.entries().size() == 1 && child.has(UNITS)) {
        if (!items.isEmpty()) {
          throw child.fault("'units' by itself must be the first item of its list");
        }
        parent = child;
      } else {
        items.add(child);
      }
    }
    return items;
  }

  List<FileNode> items(int count) {
    List<FileNode> items = items();
    if (items.size() != count) {
      throw expected("a list of " + count + ", not " + items.size() + ",");
    }
    return items;
  }

  double[] numbers(int count) {
    List<FileNode> items = items(count);
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = items.get(i).number();
    }
    return numbers;
  }

  private List<YamlNode.Entry> rawEntries() {
    if (node instanceof YamlNode.Mapping mapping) {
      return mapping.entries();
    }
    throw expected("a map of keys and values");
  }

  Map<String, FileNode> entries() {
    Map<String, FileNode> entries = new LinkedHashMap<>();
    for (YamlNode.Entry entry : rawEntries()) {
      entries.put(entry.name(), child(entry.value(), entry.name()));
    }
    return entries;
  }

  List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (YamlNode.Entry entry : rawEntries()) {
      keys.add(entry.name());
    }
    return keys;
  }

  @Nullable FileNode find(String key) {
    for (YamlNode.Entry entry : rawEntries()) {
      if (entry.name().equals(key)) {
        return child(entry.value(), key);
      }
    }
    return null;
  }

  boolean has(String key) {
    return find(key) != null;
  }

  FileNode get(String key) {
    FileNode value = find(key);
    if (value == null) {
      throw fault("this needs " + Spelling.quote(key));
    }
    return value;
  }

  String text(String key, String otherwise) {
    FileNode value = find(key);
    return value == null ? otherwise : value.text();
  }

  double number(String key, double otherwise) {
    FileNode value = find(key);
    return value == null ? otherwise : value.number();
  }

  /** False if it is not given. */
  boolean flag(String key) {
    return switch (text(key, "false")) {
      case "true", "True" -> true;
      case "false", "False" -> false;
      default -> throw get(key).expected("true or false");
    };
  }
}
