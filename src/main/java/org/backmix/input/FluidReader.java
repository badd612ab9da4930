package org.backmix.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.expression.Typed;
import org.backmix.input.yaml.Node;
import org.backmix.model.Fluid;
import org.backmix.model.Species;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code fluid} and {@code species} blocks. */
final class FluidReader {
  private static final Dimension PER_VOLUME =
      Dimension.ENERGY.over(Dimension.VOLUME).over(Dimension.TEMPERATURE);
  private static final Dimension PER_MASS =
      Dimension.ENERGY.over(Dimension.MASS).over(Dimension.TEMPERATURE);
  private static final Dimension PER_MOLE =
      Dimension.ENERGY.over(Dimension.AMOUNT).over(Dimension.TEMPERATURE);

  final Value temperature;
  final Value pressure;

  private final Reading reading;
  private final Fields fields;
  private final Map<String, Value> heatCapacities = new HashMap<>();
  private Value heatCapacity = Value.of(Double.NaN);
  private Value density = Value.of(Double.NaN);
  private boolean perMass;

  FluidReader(Reading reading, @Nullable Node block) {
    this.reading = reading;
    fields = reading.fields(block, "'fluid'", Keys.FLUID);
    Node phase = fields.get("phase");
    reading.gas =
        phase != null
            && "gas"
                .equals(Fields.choice(reading.problems, phase, "phase", List.of("liquid", "gas")));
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
    Typed typed = reading.typed(node, "the heat capacity", reading.parameters);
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

  /** Reads the heat capacities, once all species are known. */
  void readSpecies(@Nullable Node block) {
    for (Node.Entry entry :
        Fields.entries(reading.problems, block, "'species'", "{A: {cp: 30 J/mol/K}}")) {
      String name = Spelling.quote(entry.name());
      Fields data = reading.fields(entry.value(), "species " + name, Keys.SPECIES);
      if (data.has("cp")) {
        heatCapacities.put(
            entry.name(),
            reading.value(data.get("cp"), "the cp of " + name, PER_MOLE, Value.Range.POSITIVE));
      }
      if (reading.species.indexOf(entry.name()) < 0 && reading.problems.takesWarnings()) {
        reading.problems.warn(
            entry.key(),
            "species "
                + name
                + " is in no reaction, feed or initial contents, and is left out"
                + Spelling.hint(entry.name(), reading.species.names(), ""));
      } else if (data.has("cp") && !reading.gas) {
        reading.problems.warn(
            data.key("cp"),
            "'cp' is for a gas, and is not used; a liquid has the fluid's 'heat_capacity'");
      }
    }
    heatCapacities.putIfAbsent(Species.INERT.name(), Value.of(Species.INERT.cp()));
  }

  boolean hasCp(String species) {
    return heatCapacities.containsKey(species);
  }

  /** A gas's molar heat capacity; NaN if it is not given. */
  double cp(String species, Values values) {
    Value cp = heatCapacities.get(species);
    return cp == null || !reading.gas ? Double.NaN : cp.in(values);
  }

  /** Reports what an energy balance, asked for at this node, lacks. */
  void requireHeatCapacity(Node at) {
    if (!reading.gas) {
      if (!fields.has("heat_capacity")) {
        reading.problems.error(
            at,
            "an energy balance needs the liquid's heat capacity; add it, as in 'fluid: {heat_capacity: 4.18 kJ/(L K)}'");
      }
      return;
    }
    List<String> lacking = new ArrayList<>(reading.species.names());
    lacking.removeAll(heatCapacities.keySet());
    if (!lacking.isEmpty()) {
      reading.problems.error(
          at,
          "an energy balance needs the heat capacity of every species; add the cp of "
              + Spelling.list(lacking)
              + ", as in 'species: {"
              + lacking.get(0)
              + ": {cp: 30 J/mol/K}}'");
    }
  }

  Fluid fluid(Values values) {
    double massPerVolume = density.in(values);
    return new Fluid(
        reading.gas,
        temperature.in(values),
        pressure.in(values),
        heatCapacity.in(values) * (perMass ? massPerVolume : 1),
        reading.byMass);
  }

  List<Species> species(Values values) {
    List<Species> all = new ArrayList<>(reading.species.size());
    for (String name : reading.species.names()) {
      all.add(new Species(name, cp(name, values)));
    }
    return Collections.unmodifiableList(all);
  }

  /** The total concentration of the gas at this temperature. */
  double gasConcentration(Values values, double kelvin) {
    return pressure.in(values) / (Fluid.GAS_CONSTANT * kelvin);
  }
}
