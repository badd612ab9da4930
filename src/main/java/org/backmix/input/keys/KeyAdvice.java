package org.backmix.input.keys;

import static org.backmix.input.keys.Snippet.flow;
import static org.backmix.input.keys.Snippet.lines;
import static org.backmix.input.keys.Snippet.text;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backmix.expression.Names;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The lines to write in place of a guess at the format, in the user's own names and numbers. */
public final class KeyAdvice {
  private static final List<String> TARGETS =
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
  private static final List<String> COUNTS =
      List.of(
          "count",
          "number",
          "n",
          "n_tanks",
          "tanks",
          "stages",
          "in_series",
          "series",
          "number_of_tanks");
  private static final List<String> PULSES =
      List.of("pulse", "tracer", "injection", "impulse", "step");
  private static final List<String> RECYCLES = List.of("recycle", "recycle_ratio", "ratio", "r");

  private final YamlNode root;

  public KeyAdvice(YamlNode root) {
    this.root = root;
  }

  /** The rest of the message about an unknown key, from "; " on; null if there is no advice. */
  @Nullable String on(YamlNode.Entry entry, YamlNode.Mapping block, List<String> keys) {
    String key = StrayKeys.folded(entry.name());
    String unit = nameOf(block, "units");
    if (TARGETS.contains(key) || key.startsWith("x_")) {
      return "; " + forConversion(unit != null ? unit : first("units", "tank"), entry);
    }
    String feed = nameOf(block, "feeds");
    if (PULSES.contains(key) && (feed != null || unit != null || block.equals(root))) {
      return pulse(feed, entry.value());
    }
    if (key.equals("step") && keys.contains("points")) {
      return "; give the number of 'points', both ends included";
    }
    if (feed != null && List.of("until", "stop", "duration", "end").contains(key)) {
      return "; a feed that stops is a flow that changes with the time t"
          + lines(
              "flow: if(t < "
                  + text(entry.value())
                  + ", "
                  + text(KeyedBlock.peek(block, "flow"))
                  + ", 0)");
    }
    if (List.of("output", "outputs", "results", "report", "print", "plot", "plots").contains(key)
        && block.equals(root)) {
      return "; every result is reported unasked, so remove it. Results of your own go under 'measures'";
    }
    String advice =
        unit != null
            ? inUnit(unit, block, entry)
            : keys.contains("equation")
                ? ChemistryAdvice.inReaction(entry)
                : keys.contains("concentrations") ? ChemistryAdvice.inComposition(entry) : null;
    return advice != null ? advice : elsewhere(entry, block.equals(root));
  }

  /** For a size that was left open, as by {@code volume: ?}. */
  public String forSize(String unit) {
    YamlNode.Entry target = null;
    for (YamlNode.Entry entry : entries(root)) {
      target = TARGETS.contains(StrayKeys.folded(entry.name())) ? entry : target;
    }
    return forConversion(unit, target);
  }

  private String forConversion(String unit, YamlNode.@Nullable Entry target) {
    String species = reactant();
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
    YamlNode block = KeyedBlock.peek(KeyedBlock.peek(root, "units"), unit);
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
    boolean hasParameters = KeyedBlock.peek(root, "parameters") != null;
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

  private static String typeOf(@Nullable YamlNode unit) {
    return StrayKeys.folded(text(KeyedBlock.peek(unit, "type")));
  }

  private String pulse(@Nullable String feed, YamlNode value) {
    String name = feed != null ? feed : first("feeds", "fresh");
    YamlNode block = KeyedBlock.peek(KeyedBlock.peek(root, "feeds"), name);
    String flow = text(KeyedBlock.peek(block, "flow"));
    String species = first(KeyedBlock.peek(block, "concentrations"), reactant());
    String height = "1 mol/L";
    String width = "1 s";
    for (YamlNode.Entry part : entries(value)) {
      String key = StrayKeys.folded(part.name());
      if (List.of("duration", "width", "length", "for").contains(key)) {
        width = text(part.value());
      } else if (text(part.value()).matches(".*\\d *(m?M|m?mol/\\w+|m?g/L)")) {
        height = text(part.value());
        species = part.name().matches("[A-Z]\\w*") ? part.name() : species;
      }
    }
    return "; the response to an ideal pulse is 'study: {type: rtd}', and a real pulse or step is a feed that changes with the time t"
        + lines(
            "feeds:",
            "  "
                + name
                + ": {flow: "
                + (flow.isEmpty() ? "1 L/min" : flow)
                + ", concentrations: {"
                + species
                + ": 'if(t < "
                + width
                + ", "
                + height
                + ", 0)'}}");
  }

  private @Nullable String inUnit(String unit, YamlNode block, YamlNode.Entry entry) {
    String key = StrayKeys.folded(entry.name());
    String value = text(entry.value());
    String type = typeOf(block);
    if (COUNTS.contains(key) && !type.endsWith("batch")) {
      if (List.of("pfr", "packed_bed", "pbr").contains(type)) {
        return "; write 'tubes: "
            + value
            + "' with a length and a diameter for tubes side by side, or give one tube the whole length for tubes in series";
      }
      String volume = text(KeyedBlock.peek(block, "volume"));
      String time = text(KeyedBlock.peek(block, "residence_time"));
      String total =
          time.isEmpty()
              ? "volume: " + value + " * " + (volume.isEmpty() ? "10 L" : volume)
              : "residence_time: " + value + " * " + time;
      return "; equal tanks in series are a cascade, whose volume is the total of all its tanks"
          + lines(
              unit
                  + ": "
                  + rewritten(
                      block,
                      "cascade",
                      "tanks: " + value + ", " + total,
                      List.of("volume", "residence_time")));
    }
    if (RECYCLES.contains(key)) {
      return "; a recycle is a unit of its own, after the reactor"
          + lines(
              "units:",
              "  loop: {type: recycler, ratio: " + value + "}",
              "streams:",
              "  - " + first("feeds", "fresh") + " -> " + unit + " -> loop -> product",
              "  - loop.recycle -> " + unit);
    }
    if (List.of("feed", "inlet", "input", "from", "outlet", "output", "to").contains(key)) {
      return "; units are joined under 'streams', as in '- "
          + first("feeds", "fresh")
          + " -> "
          + unit
          + " -> product'";
    }
    if (key.startsWith("dispersion")
        || key.equals("axial_dispersion")
        || key.equals("diffusivity")) {
      return key.contains("number")
          ? "; give the Peclet number, its inverse" + lines("peclet: 1/(" + value + ")")
          : "; give the Peclet number uL/D, with your velocity u and length L"
              + lines("peclet: u*L/(" + value + ")");
    }
    if (key.equals("adiabatic") || key.equals("isothermal")) {
      return "; write 'heat: " + key + "'";
    }
    if (key.equals("pressure_drop") || key.equals("void_fraction") || key.equals("bulk_density")) {
      return "; it is a key of a unit with 'type: packed_bed'";
    }
    if (List.of("length", "diameter", "height").contains(key)) {
      return "; only a tube has a length and a diameter, so give the volume, as in 'volume: pi/4 * (1 m)^2 * 2 m'";
    }
    if (List.of("k", "kla").contains(key)) {
      return "; for a constant that differs in this unit, make it a parameter and give the unit its own value"
          + lines(
              unit + ": " + rewritten(block, type, "parameters: {" + flow(entry) + "}", List.of()));
    }
    String inner =
        key.equals("concentrations") || key.equals("mole_fractions")
            ? "initial"
            : known(entry, Keys.HEAT) != null
                ? "heat"
                : known(entry, Keys.PRESSURE_DROP) != null ? "pressure_drop" : null;
    if (inner == null) {
      return null;
    }
    List<String> innerKeys =
        inner.equals("initial")
            ? List.of("concentrations", "mole_fractions")
            : inner.equals("heat") ? Keys.HEAT : Keys.PRESSURE_DROP;
    return "; it goes under '" + inner + "'" + lines(inner + ": " + gathered(block, innerKeys));
  }

  /** Finds the block to which a key belongs. */
  private @Nullable String elsewhere(YamlNode.Entry entry, boolean atTop) {
    String value = text(entry.value());
    String key = known(entry, Keys.FLUID);
    if (key != null && (atTop || !key.equals("temperature"))) {
      return "; it goes under 'fluid'" + lines("fluid: {" + key + ": " + value + "}");
    }
    if ((key = known(entry, Keys.RUN)) != null) {
      return "; it goes under 'run'"
          + (key.equals(entry.name()) ? "" : ", as '" + key + "'")
          + lines("run: {" + key + ": " + value + "}");
    }
    if ((key = known(entry, Keys.FEED)) != null && !key.equals("temperature")) {
      return "; it goes in a feed"
          + lines("feeds:", "  " + first("feeds", "fresh") + ": {" + key + ": " + value + ", ...}");
    }
    if (!atTop) {
      return KeyedBlock.match(entry.name(), Keys.SCENARIO) != null
              && !entry.name().equalsIgnoreCase("name")
          ? "; it is a key of the whole scenario, so write it at the start of a line"
          : null;
    }
    if (Spelling.closest(entry.name(), Keys.SCENARIO) != null) {
      return null;
    }
    if ((key = KeyedBlock.match(entry.name(), Keys.STUDY_TYPES)) != null) {
      return "; it is a type of study"
          + lines(
              "study: {type: " + key + (value.startsWith("{") ? ", " + value.substring(1) : "}"));
    }
    if ((key = known(entry, List.of("vary", "require", "minimize", "maximize", "record", "data")))
        != null) {
      return "; it goes under 'study', beside its 'type'"
          + lines("study: {type: ..., " + key + ": " + value + "}");
    }
    if ((key = known(entry, Keys.ofUnit("pfr"))) != null) {
      return "; it goes in a unit"
          + lines("units:", "  " + first("units", "tank") + ": {" + key + ": " + value + ", ...}");
    }
    if ((key = known(entry, List.of("k", "rate", "equation", "order", "Ea", "enthalpy"))) != null) {
      return "; it goes in a reaction, or if a formula uses it, under 'parameters'"
          + lines(
              "reactions:",
              "  - {"
                  + (key.equals("equation") ? "" : "equation: ..., ")
                  + key
                  + ": "
                  + value
                  + "}");
    }
    return Numeral.isDigit(value, 0) && Names.isPlain(entry.name())
        ? "; a value with a name of your own is a parameter"
            + lines("parameters: {" + flow(entry) + "}")
        : null;
  }

  private static @Nullable String known(YamlNode.Entry entry, List<String> keys) {
    String key = KeyedBlock.match(entry.name(), keys);
    return key != null ? key : StrayKeys.synonym(entry.name(), keys);
  }

  /** Whether a value stands for what is to be found. */
  public static boolean isOpen(@Nullable YamlNode node) {
    return node instanceof YamlNode.Scalar text
        && text.plain().matches("(?i)\\?+( .*)?|unknown|find|solve|auto|tbd");
  }

  /** A unit's sound keys, with a type and some more. */
  private static String rewritten(
      @Nullable YamlNode block, String type, String added, List<String> dropped) {
    StringJoiner keys = new StringJoiner(", ", "{", "}").add("type: " + type).add(added);
    for (YamlNode.Entry entry : entries(block)) {
      List<String> known = Keys.UNIT_TYPES.contains(type) ? Keys.ofUnit(type) : List.of();
      String key = KeyedBlock.match(entry.name(), known);
      key = key != null ? key : Keys.alias(entry.name(), known);
      if (key != null
          && !key.equals("type")
          && !dropped.contains(key)
          && !added.startsWith(key + ":")) {
        keys.add(flow(entry));
      }
    }
    return keys.toString();
  }

  private static String gathered(YamlNode block, List<String> keys) {
    StringJoiner found = new StringJoiner(", ", "{", "}");
    for (YamlNode.Entry entry : entries(block)) {
      String key = known(entry, keys);
      if (key != null) {
        found.add(key + ": " + text(entry.value()));
      }
    }
    return found.toString();
  }

  /** The first reactant of the first reaction. */
  private String reactant() {
    List<YamlNode> reactions = KeyedBlock.items(KeyedBlock.peek(root, "reactions"));
    Matcher name =
        Pattern.compile("\\p{L}[\\w()]*")
            .matcher(
                reactions.isEmpty() ? "" : text(KeyedBlock.peek(reactions.get(0), "equation")));
    return name.find() ? name.group() : "A";
  }

  private @Nullable String nameOf(YamlNode block, String group) {
    for (YamlNode.Entry entry : entries(KeyedBlock.peek(root, group))) {
      if (entry.value().line() == block.line() && entry.value().column() == block.column()) {
        return entry.name();
      }
    }
    return null;
  }

  private String first(String group, String otherwise) {
    return first(KeyedBlock.peek(root, group), otherwise);
  }

  private static String first(@Nullable YamlNode block, String otherwise) {
    return entries(block).isEmpty() ? otherwise : entries(block).get(0).name();
  }

  static List<YamlNode.Entry> entries(@Nullable YamlNode node) {
    return node instanceof YamlNode.Mapping map ? map.entries() : List.of();
  }
}
