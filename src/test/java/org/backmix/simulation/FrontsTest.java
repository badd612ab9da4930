package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.function.DoubleUnaryOperator;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.GridReport;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fronts in tubes whose parcels act on one another, against exact solutions. */
class FrontsTest {
  /** An open bed, in which P/P₀ = √(1 − 0.75 x). At the inlet's density, a pass would take 1 s. */
  private static final String BED =
      """
      parameters: {y: 0}
      fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}
      feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: y, N: rest}}}
      units:
        r: {type: packed_bed, volume: 2 m^3, void_fraction: 0.5, catalyst: 1 kg, pressure_drop: {alpha: 0.75 1/kg}, initial: feed}
      streams: [fresh -> r -> product]
      """;

  /** The integral of P/P₀ along that bed. */
  private static final double PASS = 7.0 / 9;

  private static void assertFollows(
      RunResult run, String measure, DoubleUnaryOperator exact, double allowed) {
    assertThat(run.grids()).allMatch(grid -> grid.kind() == GridReport.Kind.ELEMENTS);
    double[] times = column(run, "t");
    double[] values = column(run, measure);
    for (int row = 0; row < times.length; row++) {
      assertThat(values[row])
          .as("at %s s", times[row])
          .isCloseTo(exact.applyAsDouble(times[row]), within(allowed));
    }
  }

  @Test
  void aShortPulseLeavesAGasBedAtItsOwnHeight() {
    RunResult run =
        run(
            BED
                + "schedule: [{at: 0.1 s, set: {y: 0.2}}, {at: 0.12 s, set: {y: 0}}]\nrun: {until: 1 s, every: 1 ms}");
    double leaving = 0.2 * 0.5e5 / (Fluid.GAS_CONSTANT * 500);
    assertFollows(
        run, "r.C_A", t -> t > 0.1 + PASS && t < 0.12 + PASS ? leaving : 0, 1e-6 * leaving);
    assertThat(run.balanceError()).isLessThan(1e-6);
  }

  /** Either way round the two loops takes as long, so their fronts meet, and must not multiply. */
  @Test
  void frontsThatArriveTogetherBecomeOne() {
    String tube =
        "{type: pfr, volume: %s m^3, heat: {UA: 1 kW/K, jacket: {cp: 1 kJ/kg/K, flow: 2 kg/s, inlet: 300 K, direction: cocurrent}}}";
    RunResult run =
        run(
            """
          fluid: {temperature: 300 K, heat_capacity: 1 kJ/m^3/K}
          feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}}
          units:
            a: %s
            b: %s
            first: {type: recycler, ratio: 1}
            second: {type: recycler, ratio: 1}
          streams: [fresh -> a -> first -> b -> second -> product, first.recycle -> a, second.recycle -> b]
          run: {until: 10.2 s}
          """
                .formatted(tube.formatted(2), tube.formatted(2)));
    // What has left by then made ten passes at most: the chance of two heads or more in ten tosses.
    assertThat(value(run, "product.C_A")).isCloseTo(1 - 11.0 / 1024, within(1e-6));
    assertThat(run.grids()).allMatch(grid -> grid.cells() <= 4);
  }

  @Test
  void aBreakthroughComesOnTime() {
    RunResult run = run(BED + "schedule: [{at: 0.1 s, set: {y: 0.2}}]\nrun: {until: r.y_A >= 0.1}");
    assertThat(run.end().time()).isCloseTo(0.1 + PASS, within(1e-6));
  }

  /** With no heat to exchange, the jacket only puts the tube on elements. */
  @ParameterizedTest
  @ValueSource(strings = {"cocurrent", "countercurrent"})
  void aJacketedLoopClimbsItsStaircase(String direction) {
    String tube =
        "type: pfr, volume: 1 m^3, heat: {UA: 1 kW/K, jacket: {cp: 1 kJ/kg/K, flow: 2 kg/s, inlet: 350 K, mass: 3 kg, direction: %s}}"
            .formatted(direction);
    RunResult run =
        run(
            "fluid: {temperature: 300 K, heat_capacity: 1 kJ/m^3/K}\n"
                + round(
                    tube,
                    "type: recycler, ratio: 1",
                    "equation: A -> P, k: 1 1/s, enthalpy: 0 J/mol")
                + "run: {until: 2.97 s, every: 33 ms}");
    double kept = Math.exp(-0.5) / 2;
    assertFollows(
        run, "r.C_A", t -> kept * (1 - Math.pow(kept, Math.floor(2 * t))) / (1 - kept), 1e-6);
    assertThat(run.energyError()).isLessThan(1e-6);
  }

  /** Its fluid is held at 300 K by a vast heat capacity, so the coolant only cools as it passes. */
  @Test
  void aCoolantsOwnFrontStaysAJump() {
    RunResult run =
        run(
            "parameters: {Tc: 300 K}\nfluid: {temperature: 300 K, heat_capacity: 1e12 J/m^3/K}\n"
                + through(
                    "type: pfr, volume: 1 m^3, heat: {UA: 1 kW/K, jacket: {cp: 1 kJ/kg/K, flow: 2 kg/s, inlet: Tc, mass: 3 kg, direction: countercurrent}}")
                + "schedule: [{at: 0.2 s, set: {Tc: 400 K}}]\nrun: {until: 2.97 s, every: 33 ms}");
    assertFollows(run, "r.T_coolant", t -> t < 1.7 ? 300 : 300 + 100 * Math.exp(-0.5), 3e-4);
  }

  /**
   * A hot front in the coolant overtakes the fluid, which it warms at 1/s. The coolant's heat
   * capacity is vast, and it passes in half the time of the fluid.
   */
  @Test
  void aCoolantThatOvertakesTheFluidWarmsEachParcelFromThenOn() {
    RunResult run =
        run(
            "fluid: {temperature: 300 K, heat_capacity: 1 kJ/m^3/K}\n"
                + through(
                    "type: pfr, volume: 1 m^3, heat: {UA: 1 kW/K, jacket: {cp: 1e9 kJ/kg/K, flow: 2 kg/s, inlet: Tc, mass: 1 kg, direction: cocurrent}}")
                + "parameters: {Tc: 300 K}\nschedule: [{at: 0.1 s, set: {Tc: 400 K}}]\nrun: {until: 1.5 s, every: 7 ms}");
    assertFollows(
        run, "r.T", t -> 400 - 100 * Math.exp(-Math.max(0, Math.min(1, 2 * (t - 0.6)))), 3e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 5})
  void aGasThatHasBeenWashedOutHasNoConversion(double ratio) {
    RunResult run =
        run(
            """
          fluid: {phase: gas}
          reactions: [{equation: A -> 2 P, k: 1 1/s}]
          feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: 1}}}
          units:
            r: {type: pfr, volume: 1 m^3, initial: {mole_fractions: {N: 1}}}
            loop: {type: recycler, ratio: %s}
          streams: [fresh -> r -> loop -> product, loop.recycle -> r]
          """
                .formatted(ratio));
    assertThat(value(run, "r.C_N")).isZero();
    assertThat(value(run, "r.X_N")).isNaN();
  }

  /** W rises from the inlet as x^1.5, which no polynomial does. */
  @Test
  void aHalfOrderProductSettlesInABed() {
    RunResult run =
        run(
            BED.replace("{y: 0}", "{y: 0.5}")
                + "reactions: [{equation: A -> P, k: 2 1/s}, {equation: P -> W, k: 1 (mol/m^3)^0.5/s, order: 0.5}]");
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(value(run, "r.y_A")).isCloseTo(0.5 * Math.exp(-2 * PASS), within(2e-7));
  }

  @Test
  void aHotGasLoopKeepsItsAtomsAndItsEnergy() {
    RunResult run =
        run(
            """
            fluid: {phase: gas, temperature: 500 K}
            species: {A: {cp: 70 J/mol/K}, P: {cp: 40 J/mol/K}, N: {cp: 30 J/mol/K}}
            reactions: [{equation: A -> 2 P, k: {value: 1 1/s, at: 500 K, Ea: 30 kJ/mol}, enthalpy: -9 kJ/mol}]
            feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: 0.5, N: 0.5}}}
            units:
              r: {type: pfr, volume: 1 m^3, heat: {UA: 500 W/K, coolant: 480 K}, initial: {mole_fractions: {N: 1}}}
              loop: {type: recycler, ratio: 1}
            streams: [fresh -> r -> loop -> product, loop.recycle -> r]
            run: {until: 2 s}
            """);
    assertThat(run.balanceError()).isLessThan(1e-6);
    assertThat(run.energyError()).isLessThan(1e-6);
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void theFirstContentsAreExactWhileTheyAreYoung() {
    RunResult run =
        run(
            through(
                    "type: pfr, volume: 600 m^3, initial: {concentrations: {B: 1 mol/m^3}}",
                    "equation: B -> P, k: 100 1/s")
                + "run: {until: 360 s}");
    double[] times = run.trace().column(run.trace().indexOf("t"));
    double[] left = run.trace().column(run.trace().indexOf("r.C_B"));
    for (int row = 0; row < times.length; row++) {
      assertThat(left[row]).isCloseTo(Math.exp(-100 * times[row]), within(1e-6));
    }
  }
}
