package org.backmix.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.backmix.input.ScenarioReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateLawsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation: A -> P, k: 2 1/min | -r_A = k C_A,  k = 2 1/min",
        "equation: 2 A -> P, k: 3 L/mol/min | -r_A = 2 k C_A^2,  k = 3 L/(mol min)",
        "equation: 2 A -> P, k: 3 L/mol/min, basis: A | -r_A = k C_A^2,  k = 3 L/(mol min)",
        "equation: A -> 2 P, k: 2 1/min, basis: P | r_P = k C_A,  k = 2 1/min",
        "equation: A -> P, k: 1 mol/L/min, orders: {A: 0} | -r_A = k,  k = 1 mol/(L min)",
        "equation: A <=> P, k: 2 1/min, K: 4"
            + " | -r_A = k C_A - k_reverse C_P,  k = 2 1/min,  k_reverse = 0.5 1/min",
        "equation: 2 A -> P, rate: C_A/tau + C_P/tau | -r_A = 2 (C_A/tau + C_P/tau)",
        "equation: A -> P, k: {A: 5 1/min, Ea: 40 kJ/mol}"
            + " | -r_A = k C_A,  k = 5 1/min * exp(-Ea/RT) with Ea = 40 kJ/mol"
      })
  void showsEveryFactor(String reaction, String law) {
    String text =
        """
        parameters: {tau: 1 min}
        reactions: [{REACTION}]
        units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
        """
            .replace("REACTION", reaction);
    assertThat(RateLaws.spell(ScenarioReader.read(text, "test", null)))
        .singleElement()
        .asString()
        .endsWith(":  " + law);
  }
}
