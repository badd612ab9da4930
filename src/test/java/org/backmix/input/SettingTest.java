package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.massAction;
import static org.backmix.input.Samples.read;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changing parameters, through {@link Scenario#with} and {@code --set}. */
class SettingTest {
  private static final String ORDER =
      edit(
          TANK,
          "reactions:",
          "  n: 1\n  k: 0.6 1/min\nreactions:",
          "A + B -> P, k: 2 L/(mol min)",
          "A -> P, k: k, orders: {A: n}");

  private static Scenario set(Scenario scenario, String... settings) {
    return scenario.with(Overrides.parse(scenario, List.of(settings)));
  }

  private static double volume(Scenario scenario) {
    return scenario.plant().reactors().get(0).volume();
  }

  /** In mol/(m³ s), at 2 mol/L of A. */
  private static double rate(Scenario scenario) {
    if (scenario.plant().reactions().get(0).law() instanceof RateLaw.Formula formula) {
      return formula.rate().evaluate(name -> 2000);
    }
    RateLaw.PowerLaw law = massAction(scenario).forward();
    return law.k().value() * Math.pow(2000, law.orders().get(0).value());
  }

  @Test
  void aDerivedParameterFollowsUntilItIsSet() {
    Scenario scenario = read(edit(TANK, "V: 2 L", "V: q*tau\n  tau: 2 min"));
    assertThat(scenario.parameters())
        .extracting(Parameter::derived)
        .containsExactly(true, false, false);
    assertThat(volume(set(scenario, "q=3 L/min"))).isCloseTo(6e-3, within(1e-15));
    Scenario fixed = set(set(scenario, "V=0,5 L"), "q = 2*q");
    assertThat(volume(fixed)).isEqualTo(5e-4);
    assertThat(fixed.parameters()).extracting(Parameter::derived).containsOnly(false);
    assertThat(volume(scenario)).isCloseTo(2e-3, within(1e-15));
  }

  @Test
  void refusesImpossibleValuesAndFaultySettings() {
    Scenario scenario = read(TANK);
    assertThat(errors(() -> scenario.with(Map.of("V", 0.0))))
        .containsExactly("9:30: the volume of 'tank' must be above zero, but 'V' is 0 L");
    assertThatThrownBy(() -> scenario.with(Map.of("V", Double.NaN))).hasMessageContaining("finite");
    assertThatThrownBy(() -> scenario.with(Map.of("v", 1.0)))
        .hasMessageContaining("did you mean 'V'");
    assertThatThrownBy(() -> set(scenario, "V=3", "Q=0", "3", "q=1,000 L/h"))
        .hasMessageContainingAll(
            "now is \"V=2 L\", or \"V=0.002 m3\"", "did you mean 'q'", "NAME=VALUE", "ambiguous");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k: k, orders: {A: n}",
        "k: 0.6 1/min, orders: {A: n}",
        "k: {A: k, Ea: 0}, orders: {A: n}",
        "rate: k*C_A^n"
      })
  void aRateConstantKeepsItsNumberInTheFilesUnitsWhenTheOrderChanges(String law) {
    Scenario second = set(read(edit(ORDER, "k: k, orders: {A: n}", law)), "n=2");
    assertThat(rate(second)).isCloseTo(0.6 * 4 * 1000 / 60, within(1e-10));
    assertThat(second.warnings())
        .anyMatch(warning -> warning.contains("from 1/min to L/(mol min)"));
    assertThat(rate(set(second, "n=1"))).isCloseTo(0.6 * 2 * 1000 / 60, within(1e-10));
  }

  @Test
  void aRateConstantIsReportedAndSetInTheUnitOfTheNewOrder() {
    Scenario scenario =
        read(ORDER + "study: {type: solve, vary: {k: [0.3 1/min, 6 1/min]}, require: X_A = 0.5}");
    Scenario second = set(scenario, "k=3e-5 m3/mol/s", "n=2");
    assertThat(second.parameters().get(3).unit().symbol()).isEqualTo("L/(mol min)");
    assertThat(second.plant().parameters().get("k")).isCloseTo(3e-5, within(1e-18));
    assertThat(rate(second.with(second.plant().parameters()))).isCloseTo(120, within(1e-10));
    assertThat(((Study.Solve) second.study()).vary().get(0).high()).isCloseTo(1e-4, within(1e-17));
    assertThatThrownBy(() -> set(scenario, "k=3 1/min", "n=2"))
        .hasMessageContaining("such as L/(mol min)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate: k*C0*(C_A/C0)^n", "k: k/C0^(n - 1), orders: {A: n}"})
  void aLawThatIsSoundAtEveryOrderIsLeftAlone(String law) {
    Scenario third =
        set(read(edit(ORDER, "k: k, orders: {A: n}", law, "  n: 1", "  n: 1\n  C0: 4 M")), "n=3");
    assertThat(rate(third)).isCloseTo(0.01 * 4000 / 8, within(1e-10));
    assertThat(third.warnings()).isEmpty();
  }

  @Test
  void anOrderThatNoUnitCanFollowIsRefused() {
    Scenario scenario = read(edit(ORDER, "k: k, orders: {A: n}", "rate: k*(C_A^n - C_P)"));
    assertThatThrownBy(() -> set(scenario, "n=2"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("dimensions differ");
  }

  @Test
  void manyThreadsMayShareAScenario() {
    Scenario scenario = read(ORDER);

    assertThat(
            IntStream.rangeClosed(1, 4000)
                .parallel()
                .filter(
                    i ->
                        volume(scenario.with(Map.of("V", (double) i, "n", i % 50 == 0 ? 2.0 : 1.0)))
                            != i)
                .count())
        .isZero();
  }
}
