package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** An equilibrium constant in concentrations, and how it follows temperature. */
final class VantHoff {
  private final ParseContext context;
  private final SpeciesReader properties;
  private final KeyedBlock reaction;
  private final Map<String, Double> net;
  private final Value enthalpy;
  private final double basisCoefficient;
  private Value constant = Value.of(Double.NaN);
  private @Nullable Value reference;
  private boolean withCp;
  private boolean variableCp;

  /** The enthalpy is per mole of the basis species, of which the equation has this many. */
  VantHoff(
      ParseContext context,
      SpeciesReader properties,
      KeyedBlock reaction,
      Map<String, Double> net,
      Value enthalpy,
      double basisCoefficient) {
    this.context = context;
    this.properties = properties;
    this.reaction = reaction;
    this.net = net;
    this.enthalpy = enthalpy;
    this.basisCoefficient = basisCoefficient;
  }

  /** Reads a K whose unit is concentration to this power. */
  void read(YamlNode block, double power, boolean energyBalance) {
    YamlNode node = block;
    if (block instanceof YamlNode.Mapping) {
      KeyedBlock fields = context.fields(block, "'K'", Keys.EQUILIBRIUM);
      node = fields.require("value", "3");
      reference =
          context.temperature(
              fields.require("at", "300 K"), "the temperature 'at'", Value.of(Double.NaN));
      if (!reaction.has("enthalpy") && !energyBalance && !properties.isMechanism()) {
        reaction.missing(
            "an 'enthalpy', for K to follow van 't Hoff; add it, as in 'enthalpy: -50 kJ/mol'");
      }
      checkHeatCapacities(block, energyBalance);
    } else if (energyBalance && !enthalpy.isZero()) {
      context.problems.warn(
          block,
          "this K is the same at every temperature, though the reaction has an enthalpy; write K: {value: ..., at: ...} to follow van 't Hoff");
    }
    Typed typed = context.typed(node, "K");
    if (!Double.isNaN(power)) {
      constant =
          context.value(
              node,
              typed,
              "K, which is in concentrations,",
              context.concentration().pow(power),
              Value.Range.POSITIVE);
    }
  }

  private void checkHeatCapacities(YamlNode at, boolean energyBalance) {
    List<String> lacking = new ArrayList<>();
    for (String species : net.keySet()) {
      if (!properties.hasCp(species)) {
        lacking.add(species);
      }
    }
    withCp = lacking.isEmpty();
    variableCp = withCp && net.keySet().stream().anyMatch(properties::cpVaries);
    if (context.gas && !withCp && !energyBalance) {
      context.problems.warn(
          at,
          "there is no cp for "
              + Spelling.list(lacking)
              + ", so K follows van 't Hoff with a constant enthalpy");
    }
  }

  WrittenReaction.Equilibrium written(ParameterValues values) {
    return new WrittenReaction.Equilibrium(
        constant.in(values), reference == null ? Double.NaN : reference.in(values), withCp);
  }

  /** What is left for the simulator to apply, where a heat capacity varies; otherwise null. */
  RateLaw.@Nullable Equilibrium correction(ParameterValues values) {
    return reference != null && variableCp
        ? new RateLaw.Equilibrium(
            values.keep("equilibrium/at", reference),
            values.keep("equilibrium/multiple", Expr.of(basisCoefficient)))
        : null;
  }

  /** The reverse rate constant, k/K. */
  ArrheniusFormulas reverse(ArrheniusFormulas k, ParameterValues values) {
    Expr equilibrium = constant.formula(values);
    if (reference == null || variableCp) {
      return new ArrheniusFormulas(
          k.value().over(equilibrium), k.activation(), k.reference(), k.b());
    }
    Expr at = reference.formula(values);
    Expr cpChange = Expr.of(0);
    double moleChange = 0;
    for (Map.Entry<String, Double> term : net.entrySet()) {
      if (withCp) {
        cpChange = cpChange.plus(properties.cp(term.getKey(), values).times(term.getValue()));
      }
      moleChange += context.gas ? term.getValue() : 0;
    }
    // ln K = ln K0 − (ΔH0/R)(1/T − 1/T0) + (ΔCp/R − Δn) ln(T/T0), with ΔH0 the enthalpy at 0 K.
    Expr atZero =
        enthalpy
            .formula(values)
            .times(basisCoefficient)
            .minus(cpChange.times(Fluid.STANDARD_TEMPERATURE));
    Expr b = k.b().minus(cpChange.over(Fluid.GAS_CONSTANT).minus(Expr.of(moleChange)));
    return new ArrheniusFormulas(
        k.at(at).over(equilibrium).over(at.pow(b)),
        k.activation().minus(atZero.over(Fluid.GAS_CONSTANT)),
        at,
        b);
  }
}
