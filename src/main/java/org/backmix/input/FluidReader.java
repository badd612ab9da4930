package org.backmix.input;

import java.util.List;
import org.backmix.expression.Typed;
import org.backmix.input.yaml.Node;
import org.backmix.model.Fluid;
import org.backmix.quantity.Dimension;
import org.jspecify.annotations.Nullable;

/** The {@code fluid} block. */
final class FluidReader {
  private static final Dimension PER_VOLUME =
      Dimension.ENERGY.over(Dimension.VOLUME).over(Dimension.TEMPERATURE);
  static final Dimension PER_MASS =
      Dimension.ENERGY.over(Dimension.MASS).over(Dimension.TEMPERATURE);

  final Value temperature;
  final Value pressure;

  private final Reading reading;
  private final Fields fields;
  private final Value viscosity;
  private Value heatCapacity = Value.of(Double.NaN);
  private Value density = Value.of(Double.NaN);
  private boolean perMass;

  FluidReader(Reading reading, @Nullable Node block, boolean mechanism) {
    this.reading = reading;
    // 'fluid: gas' is short for 'fluid: {phase: gas}'.
    boolean bare = Fields.is(block, "gas") || Fields.is(block, "liquid");
    fields =
        reading.fields(
            block != null && bare
                ? new Node.Mapping(
                    List.of(
                        new Node.Entry(
                            new Node.Scalar("phase", block.line(), block.column()), block)),
                    block.line(),
                    block.column())
                : block,
            "'fluid'",
            Keys.FLUID);
    Node phase = fields.get("phase");
    reading.gas =
        phase != null
            && "gas"
                .equals(Fields.choice(reading.problems, phase, "phase", List.of("liquid", "gas")));
    if (mechanism && !reading.gas) {
      fields.refuse("phase", "must be gas with a 'mechanism'; remove it");
      reading.gas = true;
    }
    viscosity =
        reading.value(
            fields.get("viscosity"),
            "the viscosity",
            Dimension.PRESSURE.times(Dimension.TIME),
            Value.Range.POSITIVE);
    temperature =
        reading.temperature(
            fields.get("temperature"),
            "the fluid's temperature",
            Value.of(Fluid.STANDARD_TEMPERATURE));
    pressure =
        fields.has("pressure")
            ? reading.value(
                fields.get("pressure"), "the pressure", Dimension.PRESSURE, Value.Range.POSITIVE)
            : Value.of(101_325);
    if (reading.gas) {
      reading.fix(pressure, "the pressure", "a gas");
      fields.refuse("density", "is for a liquid; a gas is ideal, so remove it");
      fields.refuse(
          "heat_capacity",
          "is for a liquid; give a gas's under species, as in {A: {cp: 30 J/mol/K}}");
    } else {
      readHeatCapacity();
    }
  }

  private void readHeatCapacity() {
    Node node = fields.get("heat_capacity");
    Typed typed = reading.typed(node, "the heat capacity");
    perMass = typed.has(PER_MASS) || (!typed.has(PER_VOLUME) && fields.has("density"));
    density =
        reading.value(
            fields.get("density"),
            "the density",
            Dimension.MASS.over(Dimension.VOLUME),
            Value.Range.POSITIVE);
    heatCapacity =
        reading.value(
            node,
            typed,
            "a liquid's heat capacity",
            perMass ? PER_MASS : PER_VOLUME,
            Value.Range.POSITIVE);
    if (perMass && !fields.has("density")) {
      reading.problems.error(
          fields.key("heat_capacity"),
          "a heat capacity per mass needs the fluid's density; add it, as in 'density: 1 kg/L'");
    }
  }

  Fluid fluid(Values values) {
    double massPerVolume = density.in(values);
    return new Fluid(
        reading.gas,
        temperature.in(values),
        pressure.in(values),
        heatCapacity.in(values) * (perMass ? massPerVolume : 1),
        reading.byMass,
        massPerVolume,
        viscosity.in(values));
  }

  /** The total concentration of the gas at this temperature. */
  double gasConcentration(Values values, double kelvin) {
    return pressure.in(values) / (Fluid.GAS_CONSTANT * kelvin);
  }

  boolean has(String key) {
    return fields.has(key);
  }

  Node key(String key) {
    return fields.key(key);
  }

  /** Looks up what its properties depend on, which leaves out the default temperature. */
  void noteProperties(Values values) {
    for (Value property : List.of(pressure, density, heatCapacity, viscosity)) {
      property.in(values);
    }
  }
}
