package org.backmix.input.flowsheet;

import java.util.ArrayList;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.chemistry.Composition;
import org.backmix.input.chemistry.FluidReader;
import org.backmix.input.chemistry.SpeciesReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Limits;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Species;
import org.backmix.model.reactor.Contents;
import org.backmix.model.reactor.Heat;
import org.backmix.model.reactor.LocalKinetics;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** A unit that holds fluid: its size, its first contents and its heat. */
public final class ReactorReader implements EquipmentReader {
  /** What a tube counts against the limit on unknowns when the simulator chooses its grid. */
  private static final int USUAL_CELLS = 100;

  private final ParseContext context;
  private final FluidReader fluid;
  private final String name;
  private final String type;
  private final KeyedBlock fields;
  final ReactorSize size;
  private final HeatReader heat;
  private final boolean mechanism;
  private final Value parts;
  private final Value peclet;
  public final Value temperature;
  private boolean constantPressure;
  private final boolean isothermal;
  private boolean fromFeed;
  private @Nullable Composition composition;
  private @Nullable Value initialTemperature;

  ReactorReader(
      ParseContext context,
      FluidReader fluid,
      SpeciesReader properties,
      String name,
      String type,
      KeyedBlock fields,
      boolean anyFeed) {
    this.context = context;
    this.fluid = fluid;
    this.name = name;
    this.type = type;
    this.fields = fields;
    String of = " of " + Spelling.quote(name);
    mechanism = properties.isMechanism();
    size = new ReactorSize(context, properties, name, type, fields);
    if (type.equals("cascade")) {
      parts =
          context.value(
              fields.require("tanks", "5"),
              "the number of tanks" + of,
              Dimension.NONE,
              Value.Range.COUNT);
    } else if (fields.has("cells")) {
      parts =
          context.value(
              fields.get("cells"), "the number of cells" + of, Dimension.NONE, Value.Range.COUNT);
    } else {
      parts = Value.of(isTube() ? USUAL_CELLS : 1);
    }
    context.fix(parts, "the number of tanks or cells", Spelling.quote(name));
    peclet =
        fields.has("peclet")
            ? context.value(
                fields.get("peclet"),
                "the Peclet number" + of,
                Dimension.NONE,
                Value.Range.POSITIVE)
            : Value.of(Double.POSITIVE_INFINITY);
    temperature =
        context.temperature(fields.get("temperature"), "the temperature" + of, fluid.temperature);
    YamlNode constant = fields.get("constant");
    if (constant != null) {
      constantPressure =
          "pressure"
              .equals(
                  KeyedBlock.choice(
                      context.problems, constant, "'constant'", List.of("volume", "pressure")));
      if (constantPressure && !context.gas) {
        fields.refuse(
            "constant",
            "is for a gas, as a liquid keeps its volume; remove it, or add 'fluid: {phase: gas}'");
      }
    }
    heat = new HeatReader(context, name, fields.get("heat"), isTube(), size.isShaped());
    isothermal = heat.isIsothermal();
    if (!isothermal) {
      fields.refuse(
          "temperature",
          "holds a unit isothermal, but this one has an energy balance; "
              + (type.equals("batch") ? "" : "give it to the feed if the fluid enters at it, ")
              + "move it under 'initial' if the unit starts at it, or remove 'heat' if the unit is held at it");
    }
    readInitial(of, anyFeed);
  }

  private void readInitial(String of, boolean anyFeed) {
    YamlNode initial = fields.get("initial");
    fromFeed = KeyedBlock.is(initial, "feed");
    if (initial == null || fromFeed) {
      if (fromFeed && !anyFeed) {
        fields.refuse(
            "initial",
            "is 'feed', but there are no feeds; give the contents, as in {concentrations: {A: 1 mol/L}}");
      }
    } else if (initial instanceof YamlNode.Scalar && !initial.isBlank()) {
      context.problems.error(
          initial, "'initial' must be 'feed', or a map such as {concentrations: {A: 1 mol/L}}");
    } else {
      KeyedBlock contents = context.fields(initial, "the initial contents" + of, Keys.INITIAL);
      composition = Composition.read(context, fluid, contents, "the initial contents" + of);
      if (contents.has("temperature")) {
        initialTemperature =
            context.temperature(
                contents.get("temperature"), "the initial temperature" + of, temperature);
      }
    }
    if (mechanism && isLeftEmpty() && filler() < 0) {
      context.problems.error(
          fields.key("type"),
          Spelling.quote(name)
              + " needs 'initial' contents, since the mechanism has no N2 or AR to fill it with; add 'initial: feed', or 'initial: {mole_fractions: {...}}'");
    }
    if (type.equals("batch") && initial == null) {
      context.problems.warn(
          fields.node(),
          "batch " + Spelling.quote(name) + " has no 'initial' contents, so it holds no reactant");
    }
  }

  private boolean isTube() {
    return type.equals("pfr") || type.equals("packed_bed");
  }

  /** The gas that fills it if nothing else is said; -1 if there is none. */
  private int filler() {
    int nitrogen = context.species.indexOf(mechanism ? "N2" : Species.INERT.name());
    return nitrogen < 0 && mechanism ? context.species.indexOf("AR") : nitrogen;
  }

  /** Whether the file names no species for it to start with. */
  boolean isLeftEmpty() {
    return composition == null && !fromFeed;
  }

  /** Whether the file says at what temperature it is held, or starts. */
  boolean hasOwnTemperature() {
    return isothermal ? fields.has("temperature") : initialTemperature != null;
  }

  /** Whether it is isothermal, and has no {@code temperature}. */
  boolean lacksTemperature() {
    return isothermal && !fields.has("temperature");
  }

  /** The temperature that a batch or a semibatch is charged at; null if none is given. */
  @Nullable Value chargeTemperature() {
    return type.endsWith("batch") ? initialTemperature : null;
  }

  boolean startsWithFeed() {
    return fromFeed;
  }

  public KeyedBlock fields() {
    return fields;
  }

  @Override
  public @Nullable YamlNode energyBalance() {
    return isothermal ? null : fields.get("heat");
  }

  @Override
  public List<Measure.Kind> measures() {
    List<Measure.Kind> kinds = new ArrayList<>(Measure.Kind.OF_REACTORS);
    if (heat.hasCoolantBalance()) {
      kinds.add(Measure.Kind.COOLANT_TEMPERATURE);
    }
    return kinds;
  }

  /** Where its number of tanks or cells is set. */
  YamlNode sizeNode() {
    return parts.what().isEmpty() ? fields.node() : parts.at();
  }

  /** Its tanks or cells. */
  public double parts(ParameterValues values) {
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
  public Unit make(ParameterValues values, Setting setting) {
    Unit.Reactor atStart = (Unit.Reactor) setting.atStart();
    ReactorSize.Measured measured =
        atStart == null ? size.make(values, setting.freshFlow()) : size.later(values, atStart);
    double volume = measured.volume();
    Expr held = setting.held() != null ? setting.held() : temperature.formula(values);
    Contents initial;
    Expr kelvin;
    if (atStart == null) {
      WrittenMixture charge = contents(values, setting.fed(), held);
      kelvin = charge.temperature();
      initial =
          new Contents(
              values.keep("initial/concentration", charge.concentrations()),
              values.keep("initial/temperature", kelvin));
    } else {
      initial = atStart.initial();
      kelvin = Expr.of(initial.temperature());
    }
    Heat wall =
        isothermal
            ? new Heat.Isothermal(values.keep("temperature", held))
            : heat.make(values, measured.wallArea(), kelvin);
    LocalKinetics kinetics =
        new LocalKinetics(
            measured.catalyst(), setting.kinetics().reactions(), setting.kinetics().parameters());
    int count = (int) parts(values);
    return switch (type) {
      case "batch" -> new Unit.Batch(name, volume, initial, wall, constantPressure, kinetics);
      case "semibatch" -> new Unit.Semibatch(name, volume, initial, wall, kinetics);
      case "cstr", "cascade" -> new Unit.Tanks(name, volume, initial, wall, count, kinetics);
      case "pfr", "packed_bed" ->
          new Unit.Pfr(
              name,
              volume,
              initial,
              wall,
              values.keep("peclet", peclet),
              fields.has("cells") ? count : 0,
              kinetics,
              measured.geometry(),
              measured.packing());
      default -> throw new IllegalStateException("no reactor has the type " + type);
    };
  }

  private WrittenMixture contents(ParameterValues values, WrittenMixture fed, Expr held) {
    Expr kelvin = fromFeed && !isothermal ? fed.temperature() : held;
    if (initialTemperature != null) {
      Expr given = initialTemperature.formula(values);
      if (!isothermal) {
        kelvin = given;
      } else if (Math.abs(ParameterValues.number(given.over(held)) - 1) > 1e-9) {
        values
            .problems()
            .warn(
                initialTemperature.at(),
                Spelling.quote(name)
                    + " is isothermal at "
                    + Units.show(ParameterValues.number(held), initialTemperature.unit())
                    + ", so this initial temperature is not used; give the unit a 'temperature', or a 'heat'");
      }
    }
    if (composition != null) {
      return new WrittenMixture(composition.concentrations(values, kelvin), kelvin);
    }
    if (fromFeed) {
      WrittenMixture filled = new WrittenMixture(fed.concentrations(), kelvin);
      return context.gas ? filled.scaled(fed.temperature().over(kelvin)) : filled;
    }
    Expr[] concentrations = Composition.none(context);
    if (context.gas && filler() >= 0) {
      concentrations[filler()] = fluid.gasConcentration(values, kelvin);
    }
    return new WrittenMixture(concentrations, kelvin);
  }
}
