package org.backmix.input.flowsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.Fractions;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Unit;
import org.backmix.model.UnitType;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A unit that holds no fluid: a mixer, a splitter, a recycler or a separator. */
final class JunctionReader implements EquipmentReader {
  private record Recovery(int species, Value share) {}

  private final ParseContext context;
  private final String name;
  private final String type;
  private final KeyedBlock fields;
  private final List<String> outlets = new ArrayList<>();
  private final List<Recovery> recoveries = new ArrayList<>();
  private @Nullable Fractions fractions;
  private final List<Value> flows = new ArrayList<>();
  private int rest = -1;

  /** A recycler's ratio, or a separator's flow fraction. */
  private Value setting = Value.of(Double.NaN);

  JunctionReader(ParseContext context, String name, String type, KeyedBlock fields) {
    this.context = context;
    this.name = name;
    this.type = type;
    this.fields = fields;
    switch (type) {
      case "splitter" -> {
        if ("flows".equals(fields.oneOf("fractions", "flows"))) {
          readFlows(fields);
        } else {
          readSplitter(fields);
        }
      }
      case "recycler" -> {
        outlets.addAll(UnitType.RECYCLER.outletsOf(name));
        setting =
            context.value(
                fields.require("ratio", "2"),
                "the ratio of " + Spelling.quote(name),
                Dimension.NONE,
                Value.Range.NOT_NEGATIVE);
      }
      case "separator" -> readSeparator(fields);
      default -> outlets.add(name);
    }
  }

  private void readSplitter(KeyedBlock fields) {
    String example = "{top: 0.4, bottom: rest}";
    YamlNode node = fields.require("fractions", example);
    List<YamlNode.Entry> entries =
        KeyedBlock.entries(context.problems, node, "'fractions'", example);
    for (YamlNode.Entry entry : entries) {
      FlowsheetReader.checkName(context.problems, entry.key(), "an outlet");
      outlets.add(name + "." + entry.name());
    }
    if (node != null && !entries.isEmpty()) {
      fractions = new Fractions(context, node, entries, "the fractions of " + Spelling.quote(name));
    } else if (node instanceof YamlNode.Mapping || (node != null && node.isBlank())) {
      context.problems.error(node, "a splitter needs outlets, as in " + example);
    }
  }

  private void readFlows(KeyedBlock fields) {
    String example = "{side: 0.25 L/min, main: rest}";
    for (YamlNode.Entry entry :
        KeyedBlock.entries(context.problems, fields.get("flows"), "'flows'", example)) {
      FlowsheetReader.checkName(context.problems, entry.key(), "an outlet");
      outlets.add(name + "." + entry.name());
      boolean isRest = KeyedBlock.is(entry.value(), "rest");
      if (isRest && rest >= 0) {
        context.problems.error(
            entry.value(), "only one of the flows of " + Spelling.quote(name) + " can be 'rest'");
      }
      rest = isRest ? flows.size() : rest;
      flows.add(
          isRest
              ? Value.of(0)
              : context.value(
                  entry.value(),
                  "the flow of " + Spelling.quote(entry.name()),
                  Dimension.FLOW,
                  Value.Range.NOT_NEGATIVE));
    }
    if (rest < 0 && !(fields.get("flows") instanceof YamlNode.Scalar text && !text.isBlank())) {
      fields.refuse("flows", "needs one outlet that takes what is left, as in " + example);
      rest = 0;
    }
  }

  private void readSeparator(KeyedBlock fields) {
    outlets.addAll(UnitType.SEPARATOR.outletsOf(name));
    for (YamlNode.Entry entry :
        KeyedBlock.entries(
            context.problems, fields.require("recover", "{A: 0.9}"), "'recover'", "{A: 0.9}")) {
      int species = context.species.require(entry.key());
      Value share =
          context.value(
              entry.value(),
              "the share of " + entry.name() + " recovered",
              Dimension.NONE,
              Value.Range.FRACTION);
      if (species >= 0) {
        recoveries.add(new Recovery(species, share));
      }
    }
    if (context.gas) {
      fields.refuse(
          "flow_fraction", "is for a liquid; the volume of a gas follows its moles, so remove it");
    } else {
      setting =
          context.value(
              fields.get("flow_fraction"),
              "the flow fraction of " + Spelling.quote(name),
              Dimension.NONE,
              Value.Range.FRACTION);
    }
  }

  KeyedBlock fields() {
    return fields;
  }

  /** The species for which a separator is given no share. */
  List<String> unlisted() {
    List<String> names = new ArrayList<>(context.species.names());
    recoveries.forEach(recovery -> names.remove(context.species.names().get(recovery.species())));
    return names;
  }

  @Override
  public @Nullable List<String> outlets() {
    return outlets.isEmpty() ? null : outlets;
  }

  @Override
  public @Nullable Unit make(ParameterValues values, Setting plant) {
    return switch (type) {
      case "splitter" ->
          !flows.isEmpty()
              ? new Unit.FlowSplitter(
                  name,
                  Collections.unmodifiableList(outlets),
                  values.keep(
                      "flow",
                      flows.stream().map(flow -> flow.formula(values)).toArray(Expr[]::new)),
                  rest)
              : fractions == null
                  ? null
                  : new Unit.Splitter(
                      name,
                      Collections.unmodifiableList(outlets),
                      values.keep("fraction", fractions.formulas(values)));
      case "recycler" -> recycler(values);
      case "separator" -> separator(values);
      case "mixer" -> new Unit.Mixer(name);
      default -> throw new IllegalStateException("no junction has the type " + type);
    };
  }

  private Unit recycler(ParameterValues values) {
    Expr ratio = setting.formula(values);
    values.keep("fraction", Unit.Recycler.fractions(ratio));
    return new Unit.Recycler(name, values.keep("ratio", ratio));
  }

  private Unit separator(ParameterValues values) {
    Expr liquid = setting.formula(values);
    Expr[] shares = new Expr[context.species.size()];
    // What is not listed is dissolved, and follows the liquid.
    Arrays.fill(shares, fields.has("flow_fraction") ? liquid : Expr.of(0));
    for (Recovery recovery : recoveries) {
      shares[recovery.species()] = recovery.share().formula(values);
    }
    double flowFraction = values.keep("flowFraction", liquid);
    double[] recover = values.keep("recover", shares);
    for (int s = 0; s < recover.length; s++) {
      if ((flowFraction == 0 && recover[s] > 0) || (flowFraction == 1 && recover[s] < 1)) {
        String wanted = flowFraction == 0 ? "above 0" : "below 1";
        flowFraction =
            setting.refuse(
                values,
                flowFraction,
                wanted
                    + ", or "
                    + context.species.names().get(s)
                    + " would leave with no liquid to carry it");
      }
    }
    return new Unit.Separator(name, recover, flowFraction);
  }
}
