package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backmix.graph.Evaluation;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.thermo.Thermo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mechanism that has every form of rate. */
class GasKineticsTest {
  private static final int SPECIES = 8;
  private static final Plant PLANT =
      ScenarioReader.read(
              "mechanism: every-form.yml\nunits: {r: {type: batch, volume: 1 L}}",
              "test.yaml",
              Path.of("src/test/resources/org/backmix/kinetics"))
          .plant();

  private final Evaluation kinetics = Rates.of(PLANT);

  private double[] rates(double[] state) {
    return kinetics.values(state);
  }

  /** The concentrations, and then the temperature. */
  private static double[] state(double kelvin, double pressure, double... parts) {
    double total = pressure / (Fluid.GAS_CONSTANT * kelvin);
    double[] state = new double[SPECIES + 1];
    state[SPECIES] = kelvin;
    for (int s = 0; s < SPECIES; s++) {
      state[s] = total * parts[s] / Arrays.stream(parts).sum();
    }
    return state;
  }

  /** These reactions as a call, which takes the total concentration before the temperature. */
  private static GasRates call(List<Reaction> reactions) {
    List<GasStep> steps = new ArrayList<>();
    for (Reaction one : reactions) {
      steps.add(new GasStep(one, ((RateLaw.FromMechanism) one.law()).reaction(), SPECIES));
    }
    return new GasRates(steps, new Thermo(new PlantNumbers(PLANT)).mechanism(), SPECIES);
  }

  private static double[] values(GasRates call) {
    double[] values = new double[call.outputs()];
    new GasKinetics(call).values(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 36, 1300}, values);
    return values;
  }

  @Test
  void ratesAreThoseOfCantera() {
    // From Cantera 3.2.0, at the same state, in mol/(m³ s).
    double[] theirs = {
      9.90348281738e+05, -2.84243303464e+03, -1.08017730176e+03, 1.98356251314e+04,
      1.45877965089e+03, 2.55286438906e+03, 1.01470530056e+05, -1.79580308310e+10,
      -4.06013155510e+05, -3.19187398472e+05, 9.28163413743e+04, 1.83441675342e+05,
      -7.14052984874e+05, 8.71935273385e+02, -1.00120958948e+04, 7.22422515525e+02,
      2.28671555545e+05, 3.78446932984e+06
    };
    double[] ours = rates(state(1300, 2e5, 1, 2, 3, 4, 5, 6, 7, 8));
    assertThat(ours).hasSameSizeAs(theirs);
    for (int j = 0; j < ours.length; j++) {
      assertThat(ours[j]).as("reaction %d", j).isCloseTo(theirs[j], withinPercentage(1e-8));
    }
  }

  /** The larger mechanism needs several methods. */
  @ParameterizedTest
  @ValueSource(ints = {1, 45})
  void generatedCodeGivesTheTablesBitForBit(int copies) {
    List<Reaction> reactions = new ArrayList<>();
    for (int k = 0; k < copies; k++) {
      reactions.addAll(PLANT.reactions());
    }
    GasRates tables = call(reactions);
    double[][] expected = results(tables, reactions.size());
    assertThat(expected[1]).doesNotContain(0.0);
    assertThat(results(RateKernelGenerator.generate(tables), reactions.size()))
        .isDeepEqualTo(expected);
  }

  private static double[][] results(RateKernel kernel, int steps) {
    Random random = new Random(1);
    double[][] bySpecies = new double[3][];
    for (int k = 0; k < bySpecies.length; k++) {
      bySpecies[k] = random.doubles(SPECIES + 1, -1, 3).toArray();
      bySpecies[k][SPECIES] = 1;
    }
    double[] ratios = new double[steps];
    double[] rates = new double[steps];
    kernel.reverseRatios(bySpecies[0], bySpecies[1], ratios);
    kernel.rates(bySpecies[2], random.doubles(steps).toArray(), ratios, rates);
    return new double[][] {ratios, rates};
  }

  @Test
  void everyFormCanBeScaled() {
    List<Reaction> faster = new ArrayList<>();
    for (Reaction one : PLANT.reactions()) {
      var law = (RateLaw.FromMechanism) one.law();
      faster.add(one.withLaw(new RateLaw.FromMechanism(law.reaction().times(7))));
    }
    double[] rates = values(call(PLANT.reactions()));
    double[] scaled = values(call(faster));
    for (int j = 0; j < faster.size(); j++) {
      assertThat(scaled[j]).isCloseTo(7 * rates[j], withinPercentage(1e-10));
    }
  }

  @Test
  void slopesAreThoseOfTheRates() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      double pressure = Math.pow(10, 3 + 4 * random.nextDouble());
      double[] parts = random.doubles(SPECIES, 0.1, 1).toArray();
      double[] state = state(500 + 2500 * random.nextDouble(), pressure, parts);
      for (int s = 0; trial % 3 == 0 && s < 2; s++) {
        state[s] *= -0.01;
      }
      double[][] slopes = kinetics.slopes(state);
      for (int input = 0; input < state.length; input++) {
        checkSlopesBy(input, state, slopes);
      }
    }
  }

  private void checkSlopesBy(int input, double[] state, double[][] slopes) {
    double[] up = state.clone();
    double[] down = state.clone();
    up[input] *= 1 + 1e-6;
    down[input] *= 1 - 1e-6;
    double[] above = rates(up);
    double[] below = rates(down);
    for (int j = 0; j < above.length; j++) {
      double scale = Math.abs(above[j]);
      for (int by = 0; by < state.length; by++) {
        scale += Math.abs(slopes[j][by] * state[by]);
      }
      assertThat(slopes[j][input] * state[input])
          .as("reaction %d by input %d", j, input)
          .isCloseTo((above[j] - below[j]) / 2e-6, within(1e-7 * scale));
    }
  }

  @Test
  void aThirdBodyAddsOnlyItsListedPartnersAndTheTotal() {
    // 2 A + M <=> A2 + M, with efficiencies for A, A2 and AR.
    assertThat(call(PLANT.reactions()).steps[2].inputs).containsExactly(0, 2, 7, SPECIES);
  }

  @Test
  void aRateByItselfAgreesWithTheWhole() {
    double[] whole = values(call(PLANT.reactions()));
    for (int j = 0; j < PLANT.reactions().size(); j++) {
      assertThat(values(call(List.of(PLANT.reactions().get(j))))[0])
          .isCloseTo(whole[j], withinPercentage(1e-10));
    }
  }

  @Test
  void absentSpeciesAndExtremeColdGiveNumbers() {
    for (double kelvin : new double[] {40, 300, 9000}) {
      double[] state = state(kelvin, 1e5, 0, 0, 1, 0, 1, 0, 0, 0);
      assertThat(Arrays.stream(rates(state))).allMatch(Double::isFinite);
      // A Jacobian would hide a slope that is not a number, so the call is asked directly.
      GasRates call = call(PLANT.reactions());
      double[] inputs = Arrays.copyOf(state, SPECIES + 2);
      inputs[SPECIES] = state[2] + state[4];
      inputs[SPECIES + 1] = kelvin;
      boolean[] wanted = new boolean[inputs.length];
      Arrays.fill(wanted, true);
      double[] slopes = new double[call.pattern().length / 2];
      new GasKinetics(call).slopes(inputs, wanted, slopes);
      assertThat(Arrays.stream(slopes)).noneMatch(x -> x.isNaN());
    }
  }

  @Test
  void twoNegativeReactantsAreRestored() {
    // A + B (+M) <=> AB (+M), with no AB.
    assertThat(rates(state(1000, 1e5, -1e-9, -1e-9, 0, 0, 0, 0, 1, 0))[6]).isNegative();
  }
}
