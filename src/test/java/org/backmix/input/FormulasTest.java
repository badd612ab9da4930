package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.backmix.dynamics.EquipmentPlants;
import org.backmix.expression.Expr;
import org.backmix.model.Formulas;
import org.backmix.model.Inputs;
import org.backmix.model.Parameter;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.error.InputException;
import org.backmix.model.reactor.Contents;
import org.backmix.model.reactor.Packing;
import org.junit.jupiter.api.Test;

/** A plant's formulas give the numbers of every plant of its structure. */
class FormulasTest {
  /** Each # becomes a parameter of its own, which multiplies what follows it. */
  private static final String LIQUID =
      """
      parameters: {@, k: 1 1/s, k2: 2*k, q: 1 L/s, Tf: 310 K, Tr: Tf + 5 K, Y: 0.4, n: 1, N: 3, f: 0.25, Td: 1 s, m: 2 kg, F: 1 mol/s, c: 1 M, q2: 2 L/s}
      fluid: {temperature: #300 K, pressure: #1 bar, density: #1 kg/L, heat_capacity: #4 kJ/kg/K, viscosity: #1e-3 Pa s}
      species: {A: {molar_mass: #50 g/mol}}
      reactions:
        - {equation: 2 A -> Y B + (1 - Y) C, k: {value: k2, at: #300 K, Ea: #50 kJ/mol, b: #0.5}, orders: {A: n}, basis: A, enthalpy: #5 kJ/kg}
        - {equation: B <=> C, k: {A: #1e6 1/s, Ea: #6000 K, b: #0.5}, K: {value: #3, at: #300 K}, enthalpy: #2 kJ/mol}
        - {equation: C <=> D, k: #1 1/h, k_reverse: {A: #2 1/h, Ea: #9 kJ/mol}, enthalpy: 0}
        - {equation: D -> Y A + B, rate: k*C_D*exp(-#300 K/T), basis: A, enthalpy: 0}
        - {equation: A -> D, table: {species: A, concentration: [0, c, #1.5 M, 2 M], rate: [0, k*c, #3 M/h, 4 M/h]}, enthalpy: 0}
      feeds:
        one: {flow: q, concentrations: {A: #50 g/L}, temperature: Tf}
        two: {flow: q2, molar_flows: {B: F}, temperature: #320 K}
      units:
        tube: {type: pfr, residence_time: #2 s, length: #2 m, tubes: N, peclet: #50, cells: 4*N, initial: feed, parameters: {q: 3*q, k: #2 1/s, Tf: 200 K, c: #1.7 M}, heat: {U: #9 W/m^2/K, jacket: {cp: #4 kJ/kg/K, flow: #1 kg/s, inlet: Tr, mass: m, initial: #280 K}}}
        loop: {type: recycler, ratio: #2}
        tee: {type: splitter, fractions: {up: f, mid: 0.25, down: rest}}
        train: {type: cascade, tanks: N, volume: #2 L, initial: feed, parameters: {Tf: 250 K}, heat: {U: #5 W/m^2/K, area: #1 m^2, jacket: {cp: #4 kJ/kg/K, mass: m, power: #1 kW}}}
        still: {type: separator, recover: {A: #0.5}, flow_fraction: #0.5}
        draw: {type: splitter, flows: {side: #0.1 L/s, main: rest}}
        hx: {type: exchanger, UA: #50 W/K}
        warm: {type: heater, temperature: #350 K}
        pump: {type: pump, pressure: #3 bar}
        bed: {type: packed_bed, volume: #9 L, area: #20 cm^2, catalyst: #5 kg, void_fraction: #0.4, pressure_drop: {particle_diameter: #2 mm}, heat: {U: #9 W/m^2/K, coolant: #290 K}}
        drum: {type: semibatch, volume: #1 L, catalyst: #1 kg, initial: {concentrations: {A: #2 M}, temperature: #290 K}, heat: {UA: #5 W/K, coil: {cp: #4 kJ/kg/K, flow: #1 kg/s, inlet: #280 K}}}
      streams:
        - one -> tube -> loop -> tee
        - two -> hx.cold -> warm -> hx.hot -> pump -> bed -> tube
        - loop.recycle -> tube
        - tee.up -> train -> still -> draw
        - tee.mid -> product
        - tee.down -> drum
        - still.recovered -> product
        - draw.side -> product
        - draw.main -> product
      controllers:
        tc: {measure: train.T, setpoint: #310 K, adjust: k, gain: #0.1 1/s/K, integral_time: #9 s, derivative_time: Td, limits: [#0.1 1/s, #9 1/s]}
      run: {until: #30 min}
      """;

  private static final String GAS =
      """
      parameters: {@, Tf: 400 K, Th: Tf + dT, dT: 20 K, q: 1 mol/s, Tb: 380 K, F: 1 mol/s, y: 0.2}
      fluid: {phase: gas, pressure: #2 bar}
      species:
        A: {cp: #30 J/mol/K + #0.1 J/mol/K^2*T, molar_mass: #60 g/mol}
        B: {cp: #33 J/mol/K, molar_mass: #30 g/mol}
        C: {cp: #40 J/mol/K}
      reactions:
        - {equation: A <=> 2 B, k: {value: #1 1/s, at: #400 K, Ea: #30 kJ/mol}, K: {value: #90 mol/m^3, at: #400 K}, enthalpy: #3 kJ/mol}
        - {equation: 2 B <=> C, k: #1 m^3/mol/s, K: {value: #2 m^3/mol, at: #400 K}, basis: B, enthalpy: #3 kJ/mol}
        - {equation: C -> A, per: catalyst, rate: #1e-6 mol/kg/s/Pa*p_C, enthalpy: 0}
      feeds:
        one: {flow: q, mole_fractions: {A: y, B: #0.1, C: rest}, temperature: Tf}
        two: {molar_flows: {A: F, B: 2*F}, temperature: #420 K}
      units:
        first: {type: cstr, volume: #1 m^3, parameters: {Tf: 300 K}, initial: feed}
        warm: {type: heater, temperature: Th, parameters: {Tf: Tf + #9 K, dT: Th/10}}
        bed: {type: packed_bed, catalyst: #90 kg, bulk_density: #900 kg/m^3, diameter: #1 m, pressure_drop: {alpha: #1e-4 1/kg}, parameters: {dT: 1 K}}
        pot: {type: batch, volume: #1 L, initial: {mole_fractions: {A: y, B: 1 - y}, temperature: Tb}}
      streams: [one -> first -> warm, two -> warm -> bed -> product]
      """;

  private static Scenario everyKey(String text) {
    StringBuilder file = new StringBuilder();
    List<String> factors = new ArrayList<>();
    for (String part : text.split("#", -1)) {
      if (!file.isEmpty()) {
        file.append("x").append(factors.size()).append("*");
        factors.add("x" + factors.size() + ": 1");
      }
      file.append(part);
    }
    return Samples.read(file.toString().replace("@", String.join(", ", factors)));
  }

  @Test
  void formulasFollowEveryParameter() throws IOException {
    List<Scenario> scenarios = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      files
          .filter(file -> file.toString().endsWith(".yaml"))
          .sorted()
          .forEach(file -> scenarios.add(ScenarioReader.read(file)));
    }
    EquipmentPlants.all().forEach(text -> scenarios.add(Samples.read(text)));
    scenarios.addAll(List.of(Samples.read(Samples.EVERYTHING), everyKey(LIQUID), everyKey(GAS)));
    Random random = new Random(1);
    int moves = 0;
    for (Scenario scenario : scenarios) {
      agree(scenario, scenario);
      for (Parameter parameter : scenario.parameters()) {
        String name = parameter.name();
        double value = parameter.value();
        Scenario first = moved(scenario, name, value, random);
        Scenario second = moved(scenario, name, value, random);
        // Setting a derived parameter cuts it loose, and an order or a single tank is structure.
        Scenario like = parameter.derived() ? first : scenario;
        if (!SharedFormulas.structure(like.plant())
            .equals(SharedFormulas.structure(second.plant()))) {
          like = second;
        } else {
          moves += second.plant().parameters().equals(scenario.plant().parameters()) ? 0 : 1;
        }
        assertThat(second.plant().formulas())
            .as("%s: %s", scenario.name(), name)
            .isSameAs(like.plant().formulas());
        agree(like, second);
      }
    }
    assertThat(moves).isGreaterThan(600);
  }

  /** At a random value near this one or, for a count, a whole one; as it is if neither may be. */
  private static Scenario moved(Scenario scenario, String name, double value, Random random) {
    double share = random.nextDouble(0.01, 0.1);
    for (double other :
        new double[] {value == 0 ? share : value * (1 - share), value * (1 + share), value + 1}) {
      try {
        return scenario.with(Map.of(name, other));
      } catch (InputException impossible) {
        // The next value is tried.
      }
    }
    return scenario.with(Map.of(name, value));
  }

  @Test
  void formulasHoldOnBothSidesOfAChoice() {
    Scenario liquid = everyKey(LIQUID);
    for (Map<String, Double> set :
        List.of(
            Map.of("c", 1800.0),
            Map.of("c", 2500.0),
            Map.of("f", 0.75),
            Map.of("f", 0.750001),
            Map.of("F", 0.0, "q2", 0.0),
            Map.of("Y", 0.9),
            Map.of("N", 7.0))) {
      assertThat(liquid.with(set).plant().formulas()).isSameAs(liquid.plant().formulas());
      agree(liquid, liquid.with(set));
    }
    Scenario gas = everyKey(GAS);
    agree(gas, gas.with(Map.of("F", 0.0, "q", 0.0)));
  }

  @Test
  void anotherStructureHasOtherFormulas() {
    Scenario liquid = everyKey(Samples.edit(LIQUID, "4*N", "4*N + 20"));
    for (Map<String, Double> set :
        List.of(
            Map.of("N", 1.0),
            Map.of("m", 0.0),
            Map.of("Td", 0.0),
            Map.of("Y", 1.0),
            Map.of("n", 2.0),
            Map.of("k2", 3.0))) {
      Scenario other = liquid.with(set);
      assertThat(other.plant().formulas())
          .as("%s", set)
          .isNotSameAs(liquid.plant().formulas())
          .isSameAs(liquid.with(set).plant().formulas());
      agree(other, other);
    }
  }

  @Test
  void theLaterPlantsOfARunHaveTheSameFormulas() {
    String steps =
        """
        schedule:
          - {at: 2 s, set: {F: 3 mol/s}}
          - {at: 1 s, set: {Tb: 390 K, q: 2 mol/s}}
          - {at: 2 s, set: {Tf: 410 K}}
        """;
    for (String more : List.of("", "  - {when: first.T > 900 K, set: {y: 0.1*t/(t + 1 s)}}\n")) {
      Scenario scenario = everyKey(GAS + steps + more);
      Formulas formulas = scenario.plant().formulas();
      assertThat(formulas.parameters().schedule()).hasSize(more.isEmpty() ? 3 : 4);
      Inputs.Segment segment = scenario.inputs().first();
      for (List<Integer> acted : List.of(List.<Integer>of(), List.of(1), List.of(0, 2))) {
        segment = acted.isEmpty() ? segment : segment.next(new double[0]);
        assertThat(segment.acted()).isEqualTo(acted);
        assertThat(segment.plant().formulas()).isSameAs(formulas);
        agree(scenario, scenario, segment.plant());
      }
      // The feeds began at 1 + 3 mol/s, and are now at 2 + 9.
      Unit.Pfr bed = (Unit.Pfr) Objects.requireNonNull(segment.plant().unitAt("bed"));
      Packing.Alpha alpha = (Packing.Alpha) Objects.requireNonNull(bed.pressureDrop());
      Samples.assertNear(alpha.statedFlow(), 4);
      Samples.assertNear(alpha.present(), 1e-4 * 11 * 11 / 16);
      for (Inputs.Action event : segment.waiting()) {
        Inputs.Segment after = segment.after(event, 3, new double[0]);
        assertThat(after.acted()).containsExactly(3);
        assertThat(after.plant().heldAt(4).formulas()).isSameAs(formulas);
        assertThat(formulas.parameters().schedule().get(3).followClock()).containsExactly("y");
      }
    }
  }

  @Test
  void whatIsReplacedLosesItsFormulas() {
    Plant plant = everyKey(GAS).plant();
    List<Unit> units = new ArrayList<>(plant.units());
    units.set(0, plant.reactors().get(0).withInitial(new Contents(new double[4], 300)));
    List<String> paths =
        List.of(
            "unit/first/volume",
            "unit/pot/volume",
            "feed/one/flow",
            "reaction/0/enthalpy",
            "reaction/1/enthalpy");
    Map<Plant, List<Integer>> kept =
        Map.of(
            plant.withUnits(units), List.of(1, 2, 3, 4),
            plant.withReactions(plant.reactions().subList(0, 1)), List.of(0, 1, 2, 3),
            plant.withLayout(plant.feeds(), units, plant.links(), plant.products()),
                List.of(1, 3, 4));
    kept.forEach(
        (other, indices) ->
            assertThat(paths.stream().filter(path -> other.formulas().of(path) != null))
                .containsExactlyElementsOf(indices.stream().map(paths::get).toList()));
  }

  private static void agree(Scenario old, Scenario moved) {
    agree(old, moved, moved.plant());
  }

  /**
   * The old scenario's formulas, or else its constants, give the numbers of a plant of the other.
   */
  private static void agree(Scenario old, Scenario moved, Plant plant) {
    Formulas formulas = old.plant().formulas();
    Map<String, Double> constants = new PlantNumbers(old.plant(), old.run()).numbers;
    new PlantNumbers(plant, moved.run())
        .numbers.forEach(
            (path, number) -> {
              String unit = path.startsWith("unit/") ? path.split("/", -1)[1] : "";
              Expr formula = formulas.of(path.replaceFirst(".*" + PlantNumbers.INSIDE, ""));
              Plant now = path.contains("/initial") ? moved.plant() : plant;
              double found =
                  formula == null
                      ? Objects.requireNonNull(constants.get(path))
                      : formula.evaluate(
                          name -> lookUp(name, formulas.parameters(), unit, now, moved.plant()));
              if (Double.compare(found, number) != 0) {
                assertThat(found)
                    .as("%s: %s", old.name(), path)
                    .isCloseTo(number, within(1e-12 * Math.abs(number)));
              }
            });
  }

  private static double lookUp(
      String name, Formulas.Parameters parameters, String unit, Plant now, Plant first) {
    if (name.startsWith(Formulas.START)) {
      return lookUp(name.substring(Formulas.START.length()), parameters, unit, first, first);
    }
    if (name.startsWith(Formulas.OUTER)) {
      return lookUp(name.substring(Formulas.OUTER.length()), parameters, "", now, first);
    }
    if (name.startsWith(Formulas.CONCENTRATION)) {
      return PlantNumbers.concentration(
          Integer.parseInt(name.substring(Formulas.CONCENTRATION.length())));
    }
    Map<String, Double> values =
        new HashMap<>(Map.of(Formulas.CLOCK, 0.0, Formulas.TEMPERATURE, PlantNumbers.KELVIN));
    values.putAll(now.parameters());
    ToDoubleFunction<String> scope = key -> Objects.requireNonNull(values.get(key), key);
    Map<String, Expr> derived = new LinkedHashMap<>(parameters.derived());
    Runnable follow =
        () -> derived.forEach((key, formula) -> values.put(key, formula.evaluate(scope)));
    follow.run();
    parameters
        .own()
        .getOrDefault(unit, Map.of())
        .forEach(
            (key, formula) -> {
              values.put(key, formula.evaluate(scope));
              derived.remove(key);
              follow.run();
            });
    return scope.applyAsDouble(name);
  }
}
