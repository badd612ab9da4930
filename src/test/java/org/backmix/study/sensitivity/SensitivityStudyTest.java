package org.backmix.study.sensitivity;

import static org.backmix.study.common.Answers.number;
import static org.backmix.study.common.Answers.said;
import static org.backmix.study.common.Answers.warned;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.backmix.model.error.InputException;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.Verdict;
import org.backmix.study.common.Answers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivityStudyTest {
  private static final double EXACT = 2e-6;
  private static final String DECAY = "reactions: [{equation: A -> P, k: k}]\n";
  private static final String FEED = "feeds: {fresh: {flow: 1 L/min, concentrations: {A: c}}}\n";
  private static final String TANK =
      DECAY
          + FEED
          + "units: {tank: {type: cstr, volume: V}}\nstreams: [fresh -> tank -> product]\n";
  private static final String OF_TANK = "k: 0.5 1/min, V: 4 L, c: 1 M";
  private static final String POT =
      "units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: c}}}}\n";

  private static Outcome ask(String parameters, String plant, String vary, String record) {
    Outcome outcome =
        Answers.ask(
            parameters, plant, "type: sensitivity, vary: [" + vary + "], record: [" + record + "]");
    List<Check> ofSlopes =
        outcome.checks().stream().filter(check -> check.name().startsWith("Slope")).toList();
    assertTrue(
        !ofSlopes.isEmpty() && ofSlopes.stream().allMatch(Check::passed),
        () -> said(outcome) + ofSlopes);
    return outcome;
  }

  private static void assertSlope(double expected, Outcome outcome, String of, String by) {
    assertEquals(expected, number(outcome, "sensitivities", of, by), EXACT, of + " by " + by);
  }

  @Test
  void tankAtSteadyStateAndOnTheWayThere() {
    Outcome outcome = ask(OF_TANK, TANK, "k, V, c", "X_A, tank.C_A");
    assertEquals(Verdict.PASSED, outcome.verdict());
    assertSlope(1 / 3.0, outcome, "X_A", "k");
    assertSlope(1 / 3.0, outcome, "X_A", "V");
    assertSlope(0, outcome, "X_A", "c");
    assertSlope(-2 / 3.0, outcome, "tank.C_A", "k");
    // C = (1 − e^(−at))/(aτ), with a = 1/τ + k.
    int rows = 0;
    for (List<Object> row : outcome.study().files().get(0).rows()) {
      double t = (Double) row.get(0) / 60;
      if (t > 0 && t < 10) {
        assertEquals(0.5 * t / Math.expm1(0.75 * t) - 2 / 3.0, (Double) row.get(4), 1e-5);
        rows++;
      }
    }
    assertTrue(rows > 5);
  }

  @Test
  void batchToAnEvent() {
    // t = X / (k c (1 − X))
    Outcome outcome =
        ask(
            "k: 1 L/mol/min, c: 2 M, X: 0.75",
            "reactions: [{equation: A -> P, order: 2, k: k}]\n" + POT + "run: {until: X_A = X}\n",
            "k, c, X",
            "t, pot.C_A");
    assertSlope(-1, outcome, "t", "k");
    assertSlope(-1, outcome, "t", "c");
    assertSlope(4, outcome, "t", "X");
    assertSlope(0, outcome, "pot.C_A", "k");
    assertSlope(-3, outcome, "pot.C_A", "X");
  }

  @Test
  void closedVesselAtEquilibriumKeepsItsCharge() {
    Outcome outcome =
        ask(
            "k: 1 1/min, K: 3, c: 2 M",
            "reactions: [{equation: A <=> P, k: k, K: K}]\n" + POT,
            "k, K, c",
            "pot.C_P");
    assertSlope(0, outcome, "pot.C_P", "k");
    assertSlope(0.25, outcome, "pot.C_P", "K");
    assertSlope(1, outcome, "pot.C_P", "c");
  }

  /** In each, k doubles at 2 min, so that ln C = −k t1 − 2k (end − t1). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k: k0|schedule: [{at: t1, set: {k: 2*k0}}]",
        "k: k0|schedule: [{when: t = t1, set: {k: 2*k}}]",
        "k: k0|schedule: [{at: t1 - 1 min, over: 2 min, set: {k: 2*k0}}]",
        "k: \"if(t < t1, k0, 2*k0)\"|schedule: []",
        "k: k0*(1 + floor(t/t1))|schedule: []"
      })
  void parameterMovesAStepAndTheEnd(String k, String schedule) {
    Outcome outcome =
        ask(
            "k0: 0.1 1/min, t1: 2 min, end: 3.5 min, c: 1 M, " + k,
            DECAY + POT + schedule + "\nrun: {until: end}\n",
            "k0, t1, end",
            "pot.C_A");
    assertSlope(-0.5, outcome, "pot.C_A", "k0");
    assertSlope(0.2, outcome, "pot.C_A", "t1");
    assertSlope(-0.7, outcome, "pot.C_A", "end");
  }

  /** In each, k doubles once C = low, so that ln C = 2 ln c − ln low − 2 k t. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k: k|schedule: [{when: pot.C_A = low, set: {k: 2*k}}]",
        "rate: \"if(C_A > low, k, 2*k)*C_A\"|schedule: []"
      })
  void stateMovesAnEvent(String law, String schedule) {
    Outcome outcome =
        ask(
            "k: 0.5 1/min, c: 1 M, low: 0.5 M",
            "reactions: [{equation: A -> P, "
                + law
                + "}]\n"
                + POT
                + schedule
                + "\nrun: {until: 3 min}\n",
            "k, c, low",
            "pot.C_A");
    assertSlope(-3, outcome, "pot.C_A", "k");
    assertSlope(2, outcome, "pot.C_A", "c");
    assertSlope(-1, outcome, "pot.C_A", "low");
  }

  @Test
  void peakItsTimeAndAnIntegral() {
    // With k2 = 2 k1, B peaks at c/4, when t = ln(k2/k1)/(k2 − k1).
    Outcome outcome =
        ask(
            "k1: 1 1/min, k2: 2 1/min, c: 1 M",
            "reactions: [{equation: A -> B, k: k1}, {equation: B -> P, k: k2}]\n"
                + POT
                + "run: {until: 2 min}\n",
            "k1, c",
            "peak(pot.C_B), time_of_peak(pot.C_B), integral(pot.C_A), lowest(pot.C_A)");
    assertSlope(2 * (1 - Math.log(2)), outcome, "peak(pot.C_B)", "k1");
    assertSlope(1, outcome, "peak(pot.C_B)", "c");
    assertSlope(1 - 1 / Math.log(2), outcome, "time_of_peak(pot.C_B)", "k1");
    assertSlope(2 / Math.expm1(2) - 1, outcome, "integral(pot.C_A)", "k1");
    assertSlope(-2, outcome, "lowest(pot.C_A)", "k1");
  }

  @Test
  void recycleTube() {
    // C = c / ((R + 1) e^a − R), with a = kτ/(R + 1) = 1.
    Outcome outcome =
        ask(
            "k: 0.5 1/min, R: 1, c: 1 M",
            DECAY
                + FEED
                + "units: {tube: {type: pfr, volume: 4 L}, loop: {type: recycler, ratio: R}}\n"
                + "streams: [fresh -> tube -> loop -> product, loop.recycle -> tube]\n",
            "k, R",
            "product.C_A");
    assertSlope(-2 * Math.E / (2 * Math.E - 1), outcome, "product.C_A", "k");
    assertSlope(1 / (2 * Math.E - 1), outcome, "product.C_A", "R");
  }

  @Test
  void tubeIsHottestAtItsSteadyOutlet() {
    // T = 300 K + 30 K (1 − e^(−kτ)), with kτ = 2.
    Outcome outcome =
        ask(
            OF_TANK,
            "fluid: {temperature: 300 K, heat_capacity: 4 kJ/L/K}\n"
                + TANK.replace("k: k", "k: k, enthalpy: -120 kJ/mol")
                    .replace("cstr", "pfr, heat: adiabatic"),
            "k",
            "tank.peak_T");
    assertSlope(60 * Math.exp(-2) / (330 - 30 * Math.exp(-2)), outcome, "tank.peak_T", "k");
  }

  @Test
  void adiabaticTank() {
    // T = T0 + X c (−ΔH)/Cp = 300 K + 20 K, since k does not follow T.
    Outcome outcome =
        ask(
            OF_TANK + ", dH: -120 kJ/mol",
            "fluid: {temperature: 300 K, heat_capacity: 4 kJ/L/K}\n"
                + TANK.replace("k: k", "k: k, enthalpy: dH").replace("V}", "V, heat: adiabatic}"),
            "k, dH",
            "tank.T, tank.peak_T");
    assertSlope(20 / 320.0, outcome, "tank.T", "dH");
    assertSlope(20 / 320.0 / 3, outcome, "tank.T", "k");
    assertSlope(20 / 320.0, outcome, "tank.peak_T", "dH");
  }

  @ParameterizedTest
  @CsvSource({"1.2, 0, 1, -0.6666666667", "3, 1, 0, 0"})
  void controllerHoldsItsSetpointUnlessItIsAtItsLimit(
      double most, double bySetpoint, double byLimit, double byRate) {
    Outcome outcome =
        ask(
            OF_TANK + ", wanted: 0.5 M, most: " + most + " M",
            TANK
                + "controllers: {cc: {measure: tank.C_A, setpoint: wanted, adjust: c, gain: 1,"
                + " integral_time: 2 min, limits: [0 M, most]}}\n",
            "wanted, most, k",
            "tank.C_A");
    assertSlope(bySetpoint, outcome, "tank.C_A", "wanted");
    assertSlope(byLimit, outcome, "tank.C_A", "most");
    assertSlope(byRate, outcome, "tank.C_A", "k");
  }

  @Test
  void runThatStartsSteady() {
    // After the feed stops bringing A, C = c e^(−(1/τ + k) t) / (1 + kτ).
    Outcome outcome =
        ask(
            OF_TANK,
            TANK + "schedule: [{at: 0 min, set: {c: 0 M}}]\nrun: {start: steady, until: 2 min}\n",
            "k, c",
            "tank.C_A");
    assertSlope(-1 - 2 / 3.0, outcome, "tank.C_A", "k");
    assertSlope(1, outcome, "tank.C_A", "c");
  }

  @Test
  void derivedParameterMovesAloneAndFollowsItsSource() {
    Outcome outcome = ask("k: 0.5 1/min, n: 2, V: n*n*1 L, c: 1 M", TANK, "V, n", "X_A");
    assertSlope(1 / 3.0, outcome, "X_A", "V");
    assertSlope(2 / 3.0, outcome, "X_A", "n");
  }

  @Test
  void zeroHasNoLogarithm() {
    Outcome outcome = ask("k: 0 1/min, V: 4 L, c: 1 M", TANK, "k, c", "tank.C_A, tank.C_P");
    assertSlope(0, outcome, "tank.C_A", "k");
    assertSlope(1, outcome, "tank.C_A", "c");
    assertSlope(Double.NaN, outcome, "tank.C_P", "c");
    assertTrue(warned(outcome).contains("k is zero"));
    assertTrue(said(outcome).contains("tank.C_P is zero"));
  }

  @Test
  void cornerFailsItsCheck() {
    Outcome outcome =
        Answers.ask(
            "k0: 0.5 1/min, k: \"max(k0, 0.5 1/min)\", V: 4 L, c: 1 M",
            TANK,
            "type: sensitivity, vary: [k0], record: [X_A]");
    assertEquals(Verdict.FAILED, outcome.verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vary: [N], record: [X_A]|as a count cannot",
        "vary: [n], record: [X_A]|as an order",
        "vary: [q], record: [X_A]|unknown parameter 'q'",
        "vary: {V: [1 L, 2 L]}, record: [X_A]|with no bounds",
        "vary: [], record: [X_A]|is empty",
        "vary: [V], record: [t]|no set value"
      })
  void refusesWhatHasNoSlope(String keys, String message) {
    String plant = TANK.replace("cstr", "cascade, tanks: N").replace("k: k", "order: n, k: k");
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> Answers.ask(OF_TANK + ", N: 3, n: 1", plant, "type: sensitivity, " + keys));
    assertTrue(refusal.problems().get(0).message().contains(message), refusal::getMessage);
    assertEquals(6, refusal.problems().get(0).at().line());
  }
}
