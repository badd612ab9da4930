package org.backmix.input.chemistry;

import static org.backmix.input.values.ParameterValues.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.chemistry.Arrhenius;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Term;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.model.chemistry.WrittenReaction.RateConstant;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** A rate law given by {@code k} and {@code orders}, and perhaps {@code k_reverse} or {@code K}. */
final class MassActionReader {
  /** Beyond these, in J/mol, an activation energy is most likely a mix-up of J and kJ. */
  private static final double LEAST_USUAL_EA = 500;

  private static final double MOST_USUAL_EA = 5e6;

  /** The numbers of a {@link RateConstant}, as formulas. */
  private record Written(Expr value, Expr at, Expr ea, boolean eaInKelvin, Expr b) {
    ArrheniusFormulas arrhenius() {
      return new ArrheniusFormulas(
          at.is(Double.POSITIVE_INFINITY) ? value : value.over(at.pow(b)),
          eaInKelvin ? ea : ea.over(Fluid.GAS_CONSTANT),
          at,
          b);
    }

    RateConstant numbers() {
      return new RateConstant(number(value), number(at), number(ea), eaInKelvin, number(b));
    }
  }

  private final ParseContext context;
  private final KeyedBlock fields;
  private final ChemicalEquation equation;
  private final Map<Integer, Value> orders = new LinkedHashMap<>();
  private final String forwardKey;
  private final boolean perCatalyst;
  private final MassBasis byMass;
  private boolean activated;

  MassActionReader(
      ParseContext context,
      KeyedBlock fields,
      ChemicalEquation equation,
      boolean perCatalyst,
      MassBasis byMass) {
    this.byMass = byMass;
    this.perCatalyst = perCatalyst;
    this.context = context;
    this.fields = fields;
    this.equation = equation;
    // Keys may be in any case, so a K that can be no equilibrium constant is k.
    boolean capital =
        !fields.has("k")
            && !fields.has("k0")
            && (equation.arrow() != ChemicalEquation.Arrow.BOTH_WAYS || fields.has("k_reverse"));
    forwardKey =
        capital && fields.has("K") ? "K" : fields.has("k0") && !fields.has("k") ? "k0" : "k";
  }

  private boolean hasEquilibrium() {
    return fields.has("K") && !forwardKey.equals("K");
  }

  /** Known once the law is read. */
  boolean followsTemperature() {
    return activated || (hasEquilibrium() && fields.get("K") instanceof YamlNode.Mapping);
  }

  boolean isReversible() {
    return hasEquilibrium() || fields.has("k_reverse");
  }

  @Nullable Deferred<RateLawForms> read(VantHoff vantHoff, boolean energyBalance) {
    YamlNode forwardNode = fields.get(forwardKey);
    if (forwardNode == null) {
      fields.missing("a rate law: 'k', as in 'k: 0.1 1/min', or 'rate' or 'table'");
      return null;
    }
    double order = readOrders();
    Deferred<Written> forward = forward(forwardNode, order);
    List<Term> reverseOrders = new ArrayList<>();
    double reverseOrder = 0;
    for (Map.Entry<String, Double> term : equation.right().entrySet()) {
      reverseOrders.add(new Term(context.species.indexOf(term.getKey()), term.getValue()));
      reverseOrder += term.getValue();
    }
    List<Term> backwards = List.copyOf(reverseOrders);
    YamlNode equilibrium = fields.get("K");
    YamlNode reverseNode = fields.get("k_reverse");
    if (equilibrium != null && hasEquilibrium()) {
      fields.refuse("k_reverse", "cannot stand beside 'K', which is k / k_reverse; keep one");
      vantHoff.read(equilibrium, reverseOrder - order, energyBalance);
      return values -> law(values, forward.make(values), null, vantHoff, backwards);
    }
    if (reverseNode != null) {
      Deferred<Written> reverse = rateConstant(reverseNode, "k_reverse", reverseOrder);
      return values -> law(values, forward.make(values), reverse.make(values), null, backwards);
    }
    if (equation.arrow() == ChemicalEquation.Arrow.BOTH_WAYS) {
      fields.missing("'K' or 'k_reverse', since its arrow goes both ways; add one, or write '->'");
    }
    return values -> law(values, forward.make(values), null, null, backwards);
  }

  private RateLawForms law(
      ParameterValues values,
      Written forward,
      @Nullable Written backward,
      @Nullable VantHoff equilibrium,
      List<Term> products) {
    ArrheniusFormulas forwards = forward.arrhenius();
    ArrheniusFormulas backwards =
        equilibrium != null
            ? equilibrium.reverse(forwards, values)
            : backward != null ? backward.arrhenius() : null;
    Arrhenius k = forwards.keep(values.under("forward"));
    RateLaw.PowerLaw reverse =
        backwards == null
            ? null
            : new RateLaw.PowerLaw(backwards.keep(values.under("reverse")), products);
    boolean finite =
        Double.isFinite(k.value()) && (reverse == null || Double.isFinite(reverse.k().value()));
    if (!finite && values.problems().errors().isEmpty()) {
      values
          .problems()
          .error(
              fields.key(forwardKey),
              "a rate constant of this reaction overflows; check Ea, b and K");
    }
    List<Term> terms = new ArrayList<>(orders.size());
    for (Map.Entry<Integer, Value> order : orders.entrySet()) {
      String species = order.getKey().toString();
      terms.add(
          new Term(
              order.getKey(), values.under("forward", "order").keep(species, order.getValue())));
    }
    List<Term> powers = Collections.unmodifiableList(terms);
    return new RateLawForms(
        new RateLaw.MassAction(
            new RateLaw.PowerLaw(k, powers),
            reverse,
            equilibrium == null ? null : equilibrium.correction(values)),
        new WrittenReaction.MassAction(
            forward.numbers(),
            powers,
            backward == null ? null : backward.numbers(),
            equilibrium == null ? null : equilibrium.written(values)));
  }

  /** Returns the overall order; NaN after a fault. */
  private double readOrders() {
    for (Map.Entry<String, Double> term : equation.left().entrySet()) {
      orders.put(context.species.indexOf(term.getKey()), Value.of(term.getValue()));
    }
    if ("order".equals(fields.oneOf("orders", "order"))
        && !(fields.get("order") instanceof YamlNode.Mapping)) {
      readSingleOrder();
    }
    YamlNode block =
        fields.get("order") instanceof YamlNode.Mapping map ? map : fields.get("orders");
    double total =
        block == null || block instanceof YamlNode.Mapping || block.isBlank() ? 0 : Double.NaN;
    for (YamlNode.Entry entry :
        KeyedBlock.entries(context.problems, block, "'orders'", "{A: 0.5}")) {
      int species = context.species.require(entry.key());
      Value order =
          context.value(
              entry.value(), "the order in " + entry.name(), Dimension.NONE, Value.Range.ANY);
      if (species < 0) {
        total = Double.NaN;
      } else {
        orders.put(species, order);
      }
    }
    for (Value order : orders.values()) {
      total += order.expr().evaluate(context.parameters::exponent);
      if (context.parameters.isTimed(order.expr())) {
        context.problems.error(
            order.at(),
            "an order cannot depend on the time t, since the unit of k depends on it; write a rate such as 'r0*(C_A/C0)^n'");
      }
    }
    if (Math.abs(total) > 100) {
      context.problems.error(
          fields.key(block == null ? "equation" : "orders"),
          "the overall order is "
              + Numbers.format(total, 6)
              + ", and the limit is 100; give 'orders'");
      return Double.NaN;
    }
    return total;
  }

  private void readSingleOrder() {
    Value order = context.value(fields.get("order"), "the order", Dimension.NONE, Value.Range.ANY);
    if (orders.size() == 1 || order.isZero()) {
      orders.replaceAll((species, coefficient) -> order);
      return;
    }
    double overall = equation.left().values().stream().mapToDouble(Double::doubleValue).sum();
    // An overall order that is the equation's own says no more than that the step is elementary.
    if (order.isConstant() && order.expr().evaluate(name -> 0) == overall && orders.size() > 1) {
      return;
    }
    StringJoiner each = new StringJoiner(", ", "orders: {", "}");
    for (String name : equation.left().keySet()) {
      each.add(
          name
              + ": "
              + (each.length() == "orders: {}".length() ? Snippet.text(fields.get("order")) : "0"));
    }
    fields.refuse(
        "order",
        "is the order in the only reactant, but this reaction has "
            + orders.size()
            + "; give the order in each"
            + Snippet.lines(each + "   # if the rate depends on the first alone"));
    orders.replaceAll((species, coefficient) -> Value.of(Double.NaN));
  }

  /** The constants of Arrhenius's law may stand beside the equation. */
  private Deferred<Written> forward(YamlNode node, double order) {
    if (!forwardKey.equals("k0")) {
      fields.refuse("k0", "cannot stand beside 'k'; keep one");
    }
    if (node instanceof YamlNode.Mapping) {
      fields.refuse("Ea", "goes inside the map of k, as in k: {A: 1e9 1/min, Ea: 60 kJ/mol}");
      fields.refuse(
          "at", "goes inside the map of k, as in k: {value: 1 1/min, at: 300 K, Ea: 60 kJ/mol}");
      return rateConstant(node, "k", order);
    }
    Value at = Value.of(Double.POSITIVE_INFINITY);
    if (forwardKey.equals("k0")) {
      fields.refuse(
          "at",
          "goes with 'k', the value at that temperature, not with 'k0', the pre-exponential factor");
    } else if (fields.has("at")) {
      at = context.temperature(fields.get("at"), "the temperature 'at'", at);
    } else if (fields.has("Ea")) {
      String k = Snippet.text(node);
      String ea = Snippet.text(fields.get("Ea"));
      fields.refuse(
          "Ea",
          "needs to know what k is: the value at some temperature, or the pre-exponential factor"
              + Snippet.lines(
                  "k: {value: "
                      + k
                      + ", at: 300 K, Ea: "
                      + ea
                      + "}   # with the temperature of your k",
                  "k: {A: " + k + ", Ea: " + ea + "}   # or this, for the factor"));
    } else {
      return rateConstant(node, "k", order);
    }
    return withActivation(
        fields.require("Ea", "50 kJ/mol"), constant(node, "k", order), at, Value.of(0));
  }

  private Deferred<Written> rateConstant(YamlNode node, String name, double order) {
    if (!(node instanceof YamlNode.Mapping)) {
      Value k = constant(node, name, order);
      return values ->
          new Written(
              k.formula(values), Expr.of(Double.POSITIVE_INFINITY), Expr.of(0), false, Expr.of(0));
    }
    KeyedBlock law = context.fields(node, "'" + name + "'", Keys.ARRHENIUS);
    Value reference = Value.of(Double.POSITIVE_INFINITY);
    if (law.has("A")) {
      law.refuse("value", "cannot stand beside 'A'; write {A, Ea} or {value, at, Ea}");
      law.refuse("at", "goes with 'value', not with 'A'; write {A, Ea} or {value, at, Ea}");
    } else if (law.has("value")) {
      reference =
          context.temperature(
              law.require("at", "300 K"), "the temperature 'at'", Value.of(Double.NaN));
    } else {
      law.missing("'A', or 'value' and 'at', as in {A: 7.2e10 1/min, Ea: 72 kJ/mol}");
    }
    Value at = reference;
    Value k = constant(law.get(law.has("A") ? "A" : "value"), name, order);
    Value b =
        law.has("b")
            ? context.value(law.get("b"), "the exponent b", Dimension.NONE, Value.Range.ANY)
            : Value.of(0);
    return withActivation(law.require("Ea", "50 kJ/mol"), k, at, b);
  }

  private Deferred<Written> withActivation(@Nullable YamlNode node, Value k, Value at, Value b) {
    Dimension perMole = Dimension.ENERGY.over(Dimension.AMOUNT);
    context.parameters.offer(node, perMole);
    Typed typed = context.typed(node, "Ea");
    boolean kelvin = typed.has(Dimension.TEMPERATURE);
    Value energy =
        context.value(node, typed, "Ea", kelvin ? Dimension.TEMPERATURE : perMole, Value.Range.ANY);
    activated |= !energy.isZero() || !b.isZero();
    if (energy.unit().offset() != 0) {
      context.problems.error(
          energy.at(),
          "Ea as a temperature means Ea/R, which is no point on a scale; write it in K or degR");
    }
    return values -> {
      Expr ea = energy.formula(values);
      double given = number(ea);
      if (!kelvin && given > 0 && (given < LEAST_USUAL_EA || given > MOST_USUAL_EA)) {
        values
            .problems()
            .warn(
                energy.at(),
                "Ea is "
                    + Numbers.format(given / 1000, 6)
                    + " kJ/mol, where tens or hundreds are usual; check its unit");
      }
      return new Written(k.formula(values), at.formula(values), ea, kelvin, b.formula(values));
    };
  }

  /** The order that the unit of a rate constant suits. */
  private double suitedOrder(Dimension constant) {
    return constant.over(context.rate(perCatalyst)).length() / 3;
  }

  /** That, less the forward order. */
  private @Nullable Expr orderFall(@Nullable Dimension constant) {
    return constant == null
        ? null
        : orders.values().stream()
            .map(Value::expr)
            .reduce(Expr.of(suitedOrder(constant)), Expr::minus);
  }

  private Value constant(@Nullable YamlNode node, String name, double order) {
    if (node == null || Double.isNaN(order)) {
      context.typed(node, name);
      return Value.of(Double.NaN);
    }
    Dimension wanted = context.rate(perCatalyst).over(context.concentration().pow(order));
    context.parameters.offer(node, wanted);
    Typed given = context.typed(node, name);
    Expr fall = name.equals("k") ? orderFall(given.dimension()) : null;
    Typed typed = context.orderChange.adapt(context, node, given, wanted, fall);
    if (typed.fits(wanted)) {
      return context.value(node, typed, name, wanted, Value.Range.NOT_NEGATIVE);
    }
    // By mass, the two directions may count different species, and a catalyst's mass looks alike.
    if (!isReversible()
        && !perCatalyst
        && context.masses.isByMass(typed.dimension(), wanted, 1 - order)) {
      return context.value(
          node, inMoles(node, typed, wanted), name, wanted, Value.Range.NOT_NEGATIVE);
    }
    Dimension actual = Objects.requireNonNull(typed.dimension());
    WrittenUnit written = context.parameters.unitOf(typed);
    if (written != null) {
      context.units.note(written, false);
    }
    double fitting = suitedOrder(actual);
    String advice = "";
    if (context.rate(!perCatalyst).over(context.concentration().pow(order)).matches(actual)) {
      advice =
          perCatalyst
              ? "; that suits a rate per volume, so remove 'per'"
              : "; that suits a rate per mass of catalyst, so add 'per: catalyst'";
    } else if (name.equals("k")
        && context.rate(perCatalyst).over(context.concentration().pow(fitting)).matches(actual)) {
      advice =
          "; that suits order " + Numbers.format(fitting, 6) + ", so fix the unit or give 'orders'";
    } else if (context.gas && actual.mass() != 0) {
      advice = "; for a law in partial pressures write 'rate'" + inPressures(node, actual, order);
    }
    context.problems.error(
        node,
        "the reaction is of order "
            + Numbers.format(order, 6)
            + (name.equals("k") ? "" : " in reverse")
            + ", so "
            + name
            + context.mismatch(node, typed, wanted)
            + advice);
    return Value.of(Double.NaN);
  }

  /** A law by mass is r M = k ∏ (M C)^order, where the first M is that of the basis. */
  private Typed inMoles(YamlNode node, Typed k, Dimension wanted) {
    Expr molar = k.expr();
    List<String> involved = new ArrayList<>();
    for (Map.Entry<Integer, Value> order : orders.entrySet()) {
      double power = order.getValue().expr().evaluate(context.parameters::exponent);
      if (power != 0) {
        String species = context.species.names().get(order.getKey());
        involved.add(species);
        molar = context.masses.times(molar, species, power, node);
      }
    }
    return context.masses.converted(k, byMass.times(molar, -1, involved, node), wanted);
  }

  /**
   * The same law as a formula. Where k gives a change of pressure, dividing by RT gives the rate.
   */
  private String inPressures(YamlNode k, Dimension actual, double order) {
    StringBuilder law = new StringBuilder("rate: " + Snippet.text(k));
    orders.forEach(
        (species, power) -> {
          double value = power.expr().evaluate(context.parameters::exponent);
          law.append(" * p_")
              .append(context.species.names().get(species))
              .append(value == 1 ? "" : "^" + Numbers.format(value, 6));
        });
    // A formula of k alone would lose the reverse reaction, or the activation energy.
    if (isReversible() || fields.has("Ea") || !k.equals(fields.get(forwardKey))) {
      return ", with the whole law in it, as in 'rate: k0*exp(-E/(R_gas*T)) * (p_A - p_B/K)'";
    }
    Dimension gives = actual.times(Dimension.PRESSURE.pow(order));
    if (gives.matches(Dimension.PRESSURE.over(Dimension.TIME)) && !perCatalyst) {
      return Snippet.lines(law + " / (R_gas*T)");
    }
    return gives.matches(context.rate(perCatalyst))
        ? Snippet.lines(law.toString())
        : ", as in 'rate: k*p_A'";
  }
}
