package org.backmix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.column;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.backmix.Scenarios;
import org.backmix.result.Frame;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tubes with dispersion or with a set number of cells. The feed passes each in one second. */
class FixedGridTest {
  private static final String TUBE = "type: pfr, volume: 1 m^3";

  private static String firstOrder(double k) {
    return "equation: A -> P, k: " + k + " 1/s";
  }

  /** Danckwerts's profile at the place x, for a first-order rate constant that may be complex. */
  private static Complex danckwerts(Complex k, double peclet, double x) {
    Complex a = k.multiply(4 / peclet).add(1).sqrt();
    Complex plus = a.add(1);
    Complex minus = a.negate().add(1);
    Complex echo = minus.multiply(a.multiply(peclet * (x - 1)).exp());
    return minus
        .multiply(peclet * x / 2)
        .exp()
        .multiply(plus.subtract(echo))
        .multiply(2)
        .divide(
            plus.multiply(plus)
                .subtract(minus.multiply(minus).multiply(a.multiply(-peclet).exp())));
  }

  private static double danckwerts(double k, double peclet, double x) {
    return danckwerts(new Complex(k), peclet, x).getReal();
  }

  /** The response to a step, by the trapezoidal rule along Bromwich's line; good to 1e-9. */
  private static double afterStep(UnaryOperator<Complex> transfer, double t) {
    double shift = 5.5 / t;
    double spacing = Math.PI / (2 * t);
    double sum = 0;
    double size = 1;
    for (int n = 0; size > 1e-14; n++) {
      Complex s = new Complex(shift, n * spacing);
      Complex term = transfer.apply(s).divide(s).multiply(s.multiply(t).exp());
      sum += (n == 0 ? 0.5 : 1) * term.getReal();
      size = term.norm() * spacing;
    }
    return sum * spacing / Math.PI;
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "100, 0", "400, 2"})
  void aDispersedStartUpMeetsTheToleranceAtEveryRow(double peclet, double ratio) {
    RunResult run =
        run(
            round(TUBE + ", peclet: " + peclet, "type: recycler, ratio: " + ratio, firstOrder(0.5))
                + "run: {until: 1.5 s, every: 20 ms}");
    double[] outlet = column(run, "r.C_A");
    for (int row = 1; row < outlet.length; row++) {
      double exact =
          afterStep(
              s -> {
                Complex pass = danckwerts(s.add(0.5).divide(ratio + 1), peclet, 1);
                return pass.divide(pass.multiply(-ratio).add(ratio + 1));
              },
              0.02 * row);
      assertThat(outlet[row]).as("row %s", row).isCloseTo(exact, within(1e-6));
    }

    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void theProfileOfADispersedFrontMeetsTheTolerance() {
    RunResult run = run(through(TUBE + ", peclet: 200", firstOrder(1)) + "run: {until: 1 s}");
    Frame frame = run.frames().get(run.frames().size() / 3);
    Profile profile = frame.profiles().get("r");
    for (int i = profile.positions().length / 5; i < profile.positions().length; i += 3) {
      double x = profile.positions()[i];
      assertThat(profile.concentrations()[0][i])
          .isCloseTo(afterStep(s -> danckwerts(s.add(1), 200, x), frame.time()), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 5, 500, 1e5})
  void settlesAsDanckwertsFound(double peclet) {
    String yaml = through(TUBE + ", peclet: " + peclet, firstOrder(2));
    assertThat(value(run(yaml), "r.C_A") / danckwerts(2, peclet, 1)).isCloseTo(1, within(1e-6));
  }

  /** With no activation energy, the rise is 100 K × k/(St − k) × the gap between two profiles. */
  @Test
  void findsTheHotSpotOfADispersedTube() {
    RunResult run =
        run(
            "fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}\n"
                + through(
                    TUBE + ", peclet: 20, heat: {UA: 5 W/K, coolant: 300 K}",
                    firstOrder(8) + ", enthalpy: -100 J/mol"));
    double highest = 0;
    for (double x = 0; x < 0.5; x += 1e-4) {
      highest = Math.max(highest, 800 / 3.0 * (danckwerts(5, 20, x) - danckwerts(8, 20, x)));
    }
    assertThat(run.heat().get(0).hotSpot()).isCloseTo(300 + highest, within(3e-4));
  }

  @Test
  void anAdiabaticDispersedTubeIsHottestAtItsOutlet() {
    RunResult run =
        run(
            "fluid: {temperature: 300 K, heat_capacity: 1 J/m^3/K}\n"
                + through(
                    TUBE + ", peclet: 5, heat: adiabatic",
                    firstOrder(2) + ", enthalpy: -100 J/mol"));
    assertThat(run.heat().get(0).hotSpot())
        .isCloseTo(400 - 100 * danckwerts(2, 5, 1), within(3e-4));
  }

  /** Where A runs out the profile has a corner, which moves during the start-up. */
  @Test
  void followsACornerThroughADispersedTube() {
    RunResult run =
        run(through(TUBE + ", peclet: 30", "equation: A -> P, k: 10 mol/m^3/s, orders: {A: 0}"));
    assertThat(value(run, "r.C_P")).isCloseTo(1, within(1e-6));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aShortDoseIsStillLeavingWhenTheRunEnds() {
    RunResult run =
        run(
            "parameters: {c: 1 mol/m^3}\n"
                + through(TUBE + ", peclet: 10").replace("A: 1 mol/m^3", "A: c")
                + "schedule: [{at: 10 ms, set: {c: 0 mol/m^3}}]\nrun: {until: 2 s}");
    UnaryOperator<Complex> pass = s -> danckwerts(s, 10, 1);
    assertThat(value(run, "r.C_A"))
        .isCloseTo(afterStep(pass, 2) - afterStep(pass, 1.99), within(2e-8));
  }

  @Test
  void refinesADispersedGasWhoseInletIsRough() {
    RunResult run =
        run(
            """
            fluid: {phase: gas, temperature: 400 K}
            species: {A: {cp: 92 J/mol/K}, B: {cp: 77 J/mol/K}, P: {cp: 81 J/mol/K}}
            reactions:
              - {equation: A -> B, k: {value: 33 1/min, at: 400 K, Ea: 58 kJ/mol}, enthalpy: -2.4 kJ/mol}
              - {equation: 2 A -> P, k: 49 L/mol/min, enthalpy: -2.4 kJ/mol}
            feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}}}
            units: {r: {type: pfr, peclet: 0.6, volume: 1 L, heat: adiabatic, initial: feed}}
            streams: [fresh -> r -> product]
            """);
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(run.energyError()).isLessThan(1e-6);
    assertThat(run.warnings()).isEmpty();
  }

  private static double order(String tube, String reaction, double exact, int cells) {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      String yaml = through(tube + ", cells: " + (cells << k), reaction) + "run: {tolerance: 1e-9}";
      double found = value(Simulator.settle(Scenarios.read(yaml), Monitor.NONE).end(), "r.C_A");
      errors[k] = Math.abs(found - exact);
    }
    return Math.log(errors[0] / errors[1]) / Math.log(2);
  }

  @Test
  void convergesAtFifthOrderOrBetter() {
    String second = "equation: 2 A -> P, basis: A, k: 8 m^3/mol/s";
    assertThat(order(TUBE, firstOrder(3), Math.exp(-3), 8)).isBetween(4.7, 5.5);
    assertThat(order(TUBE, second, 1.0 / 9, 8)).isGreaterThan(4.7);
    assertThat(order(TUBE + ", peclet: 3", firstOrder(2), danckwerts(2, 3, 1), 5))
        .isGreaterThan(4.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2})
  void aHundredCellsSpreadAStepLittleAndSaySo(double k) {
    RunResult run =
        run(through(TUBE + ", cells: 100", firstOrder(k)) + "run: {until: 1.5 s, every: 1 ms}");
    double[] outlet = DoubleStream.of(column(run, "r.C_A")).map(c -> c * Math.exp(k)).toArray();
    assertThat(DoubleStream.of(outlet).filter(c -> c > 0.1 && c < 0.9).count()).isLessThan(70);
    assertThat(DoubleStream.of(outlet).max().orElseThrow()).isLessThan(1.001);
    assertThat(outlet[1500]).isCloseTo(1, within(1e-6));
    assertThat(run.grids().get(0).transientError()).isNaN();
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void estimatesTheErrorOfASetGridAndWarns() {
    RunResult run = run(through(TUBE + ", cells: 20", firstOrder(8)));
    double error = Math.abs(value(run, "r.C_A") * Math.exp(8) - 1);
    assertThat(run.grids().get(0).estimatedError()).isBetween(error / 2, error * 2);
    assertThat(run.warnings()).anyMatch(w -> w.contains("more cells"));
  }

  @Test
  void warnsOfARunThatEndsWithAFrontInASetGrid() {
    RunResult run = run(through(TUBE + ", cells: 50") + "run: {until: 0.5 s}");
    assertThat(run.warnings()).anyMatch(w -> w.contains("on its 50 cells, r errs by"));
  }
}
