package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backmix.input.Samples.GAS;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.read;

import org.junit.jupiter.api.Test;

/** Sound files that very likely mean something else, and the same files put right. */
class IntentWarningsTest {

  private static final String WARM = edit(TANK, "k: 2 L/(mol min)", "k0: 2 L/(mol min), Ea: 900 K");

  private static void assertWarns(String text, String warning, String... fix) {
    assertThat(read(text).warnings()).singleElement().asString().contains(warning);
    assertThat(read(edit(text, fix)).warnings()).isEmpty();
  }

  @Test
  void aReactorLeftAtTheDefaultTemperature() {
    assertWarns(WARM, "none is given for 'tank'", "volume: V", "volume: V, temperature: 25 degC");

    assertThat(read(edit(TANK, "flow: q", "flow: q, temperature: 50 degC")).warnings()).isEmpty();
  }

  @Test
  void aFeedLeftAtTheDefaultTemperature() {
    assertWarns(
        edit(WARM, "900 K", "900 K, dH: 0", "volume: V", "volume: V, heat: adiabatic")
            + "fluid: {heat_capacity: 4 kJ/L/K}",
        "feed 'fresh' enters at",
        "flow: q",
        "flow: q, temperature: 300 K");
    assertWarns(
        edit(GAS, "temperature: 500 K, ", "", "volume: 2 L", "volume: 2 L, temperature: 500 K"),
        "a volume of gas at",
        "1 L/min",
        "1 mol/min");
  }

  @Test
  void aPressureOnALiquid() {
    assertWarns(
        TANK + "fluid: {pressure: 5 atm}",
        "add 'phase: gas'",
        "pressure:",
        "phase: liquid, pressure:");
  }

  @Test
  void aSeparatorThatReturnsNoSolutes() {
    assertWarns(
        edit(
            TANK,
            "volume: V}",
            "volume: V}\n  settler: {type: separator, recover: {P: 0.9, A: 0}}",
            "mol",
            "g",
            "tank -> product",
            "tank -> settler -> product\n  - settler.recovered -> tank"),
        "carries none of B",
        "A: 0}",
        "A: 0}, flow_fraction: 0.3");
  }

  @Test
  void aHeaterThatIsUndone() {
    assertWarns(
        edit(
            WARM,
            "volume: V}",
            "volume: V, temperature: 300 K}\n  oven: {type: heater, temperature: 350 K}",
            "fresh ->",
            "fresh -> oven ->"),
        "undoes that",
        ", temperature: 300 K",
        "");
  }

  @Test
  void catalystThatNoRateIsPer() {
    assertWarns(
        edit(TANK, "volume: V", "volume: V, catalyst: 1 kg"),
        "no reaction has 'per: catalyst'",
        "k: 2 L/(mol min)",
        "per: catalyst, k: 2 L2/(mol kg min)");
  }

  @Test
  void aResidenceTimeOnABranch() {
    assertWarns(
        edit(
            TANK,
            "volume: V}",
            "residence_time: V/q}\n  tee: {type: splitter, fractions: {a: 0.5, b: rest}}",
            "fresh -> tank",
            "fresh -> tee\n  - tee.b -> product\n  - tee.a -> tank"),
        "sends it only a part",
        "tee.b -> product",
        "tee.b -> tank");
  }

  @Test
  void aParameterNamedLikeTheClock() {
    assertWarns(
        edit(TANK, "V: 2 L", "t: 2 min\n  V: q*t"),
        "hides the clock",
        "t: 2",
        "tau: 2",
        "q*t",
        "q*tau");
  }

  @Test
  void aRateConstantThatWasMeantToFollowTheReactor() {
    assertWarns(
        edit(
                TANK,
                "V: 2 L",
                "V: 2 L\n  T: 300 K",
                "k: 2 L/(mol min)",
                "dH: 0, k: 2 L/(mol min) * exp(-900 K/T)",
                "volume: V",
                "volume: V, heat: adiabatic")
            + "fluid: {T: T, heat_capacity: 4 kJ/L/K}",
        "does not follow the temperature in 'tank'",
        ", heat: adiabatic",
        "");
  }

  @Test
  void feedsMixedAsIfTheirHeatCapacitiesWereConstant() {
    assertWarns(
        edit(
                GAS,
                "1/min}",
                "1/min, dH: 0}",
                "60 J/mol/K",
                "60 J/mol/K * T/(300 K)",
                "2 L}",
                "2 L, heat: adiabatic, initial: feed}",
                "units:",
                "  cold: {molar_flows: {A: 1 mol/min}, temperature: 300 K}\nunits:")
            + "  - cold -> tube",
        "ignores how cp varies",
        " * T/(300 K)",
        "");
  }
}
