package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.backmix.Scenarios;
import org.backmix.graph.Evaluation;
import org.backmix.model.Plant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedRatesTest {
  private static final String[] FORMS = {
    "equation: A -> 0.3 S%d + S%d, k: 1 1/s",
    "equation: S%d + A -> 2 S%d, k: 1 m^3/mol/s",
    "equation: 2 S%d -> S%d + A, k: 1 m^3/mol/s",
    "equation: S%d <=> A + S%d, k: 1 1/s, k_reverse: 1 m^3/mol/s"
  };

  /** The larger mechanism needs several methods, and so does the one species in all its steps. */
  @ParameterizedTest
  @ValueSource(ints = {4, 800})
  void generatedCodeGivesTheInterpretersResultsBitForBit(int count) {
    String[] reactions = new String[count];
    for (int j = 0; j < count; j++) {
      reactions[j] = FORMS[j % FORMS.length].formatted(j % 37, 37 + j % 41);
    }
    Plant plant = Scenarios.read(Scenarios.batch("A: 1 mM", reactions)).plant();
    Evaluation formation = new Rates(plant, 0, Kinetics::formation).compiled;
    double[] state = new Random(1).doubles(plant.species().size() + 1L).toArray();
    double[] interpreted = formation.values(state);
    assertThat(interpreted).doesNotContain(0.0, Double.NaN);
    // By then a block has done twice the work that leads to its code being generated.
    for (int run = 0; run < Math.max(8_000, 4_000_000 / count); run++) {
      formation.values(state);
    }
    assertThat(formation.values(state)).isEqualTo(interpreted);
  }
}
