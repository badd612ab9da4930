package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.backmix.Scenarios;
import org.backmix.model.Plant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateKernelTest {
  private static final String[] FORMS = {
    "equation: A -> 0.3 S%d + S%d, k: 1 1/s",
    "equation: S%d + A -> 2 S%d, k: 1 m^3/mol/s",
    "equation: 2 S%d -> S%d + A, k: 1 m^3/mol/s",
    "equation: S%d <=> A + S%d, k: 1 1/s, k_reverse: 1 m^3/mol/s"
  };

  /** The larger mechanism needs several methods, and so does the one species in all its steps. */
  @ParameterizedTest
  @ValueSource(ints = {4, 800})
  void generatedCodeGivesTheTablesBitForBit(int count) {
    String[] reactions = new String[count];
    for (int j = 0; j < count; j++) {
      reactions[j] = FORMS[j % FORMS.length].formatted(j % 37, 37 + j % 41);
    }
    Plant plant = Scenarios.read(Scenarios.batch("A: 1 mM", reactions)).plant();
    RateTables tables = new Mechanism(plant, new SpeciesScales(plant)).tables();
    assertThat(results(RateKernelGenerator.generate(tables), tables.one, count))
        .isEqualTo(results(tables, tables.one, count));
  }

  private static double[][] results(RateKernel kernel, int species, int steps) {
    Random random = new Random(1);
    double[] c = random.doubles(species + 1).toArray();
    c[species] = 1;
    double[] rates = random.doubles(steps).toArray();
    double[] f = random.doubles(species + 5).toArray();
    kernel.rates(c, random.doubles(steps).toArray(), 0.7, rates);
    kernel.produce(rates, f, 3);
    return new double[][] {rates, f};
  }
}
