package org.backmix.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.backmix.model.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A controller's measure must lag its parameter. */
class AlgebraicLoopsTest {
  private static final String LIQUID =
      """
      parameters: {q: 1 L/min, c: 1 mol/L, R: 1, spare: 1}
      reactions: [{equation: A + B -> P, k: 2 L/(mol min)}]
      feeds: {fresh: {flow: q, concentrations: {A: c, B: 3 mol/L}}}
      units:
        tank: {type: cstr, volume: 2 L}
        tube: {type: pfr, volume: 1 L}
        loop: {type: recycler, ratio: R}
      streams: [fresh -> tank -> tube -> loop -> product, loop.recycle -> tank]
      """;
  private static final String GAS =
      """
      parameters: {Tc: 400 K, q: 1 L/min}
      fluid: {phase: gas, temperature: 400 K}
      species: {A: {cp: 40 J/mol/K}, B: {cp: 20 J/mol/K}}
      reactions: [{equation: A -> 2 B, k: 1 1/min, enthalpy: -1 kJ/mol}]
      feeds: {fresh: {flow: q, mole_fractions: {A: 1}}}
      units: {tank: {type: cstr, volume: 2 L, initial: feed, heat: {UA: 1 W/K, coolant: Tc}}}
      streams: [fresh -> tank -> product]
      """;

  private static String controlled(String measure, String setpoint, String adjust, String gain) {
    return "controllers:\n  cc:\n    measure: %s\n    setpoint: %s\n    adjust: %s\n    gain: %s\n"
        .formatted(measure, setpoint, adjust, gain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    false | tank.C_A     | 1 M     | q  | 1 L2/mol/s  | false
    false | tube.C_A     | 1 M     | q  | 1 L2/mol/s  | false
    false | X_A          | 0.5     | q  | 1 L/s       | false
    false | X_A          | 0.5     | R  | 1           | false
    false | product.F_P  | 1 mol/s | c  | 1 s/L       | false
    false | product.F_P  | 1 mol/s | R  | 1 s/mol     | false
    false | X_A          | 0.5     | c  | 1 M         | true
    false | fresh.C_A    | 1 M     | c  | 1           | true
    false | product.F_P  | 1 mol/s | q  | 1 L/mol     | true
    false | tank.tau     | 1 s     | q  | 1 L/s2      | true
    false | tank.C_A     | 2*c     | c  | 1           | true
    true  | tank.T       | 410 K   | Tc | 1           | false
    true  | tank.y_A     | 0.5     | q  | 1 L/s       | false
    true  | product.F_B  | 1 mol/s | Tc | 1 K s/mol   | true
    """)
  void aMeasureMustLagItsParameter(
      boolean gas, String measure, String setpoint, String adjust, String gain, boolean refused) {
    String text = controlled(measure, setpoint, adjust, gain) + (gas ? GAS : LIQUID);
    if (refused) {
      assertThatThrownBy(() -> ScenarioLoader.parse(text))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("scenario:3:5", "no lag at all");
    } else {
      assertThat(ScenarioLoader.parse(text).plant().controllers()).hasSize(1);
    }
  }

  @Test
  void aLoopMayPassThroughAnotherController() {
    String one = controlled("fresh.C_A", "1 M", "q", "1 L2/mol/s");
    String other = "  dd: {measure: tank.tau, setpoint: 1 s, adjust: c, gain: 1 M/s}\n";
    assertThat(ScenarioLoader.parse(one + LIQUID).plant().controllers()).hasSize(1);
    assertThatThrownBy(() -> ScenarioLoader.parse(one + other + LIQUID))
        .hasMessageContainingAll("answers 'q' with no lag", "answers 'c' with no lag");
  }

  @Test
  void aControllerMustMoveSomething() {
    assertThatThrownBy(() -> ScenarioLoader.parse(controlled("X_A", "0.5", "spare", "1") + LIQUID))
        .hasMessageContainingAll("scenario:2:3", "nothing in the plant follows 'spare'");
  }
}
