package org.backmix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.study.common.Answers.ask;
import static org.backmix.study.common.Answers.json;
import static org.backmix.study.common.Answers.number;
import static org.backmix.study.common.Answers.parameter;
import static org.backmix.study.common.Answers.said;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.Verdict;
import org.backmix.study.common.Answers;
import org.backmix.study.common.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Beds, heat equipment, controllers, changing inputs and named measures, in each kind of study. */
class StudiesOfEquipmentTest {
  private static final String LIQUID =
      """
      fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}
      feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}}
      """;
  private static final String ONE_UNIT = "streams: [fresh -> r -> product]\n";
  private static final String DECAY = "reactions: [{equation: A -> P, k: 1 1/s}]\n";

  /** The fluid warms by 100 K at full conversion, at a rate that does not depend on temperature. */
  private static final String EXOTHERMIC =
      "reactions: [{equation: A -> P, k: 1 1/s, enthalpy: -100 J/mol}]\n";

  private static List<Double> column(Outcome sweep, int column) {
    List<Double> values = new ArrayList<>();
    sweep.study().files().get(0).rows().forEach(row -> values.add((Double) row.get(column)));
    return values;
  }

  /**
   * At first order, -ln(1 - X) = (k/v0) (2/(3 alpha)) (1 - (1 - alpha W)^1.5), here with W = 75.
   */
  @Test
  void solveSizesABedWithAPressureDrop() {
    String bed =
        """
        fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}
        reactions: [{equation: A -> P, per: catalyst, k: 0.03 m^3/kg/s}]
        feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: 1}}}
        units: {r: {type: packed_bed, catalyst: W, pressure_drop: {alpha: 0.01 1/kg}}}
        """;
    String study = "type: solve, vary: {W: [1 kg, 200 kg]}, require: [X_A = 1 - exp(-1.75)]";
    Outcome outcome = ask("W: 10 kg", bed + ONE_UNIT, study);
    assertThat(parameter(outcome, "W")).isCloseTo(75, withinPercentage(1e-3));
    assertThat(outcome.exitCode()).isZero();
  }

  @Test
  void equilibriumIsNamedAsWhatStopsABed() {
    String bed =
        """
        reactions: [{equation: A <=> P, per: catalyst, k: 1 m^3/kg/s, K: 4}]
        units: {r: {type: packed_bed, catalyst: W}}
        """;
    String study = "type: solve, vary: {W: [0.1 kg, 2 kg]}, require: [X_A = 0.9]";
    assertThat(said(ask("W: 1 kg", LIQUID + bed + ONE_UNIT, study)))
        .contains("Equilibrium stops X_A at 0.8,");
  }

  /** With a wall of rate constant 2, T - Tc = 100 (exp(-tau) - exp(-2 tau)), which peaks at 25. */
  @Test
  void optimizeHoldsAHotSpot() {
    String tube = "units: {r: {type: pfr, volume: 2 m^3, heat: {UA: UA, coolant: 300 K}}}\n";
    String study =
        "type: optimize, vary: {UA: [0.5 W/K, 20 W/K]}, require: [rise <= 25 K], minimize: UA";
    String rise = "measures: {rise: r.hot_spot - fresh.T}\n";
    Outcome outcome = ask("UA: 10 W/K", LIQUID + EXOTHERMIC + tube + ONE_UNIT + rise, study);
    assertThat(parameter(outcome, "UA")).isCloseTo(4, withinPercentage(0.01));
  }

  /**
   * A tank that starts with C0 of A, and is fed none, has T - 300 = 100 C0 (exp(-t) - exp(-2t)).
   * Its steady state shows nothing of the peak, 25 C0.
   */
  @Test
  void aPeakTemperatureComesFromTheStartUp() {
    String tank =
        "units: {r: {type: cstr, volume: 1 m^3, heat: adiabatic, initial: {concentrations: {A: C0}}}}\n";
    String plant = LIQUID.replace("A: 1 mol", "A: 0 mol") + EXOTHERMIC + tank + ONE_UNIT;
    String solve = "type: solve, vary: {C0: [0.1 mol/m^3, 9 mol/m^3]}, require: [r.peak_T = 350 K]";
    assertThat(parameter(ask("C0: 1 mol/m^3", plant, solve), "C0")).isCloseTo(2, within(1e-4));
    String sweep = "type: sweep, vary: {C0: [3 mol/m^3]}, record: [worst]";
    Outcome swept = ask("C0: 1 mol/m^3", plant + "measures: {worst: r.peak_T}\n", sweep);
    assertThat(column(swept, 1).get(0)).isCloseTo(375, within(1e-3));
    assertThat(swept.exitCode()).isZero();
  }

  /** With equal streams in countercurrent, the effectiveness is NTU/(1 + NTU). */
  @Test
  void aSweepFollowsAnExchanger() {
    String plant =
        """
        fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}
        feeds:
          fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
          water: {flow: 1 m^3/s}
        units:
          oven: {type: heater, temperature: 400 K}
          hx: {type: exchanger, UA: UA}
          r: {type: cstr, volume: 1 m^3, heat: adiabatic}
        streams: [fresh -> oven -> hx.hot -> r -> product, water -> hx.cold -> drain]
        products: [product, drain]
        """;
    String study = "type: sweep, vary: {UA: [1 W/K, 3 W/K]}, record: [hx.duty]";
    Outcome outcome = ask("UA: 1 W/K", plant, study);
    assertThat(column(outcome, 1).get(0)).isCloseTo(50, within(1e-4));
    assertThat(column(outcome, 1).get(1)).isCloseTo(75, within(1e-4));
    assertThat(outcome.verdict()).isEqualTo(Verdict.PASSED);
  }

  /** The tank halves its feed c = 1 + K (1 - C), so C = (1 + K)/(2 + K), which is 0.9 at K = 8. */
  @Test
  void solveTunesTheOffsetOfAController() {
    String plant =
        LIQUID.replace("A: 1 mol/m^3", "A: c")
            + DECAY
            + "units: {r: {type: cstr, volume: 1 m^3}}\n"
            + ONE_UNIT
            + "controllers: {cc: {measure: r.C_A, setpoint: 1 mol/m^3, adjust: c, gain: K}}\n";
    String study = "type: solve, vary: {K: [0.1, 50]}, require: [r.C_A = 0.9 mol/m^3]";
    Outcome outcome = ask("c: 1 mol/m^3, K: 1", plant, study);
    assertThat(parameter(outcome, "K")).isCloseTo(8, withinPercentage(0.01));
  }

  /** Integral action holds the second-order tank b at 0.5, so the feed tells the orders apart. */
  @Test
  void arrangeKeepsTheController() {
    String plant =
        LIQUID.replace("A: 1 mol/m^3", "A: c")
            + """
            reactions: [{equation: A -> P, k: 1 m^3/mol/s, orders: {A: 2}}]
            units: {b: {type: cstr, volume: 2 m^3}, a: {type: cstr, volume: 1 m^3}}
            streams: [fresh -> b -> a -> product]
            controllers:
              cc: {measure: b.C_A, setpoint: 0.5 mol/m^3, adjust: c, gain: 1, integral_time: 2 s}
            """;
    Outcome outcome = ask("c: 1 mol/m^3", plant, "type: arrange, maximize: cc.output");
    // Tank b needs 0.5 + 2 (0.5)^2 = 1, and tank a before it 1 + 1^2.
    assertThat(said(outcome)).contains("a -> b");
    assertThat(number(outcome, "objective")).isCloseTo(2, within(1e-5));
  }

  /**
   * The cooler takes out the heat of the reactor before it: 100 X, which is greater in the tube.
   */
  @Test
  void arrangeLeavesACoolerInItsPlace() {
    String plant =
        """
        units:
          tank: {type: cstr, volume: 1 m^3, heat: adiabatic}
          chill: {type: cooler, temperature: 300 K}
          tube: {type: pfr, volume: 1 m^3, heat: adiabatic}
        streams: [fresh -> tank -> chill -> tube -> product]
        """;
    Outcome outcome = ask("", LIQUID + EXOTHERMIC + plant, "type: arrange, minimize: chill.duty");
    assertThat(said(outcome)).contains("tube -> tank");
    assertThat(number(outcome, "objective")).isCloseTo(-100 * (1 - Math.exp(-1)), within(1e-4));
    assertThat(outcome.verdict()).isEqualTo(Verdict.PASSED);
  }

  /** A tank with space time tau follows the ramp c = t as t - tau (1 - exp(-t/tau)). */
  @Test
  void aFitFollowsALoggedInput(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("log.csv"), "t [s],c [mol/m^3]\n0,0\n10,10\n");
    StringBuilder data = new StringBuilder("t [s],seen [mol/m^3]\n");
    for (int t = 1; t <= 8; t++) {
      data.append(t + "," + (t - 3 * (1 - Math.exp(-t / 3.0))) + "\n");
    }
    Files.writeString(folder.resolve("data.csv"), data);
    String plant =
        LIQUID.replace("A: 1 mol/m^3", "A: c")
            + "units: {r: {type: cstr, volume: V}}\ninputs: log.csv\nmeasures: {seen: r.C_A}\n"
            + ONE_UNIT;
    String study = "type: fit, data: data.csv, vary: {V: [0.1 m^3, 50 m^3]}";
    Path file = folder.resolve("fit.yaml");
    Files.writeString(file, Answers.text("c: 0 mol/m^3, V: 1 m^3", plant, study));
    Outcome outcome = Runner.run(ScenarioReader.read(file), Monitor.NONE);
    assertThat(json(outcome, "status")).isEqualTo("found");
    assertThat(parameter(outcome, "V")).isCloseTo(3, withinPercentage(1e-3));
  }

  @Test
  void savedPointsAreDroppedWhenTheLogChanges(@TempDir Path folder) throws IOException {
    String plant =
        LIQUID.replace("A: 1 mol/m^3", "A: c")
            + "units: {r: {type: cstr, volume: V}}\ninputs: log.csv\n"
            + ONE_UNIT;
    String study = "type: sweep, vary: {V: [1 m^3]}, record: [r.C_A]";
    Path file = folder.resolve("sweep.yaml");
    Files.writeString(file, Answers.text("c: 0 mol/m^3, V: 1 m^3", plant, study));
    StudyOptions options = new StudyOptions(folder.resolve("out"), 1, 1, false);
    for (int last : new int[] {2, 5}) {
      Files.writeString(folder.resolve("log.csv"), "t [s],c [mol/m^3]\n0,0\n1," + last + "\n");
      Outcome outcome = Runner.run(ScenarioReader.read(file), options, Monitor.NONE);
      assertThat(column(outcome, 1).get(0)).isCloseTo(last, within(1e-4));
    }
  }
}
