package org.backmix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.backmix.model.Scenario;

/**
 * Seeded random scenarios, in SI units, with every kind of unit, loop, rate law and heat option.
 */
public final class RandomPlants {
  /** The molar masses that every reaction here conserves. */
  public static final Map<String, Double> MASSES =
      Map.of("A", 2.0, "B", 1.0, "C", 3.0, "D", 2.0, "N", 1.0);

  /** The heats of formation, J/mol, from which every reaction's enthalpy follows. */
  public static final Map<String, Double> FORMATION =
      Map.of("A", 0.0, "B", -500.0, "C", -1000.0, "D", -400.0, "N", 0.0);

  private static final List<String> LAWS =
      List.of(
          "equation: A -> 2 B, k: {value: # 1/s, at: 350 K, Ea: 20 kJ/mol}, enthalpy: -1 kJ/mol",
          "equation: A + B <=> C, k: #e-2 m^3/mol/s, K: 0.05 m^3/mol, enthalpy: -0.5 kJ/mol",
          "equation: A -> D, k: #e-1 (mol/m^3)^-0.5/s, orders: {A: 1.5}, enthalpy: -0.4 kJ/mol",
          "equation: D -> 2 B, rate: v*C_D/(Km + C_D + C_B)*exp(-E/T), enthalpy: -0.6 kJ/mol",
          "equation: A + D -> 2 D, k: #e-2 m^3/mol/s, enthalpy: -0.4 kJ/mol",
          "equation: 2 B -> D, k: #e-3 m^3/mol/s, enthalpy: 0.6 kJ/mol");

  private final Random random;
  private final boolean gas;
  private final boolean heat;
  private final List<String> reactions = new ArrayList<>();
  private final List<String> units = new ArrayList<>();
  private final List<String> streams = new ArrayList<>();

  /** Seeds in turn give a liquid, a gas, and each of those with energy balances. */
  public RandomPlants(int seed) {
    random = new Random(7919L * seed + 1);
    gas = seed % 2 == 1;
    heat = seed % 4 >= 2;
    for (String law : LAWS) {
      if (reactions.isEmpty() || random.nextBoolean()) {
        reactions.add("  - {" + law.replace("#", number(0.2, 1)) + "}\n");
      }
    }
    link(section("fresh", 2), "product");
    link("side", reactors().get(random.nextInt(reactors().size())));
  }

  private List<String> reactors() {
    return units.stream()
        .filter(u -> u.contains("volume"))
        .map(u -> u.trim().split(":", 2)[0])
        .toList();
  }

  private String number(double low, double high) {
    return Double.toString(Math.round(1000 * random.nextDouble(low, high)) / 1000.0);
  }

  private void link(String from, String to) {
    streams.add("  - " + from + " -> " + to + "\n");
  }

  private String add(String from, String fields) {
    String name = "u" + units.size();
    units.add("  " + name + ": {" + fields + "}\n");
    link(from, name);
    return name;
  }

  /** Adds equipment after an outlet, and returns its own outlet. */
  private String section(String from, int depth) {
    int kind = depth == 0 ? 0 : 1 + random.nextInt(4);
    if (kind == 0) {
      return add(from, reactor());
    }
    if (kind == 1) {
      return section(section(from, depth - 1), depth - 1);
    }
    if (kind == 2) {
      String tee = add(from, "type: splitter, fractions: {a: " + number(0.3, 0.7) + ", b: rest}");
      String join = add(section(tee + ".a", depth - 1), "type: mixer");
      link(random.nextBoolean() ? tee + ".b" : section(tee + ".b", 0), join);
      return join;
    }
    String join = add(from, "type: mixer");
    String body = section(join, depth - 1);
    String share = gas || random.nextBoolean() ? "" : ", flow_fraction: 0.3";
    String turn =
        add(
            body,
            kind == 3
                ? "type: recycler, ratio: " + number(0.1, 0.8)
                : "type: separator, recover: {A: 0.5, B: 0.1, N: 0.2}" + share);
    link(turn + (kind == 3 ? ".recycle" : ".recovered"), join);
    return turn;
  }

  private String reactor() {
    String type =
        switch (random.nextInt(4)) {
          case 0 -> "cstr";
          case 1 -> "cascade, tanks: 3";
          case 2 -> "pfr, cells: 12";
          default -> "pfr, cells: 12, peclet: " + number(1, 30);
        };
    String wall =
        switch (heat ? random.nextInt(3) : 0) {
          case 0 -> "temperature: " + number(340, 360) + " K";
          case 1 -> "heat: adiabatic";
          default -> "heat: {UA: 500 W/K, coolant: 345 K}";
        };
    return "type: " + type + ", volume: " + number(0.5, 2) + " m^3, " + wall;
  }

  /** The scenario with its units and streams listed in an order that this seed picks. */
  public Scenario scenario(int order) {
    List<String> unitLines = new ArrayList<>(units);
    List<String> streamLines = new ArrayList<>(streams);
    Collections.shuffle(unitLines, new Random(order));
    Collections.shuffle(streamLines, new Random(order));
    String contents =
        gas ? "mole_fractions: {A: 0.4, N: 0.6}" : "concentrations: {A: 15 mol/m^3, N: 9 mol/m^3}";
    String side =
        gas
            ? "mole_fractions: {B: 0.5, C: 0.2, D: 0.3}"
            : "concentrations: {B: 9 mol/m^3, C: 1 mol/m^3, D: 4 mol/m^3}";
    return Scenarios.read(
        (gas
                ? "fluid: {phase: gas, temperature: 350 K}\nspecies: {A: {cp: 60 J/mol/K}, B: {cp: 33 J/mol/K}, C: {cp: 85 J/mol/K}, D: {cp: 55 J/mol/K}, N: {cp: 30 J/mol/K}}\n"
                : "fluid: {temperature: 350 K, heat_capacity: 2 kJ/m^3/K}\n")
            + "parameters: {v: 9 mol/m^3/s, Km: 5 mol/m^3, E: 300 K}\n"
            + ("reactions:\n" + String.join("", reactions))
            + ("feeds:\n  fresh: {flow: 1 m^3/s, " + contents + "}\n")
            + ("  side: {flow: 0.2 m^3/s, temperature: 370 K, " + side + "}\n")
            + ("units:\n" + String.join("", unitLines))
            + ("streams:\n" + String.join("", streamLines)));
  }
}
