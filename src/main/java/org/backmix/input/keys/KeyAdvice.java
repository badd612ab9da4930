package org.backmix.input.keys;

import static org.backmix.input.keys.Snippet.flow;
import static org.backmix.input.keys.Snippet.lines;
import static org.backmix.input.keys.Snippet.text;
import static org.backmix.input.keys.WrittenScenario.entries;
import static org.backmix.input.keys.WrittenScenario.known;

import java.util.List;
import org.backmix.expression.Names;
import org.backmix.input.yaml.YamlNode;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The lines to write in place of a guess at the format, in the user's own names and numbers. */
public final class KeyAdvice {
  private static final List<String> PULSES =
      List.of("pulse", "tracer", "injection", "impulse", "step");

  private final WrittenScenario file;

  public KeyAdvice(YamlNode root) {
    file = new WrittenScenario(root);
  }

  /** For a size that was left open, as by {@code volume: ?}. */
  public String forSize(String unit) {
    return SizeAdvice.forSize(file, unit);
  }

  /** The rest of the message about an unknown key, from "; " on; null if there is no advice. */
  @Nullable String on(YamlNode.Entry entry, YamlNode.Mapping block, List<String> keys) {
    String key = Synonyms.folded(entry.name());
    String unit = file.nameOf(block, "units");
    if (SizeAdvice.TARGETS.contains(key) || key.startsWith("x_")) {
      return "; "
          + SizeAdvice.forConversion(
              file, unit != null ? unit : file.first("units", "tank"), entry);
    }
    String feed = file.nameOf(block, "feeds");
    if (PULSES.contains(key) && (feed != null || unit != null || block.equals(file.root()))) {
      return pulse(feed, entry.value());
    }
    if (key.equals("step") && keys.contains("points")) {
      return "; give the number of 'points', both ends included";
    }
    if (keys.equals(Keys.STEP) && known(entry, List.of("until")) != null) {
      return "; a step acts 'at' a time and lasts, so a second step must undo it; 'over' is the length of a ramp";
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
        && block.equals(file.root())) {
      return "; every result is reported unasked, so remove it. Results of your own go under 'measures'";
    }
    String advice =
        unit != null
            ? UnitAdvice.inUnit(file, unit, block, entry)
            : keys.contains("equation")
                ? ChemistryAdvice.inReaction(entry)
                : keys.contains("concentrations") ? ChemistryAdvice.inComposition(entry) : null;
    return advice != null ? advice : elsewhere(entry, block.equals(file.root()));
  }

  private String pulse(@Nullable String feed, YamlNode value) {
    String name = feed != null ? feed : file.first("feeds", "fresh");
    YamlNode block = KeyedBlock.peek(KeyedBlock.peek(file.root(), "feeds"), name);
    String species =
        WrittenScenario.first(KeyedBlock.peek(block, "concentrations"), file.reactant());
    String height = "1 mol/L";
    String width = "1 s";
    for (YamlNode.Entry part : entries(value)) {
      String key = Synonyms.folded(part.name());
      if (List.of("duration", "width", "length", "for").contains(key)) {
        width = text(part.value());
      } else if (text(part.value()).matches(".*\\d *(m?M|m?mol/\\w+|m?g/L)")) {
        height = text(part.value());
        species = part.name().matches("[A-Z]\\w*") ? part.name() : species;
      }
    }
    return "; the response to an ideal pulse is 'study: {type: rtd}', and a real pulse or step is a concentration in "
        + Spelling.quote(name)
        + " that changes with the time t"
        + lines(
            "concentrations: {"
                + species
                + ": 'if(t < "
                + width
                + ", "
                + height
                + ", 0)'}   # a pulse, beside any other species",
            "concentrations: {"
                + species
                + ": 'if(t < "
                + width
                + ", 0, "
                + height
                + ")'}   # or a step at that time");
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
          + lines(
              "feeds:",
              "  " + file.first("feeds", "fresh") + ": {" + key + ": " + value + ", ...}");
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
          + lines(
              "units:", "  " + file.first("units", "tank") + ": {" + key + ": " + value + ", ...}");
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
}
