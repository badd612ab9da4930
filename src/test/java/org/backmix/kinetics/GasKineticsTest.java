package org.backmix.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.junit.jupiter.api.Test;

/** A mechanism that has every form of rate. */
class GasKineticsTest {
  private static final int SPECIES = 8;
  private static final Plant PLANT =
      ScenarioReader.read(
              "mechanism: every-form.yml\nunits: {r: {type: batch, volume: 1 L}}",
              "test.yaml",
              Path.of("src/test/resources/org/backmix/kinetics"))
          .plant();

  private final Mechanism mechanism = new Mechanism(PLANT, new SpeciesScales(PLANT));
  private final ReactionRates kinetics = new ReactionRates(mechanism, SPECIES);

  /** The concentrations are followed by the total and the temperature. */
  private double[] rates(double[] state) {
    System.arraycopy(state, 0, kinetics.concentrations(), 0, SPECIES);
    double[] rates = new double[mechanism.steps().length];
    kinetics.rates(state[SPECIES + 1], state[SPECIES], 1, rates);
    return rates;
  }

  private static double[] state(double kelvin, double pressure, double... parts) {
    double[] state = new double[SPECIES + 2];
    state[SPECIES] = pressure / (Fluid.GAS_CONSTANT * kelvin);
    state[SPECIES + 1] = kelvin;
    for (int s = 0; s < SPECIES; s++) {
      state[s] = state[SPECIES] * parts[s] / Arrays.stream(parts).sum();
    }
    return state;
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

  @Test
  void generatedCodeGivesTheSameRatesBitForBit() {
    double[] c = {-1e-3, -2e-3, 3, 4, 5, 6, 7, 8, 1};
    double[][] rates = new double[2][mechanism.steps().length];
    List<RateKernel> kernels =
        List.of(mechanism.tables(), RateKernelGenerator.generate(mechanism.tables()));
    for (int i = 0; i < 2; i++) {
      GasKinetics gas = new GasKinetics(mechanism);
      gas.use(kernels.get(i));
      gas.rates(c, 1234, 29, 0.7, rates[i]);
    }
    assertThat(rates[1]).isEqualTo(rates[0]).doesNotContain(0.0);
  }

  @Test
  void everyFormCanBeScaled() {
    double[] state = state(1300, 2e5, 1, 2, 3, 4, 5, 6, 7, 8);
    double[] rates = rates(state);
    List<Reaction> faster = new ArrayList<>();
    for (Reaction one : PLANT.reactions()) {
      var law = (RateLaw.FromMechanism) one.law();
      faster.add(one.withLaw(new RateLaw.FromMechanism(law.reaction().times(7))));
    }
    Mechanism.Step[] steps = new Mechanism(PLANT, faster, 0, new SpeciesScales(PLANT)).steps();
    for (int j = 0; j < rates.length; j++) {
      assertThat(steps[j].rate().at(state, 1300)).isCloseTo(7 * rates[j], withinPercentage(1e-10));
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
      rates(state);
      double[] slopes = kinetics.gradients(state[SPECIES + 1], state[SPECIES]).clone();
      for (int input = 0; input < state.length; input++) {
        checkSlopesBy(input, state, slopes);
      }
    }
  }

  private void checkSlopesBy(int input, double[] state, double[] slopes) {
    double[] up = state.clone();
    double[] down = state.clone();
    up[input] *= 1 + 1e-6;
    down[input] *= 1 - 1e-6;
    double[] above = rates(up);
    double[] below = rates(down);
    for (int j = 0; j < above.length; j++) {
      int[] inputs = mechanism.steps()[j].inputs();
      double stated = 0;
      double scale = Math.abs(above[j]);
      for (int i = 0; i <= inputs.length; i++) {
        int by = i < inputs.length ? inputs[i] : SPECIES + 1;
        double change = slopes[mechanism.gradientAt(j) + i] * state[by];
        stated += by == input ? change : 0;
        scale += Math.abs(change);
      }
      assertThat(stated)
          .as("reaction %d by input %d", j, input)
          .isCloseTo((above[j] - below[j]) / 2e-6, within(1e-7 * scale));
    }
  }

  @Test
  void aThirdBodyAddsOnlyItsListedPartnersAndTheTotal() {
    // 2 A + M <=> A2 + M, with efficiencies for A, A2 and AR.
    assertThat(mechanism.steps()[2].inputs()).containsExactly(0, 2, 7, SPECIES);
  }

  @Test
  void aRateByItselfAgreesWithTheWhole() {
    double[] state = state(900, 3e5, 8, 7, 6, 5, 4, 3, 2, 1);
    double[] rates = rates(state);
    double[] gradient = mechanism.newGradient();
    for (int j = 0; j < rates.length; j++) {
      Rate rate = mechanism.steps()[j].rate();
      assertThat(rate.at(state, 900)).isCloseTo(rates[j], withinPercentage(1e-10));
      rate.gradient(state, 900, gradient);
      double[] moved = state.clone();
      moved[rate.inputs()[0]] += 1e-6;
      assertThat(rate.at(moved, 900) - rates[j])
          .isCloseTo(
              1e-6 * gradient[0],
              within(1e-10 * Math.abs(gradient[0]) + 1e-12 * Math.abs(rates[j])));
    }
  }

  @Test
  void absentSpeciesAndExtremeColdGiveNumbers() {
    for (double kelvin : new double[] {40, 300, 9000}) {
      double[] state = state(kelvin, 1e5, 0, 0, 1, 0, 1, 0, 0, 0);
      assertThat(Arrays.stream(rates(state))).allMatch(Double::isFinite);
      assertThat(Arrays.stream(kinetics.gradients(kelvin))).noneMatch(x -> x.isNaN());
    }
  }

  @Test
  void twoNegativeReactantsAreRestored() {
    // A + B (+M) <=> AB (+M), with no AB.
    assertThat(rates(state(1000, 1e5, -1e-9, -1e-9, 0, 0, 0, 0, 1, 0))[6]).isNegative();
  }
}
