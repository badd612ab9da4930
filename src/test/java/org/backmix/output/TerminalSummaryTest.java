package org.backmix.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.input.ScenarioReader;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.quantity.Dimension;
import org.backmix.result.Monitor;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;
import org.backmix.result.Unchecked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalSummaryTest {
  private static final String FLOW =
      """
      fluid: {temperature: 300 K, heat_capacity: 4 kJ/L/K}
      reactions:
        - {equation: A -> P, k: 3 1/min, enthalpy: -80 kJ/mol}
      feeds:
        fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
      units:
        reactor: {type: cstr, volume: 1 L}
      streams:
        - fresh -> reactor -> product
      """;

  @Test
  void theAnswerComesFirstAndTheVerdictLast() {
    List<String> lines = summary("name: One tank\n" + FLOW).lines().toList();
    assertThat(lines).startsWith("One tank", "", "Steady state (stable): X_A = 0.75");
    assertThat(lines).anyMatch(line -> line.matches(" +product +1 +0.25 +0.75"));
    assertThat(lines.get(lines.size() - 1)).contains("passed");
  }

  @Test
  void theHeadlineGivesOnlyWhatIsUsedUpOnBalance() {
    String more =
        "  - {equation: P -> Q, k: 1 1/min}\n  - {equation: D + E -> Q, k: 1 L/mol/min}\n";
    String text =
        FLOW.replace("feeds:", more + "feeds:")
            .replace("{A: 1 mol/L}", "{A: 1 mol/L, P: 0.01 mol/L, D: 1 mol/L}");

    assertThat(summary(text).lines()).contains("Steady state (stable): X_A = 0.75");
    assertThat(summary(text)).contains("X_A per pass").doesNotContain("X_P per pass");
    // C_P = (0.01 + 0.75)/(1 + k tau)
    assertThat(run(text).run().end().conversions()[1]).isCloseTo(1 - 38, within(1e-4));
  }

  @Test
  void aRunThatStoppedShortHasNoConversionPerPass() {
    assertThat(summary(FLOW + "run: {max_time: 1 s}"))
        .contains("Reactors")
        .doesNotContain("X_A per");
  }

  @Test
  void whereNothingReactsZeroIsTheAnswer() {
    String washout = FLOW.replace("A -> P, k: 3 1/min", "A + P -> 2 P, k: 0.5 L/mol/min");

    assertThat(summary(washout).lines()).contains("Steady state (stable): X_A = 0");
  }

  @Test
  void whatWentUncheckedIsNamedAndNeverCalledPassed() {
    Outcome whole = run(FLOW);
    List<Unchecked> missed =
        List.of(new Unchecked("a", "it is too large"), new Unchecked("b", "it is too large"));
    Outcome outcome =
        new Outcome(
            whole.scenario(), whole.run(), whole.checks(), missed, null, List.of(), List.of());

    assertThat(TerminalSummary.of(outcome, false))
        .contains("a; b: not checked, because it is too large.", "Verdict: incomplete. 2 parts")
        .doesNotContain("passed");
    assertThat(Json.compact(SummaryJson.of(outcome)))
        .contains("\"verdict\":\"incomplete\"", "{\"unit\":\"b\",\"reason\":\"it is too large\"}");
  }

  /** With k1 tau = 2 and k2 tau = 1, a quarter is left, and R has twice the share of S. */
  @Test
  void competingReactionsGetNetRatesYieldsAndSelectivities() {
    Outcome outcome =
        run(
            Scenarios.through(
                "type: cstr, volume: 1 m^3",
                "equation: A -> R, k: 2 1/s",
                "equation: A -> 3 S, k: 1 1/s"));

    assertThat(TerminalSummary.of(outcome, false))
        .contains("r_2 = k_2 C_A,  k_2 = 1 1/s", "r_A = -r_1 - r_2", "r_S = 3 r_2")
        .containsPattern("R +0.5 +0.666667\n +S +0.75 +1\n");
    assertThat(SummaryJson.of(outcome)).containsEntry("key_reactant", "A");
  }

  /** All of the 2 mol that are fed before the feed stops go to R and S, three to one. */
  @Test
  void aSemibatchsYieldIsOfAllThatWasFed() {
    String semibatch =
        """
        parameters: {q: 1 L/min}
        reactions: [{equation: A -> R, k: 3 1/min}, {equation: A -> S, k: 1 1/min}]
        feeds: {fresh: {flow: q, concentrations: {A: 1 mol/L}}}
        units: {pot: {type: semibatch, volume: 1 L}}
        streams: [fresh -> pot]
        schedule: [{at: 2 min, set: {q: 0 L/min}}]
        run: {until: 20 min}
        """;
    assertThat(summary(semibatch))
        .containsPattern("R +0.75 +0.75\n +S +0.25 +0.25\n")
        .containsPattern("fresh +0 +- +- +-\n");
  }

  @Test
  void aTankThatIsStillFillingHasNoYield() {
    String tank =
        Scenarios.through(
            "type: cstr, volume: 1 m^3",
            "equation: A -> R, k: 2 1/s",
            "equation: A -> S, k: 1 1/s");
    assertThat(summary(tank + "run: {until: 1 s}\n")).doesNotContain("selectivity");
  }

  /** The rise is 800 (1 − exp(−kt)) K, which is 400 K at t = ln 2/k. */
  @Test
  void aBatchThatIgnitesHasItsDelay() {
    String batch =
        """
        fluid: {temperature: 300 K, heat_capacity: 1 kJ/L/K}
        reactions: [{equation: A -> P, k: 1 1/s, enthalpy: -800 kJ/mol}]
        units:
          pot: {type: batch, volume: 1 L, heat: adiabatic, initial: {concentrations: {A: 1 mol/L}}}
        """;
    assertThat(IgnitionDelay.of(run(batch).run()).get("pot")).isCloseTo(Math.log(2), within(1e-4));
    assertThat(IgnitionDelay.of(run(batch.replace("-800", "-300")).run())).isEmpty();
  }

  /** Three quarters of 1 mol/min react, and give off 60 kJ/min. */
  @Test
  void anIsothermalTankShowsItsDuty() {
    assertThat(summary(FLOW + "display: {power: kW}\n")).containsPattern("heat in \\[kW]\n.* -1\n");
  }

  /** The adiabatic rise is 20 K at full conversion, and X = 1 - exp(-3). */
  @Test
  void anAdiabaticTubeShowsItsHotSpotAndEnergyBalance() {
    assertThat(summary(FLOW.replace("type: cstr", "type: pfr, heat: adiabatic")))
        .contains("hot spot of 319 K at the outlet", "peak during the run", "energy balance to");
  }

  @Test
  void settlingShortOfAnEventIsNotPassedOffAsTheAnswer() {
    String batch =
        """
        reactions: [{equation: A <=> P, k: 1 1/min, K: 1}]
        units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
        run: {until: X_A = 0.9}
        """;
    assertThat(summary(batch)).containsPattern("X_A = 0.9 is (not|never) reached");
  }

  @Test
  void anOscillationShowsItsPeriodAndRange() {
    Outcome steady = run(FLOW);
    RunResult run = steady.run();
    Measure swinging = Measure.byName(run.end().plant()).get("reactor.T");
    Oscillation cycle = new Oscillation(90, List.of(new Oscillation.Swing(swinging, 310, 355)));
    RunResult swings =
        new RunResult(
            run.scenario(),
            Status.OSCILLATING,
            "",
            null,
            Double.NaN,
            cycle,
            0,
            0,
            run.end(),
            run.trace(),
            run.rows(),
            List.of(),
            List.of(),
            List.of(),
            run.peaks(),
            List.of());
    Outcome outcome = new Outcome(run.scenario(), swings, List.of(), null, List.of(), List.of());
    assertThat(TerminalSummary.of(outcome, false))
        .contains("oscillates with a period of 1.5 min")
        .containsPattern("reactor.T \\[K] +310 +355");
    assertThat(SummaryJson.of(outcome)).containsEntry("period", 90.0);
  }

  @Test
  void aStudyIsPrintedAndWrittenInDisplayUnits(@TempDir Path folder) throws IOException {
    Scenario scenario = ScenarioReader.read(FLOW, "test", null);
    Table table =
        new Table(
            "sweep",
            List.of(
                new Table.Column("order", Dimension.NONE), new Table.Column("V", Dimension.VOLUME)),
            List.of(List.of("a, b", 0.002), List.of("b, a", Double.NaN)));
    StudyResult study =
        new StudyResult(
            "arrange",
            false,
            List.of("No order does it."),
            Map.of("status", "infeasible"),
            List.of(table),
            List.of(table),
            List.of());
    Outcome outcome = new Outcome(scenario, null, List.of(), study, List.of(), List.of());
    assertThat(TerminalSummary.of(outcome, false))
        .contains(
            "No order does it.", "order   V [L]\n  a, b      2\n  b, a      -\n", "not reached");

    DataFiles.write(outcome, folder, scenario.display());
    assertThat(folder.resolve("sweep.csv")).hasContent("order,V [L]\n\"a, b\",2\n\"b, a\",\n");
    assertThat(folder.resolve("summary.json")).content().contains("\"status\": \"infeasible\"");
  }

  private static Outcome run(String scenario) {
    return Runner.run(ScenarioReader.read(scenario, "test", null), Monitor.NONE);
  }

  private static String summary(String scenario) {
    return TerminalSummary.of(run(scenario), false);
  }
}
