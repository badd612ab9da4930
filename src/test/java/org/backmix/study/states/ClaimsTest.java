package org.backmix.study.states;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.Unchecked;
import org.backmix.result.Verdict;
import org.junit.jupiter.api.Test;

/** Where `expect` is tried, in a study that shows no run. */
class ClaimsTest {
  /** At 305 K this tank has one steady state, round which it oscillates. */
  private static final String TANK =
      """
      parameters: {Tc: 305 K, UA: 50 kJ/(min*K), flow_cp: 23.9 kJ/(min*K), most: 5000 kJ/min}
      fluid: {heat_capacity: 239 J/(L*K)}
      reactions: [{equation: A -> B, k: {A: 7.2e10 1/min, Ea: 8750 K}, enthalpy: -50 kJ/mol}]
      feeds: {fresh: {flow: 100 L/min, concentrations: {A: 1 mol/L}, temperature: 350 K}}
      units: {tank: {type: cstr, volume: 100 L, heat: {UA: UA, coolant: Tc}}}
      streams: [fresh -> tank -> product]
      """;

  private static final String STATES = "study: {type: states}\n";
  private static final String HEAT_BALANCE =
      "most*X_A = flow_cp*(tank.T - 350 K) + UA*(tank.T - Tc)";

  private static Outcome run(String text, String claim) {
    return Runner.run(Scenarios.read(text + "expect:\n  - " + claim + "\n"), Monitor.NONE);
  }

  private static List<String> claims(Outcome outcome) {
    return outcome.checks().stream()
        .filter(check -> check.kind() == Check.Kind.EXPECT)
        .map(Check::name)
        .toList();
  }

  @Test
  void whereTheStartOscillatesAClaimIsTriedOnTheListedState() {
    Outcome outcome = run(TANK + STATES, HEAT_BALANCE);

    assertThat(outcome.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(claims(outcome)).containsExactly(HEAT_BALANCE + ", state 1");
    assertThat(run(TANK + STATES, "X_A = 0.1").exitCode()).isEqualTo(1);
  }

  /** The feed itself is at 350 K, and the reaction only warms it further. */
  @Test
  void aClaimAboutTheWayIsStillTriedOnTheOscillation() {
    assertThat(run(TANK + STATES, "tank.peak_T <= 350 K").exitCode()).isEqualTo(1);
  }

  /** X (1 - X) = 1/(k C0^2 tau) = 0.16 gives 0.2 and 0.8, beside washout. */
  private static String cubic(String more) {
    String tank = "type: cstr, volume: 6.25 m^3, initial: {concentrations: {R: 1 mol/m^3}}";
    return Scenarios.through(tank, "equation: A + 2 R -> 3 R, k: 1 m^6/mol^2/s") + STATES + more;
  }

  @Test
  void whereTheStartSettlesAClaimIsOfThatState() {
    assertThat(run(cubic(""), "X_A = 0.8").verdict()).isEqualTo(Verdict.PASSED);
    assertThat(run(cubic(""), "X_A <= 0.5").exitCode()).isEqualTo(1);
  }

  @Test
  void whereTheStatesDisagreeAClaimIsUnchecked() {
    Outcome outcome = run(cubic("run: {max_time: 0.1 s}\n"), "X_A = 0.8");

    assertThat(outcome.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(outcome.unchecked())
        .extracting(Unchecked::reason)
        .anyMatch(reason -> reason.contains("only at state 3"));
  }

  @Test
  void aSweepIsNotFailedByARunThatNeverArrives() {
    String sweep = "study: {type: sweep, vary: {Tc: [290 K, 292 K, 294 K]}, record: [X_A]}\n";
    Outcome outcome = run(TANK + sweep, HEAT_BALANCE);

    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.unchecked()).extracting(Unchecked::unit).containsExactly(HEAT_BALANCE);
  }
}
