package org.backmix.input.chemistry;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.chemistry.Fluid;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** The {@code fluid} block. */
public final class FluidReader {
  private static final Dimension PER_VOLUME =
      Dimension.ENERGY.over(Dimension.VOLUME).over(Dimension.TEMPERATURE);
  public static final Dimension PER_MASS =
      Dimension.ENERGY.over(Dimension.MASS).over(Dimension.TEMPERATURE);

  public final Value temperature;
  final Value pressure;

  private final ParseContext context;
  private final KeyedBlock fields;
  private final Value viscosity;
  private Value heatCapacity = Value.of(Double.NaN);
  private Value density = Value.of(Double.NaN);
  private boolean perMass;

  public FluidReader(ParseContext context, @Nullable YamlNode block, boolean mechanism) {
    this.context = context;
    // 'fluid: gas' is short for 'fluid: {phase: gas}'.
    boolean bare = KeyedBlock.is(block, "gas") || KeyedBlock.is(block, "liquid");
    fields =
        context.fields(
            block != null && bare
                ? new YamlNode.Mapping(
                    List.of(
                        new YamlNode.Entry(
                            new YamlNode.Scalar("phase", block.line(), block.column()), block)),
                    block.line(),
                    block.column())
                : block,
            "'fluid'",
            Keys.FLUID);
    YamlNode phase = fields.get("phase");
    context.gas =
        phase != null
            && "gas"
                .equals(
                    KeyedBlock.choice(context.problems, phase, "phase", List.of("liquid", "gas")));
    if (mechanism && !context.gas) {
      fields.refuse("phase", "must be gas with a 'mechanism'; remove it");
      context.gas = true;
    }
    viscosity =
        context.value(
            fields.get("viscosity"),
            "the viscosity",
            Dimension.PRESSURE.times(Dimension.TIME),
            Value.Range.POSITIVE);
    temperature =
        context.temperature(
            fields.get("temperature"),
            "the fluid's temperature",
            Value.of(Fluid.STANDARD_TEMPERATURE));
    pressure =
        fields.has("pressure")
            ? context.value(
                fields.get("pressure"), "the pressure", Dimension.PRESSURE, Value.Range.POSITIVE)
            : Value.of(101_325);
    if (context.gas) {
      context.fix(pressure, "the pressure", "a gas");
      fields.refuse("density", "is for a liquid; a gas is ideal, so remove it");
      fields.refuse(
          "heat_capacity",
          "is for a liquid; give a gas's under species, as in {A: {cp: 30 J/mol/K}}");
    } else {
      readHeatCapacity();
    }
  }

  private void readHeatCapacity() {
    YamlNode node = fields.get("heat_capacity");
    Typed typed = context.typed(node, "the heat capacity");
    perMass = typed.has(PER_MASS) || (!typed.has(PER_VOLUME) && fields.has("density"));
    density =
        context.value(
            fields.get("density"),
            "the density",
            Dimension.MASS.over(Dimension.VOLUME),
            Value.Range.POSITIVE);
    heatCapacity =
        context.value(
            node,
            typed,
            "a liquid's heat capacity",
            perMass ? PER_MASS : PER_VOLUME,
            Value.Range.POSITIVE);
    if (perMass && !fields.has("density")) {
      context.problems.error(
          fields.key("heat_capacity"),
          "a heat capacity per mass needs the fluid's density; add it, as in 'density: 1 kg/L'");
    }
  }

  public Fluid fluid(ParameterValues given) {
    ParameterValues values = given.under("fluid");
    Expr massPerVolume = density.formula(values);
    return new Fluid(
        context.gas,
        values.keep("temperature", temperature),
        values.keep("pressure", pressure),
        values.keep(
            "heatCapacity",
            heatCapacity.formula(values).times(perMass ? massPerVolume : Expr.of(1))),
        context.byMass,
        values.keep("density", massPerVolume),
        values.keep("viscosity", viscosity));
  }

  /** The total concentration of the gas at this temperature. */
  public Expr gasConcentration(ParameterValues values, Expr kelvin) {
    return pressure.formula(values).over(kelvin.times(Fluid.GAS_CONSTANT));
  }

  /** A multiple of its pressure, as a message shows it. */
  public String showPressure(ParameterValues values, double times) {
    return Units.show(times * pressure.in(values), context.units.suggest(Dimension.PRESSURE));
  }

  /** The value under a key, as it was written. */
  public String written(String key) {
    return Snippet.text(fields.get(key));
  }

  public boolean has(String key) {
    return fields.has(key);
  }

  public YamlNode key(String key) {
    return fields.key(key);
  }

  /** Looks up what its properties depend on, which leaves out the default temperature. */
  public void noteProperties(ParameterValues values) {
    for (Value property : List.of(pressure, density, heatCapacity, viscosity)) {
      property.in(values);
    }
  }
}
