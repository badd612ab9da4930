package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.tube.Carrier;
import org.backmix.tube.Mesh;

/** Small plants that between them use every kind of fluid, wall, bed, junction and sensor. */
public final class EquipmentPlants {
  private static final String GAS =
      "fluid: {phase: gas, temperature: 400 K, viscosity: 2e-5 Pa s}\n";

  private static final List<String> FLUIDS =
      List.of(
          "fluid: {temperature: 400 K, heat_capacity: 2 kJ/m^3/K, density: 2 kg/m^3, viscosity: 2e-5 Pa s}\n",
          """
          fluid: {temperature: 400 K, density: 2 kg/m^3, viscosity: 2e-5 Pa s}
          species: {A: {cp: 60 J/mol/K}, B: {cp: 33 J/mol/K}}
          """,
          GAS
              + """
              species:
                A: {cp: 60 J/mol/K, molar_mass: 60 g/mol}
                B: {cp: 33 J/mol/K, molar_mass: 30 g/mol}
              """,
          GAS
              + """
              species:
                A: {cp: a + b*T^2, molar_mass: 60 g/mol}
                B: {cp: a + b*T^2/3, molar_mass: 30 g/mol}
              """);

  private static final String PARAMETERS =
      "parameters: {a: 25 J/mol/K, b: 2e-4 J/mol/K^3, q: 1 m^3/s, Tw: 390 K, k1: 1 1/s, w: 0.3 1/s}\n";

  private static final String REACTIONS =
      """
      reactions:
        - {equation: A <=> 2 B, k: {value: k1, at: 400 K, Ea: 30 kJ/mol}, K: {value: 90 mol/m^3, at: 400 K}, enthalpy: -3 kJ/mol}
        - {equation: 2 B -> A, per: catalyst, k: 1e-5 m^6/(mol kg s), enthalpy: 3 kJ/mol}
      """;

  private static final String TANK = "type: cstr, volume: 1 m^3, catalyst: 500 kg, ";
  private static final String TUBE = "type: pfr, volume: 1 m^3, catalyst: 500 kg, ";
  private static final String BED = "type: packed_bed, length: 2 m, diameter: 1 m, ";
  private static final String ERGUN = BED + "pressure_drop: {particle_diameter: 3 mm}, ";
  private static final String WALL = "heat: {UA: 700 W/K, coolant: Tw}";
  private static final String FLOWING = "cp: 1 kJ/kg/K, flow: 0.8 kg/s, inlet: Tw";

  private static final List<String> REACTORS =
      List.of(
          TANK + jacket(FLOWING + ", mass: 2 kg, power: 1 kW"),
          "type: cascade, tanks: 3, volume: 1 m^3, catalyst: 9 kg, " + jacket(FLOWING),
          "type: cascade, tanks: 3, volume: 1 m^3, catalyst: 9 kg, heat: {UA: 700 W/K, coil: {"
              + FLOWING
              + "}}",
          TUBE + jacket(FLOWING),
          TUBE + "peclet: 8, " + jacket(FLOWING + ", direction: countercurrent"),
          TUBE + jacket(FLOWING + ", mass: 2 kg"),
          TUBE + jacket(FLOWING + ", mass: 2 kg, direction: countercurrent"),
          TANK + "parameters: {k1: 3 1/s}",
          ERGUN + "heat: isothermal",
          ERGUN + "peclet: 8, " + WALL);

  private EquipmentPlants() {}

  private static String jacket(String keys) {
    return "heat: {UA: 700 W/K, jacket: {" + keys + "}}";
  }

  public static List<String> all() {
    List<String> plants = new ArrayList<>();
    for (String fluid : FLUIDS) {
      for (String reactor : REACTORS) {
        plants.add(loop(fluid, reactor, "q", ""));
      }
      plants.add(loop(fluid, TANK + WALL, "q*(1 + sin(w*t)/2)", "run: {until: 9 s}"));
      plants.add(controlled(fluid, TANK + WALL, "r.T", "400 K", "Tw", "2"));
      plants.add(
          controlled(fluid, TANK + WALL, "product.C_B", "9 mol/m^3", "k1", "0.01 m^3/mol/s"));
      plants.add(controlled(fluid, TUBE + WALL, "r.hot_spot", "400 K", "Tw", "1"));
      plants.add(controlled(fluid, TANK + "temperature: Tw", "last.T", "400 K", "Tw", "0.05"));
      plants.add(controlled(fluid, TANK + WALL, "ratio", "0.5", "Tw", "10 K"));
      plants.add(vessels(fluid));
      plants.add(loop(fluid, TANK + "temperature: Tw*(1 + w*t)", "q", "run: {until: 9 s}"));
    }
    String alpha = BED + "pressure_drop: {alpha: 1e-4 1/kg}, " + WALL;
    plants.add(loop(FLUIDS.get(3), alpha, "q", ""));
    plants.add(controlled(FLUIDS.get(2), alpha, "last.C_A", "9 mol/m^3", "q", "1e-3 m^6/mol/s"));
    return plants;
  }

  private static String contents(String fluid) {
    return fluid.startsWith(GAS)
        ? "mole_fractions: {A: 0.7, B: 0.3}"
        : "concentrations: {A: 20 mol/m^3, B: 5 mol/m^3}";
  }

  /** The reactor's product warms its own feed, and a fixed flow of it returns through a heater. */
  private static String loop(String fluid, String reactor, String flow, String rest) {
    return PARAMETERS
        + fluid
        + REACTIONS
        + """
        feeds: {f: {flow: %s, temperature: 370 K, %s}}
        units:
          r: {%s, initial: feed}
          hx: {type: exchanger, UA: 900 W/K, direction: %s}
          last: {type: cstr, volume: 1 m^3, heat: adiabatic, initial: feed}
          tee: {type: splitter, flows: {back: 0.2 m^3/s, on: rest}}
          warm: {type: heater, temperature: 420 K}
        streams: [f -> hx.cold -> r -> hx.hot -> last -> tee, tee.back -> warm -> r, tee.on -> product]
        %s
        """
            .formatted(
                flow,
                contents(fluid),
                reactor,
                reactor.contains("mass") ? "cocurrent" : "countercurrent",
                rest);
  }

  private static String controlled(
      String fluid, String reactor, String measure, String setpoint, String adjust, String gain) {
    String controller =
        """
        measures: {ratio: (last.T/r.T)*product.C_A/product.C_B}
        controllers:
          c: {measure: %s, setpoint: %s, adjust: %s, gain: %s, integral_time: 2 s, derivative_time: 0.5 s}
        """
            .formatted(measure, setpoint, adjust, gain);
    return loop(fluid, reactor, "q", controller);
  }

  private static String vessels(String fluid) {
    return PARAMETERS
        + fluid
        + REACTIONS
        + """
        feeds: {f: {flow: q, %1$s}}
        units:
          pot: {type: semibatch, volume: 2 m^3, catalyst: 500 kg, initial: {%1$s}, %2$s}
          bomb: {type: batch, volume: 2 m^3, catalyst: 500 kg, initial: {%1$s}, %3$s}
        streams: [f -> pot]
        controllers: {c: {measure: pot.X_A, setpoint: 0.5, adjust: Tw, gain: 10 K, integral_time: 2 s}}
        run: {until: 1 s}
        """
            .formatted(
                contents(fluid),
                jacket(FLOWING + ", mass: 2 kg"),
                "heat: {UA: 700 W/K, coil: {" + FLOWING + "}}");
  }

  /**
   * Rough data, so that the limiter and the fading at the ends are at work.
   *
   * @param full whether a gas's cells hold more than their pressure calls for, or much less
   */
  static double[] roughState(Network network, Random random, boolean full) {
    double[] y = network.initialState();
    Unknowns unknowns = network.unknowns();
    for (int i = 0; i < network.states(); i++) {
      if (unknowns.species(i) >= 0) {
        y[i] = (full ? 1 : 0.3) * (y[i] + random.nextDouble(1, 4));
      } else {
        y[i] = y[i] == 0 ? random.nextDouble(1, 2) : y[i] * random.nextDouble(0.98, 1.02);
      }
    }
    return y;
  }

  /** A network in time, with every kind of edge in each tube. */
  static Network withFronts(Scenario scenario) {
    Carrier[] edges = {Carrier.FLUID, Carrier.NONE, Carrier.COOLANT, Carrier.FLUID, Carrier.NONE};
    Map<String, Mesh> meshes = new HashMap<>();
    for (Unit unit : scenario.plant().units()) {
      if (unit instanceof Unit.Pfr tube) {
        meshes.put(
            tube.name(),
            tube.cells() > 0
                ? Mesh.uniform(tube.cells())
                : new Mesh(new double[] {0.1, 0.3, 0.2, 0.15, 0.25}, edges, new int[5]));
      }
    }
    return Network.forRun(scenario, meshes, Map.of(), 1e-6, true);
  }
}
