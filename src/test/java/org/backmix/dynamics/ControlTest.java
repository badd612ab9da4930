package org.backmix.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.value;

import org.backmix.Scenarios;
import org.backmix.model.Plant;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.steady.SteadyMeshes;
import org.backmix.steady.SteadySolver;
import org.junit.jupiter.api.Test;

/** A controller sets the feed of an empty tank, for which dC/dt = u − C. */
class ControlTest {
  private static final double CLOSE = 3e-6;

  private static String tank(String settings) {
    return "parameters: {u: 0 mol/m^3, goal: 1 mol/m^3}\n"
        + Scenarios.through("type: cstr, volume: 1 m^3").replace("A: 1 mol/m^3", "A: u")
        + "controllers: {c: {measure: r.C_A, setpoint: goal, adjust: u, "
        + settings
        + "}}\n";
  }

  @Test
  void proportionalActionLeavesAnOffset() {
    RunResult run = run(tank("gain: 3"));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(value(run, "r.C_A")).isCloseTo(0.75, within(CLOSE));
  }

  /** With τI equal to the tank's lag, the loop is of first order. */
  @Test
  void integralActionRemovesIt() {
    RunResult run = run(tank("gain: 3, integral_time: 1 s") + "run: {until: 0.5 s}");
    assertThat(value(run, "r.C_A")).isCloseTo(1 - Math.exp(-1.5), within(CLOSE));
    assertThat(value(run, "c.output")).isCloseTo(1 + 2 * Math.exp(-1.5), within(CLOSE));
  }

  /** C(s) = (s + 1)/(s (s² + 13 s + 2)), for K = 1 and a derivative's lag of 1 s. */
  @Test
  void derivativeActionSeesTheMeasureThroughALag() {
    RunResult run = run(tank("gain: 1, derivative_time: 10 s") + "run: {until: 2 s}");
    double a = (-13 + Math.sqrt(161)) / 2;
    double b = (-13 - Math.sqrt(161)) / 2;
    double expected =
        0.5 + ((a + 1) / a * Math.exp(2 * a) - (b + 1) / b * Math.exp(2 * b)) / (a - b);
    assertThat(value(run, "r.C_A")).isCloseTo(expected, within(CLOSE));
  }

  /**
   * The output sits at its limit of 0.5 for a long time, with K e = 0.25 at the end. So the
   * integral holds just the other 0.25, and the output leaves the limit as soon as the set point
   * falls.
   */
  @Test
  void theIntegralDoesNotWindUp() {
    String yaml = tank("gain: 0.5, integral_time: 1 s, limits: [0 mol/m^3, 0.5 mol/m^3]");
    String change = "schedule: [{at: %s s, set: {goal: 0.3 mol/m^3}}]\nrun: {until: %s s%s}";
    // From then on I − C decays from −0.25 as exp(−t), and dC/dt = (0.3 − C)/2 + I − C.
    double expected = 0.3 + 0.2 * Math.exp(-0.5) - 0.5 * (Math.exp(-0.5) - Math.exp(-1));
    for (String timing :
        new String[] {change.formatted(100, 101, ""), change.formatted(1, 2, ", start: steady")}) {
      assertThat(value(run(yaml + timing), "r.C_A")).isCloseTo(expected, within(CLOSE));
    }
  }

  /**
   * The output slides along its limit until C = 0.5, at t = ln 1.5. From then on x = C − 1 obeys x″
   * + 3 x′ + 4 x = 0.
   */
  @Test
  void theOutputLeavesItsLimitWhenTheIntegralCanNoLongerKeepUp() {
    RunResult run =
        run(
            tank("gain: 2, integral_time: 0.5 s, limits: [0 mol/m^3, 1.5 mol/m^3]")
                + "run: {until: 1 s, tolerance: 1e-9}");
    double since = 1 - Math.log(1.5);
    double w = Math.sqrt(1.75);
    double x = Math.exp(-1.5 * since) * (Math.sin(w * since) / (4 * w) - Math.cos(w * since) / 2);
    assertThat(value(run, "r.C_A")).isCloseTo(1 + x, within(3e-9));
  }

  @Test
  void aPlantHeldAtALimitIsSteady() {
    RunResult run = run(tank("gain: 0.5, integral_time: 1 s, limits: [0 mol/m^3, 0.5 mol/m^3]"));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertThat(run.stable()).isTrue();
    assertThat(value(run, "r.C_A")).isCloseTo(0.5, within(CLOSE));
  }

  /** The feed stays at its limit, and so the tube's outlet at 1.5 e^(−kτ). */
  @Test
  void aTubeFedAtALimitKeepsItsBalance() {
    for (String action : new String[] {"gain: 2", "gain: 1, integral_time: 1 s"}) {
      RunResult run =
          run(
              "parameters: {u: 1 mol/m^3}\n"
                  + Scenarios.through("type: pfr, volume: 1 m^3", "equation: A -> P, k: 1 1/s")
                      .replace("A: 1 mol/m^3", "A: u")
                  + "controllers: {c: {measure: r.C_A, setpoint: 1 mol/m^3, adjust: u, "
                  + action
                  + ", limits: [0.4 mol/m^3, 1.5 mol/m^3]}}");
      assertThat(value(run, "r.C_A")).isCloseTo(1.5 / Math.E, within(CLOSE));
      assertThat(value(run, "c.output")).isCloseTo(1.5, within(CLOSE));
      assertThat(run.balanceError()).isLessThan(1e-9);
    }
  }

  /** Two integrals in one loop leave two pivots that are all but zero. */
  @Test
  void aCascadeOfControllersHasAnExactSteadyState() {
    Plant plant =
        Scenarios.read(
                "parameters: {u: 1 mol/m^3, inner: 0.5 mol/m^3}\n"
                    + Scenarios.through("type: cstr, volume: 1 m^3", "equation: A -> P, k: 3 1/s")
                        .replace("A: 1 mol/m^3", "A: u")
                    + """
   controllers:
     a: {measure: r.C_A, setpoint: inner, adjust: u, gain: 0.48, integral_time: 4.4 s, derivative_time: 0.1 s}
     b: {measure: r.C_P, setpoint: 2.1 mol/m^3, adjust: inner, gain: 0.13, integral_time: 8 s}
   """)
            .plant();
    Network network = SteadyMeshes.network(plant, 1e-6);
    double[] root = SteadySolver.of(network, Monitor.NONE).newton(network.initialState(), 1e-11);
    // C_P = kτ C_A, and the feed brings both.
    assertThat(network.outputs(root)).containsExactly(new double[] {2.8, 0.7}, within(1e-10));
  }
}
