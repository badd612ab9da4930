package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.output.Shown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemperatureDifferenceTest {
  private static final String TANK =
      """
      parameters:
        T0: 20 degC
        approach: 5 K
        Tc: T0 - approach
        gap: T0 - Tc
        dH: -80 kJ/mol
        c: 1 M
        rhocp: 4 kJ/L/K
        dTad: -dH*c/rhocp
        x: 10 K
        big: 200 K
        limit: 4 degC
      fluid: {temperature: T0, heat_capacity: rhocp}
      reactions: [{equation: A -> P, k: 1 1/min, enthalpy: dH}]
      feeds: {fresh: {flow: 1 L/min, concentrations: {A: c}}}
      units: {tank: {type: cstr, volume: 1 L, heat: {UA: 1 W/K, coolant: Tc}}}
      streams: [fresh -> tank -> product]
      display: {temperature: degC}
      """;

  private static Scenario read(String text) {
    return ScenarioReader.read(text, "test.yaml", null);
  }

  private static double set(Scenario scenario, String setting) {
    return Overrides.parse(scenario, List.of(setting)).values().iterator().next();
  }

  /** A formula's kind shows in what 5 degC means beside it, and in how 300 K of it is shown. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tank.T - T0                                     | 5      | 300 K
          -T0 + tank.T                                    | 5      | 300 K
          tank.T - 300 K                                  | 5      | 300 K
          abs(peak(tank.T) - Tc)                          | 5      | 300 K
          dTad*X_A                                        | 5      | 300 K
          tank.duty/(1 W/K)                               | 5      | 300 K
          integral(tank.T - T0)/t                         | 5      | 300 K
          max(tank.T - T0, 2 degC)                        | 5      | 300 K
          tank.T + dTad*(1 - X_A)                         | 278.15 | 26.85 degC
          tank.T - gap                                    | 278.15 | 26.85 degC
          tank.T + x                                      | 278.15 | 26.85 degC
          (tank.T + T0)/2                                 | 278.15 | 26.85 degC
          X_A*tank.T + (1 - X_A)*T0                       | 278.15 | 26.85 degC
          sqrt(tank.T*T0)                                 | 278.15 | 26.85 degC
          integral(tank.flow*tank.T)/integral(tank.flow)  | 278.15 | 26.85 degC
          if(X_A > 0.5, tank.T, T0)                       | 278.15 | 26.85 degC
          """)
  void tellsATemperatureFromADifference(String formula, double kelvins, String shown) {
    Scenario scenario = read(TANK + "measures: {m: '" + formula + "'}\nexpect: [m <= 5 degC]");
    assertThat(scenario.expectations().get(0).right().expr().evaluate(name -> 0))
        .isCloseTo(kelvins, within(1e-9));
    assertThat(
            new Shown(scenario.display())
                .quantity(300, scenario.plant().measures().get("m").dimension()))
        .isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"tank.T - x", "big*X_A", "tank.P/(R_gas*tank.C_A)"})
  void whatIsOpenIsShownInKelvinsAndNotComparedWithCelsius(String formula) {
    String text = TANK + "measures: {m: " + formula + "}\n";
    Scenario scenario = read(text + "expect: [m <= 5 K]");
    assertThat(
            new Shown(scenario.display())
                .quantity(300, scenario.plant().measures().get("m").dimension()))
        .isEqualTo("300 K");
    for (String bound : List.of("5 degC", "40 degF", "limit")) {
      assertThatThrownBy(() -> read(text + "expect: [m <= " + bound + "]"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("test.yaml:20")
          .hasMessageContaining("could mean either");
    }
  }

  @Test
  void aParameterInCelsiusIsADifferenceWhereItIsUsedAsOne() {
    Scenario scenario =
        read(TANK.replace("approach: 5 K", "approach: 9 degF") + "expect: [tank.T - T0 <= limit]");
    assertThat(scenario.plant().parameters().get("Tc")).isCloseTo(288.15, within(1e-9));
    assertThat(scenario.plant().parameters().get("limit")).isEqualTo(4);
    Scenario swinging =
        read(
            TANK.replace("coolant: Tc", "coolant: 300 K + limit*sin(t/(1 s))")
                + "run: {until: 1 s}");
    assertThat(swinging.plant().parameters().get("limit")).isEqualTo(4);
  }

  @Test
  void aParameterCannotBeBoth() {
    assertThatThrownBy(() -> read(TANK.replace("coolant: Tc", "coolant: 300 K + T0")))
        .hasMessageContaining("'T0' is a difference of temperatures here");
  }

  @Test
  void temperaturesThatCancelStayTemperatures() {
    Scenario scenario = read(TANK.replace("coolant: Tc", "coolant: 300 K + 0.5*limit - 0.5*T0"));
    assertThat(scenario.plant().parameters().get("limit")).isCloseTo(277.15, within(1e-9));
  }

  @Test
  void settingsAndBoundsFollowTheParameter() {
    Scenario scenario =
        read(
            TANK
                + "study: {type: solve, vary: {approach: [1 degC, 18 degF]}, require: [X_A = 0.5]}");
    assertThat(((Study.Solve) scenario.study()).vary().get(0).low()).isEqualTo(1);
    assertThat(((Study.Solve) scenario.study()).vary().get(0).high()).isCloseTo(10, within(1e-9));
    assertThat(set(scenario, "approach=7 degC")).isEqualTo(7);
    assertThat(set(scenario, "dTad=7 degC")).isEqualTo(7);
    assertThat(set(scenario, "Tc=7 degC")).isCloseTo(280.15, within(1e-9));
    assertThatThrownBy(() -> set(scenario, "x=7 degC")).hasMessageContaining("write it in K");
  }

  @Test
  void aTestWithinAFormulaKnowsADifference() {
    Formula formula =
        read(TANK + "measures: {m: 'if(gap > 4 degC, 1, 0)'}").plant().measures().get("m");
    assertThat(formula.expr().evaluate(name -> 4.5)).isEqualTo(1);
    assertThat(formula.expr().evaluate(name -> 3.5)).isZero();
  }
}
