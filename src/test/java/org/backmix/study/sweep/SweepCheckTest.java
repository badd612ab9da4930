package org.backmix.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backmix.study.sweep.Sweeps.rows;
import static org.backmix.study.sweep.Sweeps.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.backmix.Scenarios;
import org.backmix.engine.Runner;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.Status;
import org.backmix.result.Verdict;
import org.backmix.study.common.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which points are checked, and what becomes of a miss or a warning at one. */
class SweepCheckTest {
  private static final int CHECK_COLUMN_OF_ONE_AXIS = 4;

  /** X = Da/(1 + Da), which eight cells cannot follow at Da = 99. */
  private static final String COARSE =
      "parameters: {V: 0.01 m^3}\n"
          + Scenarios.through(
              "type: pfr, volume: V, cells: 8", "equation: 2 A -> P, k: 1 m^3/mol/s, basis: A");

  @TempDir Path out;

  private Outcome run(Scenario scenario, int part, int parts, boolean merge) {
    StudyOptions options = new StudyOptions(out.resolve("sweep"), part, parts, merge);
    return Runner.run(scenario, options, Monitor.NONE);
  }

  @Test
  void aSmallSweepIsCheckedWhole() {
    Outcome outcome = Sweeps.run(Sweeps.TANKS);
    assertThat(outcome.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(rows(outcome)).extracting(row -> row.get(5)).hasSize(15).containsOnly("passed");
  }

  @Test
  void aMissFailsTheSweepAndNamesItsPoint() {
    Outcome outcome = Sweeps.run(COARSE + study("V: [0.01 m^3, 99 m^3, 0.02 m^3]", "X_A"));
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(rows(outcome))
        .extracting(row -> row.get(CHECK_COLUMN_OF_ONE_AXIS))
        .containsExactly("passed", "failed", "passed");
    assertThat(outcome.checks())
        .filteredOn(check -> !check.passed())
        .isNotEmpty()
        .allMatch(check -> check.name().contains("at V = 99"));
  }

  /** The intermediate, tau/(1 + tau)^2, is greatest at tau = 1, which is no corner. */
  @Test
  void aLargeSweepIsCheckedAtItsCornersAndExtremes() {
    String plant =
        "parameters: {V: 1 m^3, C0: 1 mol/m^3}\n"
            + Scenarios.through(
                    "type: cstr, volume: V",
                    "equation: A -> P, k: 1 1/s",
                    "equation: P -> Q, k: 1 1/s")
                .replace("A: 1 mol/m^3", "A: C0");
    String grid =
        "C0: [2 mol/m^3, 1 mol/m^3, 3 mol/m^3], V: {from: 0.1 m^3, to: 10 m^3, points: 100}";
    List<List<Object>> rows = rows(Sweeps.run(plant + study(grid, "product.C_P")));
    List<Integer> checked =
        IntStream.range(0, 300).filter(n -> rows.get(n).get(5).equals("passed")).boxed().toList();
    assertThat(checked).contains(100, 199, 200, 299, 209).hasSizeBetween(12, 18);
  }

  /** The tube is large only at a = 4, which the whole sweep does not sample. */
  @Test
  void aMissThatAShardFindsFailsTheMerge() {
    String plant =
        COARSE.replace(
            "{V: 0.01 m^3}", "{a: 1, V0: 0.01 m^3, V: V0*(1 + 9899*exp(-20*(a - 4)^2))}");
    Scenario scenario = Scenarios.read(plant + study("a: {from: 1, to: 30, points: 30}", "a"));
    assertThat(Runner.run(scenario, Monitor.NONE).exitCode()).isZero();
    assertThat(run(scenario, 1, 2, false).exitCode()).isZero();
    assertThat(run(scenario, 2, 2, false).exitCode()).isEqualTo(1);
    assertThat(run(scenario, 2, 2, false).exitCode()).as("resumed").isEqualTo(1);
    assertThat(rows(run(scenario, 1, 1, true)).get(3)).contains("failed");
  }

  @Test
  void aSavedPointWithAWrongValueIsCaught() throws IOException {
    Scenario scenario = Scenarios.read(Sweeps.TANKS);
    SweepShard whole = new SweepShard(((Study.Sweep) scenario.study()).vary(), 1, 1);
    try (PartFile.Writer writer =
        new Parts(out.resolve("sweep"), scenario).append(whole, note -> {})) {
      // One tank at k = 0.1 converts 1/11 = 0.0909.
      writer.add(new SweepPoint(Status.STEADY, true, "", new double[] {0.092}, List.of()));
    }
    assertThat(run(scenario, 1, 1, false).checks())
        .filteredOn(check -> !check.passed())
        .singleElement()
        .matches(check -> check.simulated() == 0.092);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30})
  void aPointThatLeavesItsRateTableKeepsItsWarning(int points) {
    String plant =
        "parameters: {V: 1 m^3}\n"
            + Scenarios.through(
                "type: cstr, volume: V, initial: {concentrations: {A: 1 mol/m^3}}",
                "equation: A -> P, table: {species: A, concentration: [0.5 mol/m^3, 1 mol/m^3],"
                    + " rate: [0.5 mol/m^3/s, 1 mol/m^3/s]}");
    Outcome outcome =
        Sweeps.run(plant + study("V: {from: 0.1 m^3, to: 1.5 m^3, points: " + points + "}", "X_A"));
    assertThat(outcome.warnings())
        .singleElement()
        .asString()
        .contains("at V = ", "outside the range");
    assertThat(rows(outcome).get(0).get(5)).isEqualTo("");
    assertThat(rows(outcome).get(points - 1).get(5)).asString().contains("outside the range");
  }

  @Test
  void warningsThatDifferOnlyInTheirNumbersAreGivenOnce() {
    SweepWarnings warnings = new SweepWarnings();
    warnings.add(3, "tank1 reaches 1.5e+03 K");
    warnings.add(4, "tank2 reaches 400 K");
    warnings.add(7, "tank1 reaches 371.2 K");
    assertThat(warnings.sentences(n -> "at " + n))
        .containsExactly(
            "at 3 (and at one more point): tank1 reaches 1.5e+03 K", "at 4: tank2 reaches 400 K");
  }
}
