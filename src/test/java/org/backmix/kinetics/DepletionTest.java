package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.backmix.Scenarios;
import org.backmix.model.Plant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates at and past the point where a species is used up. */
class DepletionTest {
  private static Rate rate(String reaction) {
    Plant plant =
        Scenarios.read(
                "parameters: {v: 2 mol/m^3/s}\n" + Scenarios.batch("A: 1 mM, B: 1 mM", reaction))
            .plant();
    return new Mechanism(plant, new SpeciesScales(plant)).steps()[0].rate();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation: A + B ->, k: 2 mol/m^3/s, orders: {A: 0, B: 0}",
        "equation: A + B ->, k: 2 (mol/m^3)^-0.5/s, orders: {A: 0.5}",
        "equation: A + B ->, k: 2 m^3/mol/s",
        "equation: A + B ->, rate: v"
      })
  void stopsAtZeroAndRestoresANegativeReactant(String reaction) {
    Rate rate = rate(reaction);
    assertThat(rate.at(new double[] {1, 1}, 300)).isEqualTo(2);
    assertThat(rate.at(new double[] {0, 1}, 300)).isCloseTo(0, within(0.0));
    for (double[] c : new double[][] {{-1e-11, 1}, {1, -1e-11}, {-1e-11, -1e-11}}) {
      assertThat(rate.at(c, 300)).isNegative();
      double[] along = new double[1];
      rate.along(new double[][] {{c[0]}, {c[1]}}, null, 300, along, 1);
      assertThat(along[0]).isCloseTo(rate.at(c, 300), withinPercentage(1e-10));
      double[] gradient = new double[3];
      rate.gradient(c, 300, gradient);
      double h = 1e-4 * Math.abs(c[0]);
      double difference =
          (rate.at(new double[] {c[0] + h, c[1]}, 300)
                  - rate.at(new double[] {c[0] - h, c[1]}, 300))
              / (2 * h);
      assertThat(gradient[0]).isCloseTo(difference, within(1e-6 * Math.abs(difference)));
    }
  }

  @Test
  void aNegativeAutocatalystDoesNothing() {
    assertThat(rate("equation: A + B -> 2 B, k: 2 m^3/mol/s").at(new double[] {1, -1e-9}, 300))
        .isCloseTo(0, within(0.0));
  }
}
