package org.backmix.input.flowsheet;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.chemistry.FluidReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.FormulaTrace;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A reactor's {@code heat}: its wall, and the coolant beyond it. */
final class HeatReader {
  static final Dimension CONDUCTANCE = Dimension.POWER.over(Dimension.TEMPERATURE);
  private static final Dimension AREA = Dimension.LENGTH.pow(2);

  private final ParseContext context;
  private final String of;
  private final boolean tube;
  private boolean isothermal = true;
  private Value ua = Value.of(0);
  private @Nullable Value coefficient;
  private @Nullable Value area;
  private @Nullable String kind;
  private @Nullable Value inlet = Value.of(0);
  private @Nullable Value initial;
  private Value cp = Value.of(Double.NaN);
  private Value flow = Value.of(0);
  private Value mass = Value.of(0);
  private Value power = Value.of(0);
  private boolean countercurrent;
  private YamlNode at = new YamlNode.Scalar("", 1, 1);

  /** {@code shaped} is whether the unit is a tube whose wall area is known. */
  HeatReader(
      ParseContext context, String name, @Nullable YamlNode block, boolean tube, boolean shaped) {
    this.context = context;
    this.tube = tube;
    of = " of " + Spelling.quote(name);
    if (block instanceof YamlNode.Mapping) {
      isothermal = false;
      KeyedBlock fields = context.fields(block, "the heat" + of, Keys.HEAT);
      readWall(fields, shaped);
      readCoolant(fields, Spelling.quote(name));
    } else if (block != null) {
      List<String> kinds = List.of("isothermal", "adiabatic", "{UA: ..., coolant: ...}");
      isothermal =
          !"adiabatic".equals(KeyedBlock.choice(context.problems, block, "kind of heat", kinds));
    }
  }

  private void readWall(KeyedBlock fields, boolean shaped) {
    if (!"U".equals(fields.oneOf("UA", "U"))) {
      ua =
          context.value(
              fields.require("UA", "50 W/K"), "the UA" + of, CONDUCTANCE, Value.Range.NOT_NEGATIVE);
      fields.refuse("area", "goes with 'U', and is already part of 'UA'; remove it");
      return;
    }
    coefficient =
        context.value(
            fields.get("U"), "the U" + of, CONDUCTANCE.over(AREA), Value.Range.NOT_NEGATIVE);
    if (fields.has("area")) {
      area =
          context.value(
              fields.get("area"), "the area of the wall" + of, AREA, Value.Range.NOT_NEGATIVE);
    } else if (!shaped) {
      fields.refuse(
          "U",
          "needs the area of the wall; "
              + (tube ? "give the tube a 'diameter', " : "")
              + "add 'area: 1 m2' beside it, or give 'UA'");
    }
  }

  private void readCoolant(KeyedBlock fields, String name) {
    kind = fields.oneOf("coolant", "jacket", "coil");
    if (kind == null) {
      fields.missing(
          "'coolant'; add it, as in 'coolant: 300 K', or give a 'jacket'"
              + (tube ? "" : " or a 'coil'"));
      return;
    }
    at = fields.key(kind);
    if (kind.equals("coolant")) {
      inlet =
          context.temperature(
              fields.get("coolant"), "the coolant temperature" + of, Value.of(Double.NaN));
      return;
    }
    boolean coil = kind.equals("coil");
    if (coil && tube) {
      fields.refuse("coil", "is for a stirred unit; a tube has a 'jacket', with the same keys");
    }
    if (fields.get(kind) instanceof YamlNode.Scalar text && !text.isBlank()) {
      fields.refuse(
          kind,
          "is a map, as in {cp: 4.18 kJ/kg/K, flow: 1 kg/s, inlet: 290 K}; for a wall at one temperature write 'coolant: "
              + text.plain()
              + "'");
      return;
    }
    String in = " in the " + kind + of;
    KeyedBlock side =
        context.fields(
            fields.get(kind),
            "the " + kind + of,
            coil ? Keys.COIL : tube ? Keys.TUBE_JACKET : Keys.JACKET);
    boolean flowing = coil || tube || side.has("flow");
    cp =
        context.optional(
            flowing || side.has("mass") ? side.require("cp", "4.18 kJ/kg/K") : side.get("cp"),
            "the cp of the coolant" + in,
            FluidReader.PER_MASS,
            Value.Range.POSITIVE,
            1);
    flow =
        context.optional(
            coil || tube ? side.require("flow", "1 kg/s") : side.get("flow"),
            "the mass flow of coolant" + in,
            Dimension.MASS.over(Dimension.TIME),
            Value.Range.NOT_NEGATIVE,
            0);
    mass =
        context.fix(
            context.optional(
                side.get("mass"),
                "the mass of coolant" + in,
                Dimension.MASS,
                Value.Range.NOT_NEGATIVE,
                0),
            "the mass in a jacket",
            name);
    power =
        context.optional(side.get("power"), "the power" + in, Dimension.POWER, Value.Range.ANY, 0);
    inlet =
        temperature(
            flowing && (coil || tube || !flow.isZero())
                ? side.require("inlet", "290 K")
                : side.get("inlet"),
            "the inlet temperature" + in);
    initial = temperature(side.get("initial"), "the initial temperature" + in);
    countercurrent = isCountercurrent(context, side.get("direction"), false);
    if (side.has("initial") && !side.has("mass")) {
      context.problems.warn(
          side.key("initial"),
          "a jacket with no 'mass' follows the reactor at once, so its initial temperature is not used");
    }
    if (side.has("inlet") && !side.has("flow") && (!side.has("mass") || side.has("initial"))) {
      context.problems.warn(
          side.key("inlet"),
          "the jacket" + of + " has no 'flow', so no coolant enters at this temperature");
    }
  }

  private @Nullable Value temperature(@Nullable YamlNode node, String what) {
    return node == null ? null : context.temperature(node, what, Value.of(Double.NaN));
  }

  static boolean isCountercurrent(
      ParseContext context, @Nullable YamlNode direction, boolean otherwise) {
    if (direction == null) {
      return otherwise;
    }
    return "countercurrent"
        .equals(
            KeyedBlock.choice(
                context.problems, direction, "direction", List.of("cocurrent", "countercurrent")));
  }

  boolean isIsothermal() {
    return isothermal;
  }

  boolean hasCoolantBalance() {
    return kind != null && !kind.equals("coolant");
  }

  /**
   * An energy balance, for a reactor that starts at {@code kelvin}, given the area of its tubes.
   */
  Heat.Exchange make(ParameterValues values, Expr tubeWall, Expr kelvin) {
    double conductance =
        values.keep(
            "ua",
            coefficient == null
                ? ua.formula(values)
                : coefficient
                    .formula(values)
                    .times(area != null ? area.formula(values) : tubeWall));
    Expr first =
        initial != null ? initial.formula(values) : inlet != null ? inlet.formula(values) : kelvin;
    double entering =
        values.keep("coolant", inlet != null ? inlet.formula(values) : FormulaTrace.atStart(first));
    if (!hasCoolantBalance()) {
      return new Heat.Exchange(conductance, entering);
    }
    double capacity = values.keep("cooling/cp", cp);
    double rate = values.keep("cooling/flow", flow);
    if ("coil".equals(kind)) {
      return new Heat.Exchange(conductance, entering, new Heat.Coil(capacity, rate));
    }
    double held = values.keep("cooling/mass", mass);
    double start = values.keep("cooling/initial", first);
    if (tube) {
      return new Heat.Exchange(
          conductance, entering, new Heat.TubeJacket(capacity, rate, countercurrent, held, start));
    }
    if (conductance == 0 && rate == 0 && held == 0) {
      values
          .problems()
          .error(
              at,
              "the jacket"
                  + of
                  + " has no mass, flow or UA, so nothing decides its temperature; give it one of them");
    }
    return new Heat.Exchange(
        conductance,
        entering,
        new Heat.Jacket(capacity, held, rate, start, values.keep("cooling/power", power)));
  }
}
