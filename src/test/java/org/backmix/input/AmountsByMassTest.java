package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.value;
import static org.backmix.input.Samples.assertNear;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.backmix.model.Controller;
import org.backmix.model.Plant;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.result.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With molar masses, what is given by mass is counted in moles. */
class AmountsByMassTest {
  /** 1 mol/L of A and 2 mol/L of B, for a space time of 1 s. */
  private static final String TANK =
      """
      parameters: {c0: 200 g/L}
      species: {A: {molar_mass: 200 g/mol}, B: {molar_mass: 50 g/mol}, P: {molar_mass: 125 g/mol}}
      reactions:
        - {equation: A -> 2 P, k: 1 1/s}
      feeds:
        fresh: {flow: 1 L/s, concentrations: {A: c0, B: 2 M}}
      units:
        tank: {type: cstr, volume: 1 L, initial: {concentrations: {P: 25 g/L}}}
      streams:
        - fresh -> tank -> product
      """;

  private static final String LAW = "A -> 2 P, k: 1 1/s";

  @Test
  void feedsAndContentsAreCountedInMoles() {
    Plant plant = read(TANK).with(Map.of("c0", 100.0)).plant();
    assertThat(plant.feeds().get(0).concentrations())
        .containsExactly(new double[] {500, 0, 2000}, within(1e-9));
    assertNear(plant.reactors().get(0).initial().concentrations()[1], 200);
    assertThat(value(run(TANK), "product.C_P")).isCloseTo(1000, within(1e-3));
    String flows = edit(TANK, "concentrations: {A: c0, B: 2 M}", "molar_flows: {A: 0.4 kg/s}");
    assertNear(read(flows).plant().feeds().get(0).concentrations()[0], 2000);
  }

  @Test
  void resultsFollowThePrefixOfTheMass() {
    assertThat(
            read(edit(TANK, "g/L", "mg/L", ", B: 2 M", ""))
                .display()
                .unit(Dimension.AMOUNT.over(Dimension.VOLUME))
                .symbol())
        .isEqualTo("mmol/L");
  }

  @Test
  void aGasMayBeFedByMass() {
    Plant plant =
        read(edit(
                Samples.GAS,
                "60 J/mol/K",
                "2 J/g/K, molar_mass: 30 g/mol",
                "flow: 1 L/min, mole_fractions: {A: 0.25, N2: rest}",
                "molar_flows: {A: 60 g/s, N2: 1 mol/s}"))
            .plant();
    assertNear(plant.feeds().get(0).flow() * plant.feeds().get(0).concentrations()[0], 2);
    assertNear(plant.species().get(0).cp(), 60);
  }

  /** Each law uses up A at 0.5 mol/(L s), or 100 g/(L s), where half of it is left. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A -> P, order: 2, k: 0.01 L/g/s
          2 A -> P, k: 0.005 L/g/s
          A -> P, order: 0, k: 100 g/L/s
          A + B -> P, basis: B, k: 1/300 * 1 L/g/s
          A -> P, rate: 200 g/L/s * C_A/(100 g/L + C_A)
          A -> P, rate: 200 g/L/s * C_A/(0.5 M + C_A)
          A -> P, rate: 1 M/s * C_A/(100 g/L + C_A)
          A + B -> P, basis: A, rate: 1/75 * 1 L/g/s * C_A*C_B
          A -> P, table: {species: A, concentration: [0, 200 g/L], rate: [0, 200 g/L/s]}
          """)
  void aRateLawMayBeByMass(String law) {
    RunResult run = run(edit(TANK, LAW, law));
    assertThat(value(run, "X_A")).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void anEnthalpyPerMassIsThatOfTheReactantOrTheBasis() {
    String text = edit(TANK, LAW, "2 A -> P, k: 1 L/mol/s, enthalpy: -10 J/g");
    assertNear(read(text).plant().reactions().get(0).enthalpy(), -4000);
    assertNear(
        read(edit(text, "enthalpy:", "basis: P, enthalpy:")).plant().reactions().get(0).enthalpy(),
        -1250);
  }

  @Test
  void aControllerMayAimAtAMass() {
    Controller controller =
        read(TANK + "controllers: {c: {measure: tank.C_P, setpoint: 250 g/L, adjust: c0, gain: 2}}")
            .plant()
            .controllers()
            .get(0);
    assertNear(controller.setpoint(), 2000);
    assertNear(controller.gain(), 0.25);
  }

  @Test
  void dataMayBeByMass(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("run.csv"), "t [s],C_A [g/L],C_P\n1,50,25 g/L\n2,100,1 M\n");
    String text = TANK + "study: {type: fit, vary: {c0: [1 g/L, 1 kg/L]}, data: run.csv}";
    Study.Fit fit = (Study.Fit) ScenarioReader.read(text, "test.yaml", folder).study();
    double[][] columns = fit.data().observations().values().toArray(double[][]::new);
    assertThat(columns[0]).containsExactly(new double[] {250, 500}, within(1e-9));
    assertThat(columns[1]).containsExactly(new double[] {200, 1000}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A: {molar_mass: 200 g/mol},  | '' | 6:44: 'A' is given by mass, so it needs its own
          A -> 2 P, k: 1 1/s | A + B -> P, k: 1 L/g/s | 4:31: this is by mass, but does not say of which
          A -> 2 P, k: 1 1/s | A -> P, rate: 1 L/g/s * C_A*C_P | does not say of which
          A -> 2 P, k: 1 1/s | A + B -> P, k: 1 L/mol/s, enthalpy: 1 J/g | does not say of which
          A -> 2 P, k: 1 1/s | 2 A <=> P, k: 1 L/g/s, k_reverse: 1 1/s | cannot be converted
          A -> 2 P, k: 1 1/s | A <=> 2 P, k: 1 1/s, K: 1 g/L | cannot be converted
          -> product | -> product\\ndisplay: {concentration: g/L} | results are counted in moles
          """)
  void whatCannotBeConvertedIsAnError(String before, String after, String message) {
    assertThat(errors(edit(TANK, before, after.replace("\\n", "\n"))))
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void aConditionMayBeByMass() {
    // Filling from empty, C_A = 100 g/L (1 - exp(-2 t)).
    RunResult run = run(TANK + "run: {until: 50 g/L = tank.C_A}");
    assertThat(value(run, "t")).isCloseTo(Math.log(2) / 2, within(1e-5));
    assertThat(errors(TANK + "expect: [product.F_P = 125 g/s +- 1 g/s]")).isEmpty();
    assertThat(errors(TANK + "expect: [C_A + C_P <= 300 g/L]"))
        .singleElement()
        .asString()
        .contains("differ in dimension");
  }
}
