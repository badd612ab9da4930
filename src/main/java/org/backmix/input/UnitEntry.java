package org.backmix.input;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.backmix.input.yaml.Node;
import org.backmix.quantity.Spelling;

/** An entry of {@code units}: its type, its reader, and its own values of parameters. */
final class UnitEntry {
  final Node.Scalar key;
  final String type;
  final Equipment equipment;

  /** In the order written; each may use those before it. */
  final Map<String, Value> own = new LinkedHashMap<>();

  /** The parameters that its keys use. */
  final Set<String> uses = new HashSet<>();

  private final Reading reading;

  UnitEntry(
      Reading reading,
      FluidReader fluid,
      SpeciesReader properties,
      Node.Entry entry,
      boolean anyFeed) {
    this.reading = reading;
    key = entry.key();
    type = type(reading.problems, entry);
    if (type.isEmpty()) {
      equipment = new Equipment.Faulty();
      return;
    }
    String name = entry.name();
    int before = reading.uses.size();
    Fields fields =
        reading.fields(entry.value(), type + " " + Spelling.quote(name), Keys.ofUnit(type));
    equipment =
        switch (type) {
          case "batch", "semibatch", "cstr", "cascade", "pfr", "packed_bed" ->
              new ReactorReader(reading, fluid, properties, name, type, fields, anyFeed);
          case "mixer", "splitter", "recycler", "separator" ->
              new JunctionReader(reading, name, type, fields);
          case "heater", "cooler" -> new HeaterReader(reading, name, type, fields);
          case "exchanger" -> new ExchangerReader(reading, name, fields);
          default -> throw new IllegalStateException("no reader for " + type);
        };
    for (Node.Entry setting :
        Fields.entries(
            reading.problems, fields.get("parameters"), "'parameters'", "{k: 3 1/min}")) {
      if (!reading.parameters.has(setting.name())
          && Spelling.closest(setting.name(), reading.parameters.names()) == null) {
        reading.problems.error(
            setting.key(),
            "a unit gives its own value to a parameter of the scenario, and there is none named "
                + Spelling.quote(setting.name())
                + "; define it for the other units too"
                + Snippet.lines(
                    "parameters: {" + setting.name() + ": " + Snippet.text(setting.value()) + "}"));
      } else if (reading.parameters.dimensionOf(setting.key()) != null) {
        own.put(
            setting.name(), reading.setting(setting.value(), setting.name(), "the unit's own "));
      }
    }
    uses.addAll(reading.namesUsedSince(before));
  }

  /** The usual word for its type; empty after a fault. */
  private static String type(Problems problems, Node.Entry entry) {
    Node node = Fields.peek(entry.value(), "type");
    if (node == null) {
      String named = Fields.match(entry.name().replaceFirst("_?\\d+$", ""), Keys.UNIT_TYPES);
      problems.error(
          entry.key(),
          Keys.ofUnit("pfr").contains(entry.name())
              ? Spelling.quote(entry.name())
                  + " is a key of a unit; indent it under the unit's name"
              : "unit "
                  + Spelling.quote(entry.name())
                  + " needs a 'type', as in {type: "
                  + (named == null ? "cstr, volume: 1 L" : named + ", ...")
                  + "}; the types are "
                  + Spelling.list(Keys.UNIT_TYPES));
      return "";
    }
    String word =
        Snippet.text(node).matches("(?i)semi[-_ ]batch")
            ? "semibatch"
            : Fields.choice(problems, node, "type of unit", Keys.UNIT_TYPES);
    return word == null
        ? ""
        : word.equals("mfr") ? "cstr" : word.equals("pbr") ? "packed_bed" : word;
  }

  String name() {
    return key.text();
  }

  /** The values that hold in this unit. */
  Values within(Values outer) {
    Values values = outer;
    for (Map.Entry<String, Value> setting : own.entrySet()) {
      values =
          reading.parameters.change(
              values, Map.of(setting.getKey(), setting.getValue().in(values)), values.time());
    }
    return values;
  }
}
