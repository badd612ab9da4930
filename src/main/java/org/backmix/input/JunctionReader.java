package org.backmix.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A unit that holds no fluid: a mixer, a splitter, a recycler or a separator. */
final class JunctionReader implements Equipment {
  private record Recovery(int species, Value share) {}

  private final Reading reading;
  private final String name;
  private final String type;
  private final Fields fields;
  private final List<String> outlets = new ArrayList<>();
  private final List<Recovery> recoveries = new ArrayList<>();
  private @Nullable Shares fractions;
  private final List<Value> flows = new ArrayList<>();
  private int rest = -1;

  /** A recycler's ratio, or a separator's flow fraction. */
  private Value setting = Value.of(Double.NaN);

  JunctionReader(Reading reading, String name, String type, Fields fields) {
    this.reading = reading;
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
        outlets.addAll(List.of(name, name + ".recycle"));
        setting =
            reading.value(
                fields.require("ratio", "2"),
                "the ratio of " + Spelling.quote(name),
                Dimension.NONE,
                Value.Range.NOT_NEGATIVE);
      }
      case "separator" -> readSeparator(fields);
      default -> outlets.add(name);
    }
  }

  private void readSplitter(Fields fields) {
    String example = "{top: 0.4, bottom: rest}";
    Node node = fields.require("fractions", example);
    List<Node.Entry> entries = Fields.entries(reading.problems, node, "'fractions'", example);
    for (Node.Entry entry : entries) {
      Flowsheet.checkName(reading.problems, entry.key(), "an outlet");
      outlets.add(name + "." + entry.name());
    }
    if (node != null && !entries.isEmpty()) {
      fractions = new Shares(reading, node, entries, "the fractions of " + Spelling.quote(name));
    } else if (node instanceof Node.Mapping || (node != null && node.isBlank())) {
      reading.problems.error(node, "a splitter needs outlets, as in " + example);
    }
  }

  private void readFlows(Fields fields) {
    String example = "{side: 0.25 L/min, main: rest}";
    for (Node.Entry entry :
        Fields.entries(reading.problems, fields.get("flows"), "'flows'", example)) {
      Flowsheet.checkName(reading.problems, entry.key(), "an outlet");
      outlets.add(name + "." + entry.name());
      boolean isRest = Fields.is(entry.value(), "rest");
      if (isRest && rest >= 0) {
        reading.problems.error(
            entry.value(), "only one of the flows of " + Spelling.quote(name) + " can be 'rest'");
      }
      rest = isRest ? flows.size() : rest;
      flows.add(
          isRest
              ? Value.of(0)
              : reading.value(
                  entry.value(),
                  "the flow of " + Spelling.quote(entry.name()),
                  Dimension.FLOW,
                  Value.Range.NOT_NEGATIVE));
    }
    if (rest < 0 && !(fields.get("flows") instanceof Node.Scalar text && !text.isBlank())) {
      fields.refuse("flows", "needs one outlet that takes what is left, as in " + example);
      rest = 0;
    }
  }

  private void readSeparator(Fields fields) {
    outlets.addAll(List.of(name, name + ".recovered"));
    for (Node.Entry entry :
        Fields.entries(
            reading.problems, fields.require("recover", "{A: 0.9}"), "'recover'", "{A: 0.9}")) {
      int species = reading.species.require(entry.key());
      Value share =
          reading.value(
              entry.value(),
              "the share of " + entry.name() + " recovered",
              Dimension.NONE,
              Value.Range.FRACTION);
      if (species >= 0) {
        recoveries.add(new Recovery(species, share));
      }
    }
    if (reading.gas) {
      fields.refuse(
          "flow_fraction", "is for a liquid; the volume of a gas follows its moles, so remove it");
    } else {
      setting =
          reading.value(
              fields.get("flow_fraction"),
              "the flow fraction of " + Spelling.quote(name),
              Dimension.NONE,
              Value.Range.FRACTION);
    }
  }

  Fields fields() {
    return fields;
  }

  /** The species for which a separator is given no share. */
  List<String> unlisted() {
    List<String> names = new ArrayList<>(reading.species.names());
    recoveries.forEach(recovery -> names.remove(reading.species.names().get(recovery.species())));
    return names;
  }

  @Override
  public @Nullable List<String> outlets() {
    return outlets.isEmpty() ? null : outlets;
  }

  @Override
  public @Nullable Unit make(Values values, Setting plant) {
    return switch (type) {
      case "splitter" ->
          !flows.isEmpty()
              ? new Unit.FlowSplitter(
                  name,
                  Collections.unmodifiableList(outlets),
                  flows.stream().mapToDouble(flow -> flow.in(values)).toArray(),
                  rest)
              : fractions == null
                  ? null
                  : new Unit.Splitter(
                      name, Collections.unmodifiableList(outlets), fractions.in(values));
      case "recycler" -> new Unit.Recycler(name, setting.in(values));
      case "separator" -> separator(values);
      case "mixer" -> new Unit.Mixer(name);
      default -> throw new IllegalStateException("no junction has the type " + type);
    };
  }

  private Unit separator(Values values) {
    double[] recover = new double[reading.species.size()];
    for (Recovery recovery : recoveries) {
      recover[recovery.species()] = recovery.share().in(values);
    }
    double flowFraction = setting.in(values);
    for (int s = 0; s < recover.length; s++) {
      if ((flowFraction == 0 && recover[s] > 0) || (flowFraction == 1 && recover[s] < 1)) {
        String wanted = flowFraction == 0 ? "above 0" : "below 1";
        flowFraction =
            setting.refuse(
                values,
                flowFraction,
                wanted
                    + ", or "
                    + reading.species.names().get(s)
                    + " would leave with no liquid to carry it");
      }
    }
    return new Unit.Separator(name, recover, flowFraction);
  }
}
