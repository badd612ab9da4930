package org.backmix.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Synonyms;
import org.backmix.model.UnitKey;
import org.backmix.model.UnitType;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;

/**
 * The JSON Schema of a scenario, with which editors complete and check one. A resource gives the
 * blocks in their usual words, and {@link UnitType} the units. Every key and keyword then takes the
 * other spellings that the reader does.
 */
public final class Schema {
  private Schema() {}

  public static String json() {
    Map<String, Object> schema = resource();
    Map<String, Object> definitions = copy(Objects.requireNonNull(schema.get("$defs")));
    definitions.put("unit", anyUnit());
    UnitType.all().forEach(type -> definitions.put(type.word(), unit(type)));
    schema.put("$defs", definitions);
    DumpSettings asJson =
        DumpSettings.builder()
            .setDefaultScalarStyle(ScalarStyle.JSON_SCALAR_STYLE)
            .setDefaultFlowStyle(FlowStyle.FLOW)
            .setMultiLineFlow(true)
            .setSplitLines(false)
            .setMaxSimpleKeyLength(1024) // The most allowed; a longer key is written as no JSON is.
            .setDereferenceAliases(true)
            .build();
    return new Dump(asJson).dumpToString(inAnySpelling(schema, "#", List.of()));
  }

  private static Map<String, Object> resource() {
    try (InputStream in =
        Objects.requireNonNull(Schema.class.getResourceAsStream("scenario.schema.json"))) {
      return copy(new Load(LoadSettings.builder().build()).loadFromInputStream(in));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static Map<String, Object> anyUnit() {
    List<Object> cases = new ArrayList<>();
    for (UnitType type : UnitType.all()) {
      Object typed = object("type", object("enum", type.words()));
      cases.add(
          object(
              "if", object("required", List.of("type"), "properties", typed),
              "then", object("$ref", "#/$defs/" + type.word())));
    }
    return object(
        "description",
        "A reactor, or a unit that joins, divides, heats or cools streams.",
        "type",
        "object",
        "required",
        List.of("type"),
        "properties",
        object("type", object("description", "The kind of unit.", "enum", Keys.UNIT_TYPES)),
        "allOf",
        cases);
  }

  private static Map<String, Object> unit(UnitType type) {
    Map<String, Object> keys = object("type", object("description", type.help()));
    List<String> required = new ArrayList<>();
    for (UnitKey key : type.keys()) {
      keys.put(key.name(), object("description", key.help(), "$ref", "#/$defs/" + key.form()));
      if (!key.example().isEmpty()) {
        required.add(key.name());
      }
    }
    Map<String, Object> unit =
        object("additionalProperties", false, "properties", keys, "required", required);
    if (!type.alternatives().isEmpty()) {
      unit.put(
          "anyOf",
          type.alternatives().stream().map(key -> object("required", List.of(key))).toList());
    }
    return unit;
  }

  /**
   * A part of the schema, with its keys and keywords widened to all that is read as them.
   *
   * @param at its JSON pointer
   * @param outer the keys of the block that it is a condition of
   */
  private static Object inAnySpelling(Object part, String at, List<String> outer) {
    if (part instanceof List<?> items) {
      List<Object> widened = new ArrayList<>();
      items.forEach(item -> widened.add(inAnySpelling(item, at + "/" + widened.size(), outer)));
      return widened;
    } else if (!(part instanceof Map)) {
      return part;
    }
    Map<String, Object> schema = copy(part);
    Object properties = schema.get("properties");
    List<String> keys = properties == null ? outer : List.copyOf(copy(properties).keySet());
    schema.replaceAll((name, inner) -> inAnySpelling(inner, at + "/" + name, keys));
    if (properties != null) {
      Map<String, Object> patterns = object();
      for (String key : keys) {
        patterns.put(Synonyms.pattern(key, keys), object("$ref", at + "/properties/" + key));
      }
      schema.put("patternProperties", patterns);
    }
    Object type = schema.get("type");
    if (type instanceof String || type instanceof List) {
      widenType(schema, type instanceof List<?> several ? several : List.of(type));
    }
    if (schema.remove("required") instanceof List<?> required) {
      for (Object key : required) {
        // JSON Schema says "some name matches" as "not all names fail to".
        Object none = object("not", object("pattern", Synonyms.pattern(key.toString(), keys)));
        Object absent = object("type", "object", "propertyNames", none);
        addEither(schema, object("required", List.of(key)), object("not", absent));
      }
    }
    if (schema.remove("enum") instanceof List<?> choices) {
      List<String> words = choices.stream().map(Object::toString).toList();
      String pattern =
          words.stream()
              .map(word -> Synonyms.pattern(word, words))
              .collect(Collectors.joining("|"));
      addEither(schema, object("enum", choices), object("type", "string", "pattern", pattern));
    }
    return schema;
  }

  /** To the reader every scalar is text, and a blank is an empty map or list. */
  private static void widenType(Map<String, Object> schema, List<?> written) {
    Set<Object> types = new LinkedHashSet<>(written);
    if (written.contains("string")) {
      types.addAll(List.of("number", "boolean"));
    } else {
      types.addAll(List.of("null", "string"));
      schema.put("maxLength", 0);
    }
    schema.put("type", List.copyOf(types));
  }

  /** The usual form stays beside the wider one, since editors complete and explain by it. */
  private static void addEither(Map<String, Object> schema, Object usual, Object wider) {
    List<Object> all =
        new ArrayList<>(schema.get("allOf") instanceof List<?> old ? old : List.of());
    all.add(object("anyOf", List.of(usual, wider)));
    schema.put("allOf", all);
  }

  private static Map<String, Object> object(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put(pairs[i].toString(), pairs[i + 1]);
    }
    return map;
  }

  private static Map<String, Object> copy(Object map) {
    Map<String, Object> copy = object();
    ((Map<?, ?>) map).forEach((name, value) -> copy.put(name.toString(), value));
    return copy;
  }
}
