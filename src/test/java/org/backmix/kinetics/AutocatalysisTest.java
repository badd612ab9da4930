package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;

import org.backmix.Scenarios;
import org.backmix.model.Plant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutocatalysisTest {
  @ParameterizedTest
  @CsvSource({
    "k*C_A, false",
    "k*(C_A - C_P/2), false",
    "k*(C_A - C_P^2/c)/(1 + C_P/c)^2, false",
    "k*C_A/(1 + C_P/c), false",
    "k*C_A*(1 - C_P/c)^2, false",
    "k*C_A*C_P/c, true",
    "k*C_P*(1 - C_P/c), true",
    "k*C_A*C_P/(c + C_P), true",
    "k*(C_A - c^2/(c + C_P)), true",
    "k*C_A/(2 - C_P/c), true",
    "k*C_A*(1 - C_P/c)^-1, true",
    "-k*C_A*(1 - C_P/c), true",
    "k*C_A*exp(C_P/c), true"
  })
  void aProductIsAnAutocatalystOnlyIfItCouldRaiseTheRate(String rate, boolean expected) {
    Plant plant =
        Scenarios.read(
                Scenarios.through("type: cstr, volume: 1 m^3", "equation: A -> P, rate: " + rate)
                    + "parameters: {k: 1 1/s, c: 2 mol/m^3}")
            .plant();
    assertThat(new Mechanism(plant).autocatalytic(plant.speciesIndex("P"))).isEqualTo(expected);
  }
}
