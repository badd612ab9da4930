package org.backmix.input.keys;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.UnitType;

/** The keys of each kind of block. The JSON Schema is tested against these. */
public final class Keys {
  public static final List<String> SCENARIO =
      List.of(
          "format",
          "name",
          "description",
          "parameters",
          "fluid",
          "mechanism",
          "species",
          "reactions",
          "feeds",
          "units",
          "streams",
          "products",
          "schedule",
          "inputs",
          "controllers",
          "run",
          "measures",
          "expect",
          "study",
          "display");
  public static final List<String> FLUID =
      List.of("phase", "temperature", "pressure", "density", "heat_capacity", "viscosity");
  public static final List<String> MECHANISM = List.of("file", "phase");
  public static final List<String> SPECIES = List.of("cp", "molar_mass");
  public static final List<String> REACTION =
      List.of(
          "equation",
          "k",
          "orders",
          "order",
          "k_reverse",
          "K",
          "k0",
          "Ea",
          "at",
          "rate",
          "table",
          "basis",
          "enthalpy",
          "per");
  public static final List<String> ARRHENIUS = List.of("A", "value", "at", "Ea", "b");
  public static final List<String> EQUILIBRIUM = List.of("value", "at");
  public static final List<String> TABLE = List.of("species", "concentration", "rate");
  public static final List<String> FEED =
      List.of("flow", "concentrations", "mole_fractions", "molar_flows", "temperature");
  public static final List<String> INITIAL =
      List.of("concentrations", "mole_fractions", "temperature");
  public static final List<String> HEAT = List.of("UA", "U", "area", "coolant", "jacket", "coil");
  public static final List<String> JACKET =
      List.of("cp", "mass", "flow", "inlet", "initial", "power");
  public static final List<String> TUBE_JACKET =
      List.of("cp", "flow", "inlet", "direction", "mass", "initial");
  public static final List<String> COIL = List.of("cp", "flow", "inlet");
  public static final List<String> PRESSURE_DROP = List.of("alpha", "particle_diameter");
  public static final List<String> CONTROLLER =
      List.of(
          "measure", "setpoint", "adjust", "gain", "integral_time", "derivative_time", "limits");
  public static final List<String> PLOT = List.of("x", "y");
  public static final List<String> PLOT_AXIS = List.of("value", "label", "scale", "from", "to");
  public static final List<String> STEP = List.of("at", "when", "over", "set");
  public static final List<String> RUN =
      List.of("until", "every", "max_time", "tolerance", "start");
  public static final List<String> AXIS = List.of("from", "to", "points", "scale");
  public static final List<String> DISPLAY =
      List.of(
          "time",
          "concentration",
          "volume",
          "flow",
          "amount",
          "molar_flow",
          "temperature",
          "pressure",
          "energy",
          "power");

  public static final List<String> UNIT_TYPES =
      UnitType.all().stream().flatMap(type -> type.words().stream()).toList();
  public static final List<String> STUDY_TYPES =
      List.of("solve", "optimize", "arrange", "fit", "sensitivity", "sweep", "states", "rtd");

  private Keys() {}

  public static List<String> ofUnit(String type) {
    List<String> keys = new ArrayList<>(List.of("type"));
    UnitType.named(type).keys().forEach(key -> keys.add(key.name()));
    return keys;
  }

  public static List<String> ofStudy(String type) {
    return switch (type) {
      case "solve" -> List.of("type", "vary", "require");
      case "optimize" -> List.of("type", "vary", "minimize", "maximize", "require");
      case "arrange" -> List.of("type", "minimize", "maximize");
      case "fit" -> List.of("type", "vary", "data");
      case "sensitivity" -> List.of("type", "vary", "record");
      case "sweep" -> List.of("type", "vary", "record", "plot");
      case "states" -> List.of("type", "vary");
      default -> List.of("type");
    };
  }
}
