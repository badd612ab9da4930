package org.backmix.published;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.backmix.engine.ResultFiles;
import org.backmix.output.TerminalSummary;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.Status;
import org.backmix.result.Table;
import org.backmix.result.Verdict;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BundledScenariosTest {
  @ParameterizedTest(name = "{0}")
  @MethodSource("org.backmix.published.BundledScenarios#names")
  void givesTheAnswerThatItStates(String name, @TempDir Path out) throws IOException {
    Outcome outcome = BundledScenarios.run(name);
    String summary = TerminalSummary.of(outcome, false);
    assertThat(outcome.checks()).as(summary).allMatch(Check::passed);
    assertThat(outcome.unchecked()).as(summary).isEmpty();
    if (name.startsWith("oscillating") && outcome.study() == null) {
      assertThat(outcome.run().status()).as(summary).isEqualTo(Status.OSCILLATING);
    } else {
      assertThat(outcome.verdict()).as(summary).isEqualTo(Verdict.PASSED);
    }
    // A sweep, a list of states or a distribution has no one start-up, and need not state a claim.
    int claims = outcome.scenario().expectations().size();
    if (outcome.run() != null) {
      assertThat(claims).as("claims under expect").isPositive();
    }
    assertThat(outcome.checks())
        .as(summary)
        .filteredOn(check -> check.kind() == Check.Kind.EXPECT)
        .hasSize(claims);
    assertThat(outcome.study() == null).isEqualTo(outcome.scenario().study() == null);
    assertThat(summary).doesNotContain("NaN", "Infinity");

    Path folder = out.resolve(name);
    new ResultFiles(false, false).write(outcome, folder);
    assertThat(folder.resolve("summary.json")).isNotEmptyFile();
    if (outcome.study() != null) {
      for (Table table : outcome.study().files()) {
        assertThat(folder.resolve(table.name() + ".csv")).isNotEmptyFile();
      }
    }
  }
}
