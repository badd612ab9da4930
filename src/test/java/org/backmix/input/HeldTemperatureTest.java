package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.value;
import static org.backmix.input.Samples.GAS;
import static org.backmix.input.Samples.assertNear;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.util.Map;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An isothermal reactor with no temperature takes that of what reaches it. */
class HeldTemperatureTest {
  private static final String HOT =
      """
      parameters: {T0: 350 K}
      reactions:
        - {equation: A -> P, k: {value: 1 1/s, at: 350 K, Ea: 9000 K}, enthalpy: 0}
      feeds:
        fresh: {flow: 1 L/s, concentrations: {A: 1 M}, temperature: T0}
      units:
        tank: {type: cstr, volume: 3 L}
        tube: {type: pfr, volume: 1 L}
      streams:
        - fresh -> tank -> tube -> product
      """;

  private static final String TWO_FEEDS =
      edit(
          HOT, "units:", "  side: {flow: 1 L/s}\nunits:", "streams:", "streams:\n  - side -> tube");

  private static double conversionAt(double kelvin) {
    double k = Math.exp(-9000 * (1 / kelvin - 1 / 350.0));
    return 1 - Math.exp(-k) / (1 + 3 * k);
  }

  private static double held(Plant plant, String unit) {
    return ((Heat.Isothermal) ((Unit.Reactor) plant.unitAt(unit)).heat()).temperature();
  }

  @Test
  void theFeedsTemperaturePassesDownTheChain() {
    assertThat(read(HOT).warnings()).isEmpty();
    assertThat(value(run(HOT), "X_A")).isCloseTo(conversionAt(350), within(1e-6));
    assertNear(held(read(HOT).with(Map.of("T0", 330.0)).plant(), "tube"), 330);
  }

  @ParameterizedTest
  @ValueSource(strings = {"at: 5 s", "at: 5 s, over: 5 s", "when: tank.C_P >= 0.1 M"})
  void itFollowsASchedule(String when) {
    RunResult run = run(HOT + "schedule: [{" + when + ", set: {T0: 340 K}}]");
    assertThat(value(run, "X_A")).isCloseTo(conversionAt(340), within(1e-6));
  }

  @Test
  void itFollowsAController() {
    RunResult run =
        run(
            HOT
                + "controllers: {c: {measure: tank.C_A, setpoint: 0.5 M, adjust: T0, gain: -10 K/M, integral_time: 3 s}}");
    // Half of A is left where k tau is 1.
    double kelvin = 1 / (1 / 350.0 + Math.log(3) / 9000);
    assertThat(value(run, "tube.T")).isCloseTo(kelvin, within(1e-3));
    assertThat(value(run, "X_A")).isCloseTo(conversionAt(kelvin), within(1e-5));
  }

  @Test
  void theNearestHeaterDecidesWithItsOwnParameters() {
    Plant plant =
        read(edit(
                HOT,
                "streams:",
                "  oven: {type: heater, temperature: T0, parameters: {T0: 400 K}}\n"
                    + "  loop: {type: recycler, ratio: 1}\nstreams:\n  - loop.recycle -> tube",
                "tank -> tube",
                "tank -> oven -> tube -> loop"))
            .plant();
    assertNear(held(plant, "tank"), 350);
    assertNear(held(plant, "tube"), 400);
  }

  @Test
  void aVesselKeepsTheTemperatureOfItsCharge() {
    String semibatch =
        edit(
            HOT,
            "pfr, volume: 1 L",
            "semibatch, volume: 1 L, initial: {temperature: T0 - 20 K}",
            " -> product",
            "");
    Plant later =
        read(semibatch + "schedule: [{at: 1 s, set: {T0: 360 K}}]").schedule().get(0).plant();
    assertNear(held(later, "tank"), 360);
    assertNear(held(later, "tube"), 330);
    assertNear(
        held(read(edit(semibatch, "{temperature: T0 - 20 K}", "feed")).plant(), "tube"), 350);
  }

  @Test
  void aGasIsFilledAtThatTemperature() {
    Plant plant =
        read(edit(GAS, "temperature: 500 K, ", "", "1 L/min", "1 L/min, temperature: 500 K"))
            .plant();
    assertNear(held(plant, "tube"), 500);
    assertNear(
        plant.reactors().get(0).initial().concentrations()[plant.speciesIndex("inert")],
        2e5 / (8.31446261815324 * 500));
  }

  @Test
  void aFeedThatStatesNoneDoesNotCount() {
    assertNear(held(read(TWO_FEEDS).plant(), "tube"), 350);
  }

  @Test
  void temperaturesThatDifferAreAnError() {
    String same = edit(TWO_FEEDS, "{flow: 1 L/s}", "{flow: 1 L/s, temperature: 76.85 degC}");
    assertThat(errors(same)).isEmpty();
    assertThat(errors(() -> read(same).with(Map.of("T0", 351.0))))
        .singleElement()
        .asString()
        .contains("9:3: 'tube'", "feed 'fresh'", "feed 'side'", "'temperature'");
    assertThat(errors(same + "schedule: [{at: 1 s, set: {T0: 360 K}}]"))
        .singleElement()
        .asString()
        .contains("after this step, 'tube'");
  }

  @Test
  void oneThatFollowsFromAnEnergyBalanceIsAnError() {
    String liquid = HOT + "fluid: {heat_capacity: 4 kJ/L/K}";
    assertThat(errors(edit(liquid, "3 L}", "3 L, heat: adiabatic}")))
        .singleElement()
        .asString()
        .contains("8:3: 'tube'", "unit 'tank' follows from an energy balance");
    assertThat(
            errors(
                edit(
                    liquid,
                    "streams:",
                    "  hx: {type: exchanger, UA: 1 W/K}\nstreams:",
                    "tank -> tube",
                    "tank -> hx.cold -> tube -> hx.hot")))
        .singleElement()
        .asString()
        .contains("8:3: 'tube'", "'hx.cold' follows from an energy balance");
  }

  /** The rate ignores the temperature, but what follows does not. */
  private static String plainRateBefore(String unit, String chain) {
    return edit(
            HOT, "9000 K", "0", "streams:", "  " + unit + "\nstreams:", "tube -> product", chain)
        + "fluid: {heat_capacity: 4 kJ/L/K}\n";
  }

  @Test
  void aCoolerDependsOnItToo() {
    String cooled =
        plainRateBefore("cool: {type: cooler, temperature: 310 K}", "tube -> cool -> product");
    assertThat(value(run(cooled), "cool.duty")).isCloseTo(4000 * (310 - 350), within(1e-3));
  }

  @Test
  void soDoesAnEnergyBalance() {
    String adiabatic =
        plainRateBefore(
            "last: {type: cstr, volume: 1 L, heat: adiabatic}", "tube -> last -> product");
    assertThat(value(run(adiabatic), "last.T")).isCloseTo(350, within(1e-3));
  }

  @Test
  void soDoesAnExchanger() {
    String exchanged =
        edit(
            plainRateBefore(
                "hx: {type: exchanger, UA: 4 kW/K}",
                "tube -> hx.hot -> product\n  - water -> hx.cold -> product"),
            "units:",
            "  water: {flow: 1 L/s, temperature: 300 K}\nunits:");
    // Balanced and countercurrent at NTU = 1, its effectiveness is a half.
    assertThat(value(run(exchanged), "hx.duty")).isCloseTo(4000 * 50 / 2.0, within(1e-2));
  }

  @Test
  void whereOnlyACoolerDependsOnItTemperaturesThatDifferAreNoError() {
    String two =
        edit(
            plainRateBefore("cool: {type: cooler, temperature: 310 K}", "tube -> cool -> product"),
            "units:",
            "  side: {flow: 1 L/s, temperature: T0}\nunits:",
            "streams:",
            "streams:\n  - side -> tube");
    assertNear(held(read(two).plant(), "tube"), 350);

    String differ = edit(two, "1 L/s, temperature: T0", "1 L/s, temperature: 320 K");
    assertNear(held(read(differ).plant(), "tube"), 298.15);
    assertThat(read(differ).warnings()).singleElement().asString().contains("'tube' is held at");
  }

  @Test
  void aReactorAfterTheLastOfThemIsNotAsked() {
    String after =
        plainRateBefore("first: {type: cstr, volume: 1 L, heat: adiabatic}", "tube -> product")
            .replace("fresh -> tank", "fresh -> first -> tank");
    assertNear(held(read(after).plant(), "tank"), 298.15);
  }

  @Test
  void theFluidsTemperatureOrTheStandardOneHoldsOtherwise() {
    assertNear(held(read(HOT + "fluid: {temperature: 300 K}").plant(), "tank"), 300);
    assertNear(held(read(edit(HOT, "9000 K", "0")).plant(), "tank"), 298.15);
    assertNear(held(read(edit(HOT, ", temperature: T0", "")).plant(), "tank"), 298.15);
  }
}
