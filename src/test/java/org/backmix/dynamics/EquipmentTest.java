package org.backmix.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import org.backmix.Scenarios;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Beds, walls, exchangers and valves against closed forms. */
class EquipmentTest {
  private static final double R = Fluid.GAS_CONSTANT;
  private static final String WATER = "fluid: {temperature: 300 K, heat_capacity: 1 kJ/m^3/K}\n";

  private static String gas(String reaction, String units, String streams) {
    return "fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}\n"
        + ("reactions: [{" + reaction + "}]\n")
        + "feeds: {fresh: {molar_flows: {A: 1 mol/s}}}\n"
        + ("units: {" + units + "}\nstreams: [" + streams + "]\n");
  }

  @ParameterizedTest
  @CsvSource({"cocurrent, 0", "cocurrent, 3", "countercurrent, 0", "countercurrent, 3"})
  void aJacketedTubeWithNoReactionIsAnExchanger(String direction, double mass) {
    RunResult run =
        run(
            WATER
                + through(
                    "type: pfr, volume: 1 m^3, heat: {UA: 2 kW/K, jacket: {cp: 1 kJ/kg/K, flow: 2 kg/s, inlet: 400 K, mass: %s kg, direction: %s}}"
                        .formatted(mass, direction)));
    double effectiveness =
        direction.equals("cocurrent")
            ? (1 - Math.exp(-3)) / 1.5
            : (1 - Math.exp(-1)) / (1 - Math.exp(-1) / 2);
    assertThat(value(run, "product.T")).isCloseTo(300 + 100 * effectiveness, within(4e-4));
    assertThat(value(run, "r.T_coolant")).isCloseTo(400 - 50 * effectiveness, within(4e-4));
    assertThat(run.energyError()).isLessThan(1e-8);
  }

  @Test
  void anExchangerThatJoinsAStreamToItselfSavesMostOfAHeatersDuty() {
    RunResult run =
        run(
            WATER
                + through("type: cstr, volume: 1 m^3, heat: adiabatic")
                    .replace(
                        "streams: [fresh -> r",
                        "  hx: {type: exchanger, UA: 4 kW/K}\n  h: {type: heater, temperature: 400 K}\n"
                            + "streams: [fresh -> hx.cold -> h -> hx.hot -> r"));
    assertThat(value(run, "hx.duty")).isCloseTo(80e3, withinPercentage(1e-7));
    assertThat(value(run, "h.duty")).isCloseTo(20e3, withinPercentage(1e-7));
  }

  @Test
  void aStreamKeepsItsPressureAndSetsThatOfAHigherOne() {
    RunResult run =
        run(
            gas(
                "equation: A -> B, k: 0.05 1/s",
                "tee: {type: splitter, fractions: {a: 0.5, b: 0.5}}, tank: {type: cstr, volume: 1 m^3},"
                    + " bed: {type: packed_bed, catalyst: 1 kg, pressure_drop: {alpha: 0.75 1/kg}}",
                "fresh -> tee, tee.a -> bed -> tank -> product, tee.b -> product"));
    assertThat(value(run, "tank.P")).isCloseTo(0.5e5, within(0.05));
    assertThat(value(run, "product.P")).isCloseTo(0.5e5, within(0.05));
    double damkohler = 0.05 * 0.5e5 / (R * 500) / 0.5;
    assertThat(value(run, "tank.X_A")).isCloseTo(damkohler / (1 + damkohler), within(1e-6));
    assertThat(run.balanceError()).isLessThan(1e-10);
  }

  /** At zero order F/F0 = 1 + W/50 kg, so p² = 1 − α (W + W²/100 kg) is zero at 36.6 kg. */
  @Test
  void aBedThatChokesAsItsGasExpandsSaysWhereItWouldAtSteadyState() {
    RunResult run =
        run(
            gas(
                "equation: A -> 2 B, per: catalyst, k: 0.02 mol/(kg s), order: 0",
                "bed: {type: packed_bed, catalyst: 45 kg, pressure_drop: {alpha: 0.02 1/kg}}",
                "fresh -> bed -> product"));
    assertThat(run.reached()).isFalse();
    assertThat(run.message()).contains("bed cannot pass its flow", "after 36.6 kg of its 45 kg");
  }

  @Test
  void aSplitterThatIsAskedForMoreThanItGetsEndsTheRun() {
    RunResult run =
        run(
            through("type: cstr, volume: 1 m^3")
                .replace(
                    "streams: [fresh -> r -> product]",
                    "  tee: {type: splitter, flows: {a: 2 m^3/s, b: rest}}\n"
                        + "streams: [fresh -> r -> tee, tee.a -> product, tee.b -> product]"));
    assertThat(run.reached()).isFalse();
    assertThat(run.message()).contains("tee is asked for 2 m", "only 1 m");
  }

  @Test
  void aSplitterWhoseFlowsRampToZeroWithItsFeedIsNotAskedForTooMuch() {
    for (int tenths = 1; tenths < 10; tenths++) {
      RunResult run =
          run(
              """
            parameters: {q: 0.%d L/min}
            feeds: {fresh: {flow: q, concentrations: {A: 1 M}}}
            units:
              tee: {type: splitter, flows: {a: 0.15*q, b: rest}}
              r: {type: cstr, volume: 1 L}
            streams: [fresh -> tee, tee.a -> product, tee.b -> r -> product]
            schedule: [{at: 3.1 min, over: 2.3 min, set: {q: 0 L/min}}]
            run: {until: 9 min}
            """
                  .formatted(tenths));
      assertThat(run.reached()).as(run.message()).isTrue();
    }
  }

  /** While the outlet is shut, dN_A/dt = F − k N_A, and the total falls by half of what reacts. */
  @Test
  void aGasThatContractsShutsItsOutletUntilTheFeedHasRefilledIt() {
    String yaml =
        gas(
            "equation: 2 A -> D, k: 0.5 1/s, orders: {A: 1}, basis: A",
            "r: {type: cstr, volume: 1 m^3, initial: feed}",
            "fresh -> r -> product");
    double full = 1e5 / (R * 500);
    RunResult early = run(yaml + "run: {until: 10 s}");
    double left = 2 + (full - 2) * Math.exp(-5);
    assertThat(value(early, "product.flow")).isZero();
    assertThat(value(early, "r.C_A")).isCloseTo(left, withinPercentage(2e-4));
    assertThat(value(early, "r.P"))
        .isCloseTo((full + 10 + left) / 2 * R * 500, withinPercentage(2e-4));

    double refilled = full - 2;
    assertThat(value(run(yaml + "run: {until: " + (refilled - 0.01) + " s}"), "r.flow")).isZero();
    assertThat(value(run(yaml + "run: {until: " + (refilled + 0.01) + " s}"), "r.flow"))
        .isCloseTo(0.5 / full, withinPercentage(0.1));

    RunResult settled = run(yaml);
    double x = value(settled, "X_A");
    assertThat(settled.status()).isEqualTo(Status.STEADY);
    assertThat(x).isCloseTo(0.5 * full * (1 - x) / (1 - x / 2), within(2e-5));
    assertThat(column(settled, "r.flow")).doesNotContain(Double.NaN).contains(0.0);
  }

  @Test
  void aGasWhoseTemperatureIsRampedSwellsOutOfItsTank() {
    RunResult run =
        run(
            "parameters: {Tr: 500 K}\nschedule: [{at: 0 s, over: 100 s, set: {Tr: 600 K}}]\n"
                + "run: {until: 50 s}\n"
                + gas(
                    "equation: A -> B, k: 0 1/s",
                    "r: {type: cstr, volume: 1 m^3, temperature: Tr, initial: feed}",
                    "fresh -> r -> product"));
    assertThat(value(run, "product.F_A"))
        .isCloseTo(1 + 1e5 / (R * 550 * 550), withinPercentage(1e-4));
  }

  /** A parcel that leaves at t has met ∫k dt from t − τ to t. */
  @Test
  void aParcelMeetsTheRateConstantOfEachMomentOfItsStay() {
    RunResult run =
        run(
            through("type: pfr, volume: 2 m^3", "equation: A -> P, k: 1 1/s*exp(-t/(5 s))")
                + "run: {until: 7 s}");
    assertThat(value(run, "product.C_A"))
        .isCloseTo(Math.exp(-5 * (Math.exp(-1) - Math.exp(-1.4))), withinPercentage(1e-4));
  }

  @Test
  void aRecycleAddsToTheFlowThroughItsLoopAlone() {
    RunResult run = run(Scenarios.round("type: cstr, volume: 1 m^3", "type: recycler, ratio: 3"));
    assertThat(value(run, "r.flow")).isCloseTo(4, within(1e-12));
    assertThat(value(run, "product.flow")).isCloseTo(1, within(1e-12));
  }
}
