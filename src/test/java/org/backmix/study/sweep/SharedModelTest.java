package org.backmix.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.through;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.engine.ScenarioLoader;
import org.backmix.graph.Program;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A model is compiled once for a structure, and serves no plant of another. */
@Isolated
class SharedModelTest {
  /** One structure needs fewer programs than this: for rates, Jacobians and results. */
  private static final long MOST = 25;

  private static final String FIRST = "equation: A -> P, k: 1 1/s";
  private static final String TANK = "type: cstr, volume: 1 m^3";
  private static final String TUBE = "type: pfr, volume: 1 m^3";
  private static final String HOT = FIRST + ", enthalpy: -50 J/mol";
  private static final String LIQUID = "fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}\n";
  private static final String SIZED = "type: cstr, volume: p*1 m^3";

  /** A plant with the plain parameter p, and values at which its equations may differ in form. */
  record Family(String name, String plant, List<Double> values) {
    Family(String name, String plant, double... values) {
      this(name, plant, DoubleStream.of(values).boxed().toList());
    }

    String at(double value) {
      return "parameters: {p: " + value + ", u: 1 mol/m^3}\n" + plant;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static String gas(String plant) {
    return "fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}\n"
        + plant.replace("concentrations: {A: 1 mol/m^3}", "mole_fractions: {A: 0.5, N2: rest}");
  }

  private static String controlled(String settings) {
    return through(TANK, FIRST).replace("A: 1 mol/m^3", "A: u")
        + "controllers: {c: {measure: r.C_A, setpoint: 0.3 mol/m^3, adjust: u, "
        + settings
        + "}}\n";
  }

  private static String cooled(String reactor, String wall) {
    return LIQUID + through(reactor + ", heat: {" + wall + "}", HOT);
  }

  static Stream<Family> families() {
    String jacket = "UA: 1 W/K, jacket: {inlet: 290 K, flow: 1 kg/s, cp: 2 J/kg/K, mass: p*1 kg}";
    String bed =
        "type: packed_bed, catalyst: 1 kg, volume: 1 m^3, pressure_drop: {alpha: p*1 1/kg}";
    String split =
        through(TANK, FIRST)
            .replace(
                "streams: [fresh -> r -> product]",
                "  s: {type: splitter, fractions: {a: p, b: rest}}\n"
                    + "streams: [fresh -> s, s.a -> r -> product, s.b -> product]");
    String ordered = through(TANK, "equation: A -> P, order: p, k: 2 1/s");
    return Stream.of(
        new Family("tanks", through("type: cascade, tanks: p, volume: 1 m^3", FIRST), 3, 1, 2, 7),
        new Family("cells", through(TUBE + ", cells: p", FIRST), 16, 20, 40),
        new Family("recycle", round(TUBE, "type: recycler, ratio: p", FIRST), 0, 2),
        new Family("gas recycle", gas(round(TANK, "type: recycler, ratio: p", FIRST)), 0, 2),
        new Family("split", split, 0, 0.4, 1),
        new Family(
            "flow", through(TUBE + ", initial: feed", FIRST).replace("flow: 1", "flow: p*1"), 0, 1),
        new Family(
            "feed",
            through(TANK + ", initial: {concentrations: {A: 1 mol/m^3}}", FIRST)
                .replace("A: 1 mol/m^3}}}\nunits", "A: p*1 mol/m^3}}}\nunits"),
            0,
            2),
        new Family("k", through(TUBE, "equation: A -> P, k: p*1 1/s"), 0, 2),
        new Family(
            "reverse k", through(TANK, "equation: A <=> P, k: 1 1/s, k_reverse: p*1 1/s"), 0, 2),
        new Family("coefficient", gas(through(TANK, "equation: A -> p P, k: 1 1/s")), 1, 2, 0.5),
        new Family(
            "enthalpy",
            LIQUID + through(TANK + ", heat: adiabatic", FIRST + ", enthalpy: p*1 J/mol"),
            0,
            -40),
        new Family("UA", cooled(TANK, "UA: p*1 W/K, coolant: 290 K"), 0, 2),
        new Family("tube's UA", cooled(TUBE, "UA: p*1 W/K, coolant: 290 K"), 0, 2),
        new Family("jacket", cooled(TANK, jacket), 0, 2),
        new Family("dispersion", through(TUBE + ", cells: 20, peclet: p", FIRST), 1, 50, 1e6),
        new Family("alpha", gas(through(bed, FIRST)), 0, 0.3),
        new Family("gain", controlled("gain: p, integral_time: 1 s"), 0, 0.5),
        new Family("derivative", controlled("gain: 0.5, derivative_time: p*1 s"), 0, 1),
        new Family(
            "ramp",
            through(TANK, FIRST).replace("A: 1 mol/m^3", "A: u")
                + "schedule: [{at: 1 s, over: p*1 s, set: {u: 2 mol/m^3}}]\n",
            0,
            0.8),
        new Family(
            "saturation", through(TANK, "equation: A -> P, rate: 1 mol/m^3/s*u/(p*u + C_A)"), 1, 0),
        new Family(
            "product's power",
            through(TANK, "equation: A -> P, rate: 1 1/s*C_A*(C_P/u)^p"),
            0,
            1,
            -0.5),
        new Family(
            "autocatalysis",
            through(
                TANK + ", initial: {concentrations: {P: 1e-12 mol/m^3}}",
                "equation: A -> P, rate: 20 1/s*C_A*(C_P/u)^p"),
            0,
            1),
        new Family(
            "separator",
            round(TANK, "type: separator, recover: {A: p}, flow_fraction: p/2", FIRST),
            0,
            0.5),
        new Family(
            "coil",
            cooled(TANK, "UA: 1 W/K, coil: {inlet: 290 K, flow: p*1 kg/s, cp: 2 J/kg/K}"),
            1,
            0),
        new Family("tube's jacket", cooled(TUBE + ", cells: 10", jacket), 0, 2),
        new Family("order", ordered, 1, 0, 0.5, 0.7, 2, 1.5));
  }

  /** Whichever value is compiled first, each gives what it gives when it is run alone. */
  @ParameterizedTest
  @MethodSource("families")
  void aSharedModelGivesWhatAFreshOneDoes(Family family) {
    String until = "run: {until: 1.6 s}\n";
    String file = family.at(family.values().get(0)) + until;
    for (double first : family.values()) {
      Scenario shared = Scenarios.read(file);
      Simulator.run(shared.with(Map.of("p", first)), Monitor.NONE);
      family.values().parallelStream()
          .forEach(
              p -> {
                RunResult alone =
                    Simulator.run(Scenarios.read(file).with(Map.of("p", p)), Monitor.NONE);
                RunResult after = Simulator.run(shared.with(Map.of("p", p)), Monitor.NONE);
                assertSame(after, alone, p + " after " + first);
                if (!family.name().equals("order")) {
                  assertSame(after, Scenarios.run(family.at(p) + until), p + " as written");
                }
              });
    }
  }

  private static void assertSame(RunResult run, RunResult alone, String name) {
    assertThat(run.status()).as(name).isEqualTo(alone.status());
    for (String measure : List.of("r.C_A", "r.C_P", "r.T")) {
      double expected = Scenarios.value(alone, measure);
      assertThat(Scenarios.value(run, measure))
          .as(measure + " at " + name)
          .isCloseTo(expected, within(1e-9 * Math.abs(expected)));
    }
  }

  private static long compilations(Runnable work) {
    long before = Program.compiled();
    work.run();
    return Program.compiled() - before;
  }

  private static long compilations(String plant, String study) {
    return compilations(
        () ->
            assertThat(Sweeps.run("parameters: {p: 1, u: 1 mol/L}\n" + plant + study).exitCode())
                .isZero());
  }

  static Stream<String> plants() {
    return Stream.of(
        through(SIZED, FIRST),
        round("type: pfr, volume: p*1 m^3", "type: recycler, ratio: p", FIRST),
        through(TUBE + ", peclet: 5*p", FIRST),
        through(TANK, "equation: A -> P, order: p, k: 2 1/s").replace("1 mol/m^3", "2 mol/L"),
        through(TANK, "equation: A -> P, rate: 2 1/s*u*(C_A/u)^p"),
        gas(
            through(
                "type: packed_bed, catalyst: 1 kg, volume: 1 m^3, pressure_drop: {alpha: p*0.1 1/kg}",
                FIRST)),
        controlled("gain: p, integral_time: 1 s"));
  }

  @ParameterizedTest
  @MethodSource("plants")
  void aLongerSweepCompilesNoMore(String plant) {
    String range = "p: {from: 1.5, to: 2.5, points: %d}";
    long few = compilations(plant, Sweeps.study(range.formatted(3), "r.C_A"));
    assertThat(compilations(plant, Sweeps.study(range.formatted(30), "r.C_A")))
        .isLessThanOrEqualTo(few);
  }

  /** A branch has 80 points or more. */
  @ParameterizedTest
  @MethodSource("plants")
  void aBranchIsFollowedOnOneModel(String plant) {
    long n = compilations(plant, "study: {type: states, vary: {p: [1.5, 2.5]}}");
    assertThat(n).isBetween(1L, MOST);
  }

  @Test
  void aSearchCompilesOneModel() {
    String study = "study: {type: solve, vary: {p: [0.1, 100]}, require: [X_A = 0.9]}";
    Scenario scenario = Scenarios.read("parameters: {p: 1}\n" + through(SIZED, FIRST) + study);
    assertThat(compilations(() -> Runner.run(scenario, Monitor.NONE))).isBetween(1L, MOST);
    assertThat(compilations(() -> Runner.run(scenario, Monitor.NONE))).isZero();
  }

  @Test
  void eachArrangementIsCompiledOnce() {
    String study = "study: {type: arrange, maximize: X_A}";
    String plant =
        through(TANK, FIRST)
            .replace("streams: [fresh -> r", "  s: {" + TUBE + "}\nstreams: [fresh -> r -> s");
    long one = compilations(plant, "");
    long n = compilations(plant, study);
    assertThat(n).isLessThanOrEqualTo(2 * one);
  }

  /** As a slider does it. */
  @ParameterizedTest
  @MethodSource("plants")
  void settingAParameterAgainCompilesNothing(String plant) {
    Scenario file = Scenarios.read("parameters: {p: 1, u: 1 mol/m^3}\n" + plant);
    long[] counts =
        IntStream.of(15, 17, 24)
            .mapToObj(tenths -> ScenarioLoader.set(file, List.of("p=" + tenths / 10.0)))
            .mapToLong(moved -> compilations(() -> Runner.run(moved, Monitor.NONE)))
            .toArray();
    assertThat(counts[0]).isPositive();
    assertThat(counts).endsWith(0, 0);
  }
}
