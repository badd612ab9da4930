package org.backmix.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backmix.Scenarios.round;
import static org.backmix.Scenarios.run;
import static org.backmix.Scenarios.through;
import static org.backmix.Scenarios.value;

import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates that switch on and off, and feeds that stop. */
class ModesTest {
  private static final double CLOSE = 2e-6;
  private static final String TANK = "type: cstr, volume: 2 m^3";
  private static final String ON_OFF = above("A -> P", "C_A", 0.5, 1);

  private static String above(String equation, String measure, double level, double rate) {
    return "equation: %s, rate: 'if(%s > %s mol/m^3, %s mol/m^3/s, 0)'"
        .formatted(equation, measure, level, rate);
  }

  private static void assertValue(RunResult run, String measure, double expected) {
    assertThat(value(run, measure)).as(measure).isCloseTo(expected, within(CLOSE));
  }

  /** A tank of 0.5 m³ comes to rest just where the full rate is needed to hold it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        TANK,
        "type: cstr, volume: 0.5 m^3, initial: feed",
        "type: cstr, volume: 0.5 m^3",
        "type: cascade, tanks: 4, volume: 2 m^3",
        "type: pfr, volume: 2 m^3"
      })
  void aRateThatStopsAtALevelHoldsThatLevel(String reactor) {
    RunResult run = run(through(reactor, ON_OFF));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertValue(run, "r.C_A", 0.5);
  }

  /** After the step, 2 dC/dt = 3 − C − 2, from C = 0.5. */
  @Test
  void aSlideEndsWhenTheFullRateCannotHoldIt() {
    String plant = through(TANK, ON_OFF).replace("A: 1 mol/m^3}", "A: c}");
    RunResult run =
        run(
            "parameters: {c: 1 mol/m^3}\n"
                + plant
                + "schedule: [{at: 5 s, set: {c: 3 mol/m^3}}]\nrun: {until: 7 s}");
    assertValue(run, "r.C_A", 1 - 0.5 * Math.exp(-1));
  }

  /** With the extents x and y, x + y = 0.5 and x + 2 y = 0.7. */
  @Test
  void twoSwitchesThatBearOnEachOtherSlideTogether() {
    String plant =
        through(TANK, above("A + B -> P", "C_A", 0.5, 1), above("A + 2 B -> Q", "C_B", 0.3, 1));
    RunResult run = run(plant.replace("A: 1 mol/m^3}", "A: 1 mol/m^3, B: 1 mol/m^3}"));
    assertValue(run, "r.C_P", 0.3);
    assertValue(run, "r.C_Q", 0.2);
  }

  @Test
  void aParcelSlidesAlongASwitch() {
    RunResult run =
        run(
            through(
                "type: pfr, volume: 2 m^3",
                "equation: A -> B, k: 1 1/s",
                above("B -> P", "C_B", 0.1, 2)));
    assertThat(run.status()).isEqualTo(Status.STEADY);
    assertValue(run, "r.C_B", 0.1);
    assertValue(run, "r.C_P", 0.9 - Math.exp(-2));
  }

  /**
   * Round one tank a recycle changes nothing. So C = e^(−t/5) while the feed is off, and then
   * relaxes to 5/7 at the rate 0.7.
   */
  @Test
  void aLoopWhoseFeedStopsIsABatchUntilItStartsAgain() {
    String loop =
        round(TANK + ", initial: feed", "type: recycler, ratio: 3", "equation: A -> P, k: 0.2 1/s");
    RunResult run =
        run(
            "parameters: {q: 1 m^3/s}\n"
                + loop.replace("flow: 1 m^3/s", "flow: q")
                + "schedule: [{at: 1 s, set: {q: 0 m^3/s}}, {at: 4 s, set: {q: 1 m^3/s}}]\n"
                + "run: {until: 6 s}");
    double steady = 5.0 / 7;
    double stopped = (steady + (1 - steady) * Math.exp(-0.7)) * Math.exp(-0.6);
    assertValue(run, "r.C_A", steady + (stopped - steady) * Math.exp(-1.4));
  }
}
