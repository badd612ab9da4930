package org.backmix.input.schedule;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.flowsheet.FlowsheetReader;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.measures.ConditionReader;
import org.backmix.input.measures.MeasureScope;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** One of the {@code controllers}. Its output is declared first, so that measures may use it. */
public final class ControllerReader {
  public final YamlNode.Scalar key;
  final YamlNode.@Nullable Scalar adjust;
  private final ParseContext context;
  private final KeyedBlock fields;
  private final @Nullable Dimension dimension;
  private @Nullable Measure measure;
  private Value setpoint = Value.of(Double.NaN);
  private Value gain = Value.of(Double.NaN);
  private Value integralTime = Value.of(Double.POSITIVE_INFINITY);
  private Value derivativeTime = Value.of(0);
  private Value low = Value.of(Double.NEGATIVE_INFINITY);
  private Value high = Value.of(Double.POSITIVE_INFINITY);

  public ControllerReader(
      ParseContext context, PlantReader plant, MeasureScope measures, YamlNode.Entry entry) {
    this.context = context;
    key = entry.key();
    String name = Spelling.quote(entry.name());
    FlowsheetReader.checkName(context.problems, key, "a controller");
    if (plant.flowsheet.place(entry.name()) != null || plant.units.containsKey(entry.name())) {
      context.problems.error(
          key, name + " already names a feed, a unit or a product; rename the controller");
    }
    fields = context.fields(entry.value(), "controller " + name, Keys.CONTROLLER);
    YamlNode.Scalar text = context.text(fields.require("adjust", "Tc"), "the parameter to adjust");

    dimension = text == null ? null : context.parameters.dimensionOf(text);
    adjust = dimension == null ? null : text;
    String output = entry.name() + ".output";
    if (dimension == null) {
      measures.addFaulty(output);
    } else {
      measures.add(new Measure(output, Measure.Kind.OUTPUT, entry.name(), -1, dimension));
    }
  }

  /** Reads the rest, once every measure is known. */
  public void read(ConditionReader conditions) {
    String name = Spelling.quote(key.text());
    String of = " of " + name;
    Formula formula = conditions.sensed(fields.require("measure", "tank.T"), "the measure" + of);
    measure =
        formula != null && formula.expr() instanceof Expr.Variable v
            ? formula.measures().get(v.name())
            : null;
    if (formula != null && measure == null) {
      fields.refuse(
          "measure",
          "names one measure, such as tank.T"
              + (formula.measures().isEmpty()
                  ? ""
                  : "; give a formula a name first"
                      + Snippet.lines("measures: {m: " + formula.text() + "}")));
    }
    YamlNode target = fields.require("setpoint", "350 K");
    YamlNode factor = fields.require("gain", "8");
    if (measure != null) {
      boolean temperature =
          measure.dimension().matches(Dimension.TEMPERATURE)
              && measure.kind() != Measure.Kind.NAMED;
      setpoint =
          value(
              measure,
              target,
              "the set point" + of,
              measure.dimension(),
              temperature ? Value.Range.TEMPERATURE : Value.Range.ANY);
    }
    if (measure != null && adjust != null && dimension != null) {
      gain =
          value(
              measure,
              factor,
              "the gain" + of + ", which is " + adjust.text() + " per " + measure.name() + ",",
              dimension.over(measure.dimension()),
              Value.Range.ANY);
      if (gain.unit().offset() != 0) {
        fields.refuse("gain", "is a difference of temperatures; write it in K or degR");
      }
    }
    integralTime =
        context.optional(
            fields.get("integral_time"),
            "the integral time" + of,
            Dimension.TIME,
            Value.Range.POSITIVE,
            Double.POSITIVE_INFINITY);
    derivativeTime =
        context.optional(
            fields.get("derivative_time"),
            "the derivative time" + of,
            Dimension.TIME,
            Value.Range.NOT_NEGATIVE,
            0);
    List<YamlNode> limits = KeyedBlock.items(fields.get("limits"));
    if (limits.size() == 2 && adjust != null) {
      low = context.setting(limits.get(0), adjust.text(), "the lower limit of ");
      high = context.setting(limits.get(1), adjust.text(), "the upper limit of ");
    } else if (limits.size() != 2 && !KeyedBlock.isReported(fields.get("limits"))) {
      fields.refuse("limits", "needs two values, as [low, high]");
    }
  }

  /** Where the measure is an amount of one species, the value may be by mass. */
  private Value value(
      Measure of, @Nullable YamlNode node, String what, Dimension wanted, Value.Range range) {
    context.parameters.offer(node, wanted);
    Typed typed = context.typed(node, what);
    if (of.species() >= 0 && of.dimension().amount() != 0) {
      typed =
          context.masses.inMoles(node, typed, wanted, context.species.names().get(of.species()));
    }
    return context.value(node, typed, what, wanted, range);
  }

  /** The controller, whose bias is the parameter's value {@code atStart}; null after a fault. */
  public @Nullable Controller make(ParameterValues given, ParameterValues atStart) {
    if (measure == null || adjust == null || dimension == null) {
      return null;
    }
    ParameterValues values = given.under("controller", key.text());
    double least = values.keep("low", low);
    double most = values.keep("high", high);
    return new Controller(
        key.text(),
        measure,
        values.keep("setpoint", setpoint),
        adjust.text(),
        dimension,
        atStart.numbers().getOrDefault(adjust.text(), Double.NaN),
        values.keep("gain", gain),
        values.keep("integralTime", integralTime),
        values.keep("derivativeTime", derivativeTime),
        least,
        least >= most ? high.refuse(values, most, "above the lower") : most,
        context.problems.at(key),
        context.problems.at(fields.key("measure")));
  }
}
