package org.backmix.input.keys;

import static org.backmix.input.keys.Snippet.flow;
import static org.backmix.input.keys.Snippet.lines;
import static org.backmix.input.keys.Snippet.text;
import static org.backmix.input.keys.WrittenScenario.entries;
import static org.backmix.input.keys.WrittenScenario.known;
import static org.backmix.input.keys.WrittenScenario.rewritten;
import static org.backmix.input.keys.WrittenScenario.typeOf;

import java.util.List;
import java.util.StringJoiner;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.UnitType;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** What to write for an unknown key in a unit; null if there is no advice. */
final class UnitAdvice {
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
  private static final List<String> RECYCLES = List.of("recycle", "recycle_ratio", "ratio", "r");

  private UnitAdvice() {}

  static @Nullable String inUnit(
      WrittenScenario file, String unit, YamlNode block, YamlNode.Entry entry) {
    String key = Synonyms.folded(entry.name());
    String value = text(entry.value());
    String type = typeOf(block);
    if (UnitType.COMPRESSOR.words().contains(type)) {
      return Spelling.closest(key, Keys.ofUnit(type)) != null
          ? null
          : "; a "
              + type
              + " only sets the 'pressure' of its outlet, and passes whatever flows to it. A flow is set in a feed or a splitter, and a temperature by a heater";
    }
    if (known(entry, List.of("pressure")) != null) {
      return "; the pressure of the whole plant goes under 'fluid'"
          + (type.equals("batch")
              ? ""
              : ", and a compressor, pump or valve before a unit gives it another")
          + lines("fluid: {pressure: " + value + "}");
    }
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
                      List.of("volume", "residence_time"))
                  + "   # if the size that you gave is that of each tank");
    }
    if (RECYCLES.contains(key)) {
      return "; a recycle is a unit of its own, after the reactor, whose ratio is the flow returned over the flow sent on"
          + lines(
              "units:",
              "  loop: {type: recycler, ratio: " + value + "}",
              "streams:",
              "  - "
                  + (file.isOnlyUnit() ? file.first("feeds", "fresh") : "...")
                  + " -> "
                  + unit
                  + " -> loop -> "
                  + (file.isOnlyUnit() ? "product" : "..."),
              "  - loop.recycle -> " + unit);
    }
    if (List.of("feed", "inlet", "input", "from", "outlet", "output", "to").contains(key)) {
      return "; units are joined under 'streams', as in '- "
          + file.first("feeds", "fresh")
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
      return "; write 'heat: adiabatic' for a unit that exchanges no heat, or its 'temperature' for one that is held at it";
    }
    if (known(entry, List.of("until")) != null
        && Keys.UNIT_TYPES.contains(type)
        && Keys.ofUnit(type).contains("residence_time")) {
      return "; the time that fluid spends in it is its 'residence_time', and the length of the run is 'until' under 'run'";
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
    return "; it goes under '"
        + inner
        + "'"
        + (inner.equals("initial") && !type.equals("batch")
            ? " if the unit starts with this, and in a feed if this flows in"
            : "")
        + lines(inner + ": " + gathered(block, innerKeys));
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
}
