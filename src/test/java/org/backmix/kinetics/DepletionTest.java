package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.backmix.Scenarios;
import org.backmix.graph.Evaluation;
import org.backmix.model.Plant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates at and past the point where a species is used up. */
class DepletionTest {
  private static Evaluation rate(String reaction) {
    Plant plant =
        Scenarios.read(
                "parameters: {v: 2 mol/m^3/s}\n" + Scenarios.batch("A: 1 mM, B: 1 mM", reaction))
            .plant();
    return Rates.of(plant);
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
    Evaluation rate = rate(reaction);
    assertThat(rate.values(1, 1, 300)[0]).isEqualTo(2);
    assertThat(rate.values(0, 1, 300)[0]).isCloseTo(0, within(0.0));
    for (double[] c : new double[][] {{-1e-11, 1}, {1, -1e-11}, {-1e-11, -1e-11}}) {
      assertThat(rate.values(c[0], c[1], 300)[0]).isNegative();
      double h = 1e-4 * Math.abs(c[0]);
      double difference =
          (rate.values(c[0] + h, c[1], 300)[0] - rate.values(c[0] - h, c[1], 300)[0]) / (2 * h);
      assertThat(rate.slopes(c[0], c[1], 300)[0][0])
          .isCloseTo(difference, within(1e-6 * Math.abs(difference)));
    }
  }

  @Test
  void aNegativeAutocatalystDoesNothing() {
    assertThat(rate("equation: A + B -> 2 B, k: 2 m^3/mol/s").values(1, -1e-9, 300)[0])
        .isCloseTo(0, within(0.0));
  }
}
