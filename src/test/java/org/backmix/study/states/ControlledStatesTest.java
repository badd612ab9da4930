package org.backmix.study.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.through;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A controller sets the feed u of tanks in which nothing reacts, so at steady state C = u. */
class ControlledStatesTest {
  private static final String TANK = "type: cstr, volume: 1 m^3";
  private static final String LIMITS = ", limits: [0.2 mol/m^3, 1.5 mol/m^3]";

  private static String plant(String reactor, String parameters, String settings) {
    return ("parameters: {u: 1 mol/m^3, " + parameters + "}\n")
        + through(reactor).replace("A: 1 mol/m^3", "A: u")
        + "controllers: {c: {measure: r.C_A, adjust: u, integral_time: 1 s, "
        + (settings + "}}\n");
  }

  @Test
  void aControllerAtItsLimitHasOneStateAndOneBranch() {
    String plant = plant(TANK, "goal: 2 mol/m^3", "gain: 1, setpoint: goal" + LIMITS);
    Found found = Found.in(plant, "goal: [0.15 mol/m^3, 2.5 mol/m^3]").hasStability(true);
    assertThat(found.values("r.C_A")).containsExactly(new double[] {1.5}, within(1e-6));
    assertThat(found.each("bifurcations", "type")).isEmpty();
  }

  @Test
  void aGainOfTheWrongSignRestsAtEitherLimit() {
    Found found = Found.in(plant(TANK, "K: -1", "gain: K, setpoint: 0.7 mol/m^3" + LIMITS), "");
    assertThat(DoubleStream.of(found.values("r.C_A")).sorted().toArray())
        .containsExactly(new double[] {0.2, 0.7, 1.5}, within(1e-6));
    assertThat(found.each("states", "stable")).containsExactlyInAnyOrder(true, true, false);
  }

  /** The modes obey s (s + 1)² + K = 0, which has s = ±i at K = 2. */
  @Test
  void threeTanksOscillateAboveACriticalGain() {
    String tanks = "type: cascade, tanks: 3, volume: 3 m^3";
    Found.in(plant(tanks, "K: 1", "gain: K, setpoint: 0.1 mol/m^3"), "K: [0.5, 5]")
        .hasBifurcations("hopf", 2);
  }

  /** Without derivative action the controller has one state less. */
  @ParameterizedTest
  @ValueSource(strings = {"lead: 0 s", "lead: 0.5 s"})
  void theDerivativeTimeMayStartFromZero(String own) {
    String plant = plant(TANK, own, "gain: 1, setpoint: 0.7 mol/m^3, derivative_time: lead");
    Found found = Found.in(plant, "lead: [0 s, 1 s]").hasStability(true);
    assertThat(found.values("r.C_A")).containsExactly(new double[] {0.7}, within(1e-6));
  }
}
