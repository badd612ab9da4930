package org.backmix.input;

import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.model.Contents;
import org.backmix.model.Heat;
import org.backmix.model.Limits;
import org.backmix.model.LocalKinetics;
import org.backmix.model.Species;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** A unit that holds fluid: its size, its first contents and its heat. */
final class ReactorReader implements Equipment {
  /** What a tube counts against the limit on unknowns when the simulator chooses its grid. */
  private static final int USUAL_CELLS = 100;

  private final Reading reading;
  private final FluidReader fluid;
  private final String name;
  private final String type;
  private final Fields fields;
  private final Value volume;
  private final Value parts;
  private final Value peclet;
  private final Value temperature;
  private boolean constantPressure;
  private boolean isothermal = true;
  private Value ua = Value.of(0);
  private Value coolant = Value.of(0);
  private boolean fromFeed;
  private @Nullable Composition composition;
  private @Nullable Value initialTemperature;

  ReactorReader(
      Reading reading,
      FluidReader fluid,
      String name,
      String type,
      Fields fields,
      boolean anyFeed) {
    this.reading = reading;
    this.fluid = fluid;
    this.name = name;
    this.type = type;
    this.fields = fields;
    String of = " of " + Spelling.quote(name);
    volume =
        reading.value(
            fields.require("volume", "10 L"),
            "the volume" + of,
            Dimension.VOLUME,
            Value.Range.POSITIVE);
    if (type.equals("cascade")) {
      parts =
          reading.value(
              fields.require("tanks", "5"),
              "the number of tanks" + of,
              Dimension.NONE,
              Value.Range.COUNT);
    } else if (fields.has("cells")) {
      parts =
          reading.value(
              fields.get("cells"), "the number of cells" + of, Dimension.NONE, Value.Range.COUNT);
    } else {
      parts = Value.of(type.equals("pfr") ? USUAL_CELLS : 1);
    }
    peclet =
        fields.has("peclet")
            ? reading.value(
                fields.get("peclet"),
                "the Peclet number" + of,
                Dimension.NONE,
                Value.Range.POSITIVE)
            : Value.of(Double.POSITIVE_INFINITY);
    temperature =
        reading.temperature(fields.get("temperature"), "the temperature" + of, fluid.temperature);
    Node constant = fields.get("constant");
    if (constant != null) {
      constantPressure =
          "pressure"
              .equals(
                  Fields.choice(
                      reading.problems, constant, "'constant'", List.of("volume", "pressure")));
      if (constantPressure && !reading.gas) {
        fields.refuse(
            "constant",
            "is for a gas, as a liquid keeps its volume; remove it, or add 'fluid: {phase: gas}'");
      }
    }
    readHeat(of);
    readInitial(of, anyFeed);
  }

  private void readHeat(String of) {
    Node heat = fields.get("heat");
    if (heat instanceof Node.Mapping) {
      Fields exchange = reading.fields(heat, "the heat" + of, Keys.HEAT);
      ua =
          reading.value(
              exchange.require("UA", "50 W/K"),
              "the UA" + of,
              Dimension.POWER.over(Dimension.TEMPERATURE),
              Value.Range.NOT_NEGATIVE);
      coolant =
          reading.temperature(
              exchange.require("coolant", "300 K"),
              "the coolant temperature" + of,
              Value.of(Double.NaN));
      isothermal = false;
    } else if (heat != null) {
      List<String> kinds = List.of("isothermal", "adiabatic", "{UA: ..., coolant: ...}");
      isothermal =
          !"adiabatic".equals(Fields.choice(reading.problems, heat, "kind of heat", kinds));
    }
    if (!isothermal) {
      fields.refuse(
          "temperature",
          "holds a unit isothermal, but this one has an energy balance; move it under 'initial', or remove 'heat'");
    }
  }

  private void readInitial(String of, boolean anyFeed) {
    Node initial = fields.get("initial");
    fromFeed = Fields.is(initial, "feed");
    if (initial == null || fromFeed) {
      if (fromFeed && !anyFeed) {
        fields.refuse(
            "initial",
            "is 'feed', but there are no feeds; give the contents, as in {concentrations: {A: 1 mol/L}}");
      }
    } else if (initial instanceof Node.Scalar && !initial.isBlank()) {
      reading.problems.error(
          initial, "'initial' must be 'feed', or a map such as {concentrations: {A: 1 mol/L}}");
    } else {
      Fields contents = reading.fields(initial, "the initial contents" + of, Keys.INITIAL);
      composition = Composition.read(reading, fluid, contents, "the initial contents" + of);
      if (contents.has("temperature")) {
        initialTemperature =
            reading.temperature(
                contents.get("temperature"), "the initial temperature" + of, temperature);
      }
    }
    if (type.equals("batch") && initial == null) {
      reading.problems.warn(
          fields.node(),
          "batch " + Spelling.quote(name) + " has no 'initial' contents, so it holds no reactant");
    }
  }

  String type() {
    return type;
  }

  /** Where the unit asks for an energy balance; null if it is isothermal. */
  @Nullable Node energyBalance() {
    return isothermal ? null : fields.get("heat");
  }

  /** Where its number of tanks or cells is set. */
  Node sizeNode() {
    return parts.what().isEmpty() ? fields.node() : parts.at();
  }

  /** Its tanks or cells. */
  double parts(Values values) {
    double count = parts.in(values);
    return fields.has("cells") && count < Limits.MIN_CELLS
        ? parts.refuse(values, count, Limits.MIN_CELLS + " or more")
        : count;
  }

  @Override
  public List<String> outlets() {
    return type.endsWith("batch") ? List.of() : List.of(name);
  }

  @Override
  public Unit make(Values values, Contents fed) {
    double size = volume.in(values);
    double held = temperature.in(values);
    Heat heat =
        isothermal
            ? new Heat.Isothermal(held)
            : new Heat.Exchange(ua.in(values), coolant.in(values));
    Contents initial = contents(values, fed, held);
    int count = (int) parts(values);
    return switch (type) {
      case "batch" -> new Unit.Batch(name, size, initial, heat, constantPressure);
      case "semibatch" -> new Unit.Semibatch(name, size, initial, heat, LocalKinetics.NONE);
      case "pfr" ->
          new Unit.Pfr(
              name, size, initial, heat, peclet.in(values), fields.has("cells") ? count : 0);
      default -> new Unit.Tanks(name, size, initial, heat, count);
    };
  }

  private Contents contents(Values values, Contents fed, double held) {
    double kelvin = fromFeed && !isothermal ? fed.temperature() : held;
    if (initialTemperature != null) {
      double given = initialTemperature.in(values);
      if (!isothermal) {
        kelvin = given;
      } else if (Math.abs(given - held) > 1e-9 * held) {
        values
            .problems()
            .warn(
                initialTemperature.at(),
                Spelling.quote(name)
                    + " is isothermal at "
                    + Units.show(held, initialTemperature.unit())
                    + ", so this initial temperature is not used; give the unit a 'temperature', or a 'heat'");
      }
    }
    if (composition != null) {
      return new Contents(composition.concentrations(values, kelvin), kelvin);
    }
    double[] concentrations =
        fromFeed ? fed.concentrations().clone() : new double[reading.species.size()];
    int inert = reading.species.indexOf(Species.INERT.name());
    if (reading.gas && fromFeed) {
      for (int s = 0; s < concentrations.length; s++) {
        concentrations[s] *= fed.temperature() / kelvin;
      }
    } else if (reading.gas && inert >= 0) {
      concentrations[inert] = fluid.gasConcentration(values, kelvin);
    }
    return new Contents(concentrations, kelvin);
  }
}
