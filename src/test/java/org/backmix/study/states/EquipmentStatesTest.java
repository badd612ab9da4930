package org.backmix.study.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.Scenarios;
import org.backmix.chart.Chart;
import org.junit.jupiter.api.Test;

/** Steady states of plants with controllers, exchangers and coolants. */
class EquipmentStatesTest {
  private static final String FLUID = "fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}\n";

  private static final String REACTION =
      "equation: A -> P, k: {value: 0.01 1/s, at: 300 K, Ea: 10000 K}, enthalpy: -%s J/mol";

  private static double k(double kelvin) {
    return 0.01 * Math.exp(10_000 * (1 / 300.0 - 1 / kelvin));
  }

  private static String controlled(String reactor) {
    return "parameters: {c: 1 mol/m^3, Kc: 0.5}\n"
        + Scenarios.through(reactor).replace("{A: 1 mol/m^3}", "{A: c}")
        + "controllers: {cc: {measure: r.C_A, setpoint: 1.2 mol/m^3, adjust: c, gain: Kc}}\n";
  }

  /** (1 + s)³ + Kc = 0 has the roots ±i√3 at Kc = 8. */
  @Test
  void threeTanksUnderProportionalControlOscillateFromAGainOfEight() {
    Found found =
        Found.in(controlled("type: cascade, tanks: 3, volume: 3 m^3"), "Kc: [6, 10]")
            .hasBifurcations("hopf", 8);
    assertThat((Double) found.each("bifurcations", "period").get(0))
        .isCloseTo(2 * Math.PI / Math.sqrt(3), within(1e-5));
  }

  /** 1 + Kc e^(−s) = 0, so a pure delay tolerates a gain below one. */
  @Test
  void aControlledDelayIsUnstableAboveAGainOfOne() {
    String plant = controlled("type: pfr, volume: 1 m^3");
    Found.in(plant.replace("Kc: 0.5", "Kc: 0.98"), "").hasStability(true);
    Found found = Found.in(plant.replace("Kc: 0.5", "Kc: 1.02"), "").hasStability(false);
    assertThat((Double) found.each("states", "growth_rate").get(0))
        .isCloseTo(Math.log(1.02), within(1e-6));
  }

  /** With NTU = 2 the exchanger returns two thirds of the rise, so the tank's is 3 × 30 K × X. */
  @Test
  void aFeedPreheatedByItsOwnProductHasThreeStates() {
    String plant =
        FLUID
            + Scenarios.through(
                    "type: cstr, volume: 1 m^3, heat: adiabatic", REACTION.formatted(30))
                .replace(
                    "streams: [fresh -> r -> product]",
                    "  hx: {type: exchanger, UA: 2 W/K}\nstreams: [fresh -> hx.cold -> r -> hx.hot -> product]");
    Found.in(plant, "")
        .hasConversions(Roots.of(x -> k(300 + 90 * x) * (1 - x) - x, 0, 1))
        .hasStability(true, false, true);
  }

  /** The jacket and its wall are two equal resistances in series, which pass 0.5 W/K. */
  @Test
  void drawsTheHeatThatAJacketedTankGeneratesAndRemoves() {
    String tank =
        "type: cstr, volume: 1 m^3, heat: {UA: 1 W/K, jacket: {cp: 1 J/kg/K, flow: 1 kg/s, inlet: 300 K}}";
    Found found = Found.in(FLUID + Scenarios.through(tank, REACTION.formatted(135)), "");
    found.hasConversions(Roots.of(x -> k(300 + 90 * x) * (1 - x) - x, 0, 1));
    Chart chart = found.result().charts().get(0);
    assertThat(chart.y().unit()).isEqualTo("W");
    Chart.Curve generated = (Chart.Curve) chart.layers().get(0);
    Chart.Curve removed = (Chart.Curve) chart.layers().get(1);
    for (int i = 0; i < generated.x().length; i++) {
      double kelvin = generated.x()[i];
      assertThat(generated.y()[i]).isCloseTo(135 * k(kelvin) / (1 + k(kelvin)), within(1e-3));
      assertThat(removed.y()[i]).isCloseTo(1.5 * (kelvin - 300), within(1e-6));
    }
  }
}
