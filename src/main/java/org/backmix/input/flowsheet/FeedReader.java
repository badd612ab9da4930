package org.backmix.input.flowsheet;

import static org.backmix.input.values.ParameterValues.number;

import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.chemistry.Composition;
import org.backmix.input.chemistry.FluidReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Feed;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** One of the {@code feeds}. */
public final class FeedReader implements Deferred<Feed> {
  /** The numbers of a {@link Feed}, as formulas. */
  record Supply(Expr flow, WrittenMixture fluid) {}

  private final ParseContext context;
  private final FluidReader fluid;
  private final String name;
  private final @Nullable Composition composition;
  final Value temperature;
  private final Value flow;
  private final boolean molar;
  private final KeyedBlock fields;

  FeedReader(ParseContext context, FluidReader fluid, YamlNode.Entry entry) {
    this.context = context;
    this.fluid = fluid;
    name = entry.name();
    String what = "feed " + Spelling.quote(name);
    fields = context.fields(entry.value(), what, Keys.FEED);
    composition = Composition.read(context, fluid, fields, what);
    temperature =
        context.temperature(
            fields.get("temperature"), "the temperature of " + what, fluid.temperature);
    if (composition == null && context.gas) {
      fields.missing("'mole_fractions' with its flow, or 'molar_flows'");
    }
    if (context.gas && composition != null && composition.isMolarFlows() && !fields.has("flow")) {
      flow = Value.of(Double.NaN);
      molar = true;
      return;
    }
    if (composition != null && composition.isMolarFlows() && !fields.has("flow")) {
      fields.missing(
          "'flow' beside 'molar_flows', as in 'flow: 1 L/min', since it is a liquid; for a gas add 'fluid: {phase: gas}'");
    }
    YamlNode node =
        composition != null && composition.isMolarFlows()
            ? fields.get("flow")
            : fields.require("flow", "1 L/min");
    context.parameters.offer(node, Dimension.FLOW);
    Typed typed = context.typed(node, "the flow of " + what);
    Dimension moles = Dimension.AMOUNT.over(Dimension.TIME);
    molar = context.gas && typed.has(moles);
    if (node != null
        && !context.gas
        && (typed.has(moles) || typed.has(Dimension.MASS.over(Dimension.TIME)))) {
      context.problems.error(
          node,
          "the flow of a liquid is a volume per time; "
              + (typed.has(moles)
                  ? "give that, with the moles beside it as in 'molar_flows: {A: "
                      + Snippet.text(node)
                      + "}', or for a gas add 'fluid: {phase: gas}'"
                  : "divide by its density"
                      + Snippet.lines("flow: (" + Snippet.text(node) + ") / " + density())));
      flow = Value.of(Double.NaN);
      return;
    }
    flow =
        context.value(
            node,
            typed,
            "the flow of " + what,
            molar ? moles : Dimension.FLOW,
            Value.Range.NOT_NEGATIVE);
  }

  private String density() {
    return fluid.has("density")
        ? "(" + fluid.written("density") + ")"
        : "(1 kg/L)   # if it is as dense as water";
  }

  @Override
  public Feed make(ParameterValues values) {
    return keep(supply(values), values);
  }

  Feed keep(Supply supply, ParameterValues given) {
    ParameterValues values = given.under("feed", name);
    return new Feed(
        name,
        values.keep("flow", supply.flow()),
        values.keep("concentration", supply.fluid().concentrations()),
        values.keep("temperature", supply.fluid().temperature()));
  }

  Supply supply(ParameterValues values) {
    Expr kelvin = temperature.formula(values);
    boolean byMoles = composition != null && composition.isMolarFlows();
    Expr given =
        composition != null && byMoles && context.gas
            ? composition.total(values)
            : flow.formula(values);
    if (byMoles && context.gas) {
      checkFlow(values, given, kelvin);
    }
    Expr[] amounts =
        composition == null
            ? Composition.none(context)
            : composition.concentrations(values, kelvin);
    for (int s = 0; byMoles && !context.gas && s < amounts.length; s++) {
      if (number(amounts[s]) > 0 && given.is(0)) {
        given = Expr.of(flow.refuse(values, 0, "above zero, to carry its 'molar_flows'"));
      }
      amounts[s] = given.ifPositive(amounts[s].over(given), Expr.of(0));
    }
    return new Supply(
        molar || (byMoles && context.gas)
            ? given.over(fluid.gasConcentration(values, kelvin))
            : given,
        new WrittenMixture(amounts, kelvin));
  }

  /** A gas's molar flows decide its flow, so one that is given too must agree with them. */
  private void checkFlow(ParameterValues values, Expr moles, Expr kelvin) {
    double stated = flow.in(values);
    double filled = number(molar ? moles : moles.over(fluid.gasConcentration(values, kelvin)));
    if (!values.isChecked() || !(Math.abs(filled - stated) > Composition.SLACK * stated)) {
      return;
    }
    String state =
        " at "
            + context.units.showTemperature(number(kelvin))
            + " and "
            + fluid.showPressure(values, 1);
    String cause =
        molar || stated == 0 || filled == 0
            ? ""
            : ", or state the temperature and pressure at which this flow holds; at this temperature that is "
                + fluid.showPressure(values, filled / stated);
    values
        .problems()
        .error(
            fields.key("flow"),
            "the 'molar_flows' of this gas come to "
                + Units.show(filled, flow.unit())
                + (molar ? "" : state)
                + ", but its 'flow' is "
                + Units.show(stated, flow.unit())
                + "; list every species, diluents too"
                + cause);
  }

  KeyedBlock fields() {
    return fields;
  }

  /** Whether its flow is given as a volume. */
  boolean isVolumetric() {
    return !molar && (composition == null || !composition.isMolarFlows());
  }
}
