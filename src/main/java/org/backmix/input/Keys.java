package org.backmix.input;

import java.util.ArrayList;
import java.util.List;

/** The keys of each kind of block. The JSON Schema is tested against these. */
final class Keys {
  static final List<String> SCENARIO =
      List.of(
          "format",
          "name",
          "description",
          "parameters",
          "fluid",
          "species",
          "reactions",
          "feeds",
          "units",
          "streams",
          "products",
          "schedule",
          "run",
          "expect",
          "study",
          "display");
  static final List<String> FLUID =
      List.of("phase", "temperature", "pressure", "density", "heat_capacity");
  static final List<String> SPECIES = List.of("cp");
  static final List<String> REACTION =
      List.of("equation", "k", "orders", "k_reverse", "K", "rate", "table", "basis", "enthalpy");
  static final List<String> ARRHENIUS = List.of("A", "value", "at", "Ea", "b");
  static final List<String> EQUILIBRIUM = List.of("value", "at");
  static final List<String> TABLE = List.of("species", "concentration", "rate");
  static final List<String> FEED =
      List.of("flow", "concentrations", "mole_fractions", "molar_flows", "temperature");
  static final List<String> INITIAL = List.of("concentrations", "mole_fractions", "temperature");
  static final List<String> HEAT = List.of("UA", "coolant");
  static final List<String> STEP = List.of("at", "set");
  static final List<String> RUN = List.of("until", "every", "max_time", "tolerance", "start");
  static final List<String> AXIS = List.of("from", "to", "points", "scale");
  static final List<String> DISPLAY =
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

  static final List<String> UNIT_TYPES =
      List.of(
          "batch",
          "semibatch",
          "cstr",
          "mfr",
          "cascade",
          "pfr",
          "mixer",
          "splitter",
          "recycler",
          "separator");
  static final List<String> STUDY_TYPES =
      List.of("solve", "optimize", "arrange", "fit", "sweep", "states", "rtd");

  private Keys() {}

  static List<String> ofUnit(String type) {
    return switch (type) {
      case "mixer" -> List.of("type");
      case "splitter" -> List.of("type", "fractions");
      case "recycler" -> List.of("type", "ratio");
      case "separator" -> List.of("type", "recover", "flow_fraction");
      case "batch" -> reactor("constant");
      case "cascade" -> reactor("tanks");
      case "pfr" -> reactor("peclet", "cells");
      default -> reactor();
    };
  }

  private static List<String> reactor(String... own) {
    List<String> keys =
        new ArrayList<>(List.of("type", "volume", "initial", "heat", "temperature"));
    keys.addAll(List.of(own));
    return keys;
  }

  static List<String> ofStudy(String type) {
    return switch (type) {
      case "solve" -> List.of("type", "vary", "require");
      case "optimize" -> List.of("type", "vary", "minimize", "maximize", "require");
      case "arrange" -> List.of("type", "minimize", "maximize");
      case "fit" -> List.of("type", "vary", "data");
      case "sweep" -> List.of("type", "vary", "record");
      case "states" -> List.of("type", "vary");
      default -> List.of("type");
    };
  }
}
