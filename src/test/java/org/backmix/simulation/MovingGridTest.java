package org.backmix.simulation;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.backmix.result.Frame;
import org.backmix.result.HeatReport;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;

/** Plug flow against solutions by characteristics. Every tube here takes a second to pass. */
class MovingGridTest {
  private static final String TUBE = "type: pfr, volume: 1 m^3";
  private static final String FIRST_ORDER = "equation: A -> P, k: 2 1/s";
  private static final String WATER = "fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}\n";

  private static void assertFollows(
      RunResult run, String measure, DoubleUnaryOperator exact, double scale) {
    assertThat(run.reached()).as(run.message()).isTrue();
    double[] times = column(run, "t");
    double[] values = column(run, measure);
    assertThat(times).hasSizeGreaterThan(10);
    for (int i = 0; i < times.length; i++) {
      assertThat(values[i])
          .as("%s at %s", measure, times[i])
          .isCloseTo(exact.applyAsDouble(times[i]), within(1e-6 * scale));
    }
    assertThat(run.balanceError()).isLessThan(1e-6);
  }

  @Test
  void theTableHasBothSidesOfAJump() {
    RunResult run = run(through(TUBE, FIRST_ORDER));
    List<Double> atJump = new ArrayList<>();
    for (double[] row : run.rows().rows()) {
      if (Math.abs(row[0] - 1) < 1e-9) {
        atJump.add(row[run.rows().indexOf("product.C_A")]);
      }
    }
    assertThat(atJump).hasSize(2);
    assertThat(atJump.get(0)).isZero();
    assertThat(atJump.get(1)).isCloseTo(exp(-2), within(1e-7));
  }

  @Test
  void everyPointOfEveryProfileIsExact() {
    RunResult run = run(through(TUBE, FIRST_ORDER));
    assertThat(run.frames()).hasSizeGreaterThan(20);
    for (Frame frame : run.frames()) {
      Profile profile = frame.profiles().get("r");
      for (int i = 0; i < profile.positions().length; i++) {
        double x = profile.positions()[i];
        assertThat(profile.flows()[i]).isCloseTo(1, within(1e-12));
        if (Math.abs(x - frame.time()) > 1e-9) {
          assertThat(profile.concentrations()[0][i])
              .isCloseTo(x < frame.time() ? exp(-2 * x) : 0, within(1e-6));
        }
      }
    }
  }

  @Test
  void aPulseOfAMillionthOfAPassKeepsItsHeight() {
    RunResult run =
        run(
            "parameters: {c: 1 mol/m^3}\n"
                + through(TUBE, FIRST_ORDER).replace("A: 1 mol/m^3", "A: c")
                + "schedule: [{at: 1e-6 s, set: {c: 0}}]\nrun: {until: 1.0000005 s}");
    assertThat(value(run, "product.C_A")).isCloseTo(exp(-2), within(1e-7));
  }

  @Test
  void aRecycleClimbsItsStaircase() {
    RunResult run =
        run(
            round(TUBE, "type: recycler, ratio: 3", "equation: 2 A -> P, k: 2 m^3/mol/s")
                + "run: {until: 4.1 s, every: 0.0317 s}");
    assertFollows(
        run,
        "product.C_A",
        t -> {
          double c = 0;
          for (int pass = 1; pass <= 4 * t; pass++) {
            c = 1 / (4 / (1 + 3 * c) + 2 * 2 * 0.25);
          }
          return c;
        },
        1);
  }

  @Test
  void aChangeOfTemperatureActsOnTheParcelsAlreadyInside() {
    RunResult run =
        run(
            "parameters: {Tr: 300 K}\n"
                + through(
                    TUBE + ", temperature: Tr",
                    "equation: A -> P, k: {value: 1 1/s, at: 300 K, Ea: 3000 K}")
                + "schedule: [{at: 0.3 s, set: {Tr: 330 K}}]\nrun: {start: steady, until: 2 s, every: 0.07 s}");
    double hot = exp(3000 * (1.0 / 300 - 1.0 / 330));
    assertFollows(
        run, "product.C_A", t -> exp(-1 - (hot - 1) * Math.max(0, Math.min(1, t - 0.3))), 1);
  }

  /** Until the clock starts, the feed stays as it is at t = 0. */
  @Test
  void aSteadyStartHoldsAnInputThatFollowsTheClock() {
    RunResult run =
        run(
            "parameters: {c: (1 + sin(t/(1 s))/2)*(1 mol/m^3)}\n"
                + through(TUBE, FIRST_ORDER).replace("A: 1 mol/m^3", "A: c")
                + "run: {start: steady, until: 3 s, every: 0.07 s}");
    assertFollows(run, "product.C_A", t -> exp(-2) * (1 + Math.sin(Math.max(0, t - 1)) / 2), 1);
  }

  @Test
  void aStoppedTubeIsABatch() {
    RunResult run =
        run(
            "parameters: {q: 1 m^3/s}\n"
                + through(TUBE, FIRST_ORDER).replace("flow: 1 m^3/s", "flow: q")
                + "schedule: [{at: 0.5 s, set: {q: 0}}, {at: 1 s, set: {q: 2 m^3/s}}]\n"
                + "run: {until: 2 s, every: 0.047 s}");
    // The parcel that leaves at t entered at 2 (t − 1.25) before the stop, or at t − 0.5 after it.
    assertFollows(
        run, "r.C_A", t -> t < 1.25 ? 0 : exp(-2 * (t < 1.5 ? t - 2 * (t - 1.25) : 0.5)), 1);
  }

  @Test
  void aFeedThatSwingsLeavesDelayedAndDamped() {
    RunResult run =
        run(
            through(TUBE, FIRST_ORDER).replace("A: 1 mol/m^3", "A: 1 mol/m^3*(1 + sin(t/(0.03 s)))")
                + "run: {until: 2.5 s, every: 0.013 s}");
    assertFollows(run, "product.C_A", t -> t < 1 ? 0 : exp(-2) * (1 + Math.sin((t - 1) / 0.03)), 1);
  }

  @Test
  void aRateThatFollowsTheClockActsOnEachParcelAtItsOwnTime() {
    RunResult run =
        run(through(TUBE, "equation: A -> P, k: t/(1 s^2)") + "run: {until: 2.5 s, every: 0.07 s}");
    assertFollows(run, "product.C_A", t -> t < 1 ? 0 : exp(0.5 - t), 1);
  }

  /** Ten million passes: the windows must overlap them. */
  @Test
  void aShortPipeInASlowLoopCostsLittle() {
    RunResult run =
        run(
            """
            reactions: [{equation: A -> P, k: 2 1/s}]
            feeds: {fresh: {flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}}
            units:
              tank: {type: cstr, volume: 1 m^3}
              pipe: {type: pfr, volume: 2e-7 m^3}
              back: {type: recycler, ratio: 1}
            streams: [fresh -> tank -> back -> product, back.recycle -> pipe -> tank]
            run: {until: 2 s, every: 0.1 s}
            """);
    assertFollows(run, "product.C_A", t -> (1 - exp(-3 * t)) / 3, 1);
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void theHotSpotAndThePeakOfTheStartUpAreExact() {
    RunResult run =
        run(
            WATER
                + through(
                    TUBE
                        + ", heat: {UA: 5 W/K, coolant: 300 K}, initial: {concentrations: {A: 3 mol/m^3}}",
                    FIRST_ORDER + ", enthalpy: -50 J/mol"));
    double age = log(5.0 / 2) / (5 - 2);
    double rise = 50 * 2.0 / (5 - 2) * (exp(-2 * age) - exp(-5 * age));
    HeatReport heat = run.heat().get(0);
    assertThat(heat.hotSpot()).isCloseTo(300 + rise, within(1e-5));
    assertThat(heat.hotSpotPosition()).isCloseTo(age, within(1e-3));
    assertThat(heat.peak()).isCloseTo(300 + 3 * rise, within(1e-5));
    assertThat(heat.peakTime()).isCloseTo(age, within(1e-3));
    double leaving = 50 * 2.0 / (5 - 2) * (exp(-2) - exp(-5));
    assertThat(value(run, "r.duty")).isCloseTo(leaving - 50 * (1 - exp(-2)), within(1e-5));
    assertThat(run.energyError()).isLessThan(1e-6);
  }

  @Test
  void aRunawayStopsAtTheAdiabaticTemperature() {
    RunResult run =
        run(
            WATER
                + round(
                    TUBE + ", heat: adiabatic",
                    "type: recycler, ratio: 1",
                    "equation: A -> P, k: {value: 0.6 1/s, at: 300 K, Ea: 9000 K}, enthalpy: -200 J/mol"));
    assertThat(run.heat().get(0).hotSpot()).isCloseTo(500, within(5e-4));
    assertThat(run.heat().get(0).peak()).isCloseTo(500, within(5e-4));
  }

  @Test
  void anExpandingGasPushesTheOldContentsOutFaster() {
    RunResult run =
        run(
            """
            fluid: {phase: gas}
            reactions: [{equation: A -> 2 P, k: 2 1/s}]
            feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: 1}}}
            units: {r: {type: pfr, volume: 1 m^3}}
            streams: [fresh -> r -> product]
            run: {until: 0.65 s, every: 0.03 s}
            """);
    assertFollows(run, "product.flow", t -> 2 - exp(-2 * t), 1);
  }

  @Test
  void aContractingGasShutsItsOutletUntilTheFeedHasRefilledTheTube() {
    RunResult run =
        run(
            """
            fluid: {phase: gas}
            reactions: [{equation: A -> 0.5 P, k: 8 1/s}]
            feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {N2: 1}}}
            units: {r: {type: pfr, volume: 1 m^3, initial: {mole_fractions: {A: 1}}}}
            streams: [fresh -> r -> product]
            run: {until: 0.95 s, every: 0.03 s}
            """);
    assertFollows(
        run,
        "product.flow",
        t -> {
          double left = (1 + exp(-8 * t)) / 2;
          return left + t <= 1 ? 0 : 1 - (1 - t) * 4 * exp(-8 * t) / left;
        },
        1);
    assertThat(run.warnings()).singleElement().asString().contains("non-return valve");
  }

  /** The inert that returns dilutes a fast reaction, whose brief lull is easily stepped over. */
  @Test
  void aGasLoopConservesItsAtoms() {
    RunResult run =
        run(
            """
            fluid: {phase: gas}
            reactions: [{equation: A -> 2 P, k: 1000 1/s}]
            feeds: {fresh: {flow: 1 m^3/s, mole_fractions: {A: 0.5, N2: 0.5}}}
            units:
              r: {type: pfr, volume: 1 m^3}
              still: {type: separator, recover: {N2: 0.8}}
            streams: [fresh -> r -> still -> product, still.recovered -> r]
            run: {until: 2 s}
            """);
    assertThat(run.balanceError()).isLessThan(1e-6);
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void anEventAtAJumpComesExactlyThen() {
    RunResult run = run(through(TUBE, FIRST_ORDER) + "run: {until: product.C_A >= 0.1 mol/m^3}");
    assertThat(run.end().time()).isCloseTo(1, within(1e-9));
    assertThat(value(run, "product.C_A")).isCloseTo(exp(-2), within(1e-7));
  }

  @Test
  void aLoopWhoseStateFlipsOnEachPassOscillatesWithTwoPasses() {
    RunResult run =
        run(
            WATER
                + round(
                    TUBE + ", heat: {UA: 3 W/K, coolant: 294 K}",
                    "type: recycler, ratio: 1",
                    "equation: A -> P, orders: {A: 1.5}, enthalpy: -600 J/mol,"
                        + " k: {value: 0.15 (mol/m^3)^-0.5/s, at: 300 K, Ea: 4500 K}"));
    assertThat(run.status()).isEqualTo(Status.OSCILLATING);
    assertThat(run.oscillation().period()).isCloseTo(1, within(1e-6));
  }

  @Test
  void theGridHoldsNoMorePiecesAfterHundredsOfPasses() {
    RunResult run = run(round(TUBE + ", initial: feed", "type: recycler, ratio: 100", FIRST_ORDER));
    assertThat(run.end().time()).isGreaterThan(3);
    assertThat(run.grids().get(0).cells()).isLessThan(4);
    assertThat(value(run, "product.C_A")).isCloseTo(1 / (101 * exp(2.0 / 101) - 100), within(1e-8));
  }
}
