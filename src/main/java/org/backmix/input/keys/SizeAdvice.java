package org.backmix.input.keys;

import static org.backmix.input.keys.Snippet.lines;
import static org.backmix.input.keys.Snippet.text;
import static org.backmix.input.keys.WrittenScenario.entries;
import static org.backmix.input.keys.WrittenScenario.rewritten;
import static org.backmix.input.keys.WrittenScenario.typeOf;

import java.util.List;
import java.util.stream.Stream;
import org.backmix.expression.Names;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Numeral;
import org.jspecify.annotations.Nullable;

/** What to write for a conversion that was given as a target, or a size that was left open. */
public final class SizeAdvice {
  static final List<String> TARGETS =
      List.of(
          "conversion",
          "x",
          "target",
          "target_conversion",
          "goal",
          "find",
          "design",
          "spec",
          "solve_for",
          "size_for");

  private SizeAdvice() {}

  /** Whether a value stands for what is to be found. */
  public static boolean isOpen(@Nullable YamlNode node) {
    return node instanceof YamlNode.Scalar text
        && text.plain().matches("(?i)\\?+( .*)?|unknown|find|solve|auto|tbd");
  }

  /** For a size that was left open, as by {@code volume: ?}. */
  static String forSize(WrittenScenario file, String unit) {
    YamlNode.Entry target = null;
    for (YamlNode.Entry entry : entries(file.root())) {
      target = TARGETS.contains(Synonyms.folded(entry.name())) ? entry : target;
    }
    return forConversion(file, unit, target);
  }

  static String forConversion(WrittenScenario file, String unit, YamlNode.@Nullable Entry target) {
    String species = file.reactant();
    YamlNode value = target == null ? null : target.value();
    String key = target == null ? "" : target.name();
    for (int depth = 0; depth < 2 && !entries(value).isEmpty(); depth++) {
      YamlNode.Entry inner =
          entries(value).stream()
              .filter(e -> !isOpen(e.value()) && !Names.isPlain(text(e.value())))
              .findFirst()
              .orElse(entries(value).get(0));
      key = inner.name();
      value = inner.value();
    }
    if (key.matches("[Xx]_.+|[A-WYZ]\\w?")) {
      species = key.replaceFirst("^[Xx]_", "");
    }
    String number = value != null && Numeral.isDigit(text(value), 0) ? text(value) : "0.9";
    String condition = "X_" + species + " = " + number;
    YamlNode block = KeyedBlock.peek(KeyedBlock.peek(file.root(), "units"), unit);
    String type = typeOf(block);
    if (type.endsWith("batch")) {
      return "to run until a conversion is reached, end the run there"
          + lines("run: {until: " + condition + "}");
    }
    boolean bed = type.equals("packed_bed") || type.equals("pbr");
    boolean shaped =
        Stream.of("diameter", "area")
            .anyMatch(
                across -> entries(block).stream().anyMatch(e -> e.name().equalsIgnoreCase(across)));
    String size = bed ? "catalyst" : shaped ? "length" : "volume";
    String name = bed ? "W" : shaped ? "length" : "V";
    String suffix = bed ? " kg" : shaped ? " m" : " L";
    boolean hasParameters = KeyedBlock.peek(file.root(), "parameters") != null;
    return "to find the size that gives a conversion, make the size a parameter and solve for it"
        + lines(
            "parameters: {"
                + name
                + ": 10"
                + suffix
                + "}"
                + (hasParameters ? "   # beside your others" : ""),
            "units:",
            "  "
                + unit
                + ": "
                + rewritten(
                    block,
                    type.isEmpty() ? "cstr" : type,
                    size + ": " + name,
                    List.of(size, "volume", "residence_time", "length")),
            "study: {type: solve, vary: {"
                + name
                + ": [0.001"
                + suffix
                + ", 1e6"
                + suffix
                + "]}, require: ["
                + condition
                + "]}");
  }
}
