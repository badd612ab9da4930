package org.backmix.input.flowsheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.backmix.expression.Expr;
import org.backmix.input.chemistry.FluidReader;
import org.backmix.input.chemistry.SpeciesReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.UnitType;
import org.backmix.quantity.Spelling;

/** An entry of {@code units}: its type, its reader, and its own values of parameters. */
public final class UnitEntry {
  public final YamlNode.Scalar key;
  public final String type;
  public final EquipmentReader equipment;

  /** In the order written; each may use those before it. */
  public final Map<String, Value> own = new LinkedHashMap<>();

  /** The parameters that its keys use. */
  public final Set<String> uses = new HashSet<>();

  private final ParseContext context;

  UnitEntry(
      ParseContext context,
      FluidReader fluid,
      SpeciesReader properties,
      YamlNode.Entry entry,
      boolean anyFeed) {
    this.context = context;
    key = entry.key();
    type = type(context.problems, entry);
    if (type.isEmpty()) {
      equipment = new EquipmentReader.Faulty();
      return;
    }
    String name = entry.name();
    int before = context.uses.size();
    int fixedBefore = context.fixed.size();
    KeyedBlock fields =
        context.fields(entry.value(), type + " " + Spelling.quote(name), Keys.ofUnit(type));
    equipment =
        switch (type) {
          case "batch", "semibatch", "cstr", "cascade", "pfr", "packed_bed" ->
              new ReactorReader(context, fluid, properties, name, type, fields, anyFeed);
          case "mixer", "splitter", "recycler", "separator" ->
              new JunctionReader(context, name, type, fields);

          case "exchanger" -> new ExchangerReader(context, name, fields);
          default -> new ConditionerReader(context, name, type, fields);
        };
    for (YamlNode.Entry setting :
        KeyedBlock.entries(
            context.problems, fields.get("parameters"), "'parameters'", "{k: 3 1/min}")) {
      if (!context.parameters.has(setting.name())
          && Spelling.closest(setting.name(), context.parameters.names()) == null) {
        context.problems.error(
            setting.key(),
            "a unit gives its own value to a parameter of the scenario, and there is none named "
                + Spelling.quote(setting.name())
                + "; define it for the other units too"
                + Snippet.lines(
                    "parameters: {" + setting.name() + ": " + Snippet.text(setting.value()) + "}"));
      } else if (context.parameters.dimensionOf(setting.key()) != null) {
        own.put(
            setting.name(), context.setting(setting.value(), setting.name(), "the unit's own "));
      }
    }
    uses.addAll(context.namesUsedSince(before));
    for (ParseContext.Fixed fixed :
        List.copyOf(context.fixed.subList(fixedBefore, context.fixed.size()))) {
      fixOwnValues(fixed);
    }
  }

  /** What cannot change during a run cannot do so through the unit's own values either. */
  private void fixOwnValues(ParseContext.Fixed fixed) {
    Set<String> needed = new HashSet<>(fixed.value().expr().variables());
    List<Map.Entry<String, Value>> lastFirst = new ArrayList<>(own.entrySet());
    Collections.reverse(lastFirst);
    for (Map.Entry<String, Value> setting : lastFirst) {
      if (!Collections.disjoint(
          needed, context.parameters.following(List.of(setting.getKey()), Set.of()))) {
        context.fix(setting.getValue(), fixed.what(), fixed.owner());
        needed.addAll(setting.getValue().expr().variables());
      }
    }
  }

  /** The usual word for its type; empty after a fault. */
  private static String type(Problems problems, YamlNode.Entry entry) {
    YamlNode node = KeyedBlock.peek(entry.value(), "type");
    if (node == null) {
      String named = KeyedBlock.match(entry.name().replaceFirst("_?\\d+$", ""), Keys.UNIT_TYPES);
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
    String word = KeyedBlock.choice(problems, node, "type of unit", Keys.UNIT_TYPES);
    if (word == null) {
      return "";
    }
    // A cooler or a valve keeps its word, by which it is drawn.
    UnitType kind = UnitType.named(word);
    return kind.isReactor() ? kind.word() : word;
  }

  public String name() {
    return key.text();
  }

  /** The values that hold in this unit. */
  public ParameterValues within(ParameterValues outer) {
    ParameterValues values = outer;
    for (Map.Entry<String, Value> setting : own.entrySet()) {
      values =
          context.parameters.change(
              values, Map.of(setting.getKey(), setting.getValue().in(values)), values.time());
    }
    return values;
  }

  /** One of its values as a formula of the plant's parameters, with its own ones written out. */
  Expr fromOutside(Value value, ParameterValues outer) {
    if (!outer.isTracing()) {
      return value.formula(within(outer));
    }
    Map<String, Expr> inside = new HashMap<>();
    Function<Expr.Variable, Expr> writeOut = name -> inside.getOrDefault(name.name(), name);
    Map<String, Expr> derived = context.parameters.formulas();
    derived.keySet().removeAll(outer.given());
    for (Map.Entry<String, Value> setting : own.entrySet()) {
      inside.put(setting.getKey(), setting.getValue().expr().substitute(writeOut));
      derived.remove(setting.getKey());
      derived.forEach(
          (name, formula) -> {
            if (!Collections.disjoint(formula.variables(), inside.keySet())) {
              inside.put(name, formula.substitute(writeOut));
            }
          });
    }
    return value.expr().substitute(writeOut);
  }
}
